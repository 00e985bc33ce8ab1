// What each series returned when bought on one date and held to another.
import { dayNumber } from "../../../data/cells/dates.ts";
import type { Series } from "../../../data/series.ts";
import { typicalSpacing } from "../../../estimate/calendar.ts";
import { levelsOn } from "../../../estimate/levels.ts";

/** A price that is older than the series' own spacing by this many days is stale, and by the second it is no price. */
const STALE_DAYS = 7;
const MISSING_DAYS = 31;

export interface HeldReturns {
  /** The data's last dates on or before those asked for. */
  from: string;
  to: string;
  /** By name, for the series that have prices on those dates. */
  returns: Map<string, number>;
  /** Those of them whose price at either end is an old one. */
  stale: string[];
}

/** From the last price on or before `from` to that on or before `to`. The data must start by `from`. */
export function heldReturns(series: Series, from: string, to: string): HeldReturns {
  const { kind, assets, dates, values } = series;
  const [first, last] = [from, to].map((date) => dates.findLastIndex((each) => each <= date));
  const levels = levelsOn(series, [dates[first], dates[last]]);
  const days = dates.map(dayNumber);
  const result: HeldReturns = { from: dates[first], to: dates[last], returns: new Map(), stale: [] };
  assets.forEach((name, column) => {
    const has = (row: number): boolean => !Number.isNaN(values[row * assets.length + column]);
    const latest = (row: number): number => {
      while (row >= 0 && !has(row)) row--;
      return row;
    };
    const [opening, closing] = [latest(first), latest(last)];
    if (opening < 0 || (closing === opening && last > first)) return;
    let gap = Math.max(days[first] - days[opening], days[last] - days[closing]);
    // A later price makes up for one that is missing, but nothing makes up for a missing return.
    for (let row = first + 1, previous = opening; kind === "returns" && row <= closing; row++) {
      if (has(row)) previous = row;
      else gap = Math.max(gap, days[row] - days[previous]);
    }
    const overdue = gap > STALE_DAYS ? gap - typicalSpacing(dates.filter((_, row) => has(row))) : 0;
    const move = levels[assets.length + column] / levels[column] - 1;
    if (overdue > MISSING_DAYS || !Number.isFinite(move)) return;
    if (overdue > STALE_DAYS) result.stale.push(name);
    result.returns.set(name, move);
  });
  return result;
}
