import { timeLimit } from "../../../base/control.ts";
import { InputError, type Notice } from "../../../base/notices.ts";
import { limitsNames } from "../../problem/limits.ts";
import type { Model } from "../../problem/model.ts";
import type { Failure, Solved } from "../../problem/results.ts";
import { deviation, trackingError } from "../../solve/shared/variance.ts";
import { optimize } from "../optimize.ts";
import { costOfMove } from "./baselines.ts";
import { breachesOf, towardsLimits, withFixed, withinLimits } from "../nearest.ts";
import { modelOn, ownWeights, periodOn, type Period, type Strategy } from "./period.ts";
import { decisionRows, type Every } from "./schedule.ts";
import { carrying, type Trade } from "./walk.ts";

export interface Decision extends Trade {
  /** Where this is no answer, the weights are the drifted ones, less any asset whose prices have ended. */
  outcome: Solved["status"] | Failure | InputError;
  relaxed?: string;
  /** What optimising would have warned of, but for the estimate and the holdings. */
  warnings: Notice[];
  /** The positions that had no price. */
  suspended: number[];
  predictedRisk: number | null;
  predictedTrackingError: number | null;
  /** What a benchmark of "holdings" stood for. */
  ownWeights: Float64Array;
}

type Choice = Pick<Decision, "weights" | "cost" | "outcome" | "relaxed" | "warnings">;

/** The places among the period's assets of those that have no price. */
function unpriced({ timeline }: Strategy, { columns, row }: Period): number[] {
  return [...columns.keys()].filter((index) => !timeline.quotes.isPriced(columns[index], row));
}

function kept(strategy: Strategy, { drifted, row }: Period, outcome: Failure | InputError): Choice {
  const { series, quotes } = strategy.timeline;
  const weights = drifted.map((weight, column) => (quotes.isLive(column, row) ? weight : 0));
  return { weights, cost: costOfMove(strategy, series.assets, drifted, weights), outcome, warnings: [] };
}

/** The first purchase must meet the limits on the weights. Later ones come as near as they can. */
function choose(strategy: Strategy, period: Period, stated: Model): Choice {
  const fixed = unpriced(strategy, period);
  const model = withFixed(stated, fixed);
  let attempt = withinLimits(model, strategy.seconds);
  const isMet = "weights" in attempt && !attempt.missed && fixed.length === 0;
  if (!("weights" in attempt) && !period.isFirst && (attempt.status === "infeasible" || limitsNames(model))) {
    attempt = towardsLimits(model, fixed, strategy.seconds) ?? attempt;
  }
  if (!("weights" in attempt)) return kept(strategy, period, attempt);
  const weights = new Float64Array(period.drifted.length);
  for (const [index, column] of period.columns.entries()) weights[column] = attempt.weights[index];
  const relaxed = isMet ? "" : [breachesOf(stated, attempt.weights), attempt.missed].filter(Boolean).join(" ");
  const warnings = attempt.warnings.filter((warning) => !stated.book.warnings.includes(warning));
  return { weights, cost: attempt.cost, outcome: attempt.status, warnings, ...(relaxed && { relaxed }) };
}

/** Estimates on the window that ends on `row`, and optimises from the drifted weights. */
export function decide(strategy: Strategy, row: number, drifted: Float64Array, isFirst: boolean): Decision {
  const period = periodOn(strategy, row, drifted, isFirst);
  const { columns } = period;
  let model: Model | undefined;
  let choice: Choice;
  try {
    if (columns.length === 0) throw new InputError("No asset has a full window.", { code: "backtest-no-assets" });
    model = modelOn(strategy, period);
    choice = choose(strategy, period, model);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    choice = kept(strategy, period, error);
  }
  const suspended = unpriced(strategy, period)
    .map((index) => columns[index])
    .filter((column) => drifted[column] !== 0);
  const floors = new Float64Array(drifted.length);
  model?.lower.forEach((bound, index) => (floors[columns[index]] = Math.max(bound, model.minHolding)));
  const weights = carrying(suspended, drifted, choice, floors);
  const held = Float64Array.from(columns, (column) => weights[column]);
  return {
    ...choice,
    weights,
    suspended,
    predictedRisk: model ? deviation({ ...model, basis: "absolute" }, held) : null,
    predictedTrackingError: model?.benchmark ? trackingError(model, held) : null,
    ownWeights: ownWeights(period),
  };
}

/**
 * The first purchase, on the first date from `earliest` on which the limits can be met. It is tried whenever the assets
 * that can be bought are a new set, and after a failure of another kind on each date of the schedule too.
 */
export function firstPurchase(strategy: Strategy, earliest: number, every: Every): Decision & { row: number } {
  const { series, eligible, quotes } = strategy.timeline;
  const cash = new Float64Array(series.assets.length);
  const scheduled = new Set(decisionRows(series.dates, earliest, every));
  const clashed = new Map<string, boolean>();
  let latest!: Decision & { row: number };
  for (let row = earliest; row < series.dates.length - 1; row++) {
    const assets = eligible(row)
      .filter((column) => quotes.isPriced(column, row))
      .join();
    if (clashed.has(assets) && (clashed.get(assets) || !scheduled.has(row))) continue;
    if (assets === "" && row > earliest) continue;
    latest = { ...decide(strategy, row, cash, true), row };
    const { outcome } = latest;
    if (typeof outcome === "string") break;
    clashed.set(assets, "status" in outcome && outcome.status === "infeasible");
  }
  return latest;
}

/** Why the limits cannot be met out of cash on this row, with those that conflict. */
export function explainFirstPurchase(strategy: Strategy, row: number, failure: Failure): Failure {
  if (failure.status !== "infeasible") return failure;
  const period = periodOn(strategy, row, new Float64Array(strategy.timeline.series.assets.length), true);
  const model = modelOn(strategy, period);
  const explained = optimize(model, timeLimit(strategy.seconds));
  return "weights" in explained ? failure : explained;
}
