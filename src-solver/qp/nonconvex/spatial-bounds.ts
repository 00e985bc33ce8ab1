import { silenced } from "../../base/control.ts";
import { dot, submatrix } from "../../linalg/dense.ts";
import { solveConvex, type WarmStart } from "../convex/solve.ts";
import { pushed } from "../linear/classify.ts";
import type { QuadraticProgram } from "../problem.ts";
import { matrixRows } from "../table/constraint-table.ts";
import { addMultiple, highest, indices, largestMagnitude } from "../../linalg/vectors.ts";
import { branchAndBound, type Node } from "./branch-and-bound.ts";
import type { Search } from "./search.ts";
import { addPenalty, randomVectors, relax } from "./semidefinite.ts";
import { UnitBox } from "./unit-box.ts";

/** Up to this many variables, each one's true range is worth two linear programs. */
const MOST_TIGHTENED = 100;
/** The weight of a row's penalty, beside the objective's largest curvature. */
const PENALTY = 50;
/** Ranges are widened by this share, so that rounding cuts off no feasible point. */
const MARGIN = 1e-13;
/** So are the rows, by this share of their terms. */
const ROUNDING = 1e-14;
/** A variable whose range is thinner than this is taken out of the rows, which are widened by what it could add. */
const THIN = 1e-9;

interface Cell extends Node {
  lower: Float64Array;
  upper: Float64Array;
  /** The parent's row multipliers and semidefinite relaxation, to start from. */
  prices: Float64Array;
  vectors: Float64Array;
  warm?: WarmStart;
}

/**
 * Branch and bound by halving the variables' ranges. In a cell the objective is replaced by the convex
 * f + Σ αⱼ(xⱼ − lowerⱼ)(xⱼ − upperⱼ) ≤ f, with the α from the semidefinite relaxation of the Lagrangian. The rows,
 * made equalities, enter that squared as well, which tightens it. If a variable in H is unbounded there is no such
 * bound, and it yields −∞ for ever.
 */
export function* boundBySplitting(search: Search): Generator<number> {
  const problem = withSlacks(search.run.problem);
  const n = problem.linear.length;
  const [lower, upper] = [problem.lower.slice(), problem.upper.slice()];
  const table = search.table.clone();
  for (const j of indices(n)) {
    if (problem.rowLower.length === 0 || (n > MOST_TIGHTENED && upper[j] - lower[j] < Infinity)) continue;
    const [low, high] = [-1, 1].map((sign) => pushed(search.quiet, table, j, sign));
    lower[j] = Math.max(lower[j], low - MARGIN * (1 + Math.abs(low)));
    upper[j] = Math.min(upper[j], high + MARGIN * (1 + Math.abs(high)));
    yield -Infinity;
  }
  const isCurved = (j: number): boolean => problem.hessian.subarray(j * n, (j + 1) * n).some(Boolean);
  const bounded = indices(n).filter((j) => upper[j] - lower[j] < Infinity);
  const isBoundless = indices(n).some((j) => upper[j] - lower[j] === Infinity && isCurved(j));
  while (isBoundless) yield -Infinity;
  const prices = search.minimum?.multipliers.rows ?? new Float64Array(problem.rowLower.length);
  const root = { bound: -Infinity, lower, upper, prices, vectors: randomVectors(bounded.length + 1) };
  yield* branchAndBound<Cell>(search, root, (cell) => split(search, problem, cell, bounded));
}

/** The problem with a variable for each row's value, numbered as in the constraint table, so that all rows are equalities. */
function withSlacks(problem: QuadraticProgram): QuadraticProgram {
  const [n, m] = [problem.linear.length, problem.rowLower.length];
  const [hessian, rows] = [new Float64Array((n + m) ** 2), new Float64Array(m * (n + m))];
  for (const j of indices(n)) hessian.set(problem.hessian.subarray(j * n, (j + 1) * n), j * (n + m));
  matrixRows(problem).forEach((row, i) => {
    rows.set(row, i * (n + m));
    rows[i * (n + m) + n + i] = -1;
  });
  return {
    hessian,
    linear: Float64Array.of(...problem.linear, ...new Float64Array(m)),
    constant: 0,
    rows,
    rowLower: new Float64Array(m),
    rowUpper: new Float64Array(m),
    lower: Float64Array.of(...problem.lower, ...problem.rowLower),
    upper: Float64Array.of(...problem.upper, ...problem.rowUpper),
  };
}

