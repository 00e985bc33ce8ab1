import { InputError, type FieldPath, type Notice } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Estimate } from "../../estimate/types.ts";
import type { RiskModel } from "../../risk/risk-model.ts";
import { assetTable, type AssetTable } from "./assets.ts";
import { attributeColumn } from "./attributes.ts";
import { resolveBenchmark, type Basis, type Benchmark } from "./benchmark.ts";
import { statedBounds, type Bounds } from "./bounds.ts";
import { resolveCosts, type CostModel } from "./costs.ts";
import { financingOf, financingWarnings, type Financing } from "./financing.ts";
import { bookOf, type Book } from "./holdings.ts";
import { limitsNames, resolveLimits, type LimitSet } from "./limits.ts";
import { percentSlips } from "./percent-slips.ts";
import { resolveScenarios, type ScenarioRisk } from "./scenarios.ts";
import type { Goal, Inputs, Portfolio } from "./schema.ts";

/** A portfolio problem with its names resolved and its defaults applied. */
export interface Model extends LimitSet {
  portfolio: Portfolio;
  table: AssetTable;
  assets: string[];
  mean: Float64Array;
  covariance: RiskModel;
  /** Null where risk is measured by variance. */
  scenarios: ScenarioRisk | null;
  book: Book;
  costs: CostModel;
  financing: Financing;
  benchmark: Benchmark | null;
  /** "absolute" wherever there is no benchmark. */
  basis: Basis;
  /** What the Sharpe ratio subtracts: 0 on the active basis. */
  riskFree: number;
  goal: Goal;
  /** Where `mean` and `covariance` come from, with its returns and factors. */
  estimate: Estimate;
  warnings: Notice[];
}

export function buildModel(inputs: Inputs, estimate: Estimate): Model {
  const { portfolio } = inputs;
  const { assets, mean, covariance } = estimate;
  const table = {
    ...assetTable(inputs, assets),
    ...(covariance.form.kind === "factor" && { factors: covariance.form }),
  };
  const book = bookOf(portfolio, table);
  const warnings = [...estimate.warnings, ...book.warnings];
  const costs = resolveCosts(portfolio.costs ?? {}, table, book, largestTrade(statedBounds(portfolio, table), book));
  const benchmark = resolveBenchmark(portfolio, estimate, table, book, warnings);
  const context = { portfolio, table, book, benchmark };
  const basis = benchmark ? (portfolio.basis ?? "active") : "absolute";
  const model: Model = {
    ...context,
    ...resolveLimits(context, costs.fromPortfolio),
    ...{ assets, mean, covariance, estimate, costs, basis, warnings },
    financing: financingOf(portfolio),
    scenarios: resolveScenarios(portfolio, estimate, warnings),
    riskFree: basis === "active" ? 0 : (portfolio.riskFree ?? 0),
    goal: portfolio.goal ?? { type: "min-risk" },
  };
  const longOnly = model.lower.every((bound) => bound >= 0);
  const isCategory = (attribute: string): boolean => attributeColumn(table, attribute)?.numeric === false;
  warnings.push(...percentSlips(portfolio, longOnly, isCategory), ...financingWarnings(portfolio));
  refuseCostCombinations(model);
  return model;
}

function refuseCostCombinations({ portfolio, costs, benchmark, rows, maxTrackingError }: Model): void {
  const payFromReturn = (message: string): InputError =>
    refusal(message, ["costs", "paidFrom"], "Pay costs from the return");
  const [{ min, max }] = rows;
  if (portfolio.costs?.paidFrom === "portfolio" && (benchmark || min !== 1 || max !== 1)) {
    const clash = benchmark ? "a benchmark" : `a budget of ${[...new Set([min, max])].map(percent).join(" to ")}`;
    throw payFromReturn(
      `Costs paid from the portfolio (costs.paidFrom) need a budget of 100% and no benchmark, but there is ${clash}. Pay them from the return instead.`,
    );
  }
  // With so steep a start a small trade costs more than it raises, and weights no longer determine the amounts.
  if (costs.fromPortfolio && costs.curve && costs.curve.slope(0) > 0.5) {
    throw payFromReturn(
      `The cost curve "${portfolio.costs?.curve}" charges over 50% on the smallest trades, so it cannot be paid from the portfolio (costs.paidFrom). Pay it from the return, or use a curve with a finite slope at x = 0.`,
    );
  }
  if (costs.curve?.convex === false && maxTrackingError < Infinity) {
    const message = `The cost curve "${portfolio.costs?.curve}" is not convex, so it cannot be combined with a cap on tracking error (limits.trackingError). Use a convex curve, or make the tracking error the goal's target.`;
    throw refusal(message, ["limits", "trackingError"], "Remove the cap on tracking error");
  }
}

/** The error for a combination that cannot be solved, with the offer to clear one of its fields. */
export function refusal(message: string, field: FieldPath, label: string): InputError {
  const fixes = [{ label, edits: [{ path: field, value: undefined }] }];
  return new InputError(message, { code: "unsupported-combination", field, fixes });
}

/** True where the frontier is a chain of straight pieces that one parametric solve finds. */
export function isExact(model: Model): boolean {
  const { costs, basis, maxTrackingError } = model;
  const twoQuadratics = basis === "absolute" && maxTrackingError < Infinity;
  return !costs.curve && !costs.fromPortfolio && !limitsNames(model) && !twoQuadratics;
}

function largestTrade({ lower, upper }: Bounds, { weights, leftOut }: Book): number {
  const reach = weights.reduce((most, old, asset) => Math.max(most, upper[asset] - old, old - lower[asset]), 0);
  return leftOut.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), reach);
}
