import { diagonal, sum } from "../linalg/dense.ts";
import { crossProduct } from "../linalg/gram.ts";
import { deviations, meanReturns, sampleCovariance, type Covariance } from "./sample-moments.ts";
import type { ReturnWindow } from "./types.ts";

export interface Shrunk extends Covariance {
  /** The weight on the target, from 0 to 1. */
  shrinkage: number;
}

/** A function of one centred return and its asset. It must be 0 at 0, which stands for a missing return. */
type Term = (deviation: number, asset: number) => number;

const square: Term = (deviation) => deviation * deviation;

/** Σᵢⱼ Tᵢⱼ⁻² Σₜ u(xₜᵢ) v(xₜⱼ). Without gaps every Tᵢⱼ is T and the sum factorises, so it costs O(Tn). */
function productMoment(centred: Float64Array, size: number, overlaps: Float64Array | null, u: Term, v: Term): number {
  const rows = centred.length / size;
  if (overlaps) {
    const [left, right] = [u, v].map((term) => centred.map((value, at) => term(value, at % size)));
    return crossProduct(left, right, rows).reduce((total, value, at) => total + value / overlaps[at] ** 2, 0);
  }
  let total = 0;
  for (let start = 0; start < centred.length; start += size) {
    let [left, right] = [0, 0];
    for (let asset = 0; asset < size; asset++) {
      left += u(centred[start + asset], asset);
      right += v(centred[start + asset], asset);
    }
    total += left * right;
  }
  return total / rows ** 2;
}

/** Moves S towards the target by noise ÷ ‖S − target‖², kept between 0 and 1. */
function shrink(
  sample: Covariance,
  size: number,
  noise: number,
  target: (row: number, column: number) => number,
): Shrunk {
  const { matrix } = sample;
  let distance = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) distance += (matrix[row * size + column] - target(row, column)) ** 2;
  }
  const shrinkage = distance > 0 ? Math.max(0, Math.min(1, noise / distance)) : 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      matrix[row * size + column] += shrinkage * (target(row, column) - matrix[row * size + column]);
    }
  }
  return { ...sample, shrinkage };
}

/** Σᵢⱼ Var(sᵢⱼ), with Var(sᵢⱼ) = (mean of xᵢ²xⱼ² − sᵢⱼ²) / Tᵢⱼ. */
function samplingVariance(window: ReturnWindow, centred: Float64Array, { matrix, overlaps }: Covariance): number {
  let squares = 0;
  for (let at = 0; at < matrix.length; at++)
    squares += matrix[at] ** 2 / (overlaps ? overlaps[at] : window.observations);
  return productMoment(centred, window.assets.length, overlaps, square, square) - squares;
}

/** Ledoit and Wolf's shrinkage towards the mean variance times the identity, as scikit-learn computes it. */
export function ledoitWolf(window: ReturnWindow, onProgress?: (fraction: number) => void): Shrunk {
  const size = window.assets.length;
  const sample = sampleCovariance(window, { biased: true, onProgress });
  const meanVariance = sum(diagonal(sample.matrix, size)) / size;
  const noise = samplingVariance(window, deviations(window, meanReturns(window)), sample);
  return shrink(sample, size, noise, (row, column) => (row === column ? meanVariance : 0));
}

/**
 * Ledoit and Wolf's shrinkage towards one correlation r̄ for every pair. The noise is (π − ρ)/T, where
 * ρ = Σᵢ πᵢᵢ + r̄ Σ_{i≠j} (σⱼ/σᵢ)(mean of xᵢ³xⱼ − sᵢᵢsᵢⱼ) is the part of it that the target shares.
 * Assets without risk have no correlation and take no part.
 */
export function constantCorrelation(window: ReturnWindow, onProgress?: (fraction: number) => void): Shrunk {
  const size = window.assets.length;
  const sample = sampleCovariance(window, { biased: true, onProgress });
  const { matrix, overlaps } = sample;
  const count = (at: number): number => (overlaps ? overlaps[at] : window.observations);
  const variances = diagonal(matrix, size);
  const sigma = variances.map(Math.sqrt);
  const inverse = sigma.map((value) => value && 1 / value);
  const risky = sigma.filter((value) => value > 0).length;
  // With two risky assets the target is the sample itself.
  if (risky < 3) return { ...sample, shrinkage: 0 };

  const centred = deviations(window, meanReturns(window));
  const fourths = new Float64Array(size);
  for (let at = 0; at < centred.length; at++) fourths[at % size] += (centred[at] * centred[at]) ** 2;
  let correlations = -risky;
  let diagonalNoise = 0;
  let sharedNoise = productMoment(
    centred,
    size,
    overlaps,
    (x, i) => x * x * x * inverse[i],
    (x, j) => x * sigma[j],
  );
  for (let row = 0; row < size; row++) {
    const observations = count(row * size + row);
    diagonalNoise += (fourths[row] / observations - variances[row] ** 2) / observations;
    for (let column = 0, at = row * size; column < size; column++, at++) {
      correlations += matrix[at] * inverse[row] * inverse[column];
      sharedNoise -= (sigma[row] * sigma[column] * matrix[at]) / count(at);
    }
  }
  const correlation = correlations / (risky * (risky - 1));
  const noise = samplingVariance(window, centred, sample) - diagonalNoise - correlation * (sharedNoise - diagonalNoise);
  return shrink(sample, size, noise, (row, column) =>
    row === column ? variances[row] : correlation * (sigma[row] * sigma[column]),
  );
}
