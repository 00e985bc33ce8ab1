import { dayNumber } from "../../../data/cells/dates.ts";
import type { Series } from "../../../data/series.ts";
import { typicalSpacing } from "../../../estimate/calendar.ts";
import { levelsOn } from "../../../estimate/levels.ts";

/** Some series on the dates of a backtest, which rows count. */
export interface Quotes {
  assets: string[];
  /** rows × assets: the latest price, or the compounded returns; NaN before the first. */
  levels: Float64Array;
  /** Whether it has had a price by this row and will have one again, even if after the backtest's end. */
  isLive(column: number, row: number): boolean;
  /** Whether it can be traded on this row. */
  isPriced(column: number, row: number): boolean;
}

export function hasValue({ assets, values }: Series, column: number, row: number): boolean {
  return !Number.isNaN(values[row * assets.length + column]);
}

/** The date of a series' last value, or "" where it has none. */
export function lastDateOf(series: Series, column: number): string {
  return series.dates.findLast((_, row) => hasValue(series, column, row)) ?? "";
}

/**
 * Trading needs a price on the date itself. Resampled dates may fall between those of a series that is weekly or
 * monthly already, so there its latest price counts until the next is due.
 */
export function quotesOn(source: Series, dates: string[], isResampled: boolean): Quotes {
  const firsts = source.assets.map((_, column) => source.dates.find((_, row) => hasValue(source, column, row)) ?? "");
  const lasts = source.assets.map((_, column) => lastDateOf(source, column));
  const sourceRows = new Map(source.dates.map((date, row) => [date, row]));
  const spacings = new Map<number, number>();
  const isLive = (column: number, row: number): boolean => firsts[column] <= dates[row] && dates[row] <= lasts[column];
  function isPriced(column: number, row: number): boolean {
    let latest = sourceRows.get(dates[row])!;
    if (hasValue(source, column, latest)) return true;
    if (!isResampled || !isLive(column, row)) return false;
    while (!hasValue(source, column, latest)) latest--;
    if (!spacings.has(column)) {
      spacings.set(column, typicalSpacing(source.dates.filter((_, at) => hasValue(source, column, at))));
    }
    return dayNumber(dates[row]) - dayNumber(source.dates[latest]) < spacings.get(column)!;
  }
  return { assets: source.assets, levels: levelsOn(source, dates), isLive, isPriced };
}
