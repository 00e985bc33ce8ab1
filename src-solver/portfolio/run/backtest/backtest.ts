import { DEFAULT_TIME_LIMIT_SECONDS, unlimited, type Control } from "../../../base/control.ts";
import { checkSeries } from "../../../data/checks.ts";
import { levelsOn } from "../../../estimate/levels.ts";
import { pickRows, requirePossibleValues, selectSeries } from "../../../estimate/selection.ts";
import { dot } from "../../../linalg/dense.ts";
import { InputError, type Notice } from "../../../base/notices.ts";
import { sourceOf } from "../../problem/estimate-for.ts";
import type { Failure } from "../../problem/results.ts";
import type { Inputs } from "../../problem/schema.ts";
import { equalWeights, todaysHoldings } from "./baselines.ts";
import { cautions } from "./cautions.ts";
import { decide, type Decision } from "./rule.ts";
import { returnsOf, trackStats } from "./stats.ts";
import { timelineOf, type Timeline } from "./timeline.ts";
import type { Backtest, Rebalance, Track } from "./types.ts";
import { walk, type Trade, type Walked } from "./walk.ts";

export interface BacktestOptions {
  /** Only its progress is used. */
  control?: Control;
  /** In seconds, for each period's search. */
  timeLimit?: number;
}

/** The rebalances, and their predicted and realised risks pooled by the length of each period. */
function rebalancesOf(
  { series, periodsPerYear, every }: Timeline,
  { value, trades }: Walked<Decision>,
): { rebalances: Rebalance[]; predictedRisk: number; realisedRisk: number } {
  const pooled = { dates: 0, predicted: 0, realised: 0 };
  const rebalances = trades.map(({ row, weights, cost, turnover, predictedRisk, outcome }, period) => {
    const returns = returnsOf(value.subarray(period * every, (period + 1) * every + 1));
    const realisedRisk = Math.sqrt((periodsPerYear * dot(returns, returns)) / returns.length);
    if (predictedRisk !== null) {
      pooled.dates += returns.length;
      pooled.predicted += returns.length * predictedRisk ** 2;
      pooled.realised += returns.length * realisedRisk ** 2;
    }
    const rebalance = { date: series.dates[row], weights, cost, turnover, predictedRisk, realisedRisk };
    return typeof outcome === "string" ? rebalance : { ...rebalance, unsolved: outcome.message };
  });
  return {
    rebalances,
    predictedRisk: Math.sqrt(pooled.predicted / pooled.dates),
    realisedRisk: Math.sqrt(pooled.realised / pooled.dates),
  };
}

/** Walks the portfolio's own rule forward through its data. It fails only where no period at all can be solved. */
export function backtest(inputs: Inputs, options: BacktestOptions = {}): Backtest | Failure {
  const { portfolio } = inputs;
  const { control = unlimited, timeLimit: seconds = DEFAULT_TIME_LIMIT_SECONDS } = options;
  const source = sourceOf(inputs);
  if (!("dates" in source))
    throw new InputError("A backtest walks through past prices, and typed moments have none. Use price data.", {
      field: ["data"],
    });
  const warnings: Notice[] = [];
  const timeline = timelineOf(source, portfolio, warnings);
  const { series, decisions, window, every, periodsPerYear } = timeline;
  requirePossibleValues(series);
  const rule = { portfolio, names: pickRows(source, []), timeline, seconds };

  const held = todaysHoldings(rule, source);
  const levels = levelsOn(series, series.dates);
  const walked = walk(levels, series.assets.length, decisions, (row, drifted) => {
    control.report({
      phase: `Backtesting ${series.dates[row].slice(0, 4)}`,
      fraction: (row - decisions[0]) / every / decisions.length,
    });
    return decide(rule, row, drifted);
  });
  const { outcome: latest, row } = walked.trades[walked.trades.length - 1];
  if (typeof latest !== "string" && walked.trades.every(({ outcome }) => typeof outcome !== "string")) {
    if (latest instanceof InputError) throw latest;
    const message = `No period of the backtest could be solved. On ${series.dates[row]}: ${latest.message}`;
    return { status: latest.status, message, conflict: latest.conflict, warnings };
  }

  const track = (path: Walked<Trade>): Track => ({
    value: path.value,
    stats: trackStats(path, periodsPerYear, portfolio.riskFree ?? 0),
  });
  const doubts = checkSeries(selectSeries(source, { ...portfolio.estimate, frequency: undefined }));
  const { rebalances, ...risks } = rebalancesOf(timeline, walked);
  return {
    assets: series.assets,
    window,
    every,
    periodsPerYear,
    dates: series.dates.slice(decisions[0]),
    value: walked.value,
    rebalances,
    stats: { ...track(walked).stats, ...risks },
    baselines: { equalWeights: track(equalWeights(rule, levels)), ...(held && { holdings: track(held) }) },
    warnings: [...cautions(rule, walked), ...warnings, ...doubts],
  };
}
