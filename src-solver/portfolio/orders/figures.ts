import type { Model } from "../problem/model.ts";
import type { Measures, Performance } from "../problem/results.ts";
import { measure, onBasis, performance, returnAfter } from "../solve/shared/measures.ts";
import type { Trades } from "./ledger.ts";
import type { ByStage } from "./stages.ts";

export type StageFigures = Measures & { weights: Float64Array };

/** Return, risk and trading today, at the target, and once the orders are filled. */
export function stageFigures(
  model: Model,
  target: Float64Array,
  { cash, choice, orders, weights }: Trades,
): ByStage<StageFigures> {
  const { book } = model;
  const atTarget = { ...measure(model, target), weights: target };
  const paid = cash ? cash.costs / book.total! : atTarget.cost;
  const after = havingPaid(model, Float64Array.from(weights.slice(0, target.length)), paid);
  const traded = (side: number): number =>
    orders.reduce((total, order) => total + Math.max(0, side * (order?.weight ?? 0)), 0);
  const [purchases, sales] = [traded(1), traded(-1)];
  return {
    before: { ...havingPaid(model, book.weights, 0), turnover: 0 },
    target: atTarget,
    after: { ...after, purchases, sales, turnover: choice ? (purchases + sales) / 2 : after.turnover },
  };
}

/** The figures of weights for which `cost` is paid, rather than what the model would charge for reaching them. */
function havingPaid(model: Model, weights: Float64Array, cost: number): StageFigures {
  const invested = model.costs.fromPortfolio ? 1 - cost : 1;
  const measures = measure(model, weights);
  const paying = (basis: Model, { risk, volatility }: Performance): Performance => ({
    ...performance(basis, returnAfter(basis, weights, cost, invested), risk),
    ...(volatility !== undefined && { volatility }),
  });
  const { active, absolute } = measures;
  return {
    ...measures,
    ...paying(model, measures),
    ...(active && { active: paying(onBasis(model, "active"), active) }),
    ...(absolute && { absolute: paying(onBasis(model, "absolute"), absolute) }),
    cost,
    weights,
  };
}
