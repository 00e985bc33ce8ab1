// What Ledoit and Wolf's estimators share: the noise in the sample covariance, and the move towards a target.
import { diagonal } from "../../linalg/dense.ts";
import { crossProduct } from "../../linalg/gram.ts";
import type { ReturnWindow } from "./returns.ts";
import type { Covariance } from "./sample.ts";

/** A correlation is distorted when it moves by this much, and by this many standard errors of its Fisher transform. */
const DISTORTED_CORRELATION = 0.2;
const DISTORTED_STANDARD_ERRORS = 5;

export interface MovedCorrelation {
  row: number;
  column: number;
  before: number;
  after: number;
}

export interface Shrunk extends Covariance {
  /** The weight on the target, from 0 to 1. */
  shrinkage: number;
  sampleVariances: Float64Array;
  /** The correlation that moved furthest, of those that moved by more than chance can explain. */
  distorted?: MovedCorrelation;
}

/** A function of one centred return and its asset. It must be 0 at 0, which stands for a missing return. */
type Term = (deviation: number, asset: number) => number;

const square: Term = (deviation) => deviation * deviation;

/** Σᵢⱼ Tᵢⱼ⁻² Σₜ u(xₜᵢ) v(xₜⱼ). Without gaps every Tᵢⱼ is T and the sum factorises, so it costs O(Tn). */
export function productMoment(
  centred: Float64Array,
  size: number,
  overlaps: Float64Array | null,
  u: Term,
  v: Term,
): number {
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

/** Σᵢⱼ Var(sᵢⱼ), with Var(sᵢⱼ) = (mean of xᵢ²xⱼ² − sᵢⱼ²) / Tᵢⱼ. */
export function samplingVariance(
  window: ReturnWindow,
  centred: Float64Array,
  { matrix, overlaps }: Covariance,
): number {
  let squares = 0;
  for (let at = 0; at < matrix.length; at++)
    squares += matrix[at] ** 2 / (overlaps ? overlaps[at] : window.observations);
  return productMoment(centred, window.assets.length, overlaps, square, square) - squares;
}

/** Moves S, in place, towards a symmetric target by noise ÷ ‖S − target‖², kept between 0 and 1. */
export function shrink(
  { assets, observations }: ReturnWindow,
  sample: Covariance,
  noise: number,
  target: (row: number, column: number) => number,
): Shrunk {
  const { matrix, overlaps } = sample;
  const size = assets.length;
  let distance = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) distance += (matrix[row * size + column] - target(row, column)) ** 2;
  }
  const shrinkage = distance > 0 ? Math.max(0, Math.min(1, noise / distance)) : 0;

  const sampleVariances = diagonal(matrix, size);
  const inverseRoot = (variance: number): number => variance && 1 / Math.sqrt(variance);
  const scaleBefore = sampleVariances.map(inverseRoot);
  const scaleAfter = sampleVariances.map((own, row) => inverseRoot(own + shrinkage * (target(row, row) - own)));
  let distorted: MovedCorrelation | undefined;
  let furthest = DISTORTED_CORRELATION;
  for (let row = 0; row < size; row++) {
    for (let column = 0, at = row * size; column < size; column++, at++) {
      const entry = matrix[at];
      matrix[at] += shrinkage * (target(row, column) - entry);
      if (column <= row) continue;
      const before = entry * scaleBefore[row] * scaleBefore[column];
      const after = matrix[at] * scaleAfter[row] * scaleAfter[column];
      if (Math.abs(after - before) <= furthest || before === 0) continue;
      const moved = Math.abs(Math.atanh(after) - Math.atanh(Math.max(-1, Math.min(1, before))));
      if (moved * Math.sqrt((overlaps ? overlaps[at] : observations) - 3) > DISTORTED_STANDARD_ERRORS) {
        distorted = { row, column, before, after };
        furthest = Math.abs(after - before);
      }
    }
  }
  return { ...sample, shrinkage, sampleVariances, distorted };
}
