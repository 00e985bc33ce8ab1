import { DEFAULT_TIME_LIMIT_SECONDS, unlimited, type Control } from "../../../base/control.ts";
import { InputError } from "../../../base/notices.ts";
import { checkSeries } from "../../../data/checks.ts";
import { pickRows, requirePossibleValues, selectSeries } from "../../../estimate/selection.ts";
import { assetTable } from "../../problem/assets.ts";
import { benchmarkWeights } from "../../problem/benchmark-weights.ts";
import { sourceOf } from "../../problem/estimate-for.ts";
import { financingOf } from "../../problem/financing.ts";
import { openBook } from "../../problem/holdings.ts";
import { marketData } from "../../problem/market-data.ts";
import type { Failure } from "../../problem/results.ts";
import { benchmarkOf } from "../../problem/roles.ts";
import type { Inputs } from "../../problem/schema.ts";
import { cashOf } from "../../solve/shared/variance.ts";
import { benchmarkPath, equalWeights, todaysHoldings } from "./baselines.ts";
import { cautions } from "./cautions.ts";
import { decide, explainFirstPurchase, firstPurchase, type Decision } from "./decide.ts";
import type { Strategy } from "./period.ts";
import { decisionRows, earliestRow, everyOf } from "./schedule.ts";
import { forecastsOf, trackOf, type Yardstick } from "./stats.ts";
import { timelineOf, type Timeline } from "./timeline.ts";
import type { Backtest, Forecast, Rebalance } from "./types.ts";
import { walk, type Walked } from "./walk.ts";

export interface BacktestOptions {
  /** Only its progress is used. */
  control?: Control;
  /** In seconds, for each period's search. */
  timeLimit?: number;
  /** False where the caller has looked for splits and other faults in the prices already. */
  checkPrices?: boolean;
}

function rebalanceOf({ series }: Timeline, trade: Walked<Decision>["trades"][number], forecast: Forecast): Rebalance {
  const { row, weights, cost, purchases, sales, suspended, relaxed, outcome } = trade;
  return {
    date: series.dates[row],
    weights,
    cash: cashOf(weights),
    cost,
    turnover: (purchases + sales) / 2,
    purchases,
    sales,
    ...forecast,
    ...(suspended.length > 0 && { suspended: suspended.map((column) => series.assets[column]) }),
    ...(relaxed && { relaxed }),
    ...(typeof outcome !== "string" && { unsolved: outcome.message }),
  };
}

/** Walks the portfolio's strategy forward through its data. It fails only where there can be no first purchase. */
export function backtest(inputs: Inputs, options: BacktestOptions = {}): Backtest | Failure {
  const { portfolio } = inputs;
  const { control = unlimited, timeLimit: seconds = DEFAULT_TIME_LIMIT_SECONDS, checkPrices = true } = options;
  const { backtest: settings = {}, riskFree = 0 } = portfolio;
  const converted = marketData(inputs);
  const source = sourceOf(inputs, converted);
  if (!("dates" in source)) {
    const message = "A backtest walks through past prices, and typed moments have none. Use price data.";
    throw new InputError(message, { code: "backtest-without-prices", field: ["data"] });
  }
  const market = { ...converted, series: source };
  const warnings = [...market.warnings];
  const timeline = timelineOf(market, portfolio, warnings);
  const { series, window, periodsPerYear, years } = timeline;
  requirePossibleValues(series);
  const today = openBook({ ...inputs, portfolio: { ...portfolio, orders: undefined } }, market.investable);
  const table = assetTable(inputs, series.assets);
  const tracked =
    benchmarkOf(portfolio.benchmark).weights === "holdings"
      ? "holdings"
      : benchmarkWeights(portfolio, table, today, warnings);
  const names = pickRows(inputs.series!, []);
  const strategy: Strategy = { portfolio, market, names, timeline, benchmark: tracked, seconds };

  const every = everyOf(settings, timeline);
  const earliest = earliestRow(timeline, settings);
  const first = firstPurchase(strategy, earliest, every);
  if (first.outcome instanceof InputError) throw first.outcome;
  if (typeof first.outcome !== "string") {
    const { status, code, message, conflict } = explainFirstPurchase(strategy, first.row, first.outcome);
    const opening = `No period of the backtest could be solved. On ${series.dates[first.row]}`;
    return { status, code, message: `${opening}: ${message}`, conflict, warnings };
  }

  const start = first.row;
  const course = {
    decisions: decisionRows(series.dates, start, every),
    years,
    financing: financingOf(portfolio),
  };
  const held = todaysHoldings(strategy, course, today);
  const walked = walk(course, timeline.quotes.levels, (row, drifted): Decision => {
    control.report({
      phase: `Backtesting ${series.dates[row].slice(0, 4)}`,
      fraction: (row - start) / (series.dates.length - start),
    });
    return row === start ? first : decide(strategy, row, drifted, false);
  });
  const benchmark = benchmarkPath(strategy, course, new Map(walked.trades.map((each) => [each.row, each.ownWeights])));

  const dates = series.dates.slice(start);
  const yardstick: Yardstick = { dates, years: years.subarray(start + 1), riskFree, benchmark: benchmark?.value };
  const { value, stats, yearly } = trackOf(walked, yardstick);
  const { periods, pooled } = forecastsOf(walked, yardstick);
  const used = {
    assets: [...series.assets, ...timeline.references],
    from: series.dates[Math.max(0, start - window)],
    to: dates.at(-1),
  };
  const doubts = checkPrices ? checkSeries(selectSeries(inputs.series!, used)) : [];
  return {
    assets: series.assets,
    ...(table.base !== null && { currency: table.base }),
    window,
    every,
    periodsPerYear,
    dates,
    value,
    rebalances: walked.trades.map((trade, period) => rebalanceOf(timeline, trade, periods[period])),
    stats: { ...stats, ...pooled },
    yearly,
    baselines: {
      equalWeights: trackOf(equalWeights(strategy, course), yardstick),
      ...(held && { holdings: trackOf(held, yardstick) }),
      ...(benchmark && { benchmark: trackOf(benchmark, { ...yardstick, benchmark: undefined }) }),
    },
    warnings: [...cautions(strategy, walked, earliest), ...warnings, ...doubts],
  };
}
