import type { Estimate } from "../../estimate/types.ts";
import { sum } from "../../linalg/dense.ts";
import { InputError, type FieldPath, type Notice } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { RiskModel } from "../../risk/risk-model.ts";
import { bookOf, type Book } from "./holdings.ts";
import { lockedBounds, statedBounds, withLocks, type Bounds } from "./bounds.ts";
import { benchmarkWeights } from "./benchmark-weights.ts";
import { resolveCosts, type CostModel } from "./costs.ts";
import { percentSlips } from "./percent-slips.ts";
import { resolveRowLimits, type RowLimit } from "./row-limits.ts";
import { assetTable, type AssetTable } from "./assets.ts";
import type { Goal, Inputs, Portfolio } from "./schema.ts";

/** Every limit, as numbers in the order of the assets. */
export interface LimitSet extends Bounds {
  rows: RowLimit[];
  /** Locks that `lower` and `upper` leave out, because costs paid from the portfolio part amounts from weights. */
  locks: Bounds | null;
  /** Infinity and 0 where they limit nothing. */
  maxAssets: number;
  minHolding: number;
}

/** A portfolio problem with its names resolved and its defaults applied. */
export interface Model extends LimitSet {
  portfolio: Portfolio;
  table: AssetTable;
  assets: string[];
  mean: Float64Array;
  covariance: RiskModel;
  book: Book;
  costs: CostModel;
  benchmark: Float64Array | null;
  /** What the Sharpe ratio subtracts: 0 with a benchmark. */
  riskFree: number;
  goal: Goal;
  warnings: Notice[];
}

export function buildModel(inputs: Inputs, { assets, mean, covariance, warnings: doubts }: Estimate): Model {
  const { portfolio } = inputs;
  const table = assetTable(inputs, assets);
  const book = bookOf(portfolio, table);
  const warnings = [...doubts, ...book.warnings];
  const costs = resolveCosts(portfolio.costs ?? {}, table, book, largestTrade(statedBounds(portfolio, table), book));
  const limits = resolveLimits({ portfolio, table, book, costs });
  const benchmark = benchmarkWeights(portfolio, table, book, warnings);
  const budget = portfolio.limits?.budget ?? 1;
  const longOnly = limits.lower.every((bound) => bound >= 0);
  warnings.push(...percentSlips(portfolio, longOnly));
  if (benchmark && portfolio.benchmark !== "holdings" && Math.abs(sum(benchmark) - budget) > 1e-3) {
    const message = `The benchmark's weights add up to ${percent(sum(benchmark))}, and the portfolio's to ${percent(budget)}. They are used as given.`;
    warnings.push({ message, field: ["benchmark"] });
  }
  if (portfolio.costs?.paidFrom === "portfolio") {
    const clash = benchmark ? "a benchmark" : budget !== 1 ? `a budget of ${percent(budget)}` : null;
    if (clash) {
      const message = `Costs paid from the portfolio (costs.paidFrom) need a budget of 100% and no benchmark, but there is ${clash}. Pay them from the return instead.`;
      throw refusal(message, ["costs", "paidFrom"], "Pay costs from the return");
    }
  }
  // So steep a start makes a small trade cost more than it raises, and weights then no longer determine the amounts.
  if (costs.fromPortfolio && costs.curve && costs.curve.slope(0) > 0.5) {
    const message = `The cost curve "${portfolio.costs?.curve}" charges over 50% on the smallest trades, so it cannot be paid from the portfolio (costs.paidFrom). Pay it from the return, or use a curve with a finite slope at x = 0.`;
    throw refusal(message, ["costs", "paidFrom"], "Pay costs from the return");
  }
  const riskFree = benchmark ? 0 : (portfolio.riskFree ?? 0);
  const goal = portfolio.goal ?? { type: "min-risk" };
  return { ...limits, portfolio, table, assets, mean, covariance, book, costs, benchmark, riskFree, goal, warnings };
}

/** An error in one field, with the offer to clear that field. */
export function refusal(message: string, field: FieldPath, label: string): InputError {
  return new InputError(message, { field, fixes: [{ label, edits: [{ path: field, value: undefined }] }] });
}

export function resolveLimits({
  portfolio,
  table,
  book,
  costs,
}: Pick<Model, "portfolio" | "table" | "book" | "costs">): LimitSet {
  const stated = statedBounds(portfolio, table);
  const locks = lockedBounds(portfolio, book);
  const { maxAssets = Infinity, minHolding = 0 } = portfolio.limits ?? {};
  return {
    ...(costs.fromPortfolio ? { ...stated, locks } : { ...withLocks(stated, locks), locks: null }),
    rows: resolveRowLimits(portfolio, table, book),
    maxAssets,
    minHolding,
  };
}

export function limitsNames({ maxAssets, minHolding, lower }: LimitSet): boolean {
  return maxAssets < lower.length || minHolding > 0;
}

/** True where the frontier is a chain of straight pieces that one parametric solve finds. */
export function isExact(model: Model): boolean {
  return !model.costs.curve && !model.costs.fromPortfolio && model.maxAssets === Infinity && model.minHolding === 0;
}

function largestTrade({ lower, upper }: Bounds, { weights, leftOut }: Book): number {
  const reach = weights.reduce((most, old, asset) => Math.max(most, upper[asset] - old, old - lower[asset]), 0);
  return leftOut.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), reach);
}
