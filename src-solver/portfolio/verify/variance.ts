// Variance from its definition, on the risk model's bare numbers.
import type { RiskForm } from "../../risk/risk-model.ts";
import type { Model } from "../problem/model.ts";

/** A variance below this share of (Σ|wᵢ|σᵢ)², which bounds its terms, is rounding. So is one below the floor. */
const ROUNDING = 1e-14;
const VARIANCE_FLOOR = 1e-24;

/** Σx */
export function covarianceTimes({ matrix }: RiskForm, x: Float64Array): Float64Array {
  const size = x.length;
  const product = new Float64Array(size);
  for (let held = 0; held < size; held++) {
    if (x[held] === 0) continue;
    for (let asset = 0; asset < size; asset++) product[asset] += matrix[held * size + asset] * x[held];
  }
  return product;
}

/** Σᵢᵢ */
export function ownVariances({ covariance: { form, size } }: Model): Float64Array {
  return new Float64Array(size).map((_, asset) => form.matrix[asset * size + asset]);
}

/** Half the variance's gradient: Σw, less each asset's covariance with the benchmark. */
export function varianceGradient({ covariance, benchmark }: Model, weights: Float64Array): Float64Array {
  return covarianceTimes(
    covariance.form,
    benchmark ? weights.map((weight, asset) => weight - benchmark[asset]) : weights,
  );
}

/** The covariance of `weights` with the portfolio whose `varianceGradient` is given. Both are less the benchmark. */
export function covarianceOf({ benchmark }: Model, weights: Float64Array, gradient: Float64Array): number {
  let total = 0;
  for (let asset = 0; asset < weights.length; asset++) {
    total += (benchmark ? weights[asset] - benchmark[asset] : weights[asset]) * gradient[asset];
  }
  return total;
}

/** The root of the variance of `weights`, or 0 where that is only rounding. */
export function deviationOf(
  { benchmark }: Model,
  weights: Float64Array,
  variance: number,
  variances: Float64Array,
): number {
  let undiversified = 0;
  for (let asset = 0; asset < weights.length; asset++) {
    const size = Math.abs(weights[asset]) + (benchmark ? Math.abs(benchmark[asset]) : 0);
    if (size !== 0) undiversified += size * Math.sqrt(variances[asset]);
  }
  return variance <= ROUNDING * undiversified ** 2 + VARIANCE_FLOOR ? 0 : Math.sqrt(variance);
}
