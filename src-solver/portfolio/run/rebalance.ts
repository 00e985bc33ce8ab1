import { checkSeries } from "../../data/checks.ts";
import { describeEstimate } from "../../estimate/describe.ts";
import { selectSeries } from "../../estimate/selection.ts";
import type { Estimate } from "../../estimate/types.ts";
import { dot } from "../../linalg/dense.ts";
import { breakdownOf } from "../explain/breakdown.ts";
import { limitLines } from "../orders/limit-lines.ts";
import { tradesFor } from "../orders/nearest/trades.ts";
import { noticeSchema, verdictSchema, type AssetLine, type Proposal } from "../orders/proposal.ts";
import { outlineOf, type Solve } from "../orders/solve.ts";
import { byStage } from "../orders/stages.ts";
import { distanceWarnings, orderWarnings, unprovedWarnings } from "../orders/warnings.ts";
import type { Model } from "../problem/model.ts";
import { money } from "../problem/money.ts";
import type { Failure, Measures, Performance } from "../problem/results.ts";
import type { Inputs } from "../problem/schema.ts";
import { investedShare, measure, performance, tradeCost } from "../solve/shared/measures.ts";
import { activeWeights } from "../solve/shared/variance.ts";

/** Makes the orders for a solve, and measures the portfolio that they leave. */
export function propose(inputs: Inputs, estimate: Estimate, model: Model, solve: Solve): Proposal | Failure {
  const { portfolio, series } = inputs;
  const { book } = model;
  const { weights: targetWeights, warnings } = solve.solution;
  const trades = tradesFor(portfolio, book, {
    weights: targetWeights,
    invested: investedShare(model, targetWeights),
    cost: (asset, trade) => tradeCost(model, asset, trade),
  });
  if ("shortfall" in trades) return unaffordable(trades.shortfall);

  const count = model.assets.length;
  const weights = {
    before: book.weights,
    target: targetWeights,
    after: Float64Array.from(trades.weights.slice(0, count)),
  };
  const measures = byStage(weights, (stage) => measure(model, stage));
  const orders = trades.orders.filter((order) => order !== null);
  const { target } = measures;
  const paid = trades.cash && book.total ? trades.cash.costs / book.total : target.cost;
  const before = havingPaid(model, weights.before, measures.before, 0);
  const after = havingPaid(model, weights.after, measures.after, paid);
  const { limits, warnings: breaches } = limitLines(model, {
    before: { ...before, weights: weights.before },
    target: { ...target, weights: weights.target },
    after: { ...after, weights: weights.after },
  });

  const assets = [...book.holdings, ...book.leftOut].map((holding, index): AssetLine => {
    const { asset, price, priceDate, lot, shares } = holding;
    const estimated = index < count;
    return {
      asset,
      price,
      priceDate,
      lot,
      sharesBefore: shares,
      mean: estimated ? estimate.mean[index] : null,
      volatility: estimated ? Math.sqrt(estimate.covariance.diagonal()[index]) : null,
      weight: estimated ? byStage(weights, (stage) => stage[index]) : { before: holding.weight, target: 0, after: 0 },
      riskContribution: byStage(measures, ({ riskContributions }) => (estimated ? riskContributions[index] : 0)),
    };
  });

  const { from, to } = estimate;
  // Dates before the estimate bear on nothing, but those after it give the orders' prices.
  const doubts = series && from ? checkSeries(selectSeries(series, { assets: model.assets, from })) : [];
  const solveWarnings = [...model.warnings, ...warnings, ...(solve.frontier?.warnings ?? []), ...doubts];
  const cautions = [
    ...unprovedWarnings(solve.solution),
    ...distanceWarnings(weights.target, weights.after, portfolio.orders?.minTrade),
    ...breaches,
    ...orderWarnings(orders, trades.cash, book, series?.dates.at(-1)),
  ];
  return {
    ...verdictSchema.parse(solve.solution),
    relative: model.basis === "active",
    total: book.total,
    // Today's risk is unknown where some of today's assets have no estimate.
    before: book.hasHoldings && book.leftOut.length === 0 ? before : null,
    target: { ...performance(model, target.return, target.risk), cost: target.cost, turnover: target.turnover },
    after: { ...after, cost: paid, turnover: measures.after.turnover },
    assets,
    breakdown: breakdownOf(model, weights.after),
    orders,
    cash: trades.cash,
    nearestProved: trades.nearestProved,
    limits,
    frontier: outlineOf(solve.frontier),
    data: from === null || to === null ? null : { from, to },
    estimates: describeEstimate(estimate, portfolio.estimate),
    orderWarnings: cautions.map(({ message }) => message),
    notices: [...cautions, ...solveWarnings].map((notice) => noticeSchema.parse(notice)),
    solveWarnings: [...new Set(solveWarnings.map(({ message }) => message))],
  };
}

/** The performance of weights for which `cost` is paid, rather than what the model would charge for reaching them. */
function havingPaid(model: Model, weights: Float64Array, { risk }: Measures, cost: number): Performance {
  const invested = model.costs.fromPortfolio ? 1 - cost : 1;
  return performance(
    model,
    invested * dot(model.mean, activeWeights(model, weights)) - cost / model.costs.horizon,
    risk,
  );
}

function unaffordable(shortfall: number): Failure {
  const message =
    `The orders cannot be paid for: even with every sale that is allowed, the cash is ${money(shortfall)} short. ` +
    "Withdraw less, add cash, lower the fee or the minimum trade, or allow more sales.";
  return { status: "infeasible", message, fields: [["orders"]], warnings: [] };
}
