import { dot } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";
import { valueOf } from "../../problem/piecewise.ts";
import { turnoverFrom } from "../../problem/row-limits.ts";
import type { Measures, Performance } from "../../problem/results.ts";

/** A trade smaller than this is rounding, of which a curve such as sqrt(x) would make a cost. */
const NO_TRADE = 1e-14;

const VARIANCE_ROUNDING = 1e-14;
const LEAST_VARIANCE = 1e-24;

/** The cost of one signed trade. Both are fractions of the portfolio's value. */
export function tradeCost({ costs }: Model, asset: string, trade: number): number {
  return costs.ofTrade(asset, trade);
}

/** The cost of moving to the amounts invested × weights. */
function costOf({ costs, book }: Model, weights: Float64Array, invested: number): number {
  let total = costs.fixed;
  if (!costs.any) return total;
  for (let asset = 0; asset < weights.length; asset++) {
    const trade = invested * weights[asset] - book.weights[asset];

    if (Math.abs(trade) < NO_TRADE) continue;
    total += trade > 0 ? trade * costs.buy[asset] : -trade * costs.sell[asset];
    if (costs.curve) total += costs.curve.value(Math.abs(trade));
  }
  return total;
}

/** The share s of the portfolio's value that is left to invest: the root of s + cost(s·w) = 1, or 1 where the return pays. */
export function investedShare(model: Model, weights: Float64Array): number {
  if (!model.costs.fromPortfolio) return 1;
  const excess = (share: number): number => share + costOf(model, weights, share) - 1;
  let [low, high, share] = [0, 1, 1];
  // s ← 1 − cost contracts at the rate of the costs; bisection takes over where those are too steep for it.
  for (let step = 0; step < 80; step++) {
    const error = excess(share);
    if (Math.abs(error) <= Number.EPSILON) break;
    if (error > 0) high = share;
    else low = share;
    share = step < 20 && share - error > low && share - error < high ? share - error : (low + high) / 2;
  }
  return share;
}

export function netReturn(model: Model, weights: Float64Array): number {
  const invested = investedShare(model, weights);
  const gross = invested * dot(model.mean, weights) - (model.benchmark ? dot(model.mean, model.benchmark) : 0);
  return gross - costOf(model, weights, invested) / model.costs.horizon;
}

export function activeWeights({ benchmark }: Model, weights: Float64Array): Float64Array {
  return benchmark ? weights.map((weight, asset) => weight - benchmark[asset]) : weights;
}

/** Σ(w − b): half the gradient of the variance. */
export function riskGradient(model: Model, weights: Float64Array): Float64Array {
  return model.covariance.times(activeWeights(model, weights));
}

/**
 * The root of a computed variance, or 0 where that is only rounding: of the sum, whose terms add up to at most
 * `undiversified`² = (Σ|wᵢ|σᵢ)², or of the weights themselves.
 */
export function riskFrom(variance: number, undiversified: number): number {
  return variance > VARIANCE_ROUNDING * undiversified ** 2 + LEAST_VARIANCE ? Math.sqrt(variance) : 0;
}

export function performance(model: Model, gain: number, risk: number): Performance {
  return { return: gain, risk, sharpe: risk > 0 ? (gain - model.riskFree) / risk : null };
}

export function measure(model: Model, weights: Float64Array, gradient = riskGradient(model, weights)): Measures {
  const active = activeWeights(model, weights);
  const variance = dot(active, gradient);
  const volatility = (asset: number): number => Math.sqrt(model.covariance.diagonal()[asset]);
  const risk = riskFrom(
    variance,
    active.reduce((total, weight, asset) => total + Math.abs(weight) * volatility(asset), 0),
  );
  return {
    ...performance(model, netReturn(model, weights), risk),
    cost: costOf(model, weights, investedShare(model, weights)),
    turnover: valueOf(turnoverFrom(model.book), weights),
    riskContributions: active.map((weight, asset) => (risk > 0 ? (weight * gradient[asset]) / variance + 0 : 0)),
  };
}
