// The portfolio problem as it stood on one past date.
import type { Series } from "../../../data/series.ts";
import { estimateQuickly } from "../../../estimate/estimate.ts";
import type { EstimateSettings } from "../../../estimate/settings.ts";
import type { Estimate } from "../../../estimate/types.ts";
import { sum } from "../../../linalg/dense.ts";
import { buildModel, type Model } from "../../problem/model.ts";
import { benchmarkOf } from "../../problem/roles.ts";
import type { Portfolio } from "../../problem/schema.ts";
import type { Market, Timeline } from "./timeline.ts";

/** Fewer dates than this cannot show whether a market opens at weekends. */
const LEAST_DATES_FOR_A_CALENDAR = 14;

export interface Strategy {
  portfolio: Portfolio;
  market: Market;
  /** Every series in the data, with no dates, so that no later price can reach a decision. */
  names: Series;
  timeline: Timeline;
  /** The benchmark's weights, in the order of the timeline's assets. */
  benchmark: Float64Array | "holdings" | null;
  /** For each period's search. */
  seconds: number;
}

export interface Period {
  row: number;
  /** The weights before trading, for every asset of the timeline. */
  drifted: Float64Array;
  isFirst: boolean;
  /** The assets that are optimised: those with a full window, and any other that is held and whose prices go on. */
  columns: number[];
  /** Those of them that are held without a full window. */
  thin: number[];
  isAbsent(asset: string): boolean;
}

type ByAsset = Record<string, number>;

/** The weights of the assets that are there, scaled to the sum that all had. */
export function spreadOver(weights: ByAsset, isAbsent: (asset: string) => boolean): ByAsset {
  const present = Object.entries(weights).filter(([asset]) => !isAbsent(asset));
  const scale = sum(Object.values(weights)) / sum(present.map(([, weight]) => weight));
  return Object.fromEntries(
    present.map(([asset, weight]) => [asset, scale > 0 && scale < Infinity ? scale * weight : weight]),
  );
}

export function periodOn({ timeline }: Strategy, row: number, drifted: Float64Array, isFirst: boolean): Period {
  const { series, quotes } = timeline;
  const eligible = timeline.eligible(row);
  const absent = new Set(series.assets);
  for (const column of eligible) absent.delete(series.assets[column]);
  const thin = [...drifted.keys()].filter(
    (column) => drifted[column] !== 0 && absent.has(series.assets[column]) && quotes.isLive(column, row),
  );
  for (const column of thin) absent.delete(series.assets[column]);
  const columns = [...eligible, ...thin];
  return { row, drifted, isFirst, columns, thin, isAbsent: (asset) => absent.has(asset) };
}

/**
 * Fills the gaps of the `count` columns that follow the first `full` with the mean return of those. A long suspension
 * would otherwise leave no dates that the assets have in common, and a stale price would pass for a riskless one.
 */
function withProxies(window: Series, full: number, count: number): Series {
  if (count === 0 || full === 0) return window;
  const [width, values, ofPrices] = [window.assets.length, window.values.slice(), window.kind === "prices"];
  const growths = window.dates.map((_, row) => {
    const today = values.subarray(row * width, row * width + full);
    const known = today
      .map((value, column) => (ofPrices ? value / values[(row - 1) * width + column] : 1 + value))
      .filter(Number.isFinite);
    return known.length > 0 ? sum(known) / known.length : 1;
  });
  for (let column = full; column < full + count; column++) {
    const first = window.dates.findIndex((_, row) => !Number.isNaN(values[row * width + column]));
    // Before its first price in the window, the proxy runs back from that price.
    let level = growths
      .slice(0, first + 1)
      .reduce((price, growth) => price / growth, values[first * width + column] || 1);
    growths.forEach((growth, row) => {
      const at = row * width + column;
      if (Number.isNaN(values[at])) values[at] = ofPrices ? level * growth : growth - 1;
      level = values[at];
    });
  }
  return { ...window, values };
}

function estimateOn(
  { portfolio, market, names, timeline }: Strategy,
  { row, columns, thin, isAbsent }: Period,
): Estimate {
  const { estimate: all = {}, riskFree = 0 } = portfolio;
  const model = all.blackLitterman;
  const settings: EstimateSettings = {
    ...all,
    assets: undefined,
    periodsPerYear: timeline.window < LEAST_DATES_FOR_A_CALENDAR ? timeline.periodsPerYear : all.periodsPerYear,
    blackLitterman: model && {
      ...model,
      market: model.market && spreadOver(model.market, isAbsent),
      views: model.views?.filter(({ weights }) => !Object.keys(weights).some(isAbsent)),
    },
  };
  const window = withProxies(timeline.trailing(row, columns), columns.length - thin.length, thin.length);
  return estimateQuickly(window, settings, { riskFree, known: names.assets, benchmark: market.benchmark ?? undefined });
}

/** The weights that a benchmark of "holdings" stands for: the backtest's own, and equal ones while it holds nothing. */
export function ownWeights({ drifted, columns }: Period): Float64Array {
  if (drifted.some((weight) => weight !== 0)) return drifted;
  const weights = new Float64Array(drifted.length);
  for (const column of columns) weights[column] = 1 / columns.length;
  return weights;
}

/** The portfolio's own mandate, with the drifted weights as its holdings and nothing of today's holdings or orders. */
function portfolioOn({ portfolio, timeline, benchmark }: Strategy, period: Period): Portfolio {
  const { isAbsent, drifted, isFirst } = period;
  const nonzero = (weights: Float64Array): [string, number][] =>
    timeline.series.assets.flatMap((asset, column) => (weights[column] === 0 ? [] : [[asset, weights[column]]]));
  const positions = nonzero(drifted).map(([asset, weight]) => ({ asset, weight }));
  const { turnover, ...limits } = portfolio.limits ?? {};
  // Out of cash, turnover is half the gross exposure.
  const onTurnover = positions.length > 0 ? { turnover } : { gross: Math.min(limits.gross ?? Infinity, 2 * turnover!) };
  const tracked = benchmark === "holdings" ? ownWeights(period) : benchmark;
  const weights = tracked ? spreadOver(Object.fromEntries(nonzero(tracked)), isAbsent) : undefined;
  return {
    ...portfolio,
    holdings: { positions },
    orders: undefined,
    limits: {
      ...limits,
      assets: Object.fromEntries(Object.entries(limits.assets ?? {}).filter(([asset]) => !isAbsent(asset))),
      ...(turnover !== undefined && !isFirst && onTurnover),
    },
    // What the backtest's own weights leave over is cash, and no slip in their sum.
    benchmark: weights
      ? { ...benchmarkOf(portfolio.benchmark), weights, ...(benchmark === "holdings" && { unpriced: "cash" }) }
      : portfolio.benchmark,
  };
}

export function modelOn(strategy: Strategy, period: Period): Model {
  return buildModel({ portfolio: portfolioOn(strategy, period), series: strategy.names }, estimateOn(strategy, period));
}