function split(search: Search, problem: QuadraticProgram, cell: Cell, bounded: number[]): Cell[] {
  const { run, objective } = search;
  const box = new UnitBox(cell.lower, cell.upper);
  const vectors = cell.vectors.slice();
  const { relaxation, shifts } = underestimate(search, problem, cell, box, bounded, vectors);
  const result = solveConvex(relaxation, { control: silenced(run.control), warm: cell.warm });
  if (result.status === "infeasible") return [];
  const solved = result.status === "optimal" ? result : undefined;
  const y = solved?.x ?? new Float64Array(problem.linear.length);
  const x = box.point(y);
  if (solved && search.isBetter(objective.value(x), x)) search.offerPoint(x, "a relaxation");
  const bound = Math.max(cell.bound, solved?.objective ?? -Infinity);
  if (bound >= search.cutoff) return [];

  // Leaving a bound costs the relaxation at least its multiplier, so only so much of the range can beat the cutoff.
  const [lower, upper] = [cell.lower.slice(), cell.upper.slice()];
  for (const j of bounded) {
    const multiplier = solved?.multipliers.bounds[j] ?? 0;
    const width = (box.radius[j] * (search.cutoff - (solved?.objective ?? 0))) / Math.abs(multiplier);
    if (multiplier > 0 && y[j] < 0) upper[j] = Math.min(upper[j], lower[j] + width);
    if (multiplier < 0 && y[j] > 0) lower[j] = Math.max(lower[j], upper[j] - width);
  }
  const chosen = highest(bounded, (j) => shifts[j] * (1.01 - y[j] ** 2), -Infinity) ?? 0;
  const cut = (lower[chosen] + upper[chosen]) / 4 + x[chosen] / 2;
  const child = { bound, lower, upper, vectors, prices: solved?.multipliers.rows ?? cell.prices, warm: result.warm };
  return [
    { ...child, upper: upper.with(chosen, cut) },
    { ...child, lower: lower.with(chosen, cut) },
  ];
}

/** A convex problem in the cell's unit coordinates whose objective is nowhere above the true one, and its α by variable. */
function underestimate(
  search: Search,
  problem: QuadraticProgram,
  cell: Cell,
  box: UnitBox,
  bounded: number[],
  vectors: Float64Array,
): { relaxation: QuadraticProgram; shifts: Float64Array } {
  const n = problem.linear.length;
  const whole = { matrix: box.form(problem), size: n + 1, isSign: [] };
  const { matrix } = whole;
  const isBounded = (j: number): boolean => cell.upper[j] - cell.lower[j] < Infinity;
  const rows = matrixRows(problem).map((row) =>
    row.map((entry, j) => (box.radius[j] < THIN ? 0 : entry * box.radius[j])),
  );
  const sides = Float64Array.from(matrixRows(problem), (row) => -dot(row, box.middle));
  const doubts = box.middle.map(
    (middle, j) => ROUNDING * Math.abs(middle) + (box.radius[j] < THIN ? box.radius[j] : 0),
  );
  const rounding = matrixRows(problem).map((row) => dot(row.map(Math.abs), doubts));
  const curvature = largestMagnitude(
    submatrix(
      matrix,
      n + 1,
      bounded.map((j) => j + 1),
    ),
  );
  const pricing = new Float64Array(n + 1);
  rows.forEach((row, i) => {
    const normal = Float64Array.of(-sides[i], ...row);
    addMultiple(pricing, -cell.prices[i] / 2, normal);
    if (!row.some(Boolean) || row.some((entry, j) => entry !== 0 && !isBounded(j))) return;
    addPenalty(whole, normal, (PENALTY * curvature) / dot(row, row));
  });

  const kept = [0, ...bounded.map((j) => j + 1)];
  const lagrangian = { matrix: submatrix(matrix, n + 1, kept), size: kept.length, isSign: kept.map((i) => i === 0) };
  kept.forEach((i, at) => {
    lagrangian.matrix[at] += pricing[i];
    lagrangian.matrix[at * kept.length] += pricing[i];
  });
  const found = relax(lagrangian, vectors, search.cutoff, () => search.run.checkTime());
  const shifts = new Float64Array(n);
  bounded.forEach((j, at) => (shifts[j] = found.shifts[at + 1]));

  const hessian = submatrix(
    matrix,
    n + 1,
    indices(n).map((j) => j + 1),
  ).map((entry) => 2 * entry);
  shifts.forEach((shift, j) => (hessian[j * n + j] += 2 * shift));
  const relaxation = {
    hessian,
    linear: matrix.slice(1, n + 1).map((entry) => 2 * entry),
    constant: shifts.reduce((sum, shift) => sum - shift, matrix[0]),
    rows: Float64Array.from(rows.flatMap((row) => [...row])),
    rowLower: sides.map((side, i) => side - rounding[i]),
    rowUpper: sides.map((side, i) => side + rounding[i]),
    lower: cell.lower.map((low, j) => (isBounded(j) ? -1 : low)),
    upper: cell.upper.map((high, j) => (isBounded(j) ? 1 : high)),
  };
  return { relaxation, shifts };
}
