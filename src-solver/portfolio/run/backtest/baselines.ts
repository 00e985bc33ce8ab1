import { sum } from "../../../linalg/dense.ts";
import { assetTable } from "../../problem/assets.ts";
import { statedBounds } from "../../problem/bounds.ts";
import { resolveCosts } from "../../problem/costs.ts";
import { openBook, type Book } from "../../problem/holdings.ts";
import { spreadOver, type Strategy } from "./period.ts";
import type { Quotes } from "./quotes.ts";
import { carrying, walk, type Course, type Trade, type Walked } from "./walk.ts";

/** What the portfolio's costs charge for moving between two sets of weights. */
export function costOfMove(
  { portfolio: { data, costs }, names }: Strategy,
  assets: string[],
  from: Float64Array,
  to: Float64Array,
): number {
  if (!costs) return 0;
  const trades = to.map((weight, column) => weight - from[column]);
  const largest = trades.reduce((most, trade) => Math.max(most, Math.abs(trade)), 0);
  const bare = { portfolio: { data }, series: names };
  const { ofTrade } = resolveCosts(costs, assetTable(bare, []), openBook(bare, []), largest);
  return sum(trades.map((trade, column) => trade && ofTrade(assets[column], trade)));
}

/** Rebalances to each row's target. A position with no price is carried, and the others are scaled to the target's total. */
function follow(strategy: Strategy, course: Course, quotes: Quotes, targetOn: (row: number) => Float64Array): Walked {
  return walk(course, quotes.levels, (row, drifted) => {
    const target = targetOn(row);
    const suspended = [...target.keys()].filter(
      (column) => !quotes.isPriced(column, row) && quotes.isLive(column, row),
    );
    const free = sum(target) - sum(suspended.map((column) => drifted[column]));
    for (const column of suspended) target[column] = 0;
    const scale = free / sum(target);
    const weights = target.map((weight) => (scale > 0 && scale < Infinity ? scale * weight : weight));
    for (const column of suspended) weights[column] = drifted[column];
    const cost = costOfMove(strategy, quotes.assets, drifted, weights);
    return { weights: carrying(suspended, drifted, { weights, cost }), cost };
  });
}

/** The same weight in every asset that the strategy could hold. */
export function equalWeights(strategy: Strategy, course: Course): Walked {
  const {
    portfolio,
    names,
    timeline: { quotes, eligible },
  } = strategy;
  const table = assetTable({ portfolio: { data: portfolio.data }, series: names }, quotes.assets);
  const { lower, upper } = statedBounds(portfolio, table);
  return follow(strategy, course, quotes, (row) => {
    const columns = eligible(row).filter((column) => lower[column] !== 0 || upper[column] !== 0);
    const target = new Float64Array(lower.length);
    for (const column of columns) target[column] = 1 / columns.length;
    return target;
  });
}

/** Fixed weights on one row, with the share of an asset that has no prices yet, or any more, spread over the others. */
function liveWeights(weights: Record<string, number>, { assets, isLive }: Quotes, row: number): Float64Array {
  const live = new Set(assets.filter((_, column) => isLive(column, row)));
  const spread = spreadOver(weights, (asset) => !live.has(asset));
  return Float64Array.from(assets, (asset) => (live.has(asset) ? spread[asset] : 0));
}

/** Today's weights, cash included; null where nothing is held. */
export function todaysHoldings(strategy: Strategy, course: Course, book: Book): Walked | null {
  const held = book.holdings.filter(({ weight }) => weight !== 0);
  if (held.length === 0) return null;
  const weights = Object.fromEntries(held.map(({ asset, weight }) => [asset, weight]));
  const quotes = strategy.timeline.quotesOf(held.map(({ asset }) => asset));
  return follow(strategy, course, quotes, (row) => liveWeights(weights, quotes, row));
}

/**
 * The benchmark's series, or else its weights, which are restored on each rebalance with no costs. `own` gives, by row,
 * what a benchmark of "holdings" stood for.
 */
export function benchmarkPath(
  { market, timeline, benchmark }: Strategy,
  course: Course,
  own: Map<number, Float64Array>,
): Walked | null {
  const free = (weights: Float64Array): Trade => ({ weights, cost: 0 });
  if (market.benchmark !== null) {
    const held = { ...course, decisions: course.decisions.slice(0, 1) };
    return walk(held, timeline.quotesOf([market.benchmark]).levels, () => free(Float64Array.of(1)));
  }
  if (benchmark === null) return null;
  const { quotes } = timeline;
  if (benchmark === "holdings") return walk(course, quotes.levels, (row, drifted) => free(own.get(row) ?? drifted));
  const weights = Object.fromEntries(quotes.assets.map((asset, column) => [asset, benchmark[column]]));
  return walk(course, quotes.levels, (row) => free(liveWeights(weights, quotes, row)));
}
