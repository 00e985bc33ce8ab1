import { dot } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";
import { ON_KINK, scaledKinks, valueOf, type Piecewise } from "../../problem/piecewise.ts";
import { financingReturn } from "./financing.ts";
import { investedShare, netReturn } from "./measures.ts";

/** The marginal cost of trading, near some weights. With proportional costs paid from the return it holds everywhere. */
export interface Tangent {
  weights: Float64Array;
  /** The share of the portfolio's value that is invested. An asset is unchanged at the weight old/invested. */
  invested: number;
  /** The size of each trade. */
  sizes: Float64Array;
  cost: Piecewise;
}

export function tangentAt(model: Model, weights: Float64Array, invested = investedShare(model, weights)): Tangent {
  const { buy, sell, curve, any } = model.costs;
  const old = model.book.weights;
  const sizes = weights.map((weight, asset) => Math.abs(invested * weight - old[asset]));
  // Close to no trade the steeper of the nearby slopes counts, since the weight is known no better than that.
  const steepness = sizes.map((size) =>
    !curve ? 0 : size > ON_KINK ? curve.slope(size) : Math.max(curve.slope(0), curve.slope(2 * ON_KINK)),
  );
  const plus = (rates: Float64Array): Float64Array => rates.map((rate, asset) => rate + steepness[asset]);
  const kinks = any ? { at: old.map((weight) => weight / invested), above: plus(buy), below: plus(sell) } : null;
  return { weights, invested, sizes, cost: { offset: 0, slope: null, kinks } };
}

/** The return that one more unit of cost takes away, but for the effect of the trades on one another. */
export function returnPerCost(model: Model, { weights, invested }: Tangent): number {
  const spread = 1 / model.costs.horizon;
  return model.costs.fromPortfolio ? invested * (dot(model.mean, weights) + spread) : spread;
}

/** invested·μ'w − costRate·cost(w), plus the constant that makes it the true return before financing at the tangent's weights. */
export function linearisedReturn(model: Model, tangent: Tangent, costRate = returnPerCost(model, tangent)): Piecewise {
  const gross = model.mean.map((mean) => tangent.invested * mean);
  const net = scaledKinks(tangent.cost, -costRate, gross);
  return {
    ...net,
    offset: netReturn(model, tangent.weights) - financingReturn(model, tangent.weights) - valueOf(net, tangent.weights),
  };
}
