import { unlimited, type Control } from "../../base/control.ts";
import type { Notice } from "../../base/notices.ts";
import { checkSeries } from "../../data/checks.ts";
import { describeEstimate } from "../../estimate/describe.ts";
import { selectSeries } from "../../estimate/selection.ts";
import type { Estimate } from "../../estimate/types.ts";
import { breakdownOf } from "../explain/breakdown.ts";
import { measureDetails } from "../explain/distribution.ts";
import { bestOrders } from "../orders/best/choose.ts";
import { benefitOf, complianceOf } from "../orders/compliance.ts";
import { stageFigures } from "../orders/figures.ts";
import type { Shortfall, Trades } from "../orders/ledger.ts";
import { limitLines, mandateBounds } from "../orders/limit-lines.ts";
import { liquidate, payoutNotices } from "../orders/liquidation.ts";
import { tradesFor } from "../orders/nearest/trades.ts";
import { quoteOf } from "../orders/pricing.ts";
import { noticeSchema, proposalSchema, verdictSchema, type AssetLine, type Proposal } from "../orders/proposal.ts";
import { checkSettings } from "../orders/settings.ts";
import { outlineOf, type Solve } from "../orders/solve.ts";
import { byStage } from "../orders/stages.ts";
import { distanceWarnings, orderWarnings, targetWarnings } from "../orders/warnings.ts";
import { lastMarketRow } from "../problem/currency.ts";
import type { Model } from "../problem/model.ts";
import { money } from "../problem/money.ts";
import { orderRulesOf } from "../problem/order-rules.ts";
import type { Failure } from "../problem/results.ts";
import { rolesOf } from "../problem/roles.ts";
import type { Inputs } from "../problem/schema.ts";
import { investedShare, tradeCost } from "../solve/shared/measures.ts";
import { verifyOrders, type OrderCheck, type OrderLine } from "../verify/orders.ts";

/** Makes the orders for a target from order-target.ts, checks them, and measures the portfolio that they leave. */
export function propose(
  inputs: Inputs,
  estimate: Estimate,
  model: Model,
  solve: Solve,
  control: Control = unlimited,
): Proposal | Failure {
  const { portfolio, series } = inputs;
  const { book } = model;
  const { solution } = solve;
  checkSettings(model);
  control.report({ phase: "Choosing the orders" });
  const trades = tradesTo(model, solution, control);
  if ("shortfall" in trades) return unaffordable(model, trades.shortfall);

  const { cash, choice } = trades;
  const orders = trades.orders.filter((order) => order !== null);
  const stages = stageFigures(model, solution.weights, trades);
  const aimed = solution.aim !== "given";
  const lines = book.withdrawsAll ? [] : limitLines(model, stages, { literal: !choice, aimed });
  const check = checkOf(model, trades, aimed);
  const breached = lines.filter(({ id, breach, value, max }) => {
    const excused = id === "budget" ? value.after < max! : id === "goal" && model.goal.type === "target-return";
    return breach > 0 && !excused;
  });
  if (check && (check.faults.length > 0 || (check.breaches.length > 0 && breached.length === 0)))
    return unverified(check);
  const compliant = (check?.breaches ?? breached).length === 0;
  const compliance = book.withdrawsAll
    ? "Everything is withdrawn, so no limit applies."
    : complianceOf(model, compliant ? [] : breached, choice);

  const { fixed } = orderRulesOf(portfolio);
  const assets = [...book.holdings, ...book.leftOut].map((holding, index): AssetLine => {
    const estimated = index < model.assets.length;
    return {
      ...quoteOf(holding),
      lot: holding.lot,
      sharesBefore: holding.shares,
      ...(fixed.has(holding.asset) && { fixed: true }),
      mean: estimated ? model.mean[index] : null,
      volatility: estimated ? Math.sqrt(model.covariance.diagonal()[index]) : null,
      weight: estimated
        ? byStage(stages, ({ weights }) => weights[index])
        : { before: holding.weight, target: 0, after: 0 },
      riskContribution: byStage(stages, ({ riskContributions }) => riskContributions[index] ?? 0),
    };
  });

  const { from, to } = estimate;
  // Dates before the estimate bear on nothing, but those after it give the orders' prices.
  const doubts = series && from ? checkSeries(selectSeries(series, { assets: model.assets, from })) : [];
  const ofSolve = distinct([...model.warnings, ...solution.warnings, ...(solve.frontier?.warnings ?? []), ...doubts]);
  const ofOrders = [
    ...(compliant ? [] : [{ code: "limit-breached", message: compliance }]),
    ...targetWarnings(model, solution, stages.after, choice),
    ...(book.withdrawsAll ? payoutNotices(model, trades) : distanceWarnings(model, stages, choice)),
    ...orderWarnings(orders, cash, book, series?.dates[lastMarketRow(series, rolesOf(inputs).investable)]),
  ];
  const { shape } = proposalSchema;
  return {
    ...verdictSchema.parse(solution),
    relative: model.basis === "active",
    ...measureDetails(model, stages.after.weights),
    total: book.total,
    ...(book.currency !== null && { currency: book.currency }),
    // Today's risk is unknown where some of today's assets have no estimate.
    before: book.hasHoldings && book.leftOut.length === 0 ? shape.before.parse(stages.before) : null,
    target: shape.target.parse(stages.target),
    after: shape.after.parse({ ...stages.after, compliant }),
    compliance,
    ...(choice && { choice, benefit: benefitOf(model, choice, orders.length) }),
    assets,
    breakdown: breakdownOf(model, stages.after.weights),
    orders,
    cash,
    nearestProved: trades.nearestProved,
    limits: shape.limits.parse(lines),
    frontier: outlineOf(solve.frontier),
    data: from === null || to === null ? null : { from, to },
    estimates: describeEstimate(estimate, portfolio.estimate),
    orderWarnings: ofOrders.map(({ message }) => message),
    solveWarnings: ofSolve.map(({ message }) => message),
    notices: [...ofOrders, ...ofSolve].map((notice) => noticeSchema.parse(notice)),
  };
}

