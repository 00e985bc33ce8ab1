import { crossProduct, gram } from "../linalg/gram.ts";
import { dot, sum } from "../linalg/dense.ts";
import { InputError } from "../base/notices.ts";
import { returnMatrix } from "./selection.ts";
import type { ReturnWindow } from "./types.ts";

export const DEFAULT_HALF_LIFE = 126;
/** A return that varies by less than this a period varies by rounding alone. */
const ROUNDING_DEVIATION = 1e-14;

export interface Covariance {
  /** Per period. */
  matrix: Float64Array;
  /** For each pair of assets, the number of returns that both have; null where there are no gaps. */
  overlaps: Float64Array | null;
}

export interface CovarianceOptions {
  /** One for each date; equal by default. */
  weights?: Float64Array;
  /** Divide by T rather than T − 1, as the shrinkage estimators are defined. */
  biased?: boolean;
  onProgress?(fraction: number): void;
}

/** 1 for the latest date, halving every `halfLife` observations before it. */
export function exponentialWeights(observations: number, halfLife = DEFAULT_HALF_LIFE): Float64Array {
  return Float64Array.from({ length: observations }, (_, row) => 0.5 ** ((observations - 1 - row) / halfLife));
}

/** Each asset's mean over the returns that it has. */
export function meanReturns({ assets, observations, returnsAt }: ReturnWindow, weights?: Float64Array): Float64Array {
  const size = assets.length;
  const [totals, mass] = [new Float64Array(size), new Float64Array(size)];
  for (let row = 0; row < observations; row++) {
    const weight = weights ? weights[row] : 1;
    const returns = returnsAt(row);
    for (let column = 0; column < size; column++) {
      const value = returns[column];
      if (Number.isNaN(value)) continue;
      totals[column] += weight * value;
      mass[column] += weight;
    }
  }
  const weightless = mass.indexOf(0);
  if (weightless >= 0) throw halfLifeTooShort(assets[weightless]);
  return totals.map((total, column) => total / mass[column]);
}

/** Returns less their means, and 0 where one is missing, so that it drops out of every sum of products. */
export function deviations(window: ReturnWindow, mean: Float64Array): Float64Array {
  const centred = returnMatrix(window);
  for (let start = 0; start < centred.length; start += mean.length) {
    for (let column = 0; column < mean.length; column++)
      centred[start + column] = centred[start + column] - mean[column] || 0;
  }
  return centred;
}

function halfLifeTooShort(subject: string): InputError {
  const field = ["estimate", "halfLife"];
  return new InputError(
    `The half-life is too short: it leaves too few returns with any weight for ${subject}. Lengthen it.`,
    {
      field,
      fixes: [{ label: "Use the default half-life", edits: [{ path: field, value: undefined }] }],
    },
  );
}

/** Σw − Σw²/Σw, which is T − 1 for equal weights; NaN where one return carries all the weight. */
function unbiasedDivisor(total: number, squares: number): number {
  const divisor = total - squares / total;
  return divisor > 1e-6 * total ? divisor : NaN;
}

function completeCovariance(window: ReturnWindow, centre: Float64Array, options: CovarianceOptions): Covariance {
  const { weights, biased, onProgress } = options;
  const { observations } = window;
  const [total, squares] = weights ? [sum(weights), dot(weights, weights)] : [observations, observations];
  const scale = 1 / (biased ? total : unbiasedDivisor(total, squares));
  if (Number.isNaN(scale)) throw halfLifeTooShort("a covariance");
  return {
    matrix: gram(window.returnsAt, observations, centre.length, { centre, weights, scale, onProgress }),
    overlaps: null,
  };
}

/** Each pair's covariance over the dates that both have, about their means on those dates, as pandas defines it. */
function pairwiseCovariance(window: ReturnWindow, centre: Float64Array, options: CovarianceOptions): Covariance {
  const { assets, observations } = window;
  const { weights, biased, onProgress } = options;
  const size = assets.length;
  const centred = deviations(window, centre);
  const present = returnMatrix(window).map((value) => (Number.isNaN(value) ? 0 : 1));
  const overlaps = gram(present, observations, size);
  const apart = overlaps.findIndex((count) => count < 2);
  if (apart >= 0) throw noOverlap(assets, Math.floor(apart / size), apart % size);
  const totals = weights ? gram(present, observations, size, { weights }) : overlaps;
  const squares = weights
    ? gram(present, observations, size, { weights: weights.map((weight) => weight ** 2) })
    : overlaps;
  const weighted = weights ? centred.map((value, at) => value * weights[Math.floor(at / size)]) : centred;
  const sums = crossProduct(weighted, present, observations);
  const matrix = gram(centred, observations, size, { weights, onProgress });
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const [at, mirror] = [row * size + column, column * size + row];
      const divisor = biased ? totals[at] : unbiasedDivisor(totals[at], squares[at]);
      matrix[at] = matrix[mirror] = (matrix[at] - (sums[at] * sums[mirror]) / totals[at]) / divisor;
      if (Number.isNaN(matrix[at])) throw halfLifeTooShort(`${assets[row]} beside ${assets[column]}`);
    }
  }
  return { matrix, overlaps };
}

function noOverlap(assets: string[], first: number, second: number): InputError {
  const field = ["estimate", "assets"];
  return new InputError(
    `${assets[first]} and ${assets[second]} have fewer than 2 returns on the same dates, so their correlation is unknown. Leave one of them out.`,
    {
      field,
      asset: assets[second],
      fixes: [first, second].map((index) => ({
        label: `Leave out ${assets[index]}`,
        edits: [{ path: field, value: assets.toSpliced(index, 1) }],
      })),
    },
  );
}

/** The weighted covariance of the returns. An asset that grows at a fixed rate gets exact zeros. */
export function sampleCovariance(window: ReturnWindow, options: CovarianceOptions = {}): Covariance {
  const size = window.assets.length;
  const centre = meanReturns(window, options.weights);
  const covariance = (window.hasGaps ? pairwiseCovariance : completeCovariance)(window, centre, options);
  const { matrix } = covariance;
  for (let row = 0; row < size; row++) {
    if (matrix[row * size + row] > ROUNDING_DEVIATION ** 2) continue;
    for (let column = 0; column < size; column++) matrix[row * size + column] = matrix[column * size + row] = 0;
  }
  return covariance;
}
