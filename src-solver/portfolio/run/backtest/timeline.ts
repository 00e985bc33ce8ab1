import type { Series } from "../../../data/series.ts";
import { coverageOf, type Coverage } from "../../../estimate/coverage.ts";
import { periodsPerYearOf } from "../../../estimate/periods.ts";
import { pickColumns, pickRows, selectSeries } from "../../../estimate/selection.ts";
import { InputError, type Notice } from "../../../base/notices.ts";
import { counted } from "../../../base/words.ts";
import type { Portfolio } from "../../problem/schema.ts";

/** The dates of a backtest, and what may be known on each. Rows count the dates of `series`. */
export interface Timeline {
  series: Series;
  coverage: Coverage[];
  periodsPerYear: number;
  window: number;
  every: number;
  /** The rows on which a decision is made, ascending. The last row is never one, since nothing follows it. */
  decisions: number[];
  /** The columns of the assets that have a full window on this row and whose values have not ended. */
  listed(row: number): number[];
  /** Those assets' values over the window that ends on this row. */
  trailing(row: number, columns: number[]): Series;
}

function tooShort(window: number, available: number): InputError {
  const field = ["backtest", "window"];
  const shorter = Math.floor(available / 2);
  return new InputError(
    `A backtest with a window of ${counted(window, "observation")} needs an asset with more returns than that, and the longest history has ${counted(available, "return")}. Shorten the window, or add data.`,
    {
      field,
      fixes:
        shorter >= 2 && shorter < window
          ? [{ label: `Use a window of ${shorter}`, edits: [{ path: field, value: shorter }] }]
          : [],
    },
  );
}

export function timelineOf(source: Series, { estimate = {}, backtest = {} }: Portfolio, warnings: Notice[]): Timeline {
  const series = selectSeries(source, estimate);
  const { dates, assets, values } = series;
  const extraRow = series.kind === "prices" ? 1 : 0;
  if (dates.length < 3) throw tooShort(backtest.window ?? 2, Math.max(0, dates.length - extraRow));
  const periodsPerYear = periodsPerYearOf(dates, estimate, warnings);
  const window = backtest.window ?? Math.max(2, Math.round(2 * periodsPerYear));
  const every = backtest.every ?? Math.max(1, Math.round(periodsPerYear / 12));
  const coverage = coverageOf(series);
  const span = window + extraRow;

  /** A window is full when the asset was there at its start and has a value on at least half its dates. */
  function isListed(column: number, row: number): boolean {
    const { first, last, gaps } = coverage[column];
    const start = row - span + 1;
    if (first < 0 || first > start || last < row) return false;
    let missing = 0;
    for (let at = start; gaps > 0 && at <= row; at++) if (Number.isNaN(values[at * assets.length + column])) missing++;
    return missing <= span / 2;
  }
  const listed = (row: number): number[] => [...assets.keys()].filter((column) => isListed(column, row));

  const start = dates.findIndex((_, row) => row < dates.length - 1 && listed(row).length > 0);
  if (start < 0) throw tooShort(window, Math.max(0, ...coverage.map(({ count }) => count - extraRow)));
  const decisions = Array.from(
    { length: Math.ceil((dates.length - 1 - start) / every) },
    (_, step) => start + step * every,
  );
  const trailing = (row: number, columns: number[]): Series =>
    pickColumns(
      pickRows(
        series,
        Array.from({ length: span }, (_, step) => row - span + 1 + step),
      ),
      columns,
    );
  return { series, coverage, periodsPerYear, window, every, decisions, listed, trailing };
}
