import { diagonal } from "../../linalg/dense.ts";
import { deviations, type ReturnWindow } from "../moments/returns.ts";
import { meanReturns, sampleCovariance } from "../moments/sample.ts";
import { productMoment, samplingVariance, shrink, type Shrunk } from "../moments/shrinkage.ts";
import { shrunkFit } from "./dense-fit.ts";
import { covarianceProgress, type CovarianceEstimator } from "./estimator.ts";

/**
 * Ledoit and Wolf's shrinkage towards one correlation r̄ for every pair. The noise is (π − ρ)/T, where
 * ρ = Σᵢ πᵢᵢ + r̄ Σ_{i≠j} (σⱼ/σᵢ)(mean of xᵢ³xⱼ − sᵢᵢsᵢⱼ) is the part of it that the target shares.
 * Assets without risk have no correlation and take no part.
 */
export function shrinkToConstantCorrelation(window: ReturnWindow, onProgress?: (fraction: number) => void): Shrunk {
  const size = window.assets.length;
  const sample = sampleCovariance(window, { biased: true, onProgress });
  const { matrix, overlaps } = sample;
  const count = (at: number): number => (overlaps ? overlaps[at] : window.observations);
  const variances = diagonal(matrix, size);
  const sigma = variances.map(Math.sqrt);
  const inverse = sigma.map((value) => value && 1 / value);
  const risky = sigma.filter((value) => value > 0).length;
  // With two risky assets the target is the sample itself.
  if (risky < 3) return { ...sample, shrinkage: 0, sampleVariances: variances };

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
  return shrink(window, sample, noise, (row, column) =>
    row === column ? variances[row] : correlation * (sigma[row] * sigma[column]),
  );
}

export const constantCorrelation: CovarianceEstimator = {
  label: "Constant correlation",
  hint: "Shrinks the correlations and keeps the volatilities.",
  regularised: true,
  fit: (window, context) =>
    shrunkFit(window, shrinkToConstantCorrelation(window, covarianceProgress(context)), context),
};
