// Variance from its definition, on the risk model's bare numbers.
import { addMultiple } from "../../linalg/vectors.ts";
import type { FactorForm, RiskForm } from "../../risk/risk-model.ts";
import type { Benchmark } from "../problem/benchmark.ts";
import type { Model } from "../problem/model.ts";
import { weightedSum } from "./returns.ts";

/** A variance below this share of (Σ|wᵢ|σᵢ)², which bounds its terms, is rounding. So is one below the floor. */
const ROUNDING = 1e-14;
const VARIANCE_FLOOR = 1e-24;

/** F e: the factors' covariances with a portfolio whose exposures are e. */
export function factorCovariances({ covariance }: FactorForm, exposures: Float64Array): Float64Array {
  const count = exposures.length;
  const product = new Float64Array(count);
  for (let k = 0; k < count; k++)
    for (let l = 0; l < count; l++) product[k] += covariance[k * count + l] * exposures[l];
  return product;
}

/** (B F Bᵀ + D) x */
function factorTimes(form: FactorForm, x: Float64Array): Float64Array {
  const { names, loadings, specific } = form;
  const count = names.length;
  const exposures = new Float64Array(count);
  for (let held = 0; held < x.length; held++) {
    if (x[held] === 0) continue;
    for (let k = 0; k < count; k++) exposures[k] += loadings[held * count + k] * x[held];
  }
  const moves = factorCovariances(form, exposures);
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
    if (x[held] !== 0) addMultiple(product, x[held], matrix.subarray(held * size, (held + 1) * size));
  }
  return product;
}

const knownVariances = new WeakMap<FactorForm, Float64Array>();

/** Σᵢᵢ. On factors it costs nK²/2, and is worked out once. */
export function ownVariances({ covariance: { form, size } }: Model): Float64Array {
  if (form.kind === "dense") return new Float64Array(size).map((_, asset) => form.matrix[asset * size + asset]);
  if (!knownVariances.has(form))
    knownVariances.set(
      form,
      form.specific.map((own, asset) => own + commonVariance(form, asset)),
    );
  return knownVariances.get(form)!;
}

/** bᵀF b for an asset's loadings b, from the lower triangle of F. */
function commonVariance({ names, loadings, covariance }: FactorForm, asset: number): number {
  const [count, start] = [names.length, asset * names.length];
  let variance = 0;
  for (let k = 0; k < count; k++) {
    const loading = loadings[start + k];
    if (loading === 0) continue;
    let earlier = 0;
    for (let l = 0; l < k; l++) earlier += covariance[k * count + l] * loadings[start + l];
    variance += loading * (2 * earlier + loading * covariance[k * count + k]);
  }
  return variance;
}

/** On the active basis the benchmark's return is taken away: as weights, or else as a series. */
function subtracted({ basis, benchmark }: Model): Benchmark {
  if (basis === "absolute") return { weights: null, series: null };
  return benchmark!.series ? { weights: null, series: benchmark!.series } : benchmark!;
}

/** Half the variance's gradient: each asset's covariance with the portfolio's return, on the model's basis. */
export function varianceGradient(model: Model, weights: Float64Array): Float64Array {
  const { weights: members, series } = subtracted(model);
  const product = covarianceTimes(
    model.covariance.form,
    members ? weights.map((weight, asset) => weight - members[asset]) : weights,
  );
  return series ? product.map((entry, asset) => entry - series.covariances[asset]) : product;
}

/** The covariance with a portfolio's return, on the model's basis, of that of holding nothing. `gradient` is its `varianceGradient`. */
export function covarianceOfNothing(model: Model, weights: Float64Array, gradient: Float64Array): number {
  const { weights: members, series } = subtracted(model);
  if (series) return series.variance - weightedSum(series.covariances, weights);
  return members ? -weightedSum(gradient, members) : 0;
}

/** The variance of a portfolio's return on the model's basis, from its `varianceGradient`. */
export function varianceOf(model: Model, weights: Float64Array, gradient: Float64Array): number {
  return weightedSum(gradient, weights) + covarianceOfNothing(model, weights, gradient);
}

/** The root of the variance of `weights`, or 0 where that is only rounding. */
export function deviationOf(model: Model, weights: Float64Array, variance: number, variances: Float64Array): number {
  const { weights: members, series } = subtracted(model);
  let undiversified = series ? Math.sqrt(series.variance) : 0;
  for (let asset = 0; asset < weights.length; asset++) {
    const size = Math.abs(weights[asset]) + (members ? Math.abs(members[asset]) : 0);
    if (size !== 0) undiversified += size * Math.sqrt(variances[asset]);
  }
  return variance <= ROUNDING * undiversified ** 2 + VARIANCE_FLOOR ? 0 : Math.sqrt(variance);
}
