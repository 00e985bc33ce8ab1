import { describe, expect, test } from "vitest";
import { QP_METHODS, QP_TASKS } from "../../../src-solver/qp/answer.ts";
import { isConvex } from "../../../src-solver/qp/convexity.ts";
import { solveQp } from "../../../src-solver/qp/tasks/solve.ts";
import { expiringAfter, list, matrix, problemOf, randomBox, traced } from "./support.ts";

const EQUALITY = { a: [1, 1], min: 2, max: 2 };
const BOWL = problemOf({ H: matrix("2 1; 1 2"), c: [-1, -3], constraints: [EQUALITY] });
const SADDLE = problemOf({ H: matrix("1 -3; -3 1"), constraints: [{ a: [1, 2], min: 1, max: 4 }], lower: [0, 0] });

describe("solveQp", () => {
  test.each([
    ["null-space", SADDLE, /only equalities, but x1 has a bound. Use active-set/],
    ["lagrange", problemOf({ H: [[1]], constraints: [{ a: [1], min: 1 }] }), /a1 is an inequality. Use active-set/],
    ["wolfe-short", problemOf({ c: [1], lower: [0] }), /positive definite.*Use wolfe-long/],
    ["wolfe-long", SADDLE, /needs a convex objective.*Use pivoting/],
    ["liu-ling", SADDLE, /needs a convex objective.*Use pivoting/],
  ])("%s says why it does not apply, and names a method that does", (method, problem, message) => {
    const answer = solveQp(problem, { method });
    expect(answer).toMatchObject({ status: "stopped", message: expect.stringMatching(message) });
    expect(solveQp(problem, { method: /Use ([a-z-]+)/.exec(answer.message)[1] }).x).toBeDefined();
  });

  test.each([
    [{ task: "check" }, /needs a point to judge. Give 2 numbers/],
    [{ start: [1] }, /The start has 1 number. Give 2/],
    [{ start: [1, NaN] }, /Entry 2 of the start is NaN/],
    [{ method: "simplex" }, /no method "simplex". The choices are pivoting, /],
  ])("refuses the options %j", (options, message) => expect(() => solveQp(BOWL, options)).toThrow(message));

  test.each(["pivoting", "active-set", "null-space", "lagrange"])(
    "%s proves an optimum where an indefinite H is convex on the equalities",
    (method) => {
      const answer = solveQp(problemOf({ H: matrix("3 0; 0 -1"), constraints: [EQUALITY] }), { method });
      expect(answer).toMatchObject({ status: "optimal", objective: expect.closeTo(-3, 12) });
    },
  );

  test("the null-space method shows that a saddle has no minimum", () => {
    const answer = solveQp(problemOf({ H: matrix("1 0; 0 -3"), constraints: [EQUALITY] }), { method: "null-space" });
    expect(answer.status).toBe("unbounded");
  });

  test("tells a singular H from a barely indefinite one, in any units", () => {
    const convex = (corner, unit) =>
      isConvex(
        problemOf({
          H: [
            [2, -20 * unit],
            [-20 * unit, corner * unit ** 2],
          ],
        }),
      );
    for (const unit of [1e-6, 1, 1e6]) expect([convex(200, unit), convex(200 - 2e-8, unit)]).toEqual([true, false]);
  });

  test("a large problem that rounding has made indefinite ends at its convex neighbour's optimum", () => {
    const n = 120;
    const kernel = list(n, (i) => list(n, (j) => Math.exp(-(((i - j) / 8) ** 2))));
    const rest = { c: list(n, (j) => Math.sin(j / 9)), lower: list(n, () => 0), upper: list(n, () => 1) };
    const exact = solveQp(problemOf({ H: kernel, ...rest }));
    const rounded = solveQp(
      problemOf({ H: kernel.map((row) => row.map((entry) => Number(entry.toFixed(6)))), ...rest }),
    );
    expect([exact.status, rounded.status]).toEqual(["optimal", "local"]);
    expect(rounded.objective / exact.objective).toBeCloseTo(1, 5);
  });

  test("active-set descends from the start to the nearest minimum, where the default looks further", () => {
    const problem = problemOf({ H: [[-2]], c: [1], lower: [0], upper: [3] });
    expect(solveQp(problem, { method: "active-set", start: [0.4] }).x).toEqual([0]);
    expect(solveQp(problem, { method: "active-set", start: [0.6] }).x).toEqual([3]);
    expect(solveQp(problem, { start: [0.4] }).x).toEqual([3]);
  });

  test("a maximisation's objective, multipliers and steps are its own", () => {
    const [least, most] = [traced(BOWL), traced(BOWL, { maximise: true })];
    expect([most.objective, most.multipliers.rows[0]]).toEqual([-least.objective, -least.multipliers.rows[0]]);
    expect(most.steps.at(-1).objective).toBeCloseTo(most.objective, 12);
  });

  const requests = [
    ...QP_METHODS.map((method) => [{ method }, BOWL]),
    ...QP_TASKS.map((task) => [{ task, start: [0, 0.5] }, SADDLE]),
  ];

  test.each(requests)("%j traces plain steps with well-formed tables", (options, problem) => {
    const { steps, ...answer } = traced(problem, options);
    expect(answer).toEqual(solveQp(problem, options));
    expect(JSON.parse(JSON.stringify({ steps, answer }))).toEqual({ steps, answer });
    const tables = steps.flatMap(({ table }) => table ?? []);
    expect(tables.length).toBeGreaterThan(0);
    for (const { rows, columns, entries, pivot } of tables) {
      expect(entries.map((row) => row.length)).toEqual(rows.map(() => columns.length));
      if (pivot) expect(entries[pivot[0]][pivot[1]]).toBeTypeOf("number");
    }
  });

  test.each(["active-set", "wolfe-short", "wolfe-long", "liu-ling"])("%s stops when time runs out", (method) => {
    const answer = solveQp(randomBox(1, 20, 5, 100), { method, control: expiringAfter(5) });
    expect(answer).toMatchObject({ status: "stopped", message: expect.stringContaining("time limit") });
  });

  test("a search that runs out of time is undecided, incomplete or merely feasible", () => {
    const box = randomBox(1, 20);
    const hurried = (problem, options) => solveQp(problem, { ...options, control: expiringAfter(3) });
    const orthant = {
      ...randomBox(1, 20, 0, 30),
      linear: new Float64Array(20),
      upper: new Float64Array(20).fill(Infinity),
    };
    const undecided = { status: "stopped", message: expect.stringMatching(/^Undecided/) };
    expect(hurried(orthant, { task: "descent" })).toMatchObject(undecided);
    expect(hurried(orthant, { task: "check", start: orthant.linear })).toMatchObject(undecided);
    expect(hurried(box, { task: "vertices" })).toMatchObject({
      status: "stopped",
      message: expect.stringContaining("not complete"),
    });
    expect(hurried(box, {})).toMatchObject({ status: "feasible", check: { feasibility: 0 } });
  });
});
