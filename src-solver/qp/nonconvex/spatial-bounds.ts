import { silenced } from "../../control.ts";
import { dot, submatrix } from "../../linalg/dense.ts";
import { solveConvex } from "../convex/solve.ts";
import { pushed } from "../linear/classify.ts";
import type { QuadraticProgram } from "../problem.ts";
import { matrixRows } from "../table/constraint-table.ts";
import { addMultiple, highest, indices, largestMagnitude } from "../vectors.ts";
import { branchAndBound, type Node } from "./branch-and-bound.ts";
import type { Search } from "./search.ts";
import { addPenalty, randomVectors, relax } from "./semidefinite.ts";
import { UnitBox } from "./unit-box.ts";

/** Up to this many variables, each one's true range is worth two linear programs. */
const MOST_TIGHTENED = 100;
/** The weight of an equality's penalty, beside the objective's largest curvature. */
const PENALTY = 10;
/** Ranges are widened by this share, so that rounding cuts off no feasible point. */
const MARGIN = 1e-11;

interface Cell extends Node {
  lower: Float64Array;
  upper: Float64Array;
  /** The parent's row multipliers and semidefinite relaxation, to start from. */
  prices: Float64Array;
  vectors: Float64Array;
}

/**
 * Branch and bound by halving the variables' ranges. In a cell the objective is replaced by the convex
 * f + Σ αⱼ(xⱼ − lowerⱼ)(xⱼ − upperⱼ) ≤ f, with the α from the semidefinite relaxation of the Lagrangian. If a variable
 * in H is unbounded there is no such bound, and it yields −∞ for ever.
 */
export function* boundBySplitting(search: Search): Generator<number> {
  const { problem } = search.run;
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
  yield* branchAndBound<Cell>(search, root, (cell) => split(search, cell, bounded));
}

function split(search: Search, cell: Cell, bounded: number[]): Cell[] {
  const { run, objective } = search;
  const box = new UnitBox(cell.lower, cell.upper);
  const vectors = cell.vectors.slice();
  const { relaxation, shifts } = underestimate(search, cell, box, bounded, vectors);
  const result = solveConvex(relaxation, { control: silenced(run.control) });
  if (result.status === "infeasible") return [];
  const solved = result.status === "optimal" ? result : undefined;
  const y = solved?.x ?? new Float64Array(objective.size);
  const x = box.point(y);
  if (solved && search.isBetter(objective.value(x), x)) search.offerPoint(x, "a relaxation");
  const bound = Math.max(cell.bound, solved?.objective ?? -Infinity);
  if (bound >= search.cutoff) return [];

  const chosen = highest(bounded, (j) => shifts[j] * (1.01 - y[j] ** 2), -Infinity) ?? 0;
  const cut = (box.middle[chosen] + x[chosen]) / 2;
  const child = { ...cell, bound, vectors, prices: solved?.multipliers.rows ?? cell.prices };
  return [
    { ...child, upper: cell.upper.with(chosen, cut) },
    { ...child, lower: cell.lower.with(chosen, cut) },
  ];
}

/** A convex problem in the cell's unit coordinates whose objective is nowhere above the true one, and its α by variable. */
function underestimate(
  search: Search,
  cell: Cell,
  box: UnitBox,
  bounded: number[],
  vectors: Float64Array,
): { relaxation: QuadraticProgram; shifts: Float64Array } {
  const { problem } = search.run;
  const n = problem.linear.length;
  const whole = { matrix: box.form(problem), size: n + 1, isSign: [] };
  const { matrix } = whole;
  const isBounded = (j: number): boolean => cell.upper[j] - cell.lower[j] < Infinity;
  const rows = matrixRows(problem).map((row) => row.map((entry, j) => entry * box.radius[j]));
  const offsets = matrixRows(problem).map((row) => dot(row, box.middle));
  const [rowLower, rowUpper] = [problem.rowLower, problem.rowUpper].map((sides) => sides.map((v, i) => v - offsets[i]));
  const curvature = largestMagnitude(
    submatrix(
      matrix,
      n + 1,
      bounded.map((j) => j + 1),
    ),
  );
  const pricing = new Float64Array(n + 1);
  rows.forEach((row, i) => {
    const side = cell.prices[i] > 0 ? rowLower[i] : rowUpper[i];
    const normal = Float64Array.of(-side, ...row);
    if (Number.isFinite(side)) addMultiple(pricing, -cell.prices[i] / 2, normal);
    if (rowLower[i] !== rowUpper[i] || !row.some(Boolean) || row.some((entry, j) => entry !== 0 && !isBounded(j)))
      return;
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
    rowLower,
    rowUpper,
    lower: cell.lower.map((low, j) => (isBounded(j) ? -1 : low)),
    upper: cell.upper.map((high, j) => (isBounded(j) ? 1 : high)),
  };
  return { relaxation, shifts };
}
