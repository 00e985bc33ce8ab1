import type { Series } from "../../../data/series.ts";
import { coverageOf } from "../../../estimate/coverage.ts";
import { levelsOn } from "../../../estimate/levels.ts";
import { selectSeries } from "../../../estimate/selection.ts";
import { openBook } from "../../problem/holdings.ts";
import { costOfMove, spreadOver, type Rule } from "./rule.ts";
import { walk, type Trade, type Walked } from "./walk.ts";

/** The same weight in every asset that the rule could hold. */
export function equalWeights(rule: Rule, levels: Float64Array): Walked<Trade> {
  const { series, decisions, listed } = rule.timeline;
  return walk(levels, series.assets.length, decisions, (row, drifted) => {
    const columns = listed(row);
    const weights = new Float64Array(drifted.length);
    for (const column of columns) weights[column] = 1 / columns.length;
    return { weights, cost: costOfMove(rule, series.assets, drifted, weights) };
  });
}

/** Today's weights, cash included, with the share of an asset that has no price yet spread over the others. */
export function todaysHoldings(rule: Rule, source: Series): Walked<Trade> | null {
  const { portfolio, timeline } = rule;
  const book = openBook({ portfolio: { ...portfolio, orders: undefined }, series: source }, source.assets);
  const held = book.holdings.filter(({ weight }) => weight !== 0);
  if (held.length === 0) return null;
  const today = Object.fromEntries(held.map(({ asset, weight }) => [asset, weight]));
  const series = selectSeries(source, { assets: held.map(({ asset }) => asset) });
  const { dates } = timeline.series;
  const coverage = coverageOf(series);
  return walk(levelsOn(series, dates), held.length, timeline.decisions, (row, drifted) => {
    const priced = coverage.filter(
      ({ first, last }) => series.dates[first] <= dates[row] && dates[row] <= series.dates[last],
    );
    const there = new Set(priced.map(({ asset }) => asset));
    const spread = spreadOver(today, (asset) => !there.has(asset));
    const weights = Float64Array.from(series.assets, (asset) => (there.has(asset) ? spread[asset] : 0));
    return { weights, cost: costOfMove(rule, series.assets, drifted, weights) };
  });
}
