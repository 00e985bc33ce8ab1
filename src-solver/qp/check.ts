// Judges answers against the problem as it was posed. Nothing here is shared with a solver.
import type { Multipliers, QuadraticProgram, Residuals } from "./problem.ts";

export const CHECK_TOLERANCES: Residuals = { feasibility: 1e-8, optimality: 1e-7 };

/** A certificate's equations must hold this well, relative to their terms. */
const CERTIFICATE_TOLERANCE = 1e-9;
/** A certificate's sides must add up to more than this share of their sizes. */
const CONTRADICTION = 1e-12;
/** Curvature along a ray below this share of its terms is zero. */
const FLAT = 1e-13;
/** A point this many times further out than any side is remote. */
const REMOTE = 1e6;
/** The least scale of a sum whose own terms vanish, as a share of the largest such sum or of its largest coefficient. */
const FLOORS = { gradient: 1e-5, curvature: 1e-6, certificate: 1e-3 };

export function passes({ feasibility, optimality }: Residuals): boolean {
  return feasibility <= CHECK_TOLERANCES.feasibility && optimality <= CHECK_TOLERANCES.optimality;
}

/** A sum, the sum of its terms' sizes, and its largest coefficient. */
interface Sum {
  value: number;
  size: number;
  norm: number;
}

function lineTimes(matrix: Float64Array, start: number, step: number, x: ArrayLike<number>): Sum {
  let [value, size, norm] = [0, 0, 0];
  for (let k = 0; k < x.length; k++) {
    const coefficient = matrix[start + k * step];
    if (coefficient === 0) continue;
    value += coefficient * x[k];
    size += Math.abs(coefficient * x[k]);
    norm = Math.max(norm, Math.abs(coefficient));
  }
  return { value, size, norm };
}

/** The bounds and then the rows, as they stand at x. */
function constraintsAt(problem: QuadraticProgram, x: ArrayLike<number>): (Sum & { lower: number; upper: number })[] {
  const { lower, upper, rows, rowLower, rowUpper } = problem;
  return [
    ...Array.from(x, (value, j) => ({ value, size: Math.abs(value), norm: 1, lower: lower[j], upper: upper[j] })),
    ...Array.from(rowLower, (lower, i) => ({ ...lineTimes(rows, i * x.length, 1, x), lower, upper: rowUpper[i] })),
  ];
}

function relative(error: number, scale: number): number {
  if (error <= 0) return 0;
  return Number.isNaN(error / scale) ? Infinity : error / scale;
}

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

export function objectiveAt({ hessian, linear, constant }: QuadraticProgram, x: ArrayLike<number>): number {
  let total = 0;
  for (let j = 0; j < x.length; j++) {
    if (x[j] !== 0) total += x[j] * (lineTimes(hessian, j * x.length, 1, x).value / 2 + linear[j]);
  }
  return total + constant;
}

/** The worst violation, relative to the constraint's terms or, where they are small, to its largest coefficient. */
export function feasibilityResidual(problem: QuadraticProgram, x: ArrayLike<number>): number {
  return largest(
    constraintsAt(problem, x).map(({ value, size, norm, lower, upper }) =>
      relative(Math.max(lower - value, value - upper), Math.max(size, norm)),
    ),
  );
}

/**
 * Optimality is the worse of stationarity, entry by entry, and complementarity: each multiplier must be negligible
 * or belong to a side that is tight. Together with feasibility these prove a convex problem's optimum.
 */
