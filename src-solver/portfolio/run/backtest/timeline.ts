import { InputError, type Notice } from "../../../base/notices.ts";
import { counted, listed as inWords } from "../../../base/words.ts";
import type { Series } from "../../../data/series.ts";
import { coverageOf, type Coverage } from "../../../estimate/coverage.ts";
import { columnsByRole, indexByName } from "../../../estimate/names.ts";
import { periodsPerYearOf } from "../../../estimate/periods.ts";
import { pickColumns, pickRows, resample, rowsWhere, withinDates } from "../../../estimate/selection.ts";
import { tradingCalendar, withoutHolidays } from "../../../estimate/trading-calendar.ts";
import { spansOf } from "../../../estimate/window.ts";
import { sum } from "../../../linalg/dense.ts";
import { yearsIn } from "../../problem/backtest-settings.ts";
import { budgetOf } from "../../problem/financing.ts";
import type { MarketData } from "../../problem/market-data.ts";
import type { Portfolio } from "../../problem/schema.ts";
import { hasValue, lastDateOf, quotesOn, type Quotes } from "./quotes.ts";

export type Market = MarketData & { series: Series };

/** The dates of a backtest, and what may be known on each. Rows count the dates of `series`, and columns its assets. */
export interface Timeline {
  /** The investable assets in the base currency, from the first date of the data to the last of the backtest. */
  series: Series;
  coverage: Coverage[];
  /** The names of the factors and the benchmark's series. */
  references: string[];
  periodsPerYear: number;
  /** For each row, the years since the row before. */
  years: Float64Array;
  /** In returns. */
  window: number;
  /** The assets that have a full window on this row and whose prices have not ended. None until the benchmark and the factors have one. */
  eligible(row: number): number[];
  quotes: Quotes;
  /** The same for any series of the data. */
  quotesOf(names: string[]): Quotes;
  /** These assets' values over the window that ends on this row, and then the references'. */
  trailing(row: number, columns: number[]): Series;
}

const DEFAULT_WINDOW_YEARS = 2;

export function tooShort(window: number, available: number): InputError {
  const field = ["backtest", "window"];
  const shorter = Math.floor(available / 2);
  return new InputError(
    `A backtest with a window of ${counted(window, "observation")} needs more returns than that, and the longest history has ${counted(available, "return")}. Shorten the window, or add data.`,
    {
      code: "backtest-window-too-long",
      field,
      fixes:
        shorter >= 2 && shorter < window
          ? [{ label: `Use a window of ${counted(shorter, "observation")}`, edits: [{ path: field, value: shorter }] }]
          : [],
    },
  );
}

function windowOf({ backtest: { window } = {} }: Portfolio, periodsPerYear: number): number {
  if (typeof window === "number") return window;
  if (window === undefined) return Math.max(2, Math.round(DEFAULT_WINDOW_YEARS * periodsPerYear));
  const returns = Math.round(yearsIn(window)! * periodsPerYear);
  if (returns >= 2) return returns;
  const message = `The window (backtest.window) of ${window} holds ${counted(returns, "return")} at ${periodsPerYear} a year, and an estimate needs 2. Lengthen it.`;
  throw new InputError(message, { code: "backtest-window-too-short", field: ["backtest", "window"] });
}

/**
 * The last date on which the benchmark and the factors have prices, and so do assets whose caps add up to over half the
 * budget. Beyond it a few longer series would only keep a portfolio of cash going.
 */
function endOfData(portfolio: Portfolio, assets: string[], lastDates: string[]): string {
  const { limits = {} } = portfolio;
  const { max = 1 } = limits;
  const needed = Math.max(0, Math.min(budgetOf(portfolio).max, 1) / 2);
  const longestFirst = [...assets.keys()].sort(
    (a, b) => Number(lastDates[b] > lastDates[a]) - Number(lastDates[b] < lastDates[a]),
  );
  let room = 0;
  const enough = longestFirst.find((column) => (room += limits.assets?.[assets[column]]?.max ?? max) > needed);
  return [lastDates[enough ?? longestFirst[0]], ...lastDates.slice(assets.length)].sort()[0];
}

export function timelineOf(market: Market, portfolio: Portfolio, warnings: Notice[]): Timeline {
  const { settings: estimate = {} } = market;
  const { to } = portfolio.backtest ?? {};
  const roles = columnsByRole(market.series.assets, estimate, market.benchmark ?? undefined);
  const within = pickColumns(withinDates(market.series, estimate), roles.columns);
  const [chosen, references] = [within.assets.slice(0, roles.investable), within.assets.slice(roles.investable)];
  const columns = [...chosen.keys()];
  const original = tradingCalendar(withoutHolidays(within, chosen.length), warnings);
  const whole = resample(original, estimate.frequency);
  const extraRow = whole.kind === "prices" ? 1 : 0;
  if (whole.dates.length < 3) throw tooShort(2, Math.max(0, whole.dates.length - extraRow));
  // The periods that lead up to each row.
  const spans = new Float64Array(whole.dates.length).fill(1);
  spans.set(spansOf(whole, original.dates, estimate, warnings) ?? [], extraRow);
  const periodsPerYear = periodsPerYearOf(whole.dates, estimate, warnings, sum(spans.subarray(1)));
  const window = windowOf(portfolio, periodsPerYear);

  const lastDates = roles.columns.map((column) => lastDateOf(market.series, column));
  const end = endOfData(portfolio, chosen, lastDates);
  const table = rowsWhere(whole, (row) => whole.dates[row] <= end && (to === undefined || whole.dates[row] <= to));
  const cut = whole.dates[table.dates.length];
  if (cut !== undefined && (to === undefined || cut <= to)) {
    const ending = whole.assets.filter((_, column) => lastDates[column] === end);
    const message = `The backtest ends with the prices of ${inWords(ending)} on ${end}, though other series go on to ${whole.dates.at(-1)}.`;
    warnings.push({ code: "backtest-ends-early", message, date: end });
  }

  const sourceColumns = indexByName(market.series.assets);
  const quotesOf = (names: string[]): Quotes => {
    const source = pickColumns(
      market.series,
      names.map((name) => sourceColumns.get(name)!),
    );
    return quotesOn(source, table.dates, whole.dates.length < original.dates.length);
  };
  const coverage = coverageOf(table);
  const span = window + extraRow;
  /** A window is full when the series was there at its start and has a value on at least half its dates. */
  function isFull(column: number, row: number): boolean {
    const { first, gaps, last } = coverage[column];
    const start = row - span + 1;
    if (first < 0 || first > start || lastDates[column] < table.dates[row]) return false;
    if (gaps === 0 && last >= row) return true;
    let missing = 0;
    for (let at = start; at <= row; at++) if (!hasValue(table, column, at)) missing++;
    return missing <= span / 2;
  }
  const referenceColumns = references.map((_, index) => chosen.length + index);
  return {
    series: pickColumns(table, columns),
    coverage: coverage.slice(0, chosen.length),
    references,
    periodsPerYear,
    years: spans.subarray(0, table.dates.length).map((span) => span / periodsPerYear),
    window,
    eligible: (row) =>
      referenceColumns.every((column) => isFull(column, row)) ? columns.filter((column) => isFull(column, row)) : [],
    quotes: quotesOf(chosen),
    quotesOf,
    trailing(row, wanted) {
      const rows = Array.from({ length: span }, (_, step) => row - span + 1 + step);
      return pickColumns(pickRows(table, rows), [...wanted, ...referenceColumns]);
    },
  };
}
