// Return and trading costs from their definitions. Trades and costs are fractions of the portfolio's value.
import type { Model } from "../problem/model.ts";
import { NO_TRADE, ON_BOUNDARY, unitOf } from "./tolerances.ts";

const BISECTIONS = 60;

/** The cost of trading from today's weights to the amounts invested × weights. */
export function tradingCost({ costs, book }: Model, weights: Float64Array, invested: number): number {
  const { buy, sell, curve } = costs;
  let total = costs.fixed;
  for (let asset = 0; costs.any && asset < weights.length; asset++) {
    const trade = invested * weights[asset] - book.weights[asset];
    if (Math.abs(trade) < NO_TRADE) continue;
    total += trade > 0 ? trade * buy[asset] : -trade * sell[asset];
    if (curve) total += curve.value(Math.abs(trade));
  }
  return total;
}

/** The cost's derivative in one asset's amount: to the right for `side` 1, and from the left for −1. */
export function marginalCost({ costs, book }: Model, asset: number, amount: number, side: number): number {
  const trade = amount - book.weights[asset];
  const traded = Math.abs(trade) > ON_BOUNDARY;
  const { curve } = costs;
  // Next to no trade the steeper of the nearby slopes counts, since the weight is known no better than that.
  const impact = !curve
    ? 0
    : traded
      ? curve.slope(Math.abs(trade))
      : Math.max(curve.slope(0), curve.slope(2 * ON_BOUNDARY));
  return (traded ? trade : side) > 0 ? costs.buy[asset] + impact : -costs.sell[asset] - impact;
}

/** The share s of the value that is invested: the root of s + cost(s·w) = 1 where the portfolio pays, and otherwise 1. */
export function shareInvested(model: Model, weights: Float64Array): number {
  if (!model.costs.fromPortfolio) return 1;
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (middle + tradingCost(model, weights, middle) > 1) high = middle;
    else low = middle;
  }
  return low;
}

/** Σ valuesᵢ·weightsᵢ. Where `held` is given, it lists every weight other than 0. */
export function weightedSum(values: Float64Array, weights: Float64Array, held?: Int32Array): number {
  let total = 0;
  if (held) for (let at = 0; at < held.length; at++) total += values[held[at]] * weights[held[at]];
  else for (let asset = 0; asset < weights.length; asset++) total += values[asset] * weights[asset];
  return total;
}

/** μ'w */
export function meanReturn({ mean }: Model, weights: Float64Array, held?: Int32Array): number {
  return weightedSum(mean, weights, held);
}

/** Σw */
export function totalWeight(weights: Float64Array): number {
  let total = 0;
  for (let asset = 0; asset < weights.length; asset++) total += weights[asset];
  return total;
}

/** The interest on cash, less that on a loan and the fee on short positions. */
export function interestOn({ financing }: Pick<Model, "financing">, weights: Float64Array): number {
  const { cashRate, borrowRate, shortFee } = financing;
  if (cashRate === 0 && borrowRate === 0 && shortFee === 0) return 0;
  const cash = 1 - totalWeight(weights);
  let interest = cashRate * Math.max(cash, 0) - borrowRate * Math.max(-cash, 0);
  for (let asset = 0; shortFee !== 0 && asset < weights.length; asset++)
    interest -= shortFee * Math.max(-weights[asset], 0);
  return interest;
}

/** The expected return, net of financing, of the costs spread over their horizon, and on the active basis of the benchmark's. */
export function expectedReturn(model: Model, weights: Float64Array, invested: number, held?: Int32Array): number {
  const costs = tradingCost(model, weights, invested) / model.costs.horizon;
  const own = invested * meanReturn(model, weights, held) + interestOn(model, weights) - costs;
  if (model.basis === "absolute") return own;
  const { series, weights: members } = model.benchmark!;
  return own - (series ? series.mean : meanReturn(model, members!) + interestOn(model, members!));
}

/** The unit in which returns are compared. */
export function returnUnit({ mean, financing }: Model): number {
  return unitOf(
    Float64Array.of(
      ...Object.values(financing),
      mean.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0),
    ),
  );
}

/** Half of all that is bought and sold, the sale of positions that the estimate leaves out included. */
export function turnoverOf({ book }: Model, weights: Float64Array): number {
  let traded = 0;
  for (const { weight } of book.leftOut) traded += Math.abs(weight);
  for (let asset = 0; asset < weights.length; asset++) traded += Math.abs(weights[asset] - book.weights[asset]);
  return traded / 2;
}
