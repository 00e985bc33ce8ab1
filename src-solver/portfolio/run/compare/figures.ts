// One candidate's row of the table.
import { scenariosIfAny } from "../../../estimate/benchmark.ts";
import type { Scenarios } from "../../../estimate/types.ts";
import { dot } from "../../../linalg/dense.ts";
import { times } from "../../../linalg/vectors.ts";
import { cvar } from "../../../risk/scenario/cvar.ts";
import { tailOf } from "../../../risk/scenario/tail.ts";
import { SUM_TOLERANCE } from "../../problem/benchmark.ts";
import type { Grouping } from "../../problem/breakdown.ts";
import type { Model } from "../../problem/model.ts";
import type { LimitUse } from "../../problem/results.ts";
import { DEFAULT_CONFIDENCE } from "../../problem/risk-words.ts";
import type { ScenarioRisk } from "../../problem/scenarios.ts";
import { limitUses } from "../../solve/shared/limit-uses.ts";
import { benchmarkReturn, measure, onBasis, performance, returnAfter, riskOf } from "../../solve/shared/measures.ts";
import { periodReturns, riskOfReturns } from "../../solve/shared/scenario-risk.ts";
import { cashOf, deviation, trackingError } from "../../solve/shared/variance.ts";
import { drawdownOf } from "../backtest/stats.ts";
import type { Entry } from "./candidates.ts";
import type { Candidate, Comparison } from "./types.ts";

/** The estimate's returns, brought to one period for the tail, and as they happened for the drawdown. */
export interface History {
  summary: NonNullable<Comparison["history"]>;
  scenarios: Scenarios;
  risk: ScenarioRisk;
}

export function historyOf({ estimate, portfolio, financing }: Model): History | null {
  const scenarios = scenariosIfAny(estimate);
  if (!scenarios) return null;
  const { confidence = DEFAULT_CONFIDENCE } = portfolio.risk ?? {};
  const common = { confidence, periodsPerYear: estimate.periodsPerYear!, observations: scenarios.count };
  const settings = { measure: "cvar", ...common } as const;
  return {
    summary: { ...common, from: scenarios.dates[0], to: scenarios.dates.at(-1)! },
    scenarios,
    risk: { settings, measure: cvar(settings), returns: scenarios, perPeriod: scenarios, financing },
  };
}

/** The benchmark series gives the figures of a benchmark that has one, whatever its weights. */
export function isSeries({ benchmark }: Model, { kind }: Entry): boolean {
  return kind === "benchmark" && benchmark!.series !== null;
}

export function figuresOf(
  model: Model,
  entry: Entry,
  history: History | null,
  groupings: Grouping[],
): Omit<Candidate, "stress" | "projection"> {
  const { name, kind, weights } = entry;
  const absolute = onBasis(model, "absolute");
  const series = isSeries(model, entry) ? model.benchmark!.series : null;
  const gain = series ? series.mean : returnAfter(absolute, weights!, 0, 1);
  const volatility = series ? Math.sqrt(series.variance) : deviation(absolute, weights!);
  const trade = weights && kind !== "today" ? measure(model, weights) : null;
  const free = weights && 0;
  return {
    name,
    kind,
    weights: weights && Array.from(weights),
    cash: weights && cashOf(weights),
    return: gain,
    volatility,
    sharpe: performance(absolute, gain, volatility).sharpe,
    active: model.benchmark && {
      return: gain - benchmarkReturn(onBasis(model, "active")),
      risk: series ? 0 : trackingError(model, weights!),
    },
    ...pastLosses(absolute, series ? null : weights, history),
    turnover: trade?.turnover ?? free,
    cost: trade?.cost ?? free,
    allocation: weights && groupings.map((grouping) => allocationOf(grouping, weights)),
    breaches: weights ? breachesOf(model, weights, kind) : [],
    point: series
      ? seriesPoint(model, gain, volatility)
      : performance(model, trade?.return ?? returnAfter(model, weights!, 0, 1), riskOf(model, weights!)),
  };
}

/** Neither today's cash that waits to be invested, nor the rounding of a benchmark's weights, breaks the budget. */
export function breachesOf(model: Model, weights: Float64Array, kind: Candidate["kind"]): LimitUse[] {
  const isExcused = ({ id, value, min, breach }: LimitUse): boolean =>
    id === "budget" && (kind === "today" ? value < min! : kind === "benchmark" && breach <= SUM_TOLERANCE);
  return limitUses(model, weights).filter((use) => use.breach > 0 && !isExcused(use));
}

function seriesPoint(model: Model, gain: number, volatility: number): Candidate["point"] {
  const { basis, scenarios } = model;
  if (basis === "active") return performance(model, 0, 0);
  return performance(model, gain, scenarios ? riskOfReturns(scenarios, scenarios.returns.benchmark!) : volatility);
}

/** Of constant `weights`, or where they are null of the benchmark series. */
function pastLosses(
  model: Model,
  weights: Float64Array | null,
  history: History | null,
): Pick<Candidate, "var" | "cvar" | "maxDrawdown"> {
  if (!history) return { var: null, cvar: null, maxDrawdown: null };
  const { scenarios, risk, summary } = history;
  const [perPeriod, realised] = [scenarios, scenarios.realised].map((returns) =>
    weights ? periodReturns(model, weights, { ...risk, returns }) : returns.benchmark!,
  );
  const tail = tailOf(times(-1, perPeriod), summary.confidence);
  const value = new Float64Array(realised.length + 1).fill(1);
  realised.forEach((gain, date) => (value[date + 1] = value[date] * Math.max(1 + gain, 0)));
  const maxDrawdown = drawdownOf(value).reduce((most, drawdown) => Math.max(most, -drawdown), 0);
  return { var: tail.threshold + 0, cvar: tail.mean + 0, maxDrawdown };
}

function allocationOf(
  { classes, classOf, numbers }: Grouping,
  weights: Float64Array,
): NonNullable<Candidate["allocation"]>[number] {
  const byClass = classes.map(() => 0);
  weights.forEach((weight, asset) => (byClass[classOf[asset]] += weight));
  const isKnown = numbers?.every((number, asset) => number !== null || weights[asset] === 0);
  return { byClass, total: isKnown ? dot(numbers!.map(Number), weights) : null };
}
