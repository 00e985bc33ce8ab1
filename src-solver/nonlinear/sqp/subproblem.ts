import { requireTime, type Control } from "../../base/control.ts";
import { isPositiveSemidefinite } from "../../linalg/cholesky.ts";
import { diagonal, dot, multiplyVector, scaleMatrix } from "../../linalg/dense.ts";
import { solveConvex, type ConvexOptions, type WarmStart } from "../../qp/convex/solve.ts";
import type { Names } from "../../qp/names.ts";
import type { QuadraticProgram, Step } from "../../qp/problem.ts";
import { clamp, largestMagnitude, plus, times, withoutRounding } from "../../linalg/vectors.ts";
import { Face } from "./face.ts";
import type { Model } from "./model.ts";
import { convexPart, principalAxes } from "./hessians.ts";

/** With a unit diagonal, a matrix with no eigenvalue below minus this is convex. */
export const CONVEXITY_TOLERANCE = 1e-14;
/** A side is missed when a step falls short of it by this share of the radius. */
const MISSED = 1e-12;
/** In elastic mode feasibility may use this share of the trust region. The rest is left to the objective. */
const ELASTIC_SHARE = 0.8;

/** A variable with less curvature than this, beside the largest cost, is linear. */
const FLAT = 1e-13;

/** Added to the diagonal of a subproblem too ill-conditioned to pass its check. The step is then merely shorter. */
const RIDGE = 1e-5;

/** The sides of the linearised constraints, numbered as in `Model`. */
export interface Sides {
  low: Float64Array;
  high: Float64Array;
}

export interface Solution {
  step: Float64Array;
  /** Signed multipliers of the constraints; the trust region's own are left out. */
  multipliers: Float64Array;
  /** Equalities, and inequalities with a multiplier. */
  active: number[];
  warm?: WarmStart;
}

export interface Proposal extends Solution {
  sides: Sides;
  /** The linearised constraints cannot all be met within the trust region, and `sides` has been widened. */
  elastic: boolean;
  /** Negative curvature was left out of the subproblem. */
  convexified: boolean;
  table?: Step["table"];
}

/** The subproblem in u = s / radius, with a largest cost of 1: the engine then sees numbers of one size. */
function boxed(model: Model, sides: Sides, radius: number): Omit<QuadraticProgram, "hessian" | "linear"> {
  const { m, n, normals } = model;
  const rows = new Float64Array(m * n);
  normals.forEach((normal, i) => rows.set(withoutRounding(normal.slice()), i * n));
  const beyond = Math.sqrt(n) + 1;
  const rowSide = (side: number): number => clamp(side / radius, -beyond, beyond);
  return {
    constant: 0,
    rows,
    rowLower: sides.low.slice(0, m).map((side) => (rowSide(side) === -beyond ? -Infinity : rowSide(side))),
    rowUpper: sides.high.slice(0, m).map((side) => (rowSide(side) === beyond ? Infinity : rowSide(side))),
    lower: sides.low.slice(m).map((side) => Math.max(side / radius, -1)),
    upper: sides.high.slice(m).map((side) => Math.min(side / radius, 1)),
  };
}

/** Minimises g′s + s′Hs/2, for a positive semidefinite H, within the sides and |sⱼ| ≤ radius. */
export function solveBoxed(
  model: Model,
  cost: { gradient: Float64Array; hessian: Float64Array },
  sides: Sides,
  radius: number,
  options: ConvexOptions & { control: Control },
): Solution | null {
  const size = Math.max(largestMagnitude(cost.gradient), radius * largestMagnitude(cost.hessian)) || 1;
  const { n } = model;
  const curved = diagonal(cost.hessian, n).map((entry) => Number(entry * radius > FLAT * size));
  const hessian = scaleMatrix(cost.hessian, times(radius, curved), curved);
  for (let at = 0; at < hessian.length; at++) hessian[at] /= size;
  const linear = cost.gradient.map((entry) => entry / size);
  const problem = { ...boxed(model, sides, radius), hessian, linear };
  let result = solveConvex(problem, options);
  if (result.status === "stopped") {
    requireTime(options.control);
    for (let j = 0; j < n; j++) hessian[j * n + j] += RIDGE;
    result = solveConvex(problem, { ...options, warm: undefined });
  }
  requireTime(options.control);
  if (result.status !== "optimal") return null;
  const multipliers = Float64Array.from([...result.multipliers.rows, ...result.multipliers.bounds], (value, k) => {
    const side = value > 0 ? sides.low[k] : sides.high[k];
    return k < model.m || Math.abs(side) <= radius ? value * size : 0;
  });
  const active = model.all.filter((k) => sides.low[k] === sides.high[k] || multipliers[k] !== 0);
  return { step: result.x.map((u) => u * radius), multipliers, active, warm: result.warm };
}

/**
 * Elastic mode: an LP with a priced slack on each side finds the step of least weighted violation.
 * Linear rows that hold get no slack, and so go on holding. The multipliers say which rows are in conflict.
 */
