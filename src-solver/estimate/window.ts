import { InputError, type Notice } from "../base/notices.ts";
import type { Series } from "../data/series.ts";
import { sum } from "../linalg/dense.ts";
import { typicalSpacing, usualPeriodsPerYear, yearsSpanned } from "./calendar.ts";
import { movesAcrossGaps } from "./jumps.ts";
import { commonDatesNotice, LEAST_DATES, pairwiseNotices } from "./missing.ts";
import type { ReturnWindow } from "./moments/returns.ts";
import { columnsByRole, type Roles } from "./names.ts";
import { endShares, periodLengths, unevenSpacing } from "./period-lengths.ts";
import { periodsPerYearOf } from "./periods.ts";
import { pickColumns, pickRows, presentByDate, resample, rowsWhere, withinDates } from "./selection.ts";
import type { EstimateSettings } from "./settings.ts";
import { spannedReturns } from "./spanned-returns.ts";
import { tradingCalendar, withoutHolidays } from "./trading-calendar.ts";

/** Its `assets` are the investable ones, then the factor series and the benchmark series. */
export interface SelectedWindow extends ReturnWindow, Omit<Roles, "columns"> {
  /** The date on which each row's return ends. */
  dates: string[];
  from: string;
  to: string;
  /** As `returnsAt`, but a return over several periods is left as it compounded. */
  realisedAt(row: number): Float64Array;
  /** The window under the common policy, which is this one unless it has gaps. */
  onCommonDates(): SelectedWindow;
  warnings: Notice[];
}

/** The periods that each return of a table spans, or null where each is one. `given` are the dates before resampling. */
export function spansOf(
  { kind, dates }: Series,
  given: string[],
  { frequency }: EstimateSettings,
  warnings: Notice[],
): Float64Array | null {
  const lengths = periodLengths(dates, kind);
  warnings.push(...unevenSpacing(dates, lengths));
  const steps = lengths ?? new Float64Array(dates.length - 1).fill(1);
  // The first return of a table of returns has no date before it, so it is taken to be like those that follow.
  const spans = kind === "prices" ? steps : Float64Array.of(steps[1] === 1 ? 1 : steps[0], ...steps);
  if (frequency && frequency !== "daily") {
    const { first, last } = endShares(given, frequency);
    if (last < 1 && dates.at(-1) === given.at(-1) && spans[spans.length - 1] <= 1) spans[spans.length - 1] = last;
    if (first < 1 && kind === "returns" && given.indexOf(dates[0]) < given.indexOf(dates[1]) - given.indexOf(dates[0]))
      spans[0] = first;
  }
  return spans.some((span) => span !== 1) ? spans : null;
}

/** Dropping a date joins two price moves into one, but a return that is dropped leaves its neighbours as they were. */
function spansBetween({ kind }: Series, spans: Float64Array | null, rows: number[]): Float64Array | null {
  const kept =
    kind === "returns"
      ? Float64Array.from(rows, (row) => (spans ? spans[row] : 1))
      : Float64Array.from(rows.slice(1), (row, at) => (spans ? sum(spans.subarray(rows[at], row)) : row - rows[at]));
  return kept.some((span) => span !== 1) ? kept : null;
}

/** Where the prices that all assets share are at a lower frequency than the table, its periods in a year. */
function lowerFrequency(table: Series, common: Series): number | null {
  if (common === table || table.kind === "returns") return null;
  const [own, shared] = [table, common].map(({ dates }) => usualPeriodsPerYear(typicalSpacing(dates), dates));
  return shared !== null && shared <= 52 && shared < (own ?? Infinity) ? shared : null;
}

/** Applies the choice of assets, dates and frequency, and the policy for missing values. */
export function selectWindow(source: Series, settings: EstimateSettings, benchmark?: string): SelectedWindow {
  const warnings: Notice[] = [];
  const within = withinDates(source, settings);
  const { columns, ...roles } = columnsByRole(source.assets, settings, benchmark);
  const given = tradingCalendar(withoutHolidays(pickColumns(within, columns), roles.investable), warnings);
  const whole = resample(given, settings.frequency);
  const { kind, assets } = whole;
  if (whole.dates.length < LEAST_DATES[kind]) {
    throw new InputError(
      `An estimate needs ${kind} on at least ${LEAST_DATES[kind]} dates, and the chosen assets, dates and frequency give ${whole.dates.length}. Widen the dates, use a higher frequency or add data.`,
      { code: "too-few-dates", field: ["estimate"] },
    );
  }

  const present = presentByDate(whole);
  const complete = [...present.keys()].filter((row) => present[row] === assets.length);
  const ragged = complete.length < present.length;
  const hasGaps = ragged && settings.missing === "pairwise";
  const investable = assets.slice(0, roles.investable);
  if (ragged)
    warnings.push(...(hasGaps ? pairwiseNotices(whole, investable) : [commonDatesNotice(whole, complete, investable)]));

  const table = hasGaps ? whole : rowsWhere(whole, (row) => complete[0] <= row && row <= complete[complete.length - 1]);
  const tableSpans = spansOf(table, given.dates, settings, warnings);
  const thinned = !hasGaps && complete.length < table.dates.length;
  const series = thinned ? pickRows(whole, complete) : table;
  let spans = thinned
    ? spansBetween(
        table,
        tableSpans,
        complete.map((row) => row - complete[0]),
      )
    : tableSpans;
  let elapsed = tableSpans ? sum(tableSpans.subarray(kind === "prices" ? 0 : 1)) : table.dates.length - 1;
  const lower = lowerFrequency(table, series);
  if (lower !== null && spans) {
    const scale = (lower * yearsSpanned(table.dates)) / elapsed;
    [spans, elapsed] = [spans.map((span) => scale * span), scale * elapsed];
  }

  const window: SelectedWindow = {
    assets,
    ...roles,
    ...spannedReturns(series, spans, hasGaps),
    hasGaps,
    periodsPerYear: periodsPerYearOf((lower === null ? table : series).dates, settings, warnings, elapsed),
    dates: series.dates.slice(kind === "prices" ? 1 : 0),
    from: series.dates[0],
    to: series.dates[series.dates.length - 1],
    onCommonDates: () => (hasGaps ? selectWindow(source, { ...settings, missing: "common" }, benchmark) : window),
    warnings,
  };
  if (hasGaps || thinned) warnings.push(...movesAcrossGaps(table, tableSpans));
  return window;
}
