import { sum } from "../../linalg/dense.ts";
import { gram } from "../../linalg/gram.ts";
import { pairwiseCovariance } from "./pairwise.ts";
import { surprisesOf, type ReturnWindow } from "./returns.ts";
import { halfLifeTooShort, rowFactors, unbiasedDivisor, type CovarianceOptions, type Weights } from "./weights.ts";

/** A return that varies by less than this a period varies by rounding alone. */
export const ROUNDING_DEVIATION = 1e-14;

export interface Covariance {
  /** Per period. */
  matrix: Float64Array;
  /** For each pair of assets, the number of returns that both have; null where there are no gaps. */
  overlaps: Float64Array | null;
}

/** Each asset's Σwr / Σwk over the returns that it has, and that divisor: with equal weights, its periods. */
export function meansAndPeriods(
  window: ReturnWindow,
  weights?: Weights,
): { mean: Float64Array; periods: Float64Array } {
  const { assets, observations, returnsAt, spans } = window;
  const size = assets.length;
  const [totals, periods] = [new Float64Array(size), new Float64Array(size)];
  for (let row = 0; row < observations; row++) {
    const weight = weights ? weights.ofRows[row] : 1;
    const length = spans ? weight * spans[row] : weight;
    const returns = returnsAt(row);
    for (let column = 0; column < size; column++) {
      const value = returns[column];
      if (Number.isNaN(value)) continue;
      totals[column] += weight * value;
      periods[column] += length;
    }
  }
  for (let column = 0; column < size; column++) {
    window.acrossGaps?.(column, column, (row, value, _, span) => {
      const weight = weights ? weights.of(row, span) : 1;
      totals[column] += weight * value;
      periods[column] += weight * span;
    });
  }
  const weightless = periods.indexOf(0);
  if (weightless >= 0) throw halfLifeTooShort(assets[weightless]);
  return { mean: totals.map((total, column) => total / periods[column]), periods };
}

const plainMeans = new WeakMap<ReturnWindow, Float64Array>();

/** The mean return of one period. With equal weights it is worked out once for a window, and must not be changed. */
export function meanReturns(window: ReturnWindow, weights?: Weights): Float64Array {
  if (weights) return meansAndPeriods(window, weights).mean;
  if (!plainMeans.has(window)) plainMeans.set(window, meansAndPeriods(window).mean);
  return plainMeans.get(window)!;
}

function completeCovariance(window: ReturnWindow, mean: Float64Array, options: CovarianceOptions): Covariance {
  const { weights, biased, onProgress } = options;
  const { observations, spans } = window;
  const [total, periods, squares] = [
    weights?.ofRows,
    rowFactors(spans, weights, 1, 1),
    rowFactors(spans, weights, 2, 1),
  ].map((factors) => (factors ? sum(factors) : observations));
  const scale = 1 / (biased ? total : unbiasedDivisor(total, periods, squares));
  if (Number.isNaN(scale)) throw halfLifeTooShort("a covariance");
  // Where every row is one period, the kernel takes the mean off as it reads them.
  const [rows, centre] = spans ? [surprisesOf(window, mean), undefined] : [window.returnsAt, mean];
  const factors = rowFactors(spans, weights, 1, -1);
  return {
    matrix: gram(rows, observations, mean.length, { centre, weights: factors, scale, onProgress }),
    overlaps: null,
  };
}

/** The weighted average of (r − kμ)(r − kμ)ᵀ / k. An asset that grows at a fixed rate gets exact zeros. */
export function sampleCovariance(window: ReturnWindow, options: CovarianceOptions = {}): Covariance {
  const size = window.assets.length;
  const mean = meanReturns(window, options.weights);
  const covariance = (window.hasGaps ? pairwiseCovariance : completeCovariance)(window, mean, options);
  const { matrix } = covariance;
  for (let row = 0; row < size; row++) {
    if (matrix[row * size + row] > ROUNDING_DEVIATION ** 2) continue;
    for (let column = 0; column < size; column++) matrix[row * size + column] = matrix[column * size + row] = 0;
  }
  return covariance;
}
