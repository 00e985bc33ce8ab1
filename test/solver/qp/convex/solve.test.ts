import { solveQP } from "quadprog";
import { expect, test } from "vitest";
import { kktResiduals, passes, provesInfeasible, provesUnbounded } from "../../../../src-solver/qp/check.ts";
import { solveConvex } from "../../../../src-solver/qp/convex/solve.ts";
import { seeds } from "../../portfolio/mandates.ts";
import { randomProgram, rescaled } from "./random-programs.ts";

test("every degenerate program ends in a checked answer, the same in other units and from any basis", () => {
  const seen = { optimal: 0, infeasible: 0, unbounded: 0 };
  for (const seed of seeds(3000)) {
    const problem = randomProgram(seed);
    const result = solveConvex(problem);
    const other = rescaled(problem, seed, 2);
    const scaled = solveConvex(other.problem);
    expect([result.status, scaled.status], `seed ${seed}`).toEqual([
      scaled.status,
      expect.not.stringMatching("stopped"),
    ]);
    seen[result.status]++;
    if (result.status !== "optimal") continue;
    const warm = solveConvex(problem, { warm: { x: result.x, side: result.warm.side.toReversed() } });
    for (const objective of [scaled.objective / other.factor, warm.objective]) {
      expect(Math.abs(objective - result.objective), `seed ${seed}`).toBeLessThan(
        1e-7 * (1 + Math.abs(result.objective)),
      );
    }
    expect(solveConvex(problem, { warm: result.warm }).iterations).toBeLessThan(3);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});

test("strictly convex programs have quadprog's optimum", () => {
  let compared = 0;
  for (const seed of seeds(400)) {
    const { hessian, ...rest } = randomProgram(seed);
    const n = rest.linear.length;
    // quadprog cannot take dependent equalities, so every side is eased a little.
    const [rowLower, lower] = [rest.rowLower, rest.lower].map((sides) => sides.map((side) => side - 0.01));
    const problem = { ...rest, rowLower, lower, hessian: hessian.map((entry, k) => entry + Number(k % (n + 1) === 0)) };
    const line = (matrix, i) => [...matrix.subarray(i * n, (i + 1) * n)];
    const constraints = [
      ...Array.from(lower, (min, j) => [Array.from(lower, (_, k) => Number(j === k)), min, problem.upper[j]]),
      ...Array.from(rowLower, (min, i) => [line(problem.rows, i), min, problem.rowUpper[i]]),
    ]
      .flatMap(([normal, min, max]) => [
        [normal, min],
        [normal.map((entry) => -entry), -max],
      ])
      .filter(([, side]) => side > -Infinity);
    const result = solveConvex(problem);
    if (result.status !== "optimal" || constraints.length === 0) continue;
    const padded = (make) => [[], ...Array.from(lower, (_, j) => [0, ...make(j)])];
    const { solution } = solveQP(
      padded((j) => line(problem.hessian, j)),
      [0, ...problem.linear.map((entry) => -entry)],
      padded((j) => constraints.map(([normal]) => normal[j])),
      [0, ...constraints.map(([, side]) => side)],
    );
    result.x.forEach((value, j) => expect(value, `seed ${seed}`).toBeCloseTo(solution[j + 1], 7));
    compared++;
  }
  expect(compared).toBeGreaterThan(300);
});

test("the checker refuses a wrong point, a wrong sign and false certificates", () => {
  // min (x² + y²)/2 with x + y ≥ 2 and x, y ≥ 0.
  const [of, none] = [(...values) => Float64Array.from(values), Infinity];
  const problem = {
    hessian: of(1, 0, 0, 1),
    linear: of(0, 0),
    constant: 0,
    rows: of(1, 1),
    rowLower: of(2),
    rowUpper: of(none),
    lower: of(0, 0),
    upper: of(none, none),
  };
  const passing = (x, rows, bounds = of(0, 0)) => passes(kktResiduals(problem, x, { rows, bounds }));
  expect(passing(of(1, 1), of(1))).toBe(true);
  expect(passing(of(1.00001, 0.99999), of(1))).toBe(false);
  expect(passing(of(2, 2), of(2))).toBe(false);
  expect(passing(of(0.5, 0.5), of(0.5))).toBe(false);
  expect(passing(of(2, 0), of(2), of(0, -2))).toBe(false);
  expect(passing(of(NaN, 1), of(1))).toBe(false);

  const certificate = { rows: of(1), bounds: of(-1, -1) };
  expect(provesInfeasible({ ...problem, upper: of(1, 0.9) }, certificate)).toBe(true);
  expect(provesInfeasible({ ...problem, upper: of(1, 1) }, certificate)).toBe(false);
  expect(provesInfeasible({ ...problem, upper: of(1, 0.9) }, { ...certificate, bounds: of(-1, 0) })).toBe(false);

  const flat = { ...problem, hessian: of(1, 0, 0, 0), linear: of(0, -1) };
  expect(provesUnbounded(flat, of(1, 1), of(0, 1))).toBe(true);
  expect(provesUnbounded(flat, of(0, 0), of(0, 1))).toBe(false);
  expect(provesUnbounded(flat, of(1, 1), of(1, 1))).toBe(false);
  expect(provesUnbounded({ ...flat, upper: of(none, 9) }, of(1, 1), of(0, 1))).toBe(false);
});

test("a solve obeys its time limit", () => {
  expect(solveConvex(randomProgram(10), { control: { report: () => {}, expired: () => true } }).status).toBe("stopped");
});

test("a trace shows each pivot, and ends on the optimum with a table that reproduces it", () => {
  for (const seed of seeds(60)) {
    const steps = [];
    const result = solveConvex(randomProgram(seed), { trace: (step) => steps.push(step) });
    if (result.status !== "optimal") continue;
    expect(steps).toHaveLength(result.iterations + 1);
    const { objective, violation, table } = steps.at(-1);
    expect(objective).toBeCloseTo(result.objective, 7);
    expect(violation).toBeLessThan(1e-8);
    // Principal pivots keep the diagonal of a semidefinite table non-negative.
    table?.entries.forEach((row, index) => expect(row[index]).toBeGreaterThan(-1e-9));
  }
});

test("every column of every traced table meets the KKT equations", () => {
  let tables = 0;
  for (const seed of seeds(200)) {
    const problem = randomProgram(seed);
    const { hessian, rows, linear } = problem;
    const n = linear.length;
    const trace = ({ x: latest, table }) => {
      if (!table) return;
      tables++;
      table.columns.forEach((_, column) => {
        const part = (ofMultipliers) =>
          table.rows.map((label, j) =>
            label.startsWith("λ") === ofMultipliers ? table.entries[j][column] : Number(j === column),
          );
        const [values, multipliers] = [part(false), part(true)];
        const isValue = column === table.rows.length;
        const x = values.slice(0, n);
        const scale = 1 + Math.max(...values.map(Math.abs), ...multipliers.map(Math.abs));
        // The last column leaves out the bounds at which variables are held, so only the step's x gives them.
        const point = isValue ? latest : x;
        for (let j = 0; j < n; j++) {
          const slope = point.reduce((sum, value, k) => sum + hessian[j * n + k] * value, isValue ? linear[j] : 0);
          const priced = multipliers.slice(n).reduce((sum, y, i) => sum + rows[i * n + j] * y, multipliers[j]);
          expect(Math.abs(slope - priced), `seed ${seed}`).toBeLessThan(1e-8 * scale);
        }
      });
    };
    solveConvex(problem, { trace });
  }
  expect(tables).toBeGreaterThan(300);
});
