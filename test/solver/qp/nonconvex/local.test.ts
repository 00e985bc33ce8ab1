import { describe, expect, test } from "vitest";
import { improveByPushes } from "../../../../src-solver/qp/nonconvex/improve.ts";
import { solveQp } from "../../../../src-solver/qp/tasks/solve.ts";
import { rescaled } from "../convex/random-programs.ts";
import {
  bend,
  coneOf,
  inner,
  isFeasible,
  leastValue,
  smallProblems,
  stationaryPoints,
  valueAt,
  within,
} from "../enumeration.ts";
import { freshSearch, list, matrix, problemOf, randomBox } from "../support.ts";

const isLeastNearby = (problem, x) => leastValue(within(problem, 1e-3, x)) >= valueAt(problem, x) - 1e-10;

describe("descent directions", () => {
  test("exist exactly where enumeration finds one, in any units", () => {
    let found = 0;
    for (const { seed, problem } of smallProblems(600)) {
      const cone = coneOf(problem);
      const { exists, x } = solveQp(problem, { task: "descent" });
      expect(exists, `seed ${seed}`).toBe(leastValue(within(cone, 1)) < -1e-9);
      expect(solveQp(rescaled(cone, seed, 4).problem, { task: "descent" }).exists, `seed ${seed}`).toBe(exists);
      if (exists) expect(isFeasible(cone, x) && valueAt(cone, x) < 0).toBe(true);
      found += Number(exists);
    }
    expect(found).toBeGreaterThan(100);
  });

  test.each([0, 3])("are decided near the edge of copositivity, on an orthant cut by %i rows", (rows) => {
    const answers = list(40, (seed) => {
      const cone = { ...coneOf(randomBox(seed, 5, rows, 11 - rows)), upper: new Float64Array(5).fill(Infinity) };
      const { exists } = solveQp(cone, { task: "descent" });
      expect(exists, `seed ${seed}`).toBe(leastValue(within(cone, 1)) < -1e-9);
      return exists;
    });
    expect(new Set(answers).size).toBe(2);
  });

  test("Horn's matrix has none, but has one once its diagonal is lowered by a millionth", () => {
    const horn = (diagonal) => list(5, (i) => list(5, (j) => [diagonal, -1, 1, 1, -1][(i - j + 5) % 5]));
    const exists = (H) => solveQp(problemOf({ H, lower: [0, 0, 0, 0, 0] }), { task: "descent" }).exists;
    expect([exists(horn(1)), exists(horn(1 - 1e-6))]).toEqual([false, true]);
  });
});

describe("local minima", () => {
  test.each(["pivoting", "active-set"])("by %s have no better point nearby", (method) => {
    let count = 0;
    for (const { seed, problem } of smallProblems(300)) {
      const { status, x } = solveQp(problem, { method });
      expect(["local", "optimal", "unbounded", "infeasible"], `seed ${seed}`).toContain(status);
      if (status === "local") expect(isLeastNearby(problem, x), `seed ${seed}`).toBe(true);
      count += Number(status === "local");
    }
    expect(count).toBeGreaterThan(50);
  });

  test("are told from KKT points and from others, typed to seven decimals", () => {
    const counts = { "local-minimum": 0, "kkt-only": 0, "not-kkt": 0 };
    for (const { seed, problem } of smallProblems(300)) {
      for (const x of stationaryPoints(problem).slice(0, 6)) {
        const gradient = bend(problem, x).map((value, j) => value + problem.linear[j]);
        const slope = { ...problem, hessian: problem.hessian.map(() => 0), linear: gradient };
        const expected = !isLeastNearby(slope, x)
          ? "not-kkt"
          : isLeastNearby(problem, x)
            ? "local-minimum"
            : "kkt-only";
        const start = x.map((value, j) => value + 1e-7 * Math.sin(seed + 3 * j));
        const { verdict, direction } = solveQp(problem, { task: "check", start });
        expect(verdict, `seed ${seed}`).toBe(expected);
        counts[verdict]++;
        if (verdict === "local-minimum") continue;
        const moved = x.map((value, j) => value + 1e-4 * direction[j]);
        expect(isFeasible(problem, moved, 1e-11) && valueAt(problem, moved) < valueAt(problem, x)).toBe(true);
        expect(inner(gradient, direction)).toBeLessThan(1e-9);
      }
    }
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(50);
  });

  test("a point a little off a minimum, or outside the constraints, is no KKT point", () => {
    const problem = problemOf({ H: matrix("2 0; 0 -2"), c: [-2, 0], lower: [0, 0], upper: [3, 3] });
    const check = (start) => solveQp(problem, { task: "check", start });
    expect(check([1, 3]).verdict).toBe("local-minimum");
    expect(check([1.00001, 3]).verdict).toBe("not-kkt");
    expect(check([1, 2.99999]).verdict).toBe("not-kkt");
    expect(check([1, 3.00001])).toMatchObject({
      verdict: "not-kkt",
      message: expect.stringContaining("a bound of x2"),
    });
  });

  test.each([
    ["one constraint", { H: matrix("-2 0; 0 1"), c: [1, 1], lower: [0, 0], upper: [2, 2] }, -2],
    ["two at once", { H: matrix("1 -4; -4 1"), c: [1, 1], lower: [0, 0], upper: [2, 2] }, -8],
  ])("are improved by leaving %s", (_, json, improved) => {
    const search = freshSearch(problemOf(json));
    expect(search.value).toBe(0);
    improveByPushes(search);
    expect(search.value).toBeCloseTo(improved, 12);
  });
});
