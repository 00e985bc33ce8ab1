import type { Series } from "../data/series.ts";
import { InputError, type Fix, type Notice } from "../base/notices.ts";
import { counted, listed } from "../base/words.ts";
import { isWeekend, runsEveryDay } from "./calendar.ts";
import { coverageOf, type Coverage } from "./coverage.ts";
import { periodsPerYearOf, resampleFix } from "./periods.ts";
import { presentByDate, returnMatrix, rowsWhere, selectSeries, simpleReturns } from "./selection.ts";
import type { EstimateSettings } from "./settings.ts";
import type { ReturnWindow } from "./types.ts";

export interface SelectedWindow extends ReturnWindow {
  from: string;
  to: string;
  warnings: Notice[];
}

const LEAST_RETURNS = 2;
/** Pairwise, an asset that misses more than this share of the dates in its span is on another calendar. */
const TOLERATED_GAP_SHARE = 0.1;

const PAIRWISE: Fix = {
  label: "Use each pair's own dates",
  edits: [{ path: ["estimate", "missing"], value: "pairwise" }],
};

function leaveOut(series: Series, names: string[]): Fix[] {
  const dropped = new Set(names);
  const value = series.assets.filter((asset) => !dropped.has(asset));
  return value.length
    ? [{ label: `Leave out ${listed(names, 3)}`, edits: [{ path: ["estimate", "assets"], value }] }]
    : [];
}

/** The assets that lack some date, those that lack most first. */
function incomplete(series: Series): Coverage[] {
  return coverageOf(series)
    .filter(({ count }) => count < series.dates.length)
    .sort((a, b) => a.count - b.count);
}

function shortfall({ asset, first, last, gaps }: Coverage, dates: string[]): string {
  const causes = [
    first > 0 && `starts ${dates[first]}`,
    last < dates.length - 1 && `ends ${dates[last]}`,
    gaps > 0 && `misses ${counted(gaps, "date")}`,
  ];
  return `${asset} (${first < 0 ? "no values" : causes.filter(Boolean).join(", ")})`;
}

function commonDates(series: Series, present: Int32Array, least: number, warnings: Notice[]): Series {
  const common = rowsWhere(series, (row) => present[row] === series.assets.length);
  const short = incomplete(series);
  const causes = listed(
    short.map((coverage) => shortfall(coverage, series.dates)),
    12,
  );
  const worst = short.filter(({ count }) => count === short[0].count).map(({ asset }) => asset);
  const details = { field: ["estimate", "missing"], asset: worst[0], fixes: [...leaveOut(series, worst), PAIRWISE] };
  const kept = common.dates.length;
  if (kept < least) {
    throw new InputError(
      `The assets have ${counted(kept, "date")} in common, and an estimate needs ${least}. The window is cut by ${causes}. Leave out the assets with too little data, or use a lower frequency or the pairwise policy.`,
      details,
    );
  }
  warnings.push({
    message: `The estimate uses the ${kept.toLocaleString("en")} of ${counted(series.dates.length, "date")} that every asset has, ${common.dates[0]} to ${common.dates[kept - 1]}. The window is shortened by ${causes}.`,
    ...details,
  });
  return common;
}

/** Beside an asset that trades every day, a five-day asset would lose every Monday's return and be annualised by 365. */
function oneCalendar(series: Series, warnings: Notice[]): Series {
  const { assets, dates, values } = series;
  if (series.kind === "returns" || !runsEveryDay(dates)) return series;
  const weekends = [...dates.keys()].filter((row) => isWeekend(dates[row]));
  const closed = coverageOf(series).filter(({ first, last }, column) => {
    const spanned = weekends.filter((row) => first < row && row < last);
    return spanned.length > 0 && spanned.every((row) => Number.isNaN(values[row * assets.length + column]));
  });
  if (closed.length === 0) return series;
  warnings.push({
    message: `Weekends are left out, since there are no weekend prices for ${listed(closed.map(({ asset }) => asset))}. The other assets' weekend moves count towards Monday.`,
    asset: closed[0].asset,
  });
  return rowsWhere(series, (row) => !isWeekend(dates[row]));
}

function checkPairwise(series: Series, returns: Float64Array, warnings: Notice[]): void {
  const dates = series.dates.slice(series.kind === "prices" ? 1 : 0);
  const coverage = coverageOf({ ...series, dates, values: returns });
  const fixesFor = (names: string[]): Fix[] => [
    ...leaveOut(series, names),
    resampleFix("weekly"),
    resampleFix("monthly"),
  ];
  const empty = coverage.filter(({ count }) => count < LEAST_RETURNS).map(({ asset }) => asset);
  if (empty.length > 0) {
    throw new InputError(
      `There are fewer than ${LEAST_RETURNS} returns for ${listed(empty)}: a return needs values on two neighbouring dates. Leave out what has too little data, or use a lower frequency.`,
      { field: ["estimate", "assets"], asset: empty[0], fixes: fixesFor(empty) },
    );
  }
  const patchy = coverage.filter(({ count, gaps }) => gaps > TOLERATED_GAP_SHARE * (count + gaps));
  if (patchy.length > 0) {
    const names = patchy.map(({ asset }) => asset);
    warnings.push({
      message: `Gaps take many returns from ${listed(patchy.map(({ asset, count, gaps }) => `${asset} (${gaps} of ${count + gaps})`))}. An asset on a calendar of its own is annualised wrongly; a lower frequency avoids that.`,
      asset: names[0],
      fixes: fixesFor(names),
    });
  }
}

/** Applies the choice of assets, dates and frequency, and the policy for missing values. */
export function selectWindow(source: Series, settings: EstimateSettings): SelectedWindow {
  const warnings: Notice[] = [];
  let series = selectSeries(source, settings);
  const least = LEAST_RETURNS + (series.kind === "prices" ? 1 : 0);
  const present = presentByDate(series);
  const ragged = present.some((count) => count < series.assets.length);
  const hasGaps = ragged && settings.missing === "pairwise";
  if (hasGaps) series = oneCalendar(series, warnings);
  if (series.dates.length < least) {
    throw new InputError(
      `An estimate needs ${series.kind} on at least ${least} dates, and the chosen assets, dates and frequency give ${series.dates.length}. Widen the dates, use a higher frequency or add data.`,
      { field: ["estimate"] },
    );
  }
  // Dropping a date joins two price moves into one, but a return that is dropped leaves its neighbours as they were.
  const calendar = series.dates;
  if (ragged && !hasGaps) series = commonDates(series, present, least, warnings);
  const returns = simpleReturns(series);
  if (hasGaps) checkPairwise(series, returnMatrix({ assets: series.assets, ...returns }), warnings);
  const [from, to] = [series.dates[0], series.dates[series.dates.length - 1]];
  const spaced = series.kind === "prices" ? series.dates : calendar.filter((date) => from <= date && date <= to);
  const periodsPerYear = periodsPerYearOf(spaced, settings, warnings);
  return { assets: series.assets, ...returns, hasGaps, periodsPerYear, from, to, warnings };
}