function tradesTo(model: Model, solution: Solve["solution"], control: Control): Trades | Shortfall {
  const { portfolio, book } = model;
  const { weights } = solution;
  if (book.withdrawsAll) return liquidate(model);
  if (book.total !== null && portfolio.orders?.rounding !== "nearest") {
    return bestOrders(model, solution.aim === "given" ? { weights } : { weights, solution }, control);
  }
  const cost = (asset: string, trade: number): number => tradeCost(model, asset, trade);
  return tradesFor(portfolio, book, { weights, invested: investedShare(model, weights), cost });
}

/** Null where there is no money to check: the trades are in weights, or nothing is left. */
function checkOf(model: Model, { orders, cash }: Trades, aimed: boolean): OrderCheck | null {
  const { goal, book, portfolio } = model;
  if (!cash || book.withdrawsAll) return null;
  const maxRisk = aimed && goal.type === "target-risk" ? goal.value : Infinity;
  const lines = orders.filter((order) => order !== null) as OrderLine[];
  return verifyOrders(
    model,
    { rules: orderRulesOf(portfolio), stated: mandateBounds(model), maxRisk },
    lines,
    cash.after,
  );
}

function distinct(notices: Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [notice.message, notice])).values()];
}

function unaffordable({ book, portfolio }: Model, shortfall: number): Failure {
  const message =
    `The orders cannot be paid for: even with every sale that is allowed, the cash is ${money(shortfall, book.currency)} short. ` +
    `Withdraw less, add cash, ${portfolio.orders?.fixed ? "free the fixed orders, " : ""}lower the fee or the minimum trade, or allow more sales.`;
  return { status: "infeasible", code: "orders-unaffordable", message, fields: [["orders"]], warnings: [] };
}

function unverified({ faults, breaches }: OrderCheck): Failure {
  const fault = faults[0] ?? `the limit on ${breaches[0]} is missed`;
  const message = `The orders did not pass their check (${fault}), so they are not shown. Change the order settings, or round to the nearest lots.`;
  return { status: "stopped", code: "orders-unverified", message, warnings: [] };
}
