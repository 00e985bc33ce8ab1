import type { Series } from "../data/series.ts";

/** Where one asset has values, as rows of its series. `first` and `last` are −1 where it has none. */
export interface Coverage {
  asset: string;
  first: number;
  last: number;
  count: number;
  /** The dates missed between the first and the last. */
  gaps: number;
}

export function coverageOf({ assets, dates, values }: Series): Coverage[] {
  const coverage = assets.map((asset) => ({ asset, first: -1, last: -1, count: 0, gaps: 0 }));
  for (let row = 0; row < dates.length; row++) {
    for (let column = 0; column < assets.length; column++) {
      if (Number.isNaN(values[row * assets.length + column])) continue;
      const span = coverage[column];
      if (span.count++ === 0) span.first = row;
      else span.gaps += row - span.last - 1;
      span.last = row;
    }
  }
  return coverage;
}