export function kktResiduals(problem: QuadraticProgram, x: ArrayLike<number>, multipliers: Multipliers): Residuals {
  const { hessian, linear, rows } = problem;
  const n = x.length;
  const entries = Array.from(linear, (slope, j) => {
    const curvature = lineTimes(hessian, j * n, 1, x);
    const reaction = lineTimes(rows, j, n, multipliers.rows);
    const error = curvature.value + slope - reaction.value - multipliers.bounds[j];
    return { error, size: curvature.size + Math.abs(slope) + reaction.size, norm: curvature.norm };
  });
  // An entry whose own terms vanish still inherits rounding from the others, and from x itself.
  const inherited = FLOORS.gradient * largest(entries.map(({ size }) => size));
  const scales = entries.map(({ size, norm }) => Math.max(size, inherited, FLOORS.curvature * norm));
  const weight = (index: number): number => {
    if (index < n) return relative(Math.abs(multipliers.bounds[index]), scales[index]);
    const multiplier = multipliers.rows[index - n];
    return largest(scales.map((scale, j) => relative(Math.abs(multiplier * rows[(index - n) * n + j]), scale)));
  };
  const complementarity = constraintsAt(problem, x).map(({ value, size, norm, lower, upper }, index) => {
    const multiplier = index < n ? multipliers.bounds[index] : multipliers.rows[index - n];
    if (multiplier === 0) return 0;
    return Math.min(weight(index), relative(multiplier > 0 ? value - lower : upper - value, Math.max(size, norm)));
  });
  const stationarity = entries.map(({ error }, j) => relative(Math.abs(error), scales[j]));
  // Far out along a ray the terms are so large that c is lost in their rounding, and any point looks stationary.
  const sides = [problem.lower, problem.upper, problem.rowLower, problem.rowUpper].flatMap((side) => [...side]);
  const remote =
    largest(Array.from(x, Math.abs)) > REMOTE * largest([1, ...sides.filter(Number.isFinite).map(Math.abs)]);
  const slope = largest(Array.from(linear, Math.abs));
  const lostSlope = remote && slope > 0 ? (Number.EPSILON * largest(scales)) / slope : 0;
  const optimality = largest([...stationarity, ...complementarity, lostSlope]);
  return { feasibility: feasibilityResidual(problem, x), optimality };
}

/** Farkas: the constraints, weighted by the certificate, add up to 0 ≥ something positive. */
export function provesInfeasible(problem: QuadraticProgram, certificate: Multipliers): boolean {
  const { rows, lower, upper, rowLower, rowUpper } = problem;
  const crossed = (low: Float64Array, high: Float64Array): boolean => low.some((value, k) => value > high[k]);
  if (crossed(lower, upper) || crossed(rowLower, rowUpper)) return true;
  let [total, size] = [0, 0];
  const addSide = (weight: number, low: number, high: number): void => {
    const term = weight === 0 ? 0 : weight * (weight > 0 ? low : high);
    total += term;
    size += Math.abs(term);
  };
  certificate.rows.forEach((weight, i) => addSide(weight, rowLower[i], rowUpper[i]));
  certificate.bounds.forEach((weight, j) => addSide(weight, lower[j], upper[j]));
  const columns = Array.from(lower, (_, j) => lineTimes(rows, j, lower.length, certificate.rows));
  const inherited = FLOORS.certificate * largest(columns.map(({ size }) => size));
  const cancels = columns.every(
    ({ value, size }, j) =>
      Math.abs(value + certificate.bounds[j]) <= CERTIFICATE_TOLERANCE * Math.max(size, inherited),
  );
  return cancels && total > CONTRADICTION * size;
}

/** x is feasible, stays so along the ray, and the objective falls along it without end. */
export function provesUnbounded(problem: QuadraticProgram, x: ArrayLike<number>, ray: ArrayLike<number>): boolean {
  const { hessian, linear } = problem;
  const n = x.length;
  const length = largest(Array.from(ray, Math.abs));
  if (!(length > 0) || !(feasibilityResidual(problem, x) <= CHECK_TOLERANCES.feasibility)) return false;
  const recedes = constraintsAt(problem, ray).every(({ value, size, norm, lower, upper }) => {
    const rounding = CERTIFICATE_TOLERANCE * Math.max(size, FLOORS.certificate * norm * length);
    return (lower === -Infinity || value >= -rounding) && (upper === Infinity || value <= rounding);
  });
  let [curvature, curvatureSize, slope, slopeSize] = [0, 0, 0, 0];
  for (let j = 0; j < n; j++) {
    const product = lineTimes(hessian, j * n, 1, ray);
    curvature += ray[j] * product.value;
    const productSize = Math.max(product.size, FLOORS.certificate * product.norm * length);
    curvatureSize += Math.abs(ray[j]) * productSize;
    slope += x[j] * product.value + linear[j] * ray[j];
    slopeSize += Math.abs(x[j]) * productSize + Math.abs(linear[j] * ray[j]);
  }
  const flat = Math.abs(curvature) <= FLAT * curvatureSize;
  return recedes && (flat ? slope < -CERTIFICATE_TOLERANCE * slopeSize : curvature < 0);
}
