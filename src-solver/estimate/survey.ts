import type { Series } from "../data/series.ts";
import { coverageOf } from "./coverage.ts";
import { levelsOn } from "./levels.ts";
import { selectSeries } from "./selection.ts";
import type { EstimateSettings } from "./settings.ts";

/** A timeline is drawn in this many steps at most. */
const TIMELINE_STEPS = 120;
const MOST_GROWTH_DATES = 800;

/** A stretch of an asset's timeline, from 0 to 1, in which it has every value or only some. */
export interface Stretch {
  start: number;
  end: number;
  whole: boolean;
}

export interface AssetSurvey {
  asset: string;
  first: string | null;
  last: string | null;
  count: number;
  /** The dates missed between the first and the last. */
  gaps: number;
  stretches: Stretch[];
}

/** Where each asset of a series has values. */
export function surveyAssets(series: Series): AssetSurvey[] {
  const { assets, dates, values } = series;
  const steps = Math.min(TIMELINE_STEPS, dates.length);
  const missing = new Uint8Array(assets.length * steps);
  const present = new Uint8Array(assets.length * steps);
  const coverage = coverageOf(series);
  for (let row = 0; row < dates.length; row++) {
    const step = Math.floor((row * steps) / dates.length);
    coverage.forEach(({ first, last }, column) => {
      if (row < first || row > last) return;
      (Number.isNaN(values[row * assets.length + column]) ? missing : present)[column * steps + step] = 1;
    });
  }
  return coverage.map(({ asset, first, last, count, gaps }, column) => {
    const stretches: Stretch[] = [];
    for (let step = 0; step < steps; step++) {
      if (!present[column * steps + step]) continue;
      const stretch = { start: step / steps, end: (step + 1) / steps, whole: !missing[column * steps + step] };
      const before = stretches.at(-1);
      if (before?.end === stretch.start && before.whole === stretch.whole) before.end = stretch.end;
      else stretches.push(stretch);
    }
    return { asset, first: dates[first] ?? null, last: dates[last] ?? null, count, gaps, stretches };
  });
}

export interface Growth {
  dates: string[];
  /** NaN outside an asset's span. */
  lines: { asset: string; values: Float64Array }[];
}

/** What 1 grows to in each chosen asset from its first chosen date, thinned to as many dates as a chart can show. */
export function growthOfOne(source: Series, settings: Pick<EstimateSettings, "assets" | "from" | "to">): Growth {
  const series = selectSeries(source, settings);
  const width = series.assets.length;
  const stride = Math.ceil(series.dates.length / MOST_GROWTH_DATES);
  const dates = series.dates.filter((_, row) => row % stride === 0 || row === series.dates.length - 1);
  const levels = levelsOn(series, dates);
  const lines = coverageOf(series).map(({ asset, first, last }, column) => {
    const base = series.kind === "prices" ? series.values[first * width + column] : 1;
    const values = Float64Array.from(dates, (date, row) =>
      date <= series.dates[last] ? levels[row * width + column] / base : NaN,
    );
    return { asset, values };
  });
  return { dates, lines };
}
