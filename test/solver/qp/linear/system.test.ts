import { describe, expect, test } from "vitest";
import { unlimited } from "../../../../src-solver/base/control.ts";
import { LinearSystem } from "../../../../src-solver/qp/linear/system.ts";
import { Run } from "../../../../src-solver/qp/run.ts";
import { solveQp } from "../../../../src-solver/qp/tasks/solve.ts";
import { randomProgram, rescaled } from "../convex/random-programs.ts";
import {
  allVertices,
  coneOf,
  constraintsOf,
  distinct,
  inner,
  isFeasible,
  smallProblems,
  within,
} from "../enumeration.ts";
import { problemOf, traced } from "../support.ts";

describe("linear systems", () => {
  test.each(["distance", "deviation", "edge", "index"])(
    "the %s rule finds a solution or a Farkas certificate",
    (rule) => {
      const statuses = new Set();
      for (let seed = 1; seed <= 400; seed++) {
        const problem = randomProgram(seed);
        const { status, x, certificate } = solveQp(problem, { task: "feasible", rule });
        statuses.add(status);
        expect(solveQp(rescaled(problem, seed, 4).problem, { task: "feasible", rule }).status).toBe(status);
        if (status === "feasible") {
          expect(isFeasible(problem, x)).toBe(true);
          continue;
        }
        const [weights, constraints] = [[...certificate.bounds, ...certificate.rows], constraintsOf(problem)];
        const normal = [...problem.linear].map((_, j) =>
          inner(
            weights,
            constraints.map(({ a }) => a[j]),
          ),
        );
        const sides = constraints.map(({ min, max }, at) => (weights[at] > 0 ? min : weights[at] < 0 ? max : 0));
        expect(Math.hypot(...normal)).toBeLessThan(1e-9);
        expect(inner(weights, sides)).toBeGreaterThan(1e-6);
      }
      expect(statuses).toEqual(new Set(["feasible", "infeasible"]));
    },
  );

  test("names the redundant rows and implicit equalities that the vertices show", () => {
    const counts = { redundant: 0, implicit: 0 };
    for (const { seed, problem: open } of smallProblems(250)) {
      const problem = within(open, 20);
      const { status, redundant, implicitEqualities } = solveQp(problem, { task: "feasible" });
      if (status !== "feasible") continue;
      const [vertices, n] = [allVertices(problem), problem.linear.length];
      const alwaysOn = (a, side) => vertices.every((x) => Math.abs(inner(a, x) - side) < 1e-9);
      const implicit = constraintsOf(problem).flatMap(({ a, min, max }, id) =>
        min < max && (alwaysOn(a, min) || alwaysOn(a, max)) ? (id < n ? `x${id + 1}` : `a${id - n + 1}`) : [],
      );
      expect(implicitEqualities, `seed ${seed}`).toEqual(implicit);
      const keepsTheSet = (dropped) => {
        const side = (sides, absent) => sides.map((value, i) => (dropped.includes(`a${i + 1}`) ? absent : value));
        const wider = {
          ...problem,
          rowLower: side(problem.rowLower, -Infinity),
          rowUpper: side(problem.rowUpper, Infinity),
        };
        return allVertices(wider).every((x) => isFeasible(problem, x));
      };
      expect(keepsTheSet(redundant), `seed ${seed}`).toBe(true);
      const kept = [...problem.rowLower].map((_, i) => `a${i + 1}`).filter((name) => !redundant.includes(name));
      for (const name of kept) expect(keepsTheSet([...redundant, name]), `seed ${seed}`).toBe(false);
      counts.redundant += redundant.length;
      counts.implicit += implicit.length;
    }
    expect(Math.min(counts.redundant, counts.implicit)).toBeGreaterThan(10);
  });

  test("a warm start agrees with a cold one after any change of sides, in fewer pivots", () => {
    let [warmPivots, coldPivots] = [0, 0];
    for (let seed = 1; seed <= 300; seed++) {
      let problem = randomProgram(seed);
      const run = new Run(problem, unlimited);
      const system = new LinearSystem(run);
      system.solve();
      warmPivots -= run.iterations;
      problem.rowLower.forEach((_, row) => {
        const [lower, upper] = [problem.rowLower, problem.rowUpper].map((sides) => sides[row] + (row % 2 ? 0.5 : -0.5));
        problem = {
          ...problem,
          rowLower: problem.rowLower.with(row, lower),
          rowUpper: problem.rowUpper.with(row, upper),
        };
        system.setSides(problem.linear.length + row, lower, upper);
        const cold = new Run(problem, unlimited);
        const proof = system.solve();
        expect(proof === undefined).toBe(new LinearSystem(cold).solve() === undefined);
        expect(isFeasible(problem, system.table.values)).toBe(proof === undefined);
        coldPivots += cold.iterations;
      });
      warmPivots += run.iterations;
    }
    expect(warmPivots).toBeLessThan(coldPivots / 3);
  });

  test("starts from the book's table 2.11", () => {
    const rows = [
      [9, 1, 3, 4],
      [2, -1, -1, -3],
      [16, -3, -2, -4],
      [-24, 12, 1, 5],
    ];
    const constraints = rows.map((row) => ({ a: row.slice(0, 3), min: row[3] }));
    const { steps } = traced(problemOf({ constraints, lower: [0, 1, -1] }), { task: "feasible" });
    expect(steps[0].table.entries.map((row) => row.at(-1))).toEqual([-6, 3, 3, 6]);
    const { rows: labels, columns, entries, pivot } = steps[1].table;
    expect(columns[pivot[1]]).toBe("a1");
    expect(entries[pivot[0]][pivot[1]]).toBe(1 / rows[0][Number(labels[pivot[0]].slice(1)) - 1]);
  });
});

