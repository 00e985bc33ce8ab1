// The variance of a portfolio's return on the model's basis: its own, or that of its difference from the benchmark.
import { dot, sum } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";

/** A variance below this share of its terms' largest possible sum, or below the floor, is rounding. */
const VARIANCE_ROUNDING = 1e-14;
const VARIANCE_FLOOR = 1e-24;

/** w − b where risk is measured against benchmark weights b, and otherwise w. */
export function activeWeights({ basis, benchmark }: Model, weights: Float64Array): Float64Array {
  const less = basis === "active" && !benchmark!.series ? benchmark!.weights! : null;
  return less ? weights.map((weight, asset) => weight - less[asset]) : weights;
}

/** The benchmark's series, where risk is measured against it. */
export function activeSeries({ basis, benchmark }: Model): NonNullable<Model["benchmark"]>["series"] {
  return basis === "active" ? benchmark!.series : null;
}

/** The benchmark's variance, and its covariance with each asset, whatever the basis. */
export function benchmarkRisk({ covariance, benchmark }: Model): { variance: number; covariances: Float64Array } {
  if (benchmark!.series) return benchmark!.series;
  const covariances = covariance.times(benchmark!.weights!);
  return { variance: dot(benchmark!.weights!, covariances), covariances };
}

/** Half the gradient of the variance: Σw, less the assets' covariances with the benchmark on the active basis. */
export function riskGradient(model: Model, weights: Float64Array): Float64Array {
  const gradient = model.covariance.times(activeWeights(model, weights));
  const series = activeSeries(model);
  return series ? gradient.map((entry, asset) => entry - series.covariances[asset]) : gradient;
}

/** The covariance of two portfolios' returns, given the second one's `riskGradient`. */
export function covarianceBetween(
  model: Model,
  first: Float64Array,
  second: Float64Array,
  gradient: Float64Array,
): number {
  const series = activeSeries(model);
  return dot(activeWeights(model, first), gradient) - (series ? dot(series.covariances, second) - series.variance : 0);
}

/** The volatility or the tracking error, at a cost that goes by the weights that are not zero. 0 where it is only rounding. */
export function deviation(model: Model, weights: Float64Array): number {
  const [active, series] = [activeWeights(model, weights), activeSeries(model)];
  const variances = model.covariance.diagonal();
  const variance =
    model.covariance.variance(active) + (series ? series.variance - 2 * dot(series.covariances, weights) : 0);
  let undiversified = Math.sqrt(series?.variance ?? 0);
  for (let asset = 0; asset < active.length; asset++) {
    if (active[asset] !== 0) undiversified += Math.abs(active[asset]) * Math.sqrt(variances[asset]);
  }
  return variance > VARIANCE_ROUNDING * undiversified ** 2 + VARIANCE_FLOOR ? Math.sqrt(variance) : 0;
}

export function trackingError(model: Model, weights: Float64Array): number {
  return deviation({ ...model, basis: "active" }, weights);
}

/**
 * The shares of the variance of the assets and of cash, all 0 at zero risk. Against a series, a position's share is
 * wᵢ·cov(rᵢ − r_b, active return)/variance, so cash has one too: it lags the index as any asset may.
 */
export function varianceShares(model: Model, weights: Float64Array): { assets: Float64Array; cash: number } {
  if (deviation(model, weights) === 0) return { assets: new Float64Array(weights.length), cash: 0 };
  const [gradient, series] = [riskGradient(model, weights), activeSeries(model)];
  const variance = covarianceBetween(model, weights, weights, gradient);
  const ofBenchmark = series ? dot(series.covariances, weights) - series.variance : 0;
  return {
    assets: activeWeights(model, weights).map(
      (weight, asset) => (weight * (gradient[asset] - ofBenchmark)) / variance + 0,
    ),
    cash: (-cashOf(weights) * ofBenchmark) / variance + 0,
  };
}

/** Cash smaller than this is the rounding of Σw. */
const NO_CASH = 1e-12;

/** 1 − Σw */
export function cashOf(weights: Float64Array): number {
  const cash = 1 - sum(weights);
  return Math.abs(cash) < NO_CASH ? 0 : cash;
}
