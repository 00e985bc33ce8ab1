import { describe, expect, test } from "vitest";
import { NLP_METHODS } from "../../../src-solver/nonlinear/program.ts";
import { solveNlp } from "../../../src-solver/nonlinear/sqp/solve.ts";
import { QP_METHODS, QP_TASKS } from "../../../src-solver/qp/answer.ts";
import { solveQp } from "../../../src-solver/qp/tasks/solve.ts";
import { list, randomBox } from "./support.ts";

/** Lets the clock run out at various readings. Work must then end at once, and claim no optimum. */
function expectStops(solve, readings = [0, 1, 3, 10, 30, 100, 300]) {
  let stops = 0;
  for (const allowed of readings) {
    let count = 0;
    const { status, message } = solve({ report() {}, expired: () => count++ >= allowed });
    if (count <= allowed) continue;
    expect(count - allowed, `after ${allowed} readings`).toBeLessThan(10);
    expect([status, message]).toEqual([
      expect.stringMatching(/stopped|feasible|local/),
      expect.stringContaining("time limit"),
    ]);
    stops++;
  }
  expect(stops).toBeGreaterThan(2);
}

describe("the time limit stops", () => {
  const n = 60;
  const convex = randomBox(1, n, 20, 100);
  const free = (sign) => convex.lower.map(() => sign * Infinity);
  const equalities = { ...convex, rowLower: convex.rowUpper, lower: free(-1), upper: free(1) };

  test.each(QP_METHODS)("the %s method", (method) => {
    const problem = method === "null-space" || method === "lagrange" ? equalities : convex;
    expectStops((control) => solveQp(problem, { method, control }));
  });

  test.each(QP_TASKS)("the %s task on an indefinite problem", (task) => {
    const problem = { ...randomBox(1, n, 20), linear: new Float64Array(n) };
    const start = task === "check" ? problem.lower : undefined;
    const cut = task === "descent" ? { ...problem, upper: free(1) } : problem;
    expectStops((control) => solveQp(cut, { task, start, control }));
  });

  test("the engine within a pivot on a large problem", () => {
    const large = randomBox(1, 320, 0, 230);
    let pivots = -1;
    const control = { report() {}, expired: () => pivots >= 5 };
    expect(solveQp(large, { control, trace: () => pivots++ })).toMatchObject({ status: "stopped", iterations: 5 });
  });

  const variables = list(n, (j) => `x${j}`);
  const nonlinear = {
    variables,
    minimize: `log(1 + ${variables.map((name) => `(${name} - 1)^2`).join(" + ")})`,
    constraints: [`(${variables.join(" + ")})^2 = 4`],
    start: list(n, (j) => j % 3),
  };

  test.each(NLP_METHODS)("the nonlinear %s method", (method) => {
    expectStops((control) => solveNlp(nonlinear, { method, control }));
  });
});
