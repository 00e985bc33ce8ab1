import { dot } from "../../../linalg/dense.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";

/** The risk of some values, kept up to date as they change. */
export interface RiskTracker {
  /** riskᵖ once two assets' values have changed by these amounts, against `worth` of the benchmark. `second` may be −1. */
  after(first: number, firstChange: number, second: number, secondChange: number, worth: number): number;
  /** No more than `after`, in O(1). It spares most calls of that, where it is dear. */
  atLeast?: RiskTracker["after"];
  move(asset: number, change: number): void;
  /** Of riskᵖ, against the whole benchmark. */
  gradient(): Float64Array;
}

/** A convex and positively homogeneous measure of the risk of the values held, less a benchmark's if there is one. */
export interface RiskTerm {
  /** The p of riskᵖ. */
  power: 1 | 2;
  /** A change d in the values adds about gradient·d + curvature·d'Σd to riskᵖ. */
  curvature: number;
  /** True where it adds just that. */
  quadratic: boolean;
  /** The arithmetic in one call of `after`. */
  steps: number;
  track(values: Float64Array): RiskTracker;
}

/** A return that risk is measured against: its variance, and its covariance with each asset. */
export interface Reference {
  variance: number;
  covariances: Float64Array;
}

export function referenceOf(covariance: RiskModel, weights: Float64Array): Reference {
  const covariances = covariance.times(weights);
  return { variance: dot(weights, covariances), covariances };
}

/** The variance y'Σy − 2V·y'c + V²·v. With Σy at hand, a change in two values costs O(1). */
export function varianceTerm(covariance: RiskModel, reference: Reference | null): RiskTerm {
  const { variance, covariances } = reference ?? { variance: 0, covariances: new Float64Array(covariance.size) };
  const diagonal = covariance.diagonal();
  // Pairs are tried with one first asset after another, so its column is kept.
  let kept = { asset: 0, column: covariance.column(0) };
  const columnOf = (asset: number): Float64Array =>
    (kept = kept.asset === asset ? kept : { asset, column: covariance.column(asset) }).column;

  const track = (values: Float64Array): RiskTracker => {
    const product = covariance.times(values);
    let own = dot(values, product);
    let shared = dot(values, covariances);
    const ownChange = (asset: number, change: number): number =>
      change * (2 * product[asset] + change * diagonal[asset]);
    return {
      after(first, firstChange, second, secondChange, worth) {
        let square = own + ownChange(first, firstChange);
        let cross = shared + firstChange * covariances[first];
        if (second >= 0) {
          square += ownChange(second, secondChange) + 2 * firstChange * secondChange * columnOf(first)[second];
          cross += secondChange * covariances[second];
        }
        return Math.max(0, square - worth * (2 * cross - worth * variance));
      },
      move(asset, change) {
        own += ownChange(asset, change);
        shared += change * covariances[asset];
        const column = columnOf(asset);
        for (let other = 0; other < product.length; other++) product[other] += change * column[other];
      },
      gradient: () => product.map((entry, asset) => 2 * (entry - covariances[asset])),
    };
  };
  return { power: 2, curvature: 1, quadratic: true, steps: 0, track };
}
