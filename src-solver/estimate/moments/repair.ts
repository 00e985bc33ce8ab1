import { isPositiveSemidefinite } from "../../linalg/cholesky.ts";
import { diagonal } from "../../linalg/dense.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { gram } from "../../linalg/gram.ts";

/** The projections stop when no entry moves by more than this, or when their budget of about n³ each is spent. */
const SETTLED = 1e-10;
const PROJECTION_BUDGET = 3e8;
const MOST_PROJECTIONS = 300;
/** A negative eigenvalue of the correlations that is smaller than this needs no repair. */
const ROUNDING_EIGENVALUE = 1e-12;

/** Correlations, with a row of the identity for an asset without risk. */
export function correlationOf(covariance: Float64Array, size: number): Float64Array {
  const inverse = diagonal(covariance, size).map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
  const correlation = covarianceOf(covariance, inverse);
  for (let row = 0; row < size; row++) correlation[row * size + row] = 1;
  return correlation;
}

export function covarianceOf(correlation: Float64Array, volatility: ArrayLike<number>): Float64Array {
  const size = volatility.length;
  const covariance = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0, at = row * size; column < size; column++, at++) {
      covariance[at] = correlation[at] * (volatility[row] * volatility[column]);
    }
  }
  return covariance;
}

function withoutNegativeEigenvalues(
  matrix: Float64Array,
  size: number,
  onProgress?: (fraction: number) => void,
): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size, onProgress);
  return gram(vectors, size, size, { weights: values.map((value) => Math.max(0, value)) });
}

/**
 * The nearest correlation matrix in the Frobenius norm, by Higham's alternating projections with Dykstra's
 * correction. The result is valid however early they stop.
 */
export function nearestCorrelation(correlation: Float64Array, size: number): Float64Array {
  const rounds = Math.min(MOST_PROJECTIONS, Math.ceil(PROJECTION_BUDGET / size ** 3));
  const shifted = correlation.slice();
  for (let round = 1; ; round++) {
    const projected = withoutNegativeEigenvalues(shifted, size);
    const misses = diagonal(projected, size).map((entry) => 1 - entry);
    if (round === rounds || misses.every((miss) => Math.abs(miss) < SETTLED)) return correlationOf(projected, size);
    misses.forEach((miss, row) => (shifted[row * size + row] += miss));
  }
}

/** The pair whose entry differs most between two matrices. */
export interface LargestChange {
  by: number;
  row: number;
  column: number;
}

export function largestChange(before: Float64Array, after: Float64Array, size: number): LargestChange {
  let worst = 0;
  for (let at = 0; at < before.length; at++) {
    if (Math.abs(after[at] - before[at]) > Math.abs(after[worst] - before[worst])) worst = at;
  }
  return { by: Math.abs(after[worst] - before[worst]), row: Math.floor(worst / size), column: worst % size };
}

/**
 * Makes a matrix positive semidefinite in place and keeps its variances: the correlations lose their negative
 * eigenvalues and are scaled back to a unit diagonal. Returns the largest change to one, or null if none was needed.
 */
export function repairCovariance(
  covariance: Float64Array,
  size: number,
  onProgress?: (fraction: number) => void,
): LargestChange | null {
  if (isPositiveSemidefinite(covariance, size, ROUNDING_EIGENVALUE)) return null;
  const variances = diagonal(covariance, size);
  const before = correlationOf(covariance, size);
  const after = correlationOf(withoutNegativeEigenvalues(before, size, onProgress), size);
  covariance.set(covarianceOf(after, variances.map(Math.sqrt)));
  variances.forEach((variance, row) => (covariance[row * size + row] = variance));
  return largestChange(before, after, size);
}
