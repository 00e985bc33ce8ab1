// Variance from its definition, on the risk model's bare numbers.
import type { FactorForm, RiskForm } from "../../risk/risk-model.ts";
import type { Model } from "../problem/model.ts";

/** A variance below this share of (Σ|wᵢ|σᵢ)², which bounds its terms, is rounding. So is one below the floor. */
const ROUNDING = 1e-14;
const VARIANCE_FLOOR = 1e-24;

/** (B F Bᵀ + D) x */
function factorTimes({ names, loadings, covariance, specific }: FactorForm, x: Float64Array): Float64Array {
  const count = names.length;
  const exposures = new Float64Array(count);
  for (let held = 0; held < x.length; held++) {
    if (x[held] === 0) continue;
    for (let k = 0; k < count; k++) exposures[k] += loadings[held * count + k] * x[held];
  }
  const moves = exposures.map((_, k) =>
    exposures.reduce((total, other, l) => total + covariance[k * count + l] * other, 0),
  );
  const product = new Float64Array(x.length);
  for (let asset = 0; asset < x.length; asset++) {
    let total = specific[asset] * x[asset];
    for (let k = 0; k < count; k++) total += loadings[asset * count + k] * moves[k];
    product[asset] = total;
  }
  return product;
}

/** Σx */
export function covarianceTimes(form: RiskForm, x: Float64Array): Float64Array {
  if (form.kind === "factor") return factorTimes(form, x);
  const { matrix } = form;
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
  if (form.kind === "dense") return new Float64Array(size).map((_, asset) => form.matrix[asset * size + asset]);
  const { loadings, covariance, specific } = form;
  const count = form.names.length;
  return specific.map((variance, asset) => {
    for (let k = 0; k < count; k++) {
      for (let l = 0; l < count; l++)
        variance += loadings[asset * count + k] * covariance[k * count + l] * loadings[asset * count + l];
    }
    return variance;
  });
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