describe("vertices and rays", () => {
  test("are those that enumeration finds, each once", () => {
    let rayCount = 0;
    for (const { seed, problem } of smallProblems(500)) {
      const { vertices, rays } = solveQp(problem, { task: "vertices" });
      const expected = allVertices(problem);
      expect([vertices.length, distinct([...vertices, ...expected]).length], `seed ${seed}`).toEqual([
        expected.length,
        expected.length,
      ]);
      if (vertices.length === 0) continue;
      // The extreme rays are the vertices of the recession cone's section by the sum of its inward normals.
      const inward = [...problem.linear].map((_, j) =>
        constraintsOf(problem).reduce(
          (sum, { a, min, max }) => sum + a[j] * (Number(min > -Infinity) - Number(max < Infinity)),
          0,
        ),
      );
      const cone = coneOf(problem);
      const section = allVertices({
        ...cone,
        rows: [...cone.rows, ...inward],
        rowLower: [...cone.rowLower, 1],
        rowUpper: [...cone.rowUpper, 1],
      });
      const scaled = rays.map((ray) => ray.map((value) => value / inner(inward, ray)));
      expect([rays.length, distinct([...scaled, ...section]).length], `seed ${seed}`).toEqual([
        section.length,
        section.length,
      ]);
      rayCount += rays.length;
    }
    expect(rayCount).toBeGreaterThan(100);
  });

  test("are complete on a polytope whose every vertex is degenerate", () => {
    const line = (k) => Array.from({ length: 16 }, (_, j) => Number(k < 4 ? j % 4 === k : Math.floor(j / 4) === k - 4));
    const constraints = Array.from({ length: 8 }, (_, k) => ({ a: line(k), min: 1, max: 1 }));
    const { vertices } = solveQp(problemOf({ constraints, lower: new Array(16).fill(0) }), { task: "vertices" });
    expect(vertices).toHaveLength(24);
    expect(distinct(vertices)).toHaveLength(24);
  });

  test("are none for a set that holds a line, which is given", () => {
    const answer = solveQp(problemOf({ constraints: [{ a: [1, 1], min: 0, max: 1 }] }), { task: "vertices" });
    expect(answer).toMatchObject({ vertices: [], message: expect.stringContaining("no vertex") });
    expect(answer.lines.map((line) => line.toSorted())).toEqual([[-1, 1]]);
  });
});
