import type { Random } from "../base/random.ts";
import type { SelectedWindow } from "./window.ts";

/** The window of `rows`, which ascend and may repeat. A return across a gap is drawn with the row on which it ends. */
function ofRows(window: SelectedWindow, rows: number[]): SelectedWindow {
  const { spans, acrossGaps } = window;
  const places: number[][] = acrossGaps ? window.dates.map(() => []) : [];
  if (acrossGaps) rows.forEach((row, place) => places[row].push(place));
  const drawn: SelectedWindow = {
    ...window,
    observations: rows.length,
    dates: rows.map((row) => window.dates[row]),
    spans: spans && Float64Array.from(rows, (row) => spans[row]),
    returnsAt: (row) => window.returnsAt(rows[row]),
    realisedAt: (row) => window.realisedAt(rows[row]),
    acrossGaps:
      acrossGaps &&
      ((first, second, visit) =>
        acrossGaps(first, second, (row, x, y, span) => places[row].forEach((place) => visit(place, x, y, span)))),
    onCommonDates() {
      if (!window.hasGaps) return drawn;
      const common = window.onCommonDates();
      const rowOf = new Map(common.dates.map((date, row) => [date, row]));
      return ofRows(
        common,
        drawn.dates.flatMap((date) => rowOf.get(date) ?? []),
      );
    },
  };
  return drawn;
}

/**
 * One draw of a bootstrap. Whole dates are drawn with replacement, which keeps correlations, and stay in order, which
 * exponential weights need. Each return keeps the periods that it spans.
 */
export function resampledWindow(window: SelectedWindow, random: Random): SelectedWindow {
  const rows = Int32Array.from({ length: window.observations }, () => random.below(window.observations));
  return ofRows(window, [...rows.sort()]);
}