export function leastViolation(
  model: Model,
  weights: Float64Array,
  radius: number,
  control: Control,
): { step: Float64Array; multipliers: Float64Array } | null {
  const { m, n, normals, program } = model;
  const box = boxed(model, model, radius);
  const slacks = program.constraints.flatMap(({ body }, row) => [
    ...(box.rowLower[row] > (body.degree > 1 ? -Infinity : 0) ? [{ row, sign: 1 }] : []),
    ...(box.rowUpper[row] < (body.degree > 1 ? Infinity : 0) ? [{ row, sign: -1 }] : []),
  ]);
  const width = n + slacks.length;
  const rows = new Float64Array(m * width);
  normals.forEach((_, i) => rows.set(box.rows.subarray(i * n, (i + 1) * n), i * width));
  slacks.forEach(({ row, sign }, k) => (rows[row * width + n + k] = sign));
  const padded = (head: Float64Array, tail: number[]): Float64Array => Float64Array.from([...head, ...tail]);
  const prices = slacks.map(({ row }) => weights[row]);
  const problem = {
    ...box,
    rows,
    hessian: new Float64Array(width * width),
    linear: padded(new Float64Array(n), prices),
    lower: padded(box.lower, new Array(slacks.length).fill(0)),
    upper: padded(box.upper, new Array(slacks.length).fill(Infinity)),
  };
  const result = solveConvex(problem, { control });
  requireTime(control);
  if (result.status !== "optimal") return null;
  return { step: result.x.slice(0, n).map((u) => u * radius), multipliers: result.multipliers.rows };
}

export interface ProposalOptions {
  control: Control;
  /** The prices of the scaled rows' violations. */
  weights: Float64Array;
  warm?: WarmStart;
  /** Given where the last pivot table is wanted. */
  names?: Names;
}

/** Solves the method's subproblem, made convex and, if need be, consistent. */
export function propose(
  model: Model,
  curvature: Float64Array,
  radius: number,
  options: ProposalOptions,
): Proposal | null {
  const { n, gradient } = model;
  const { control, weights, warm, names } = options;
  const convexified = !isPositiveSemidefinite(curvature, n, CONVEXITY_TOLERANCE, () => requireTime(control));
  const hessian = convexified ? convexPart(principalAxes(curvature, n, control), n, control) : curvature;
  let table: Step["table"];
  const trace = names && ((step: Step) => void (table = step.table));
  const solveWithin = (sides: Sides, elastic: boolean): Proposal | null => {
    const solution = solveBoxed(model, { gradient, hessian }, sides, radius, { control, warm, names, trace });
    return solution && { ...solution, sides, elastic, convexified, table };
  };
  const consistent = solveWithin(model, false);
  if (consistent) return consistent;
  const least = leastViolation(model, weights, ELASTIC_SHARE * radius, control);
  if (!least) return null;
  const misses = (k: number, side: number, sign: number): boolean =>
    sign * (side - model.along(k, least.step)) > MISSED * radius;
  const low = model.low.map((side, k) => (misses(k, side, 1) ? model.along(k, least.step) : side));
  const high = model.high.map((side, k) => (misses(k, side, -1) ? model.along(k, least.step) : side));
  return solveWithin({ low, high }, true);
}

/**
 * Carries a step on along the face that its subproblem chose, with the curvature that the subproblem left out.
 * Near a strict minimum the result is Newton's step on the KKT equations, so making H convex costs no speed.
 */
export function extendOnFace(
  model: Model,
  proposal: Proposal,
  curvature: Float64Array,
  radius: number,
  control: Control,
): Proposal {
  const axes = new Face(model, proposal.active, control).axes(curvature);
  if (axes.length === 0) return proposal;
  const { step, active } = proposal;
  const low = proposal.sides.low.slice();
  const high = proposal.sides.high.slice();
  for (const k of active) low[k] = high[k] = model.along(k, step);
  const slope = plus(model.gradient, multiplyVector(curvature, step));

  if (axes[0].curvature > 0) {
    const newton = axes.reduce(
      (sum, axis) => plus(sum, axis.direction, -dot(slope, axis.direction) / axis.curvature),
      step,
    );
    const fits = (side: number, k: number): boolean =>
      side === high[k] || (model.along(k, newton) >= side && model.along(k, newton) <= high[k]);
    if (largestMagnitude(newton) <= radius && low.every(fits)) return { ...proposal, step: newton };
  }
  const hessian = convexPart(axes, model.n, control);
  const alongFace = axes.reduce<Float64Array>(
    (sum, { direction }) => plus(sum, direction, dot(slope, direction)),
    new Float64Array(model.n),
  );
  const gradient = plus(alongFace, multiplyVector(hessian, step), -1);
  const further = solveBoxed(model, { gradient, hessian }, { low, high }, radius, { control });
  if (!further) return proposal;
  const multipliers = further.multipliers.map((value, k) => (low[k] === high[k] ? proposal.multipliers[k] : value));
  return { ...proposal, step: further.step, active: further.active, multipliers };
}
