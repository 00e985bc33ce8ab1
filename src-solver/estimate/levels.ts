import type { Series } from "../data/series.ts";

/**
 * Each asset's latest price on each of `dates`, as dates × assets; NaN before its first. Returns are compounded
 * from 1. An asset stands still while it has no value.
 */
export function levelsOn(series: Series, dates: readonly string[]): Float64Array {
  const width = series.assets.length;
  const latest = new Float64Array(width).fill(NaN);
  const levels = new Float64Array(dates.length * width);
  let row = 0;
  dates.forEach((date, index) => {
    for (; row < series.dates.length && series.dates[row] <= date; row++) {
      for (let column = 0; column < width; column++) {
        const value = series.values[row * width + column];
        if (Number.isNaN(value)) continue;
        const before = Number.isNaN(latest[column]) ? 1 : latest[column];
        latest[column] = series.kind === "prices" ? value : before * (1 + value);
      }
    }
    levels.set(latest, index * width);
  });
  return levels;
}
