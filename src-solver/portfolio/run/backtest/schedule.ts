import { InputError } from "../../../base/notices.ts";
import type { BacktestSettings, CalendarPeriod } from "../../problem/backtest-settings.ts";
import { tooShort, type Timeline } from "./timeline.ts";

export type Every = number | CalendarPeriod;

const MONTHS_IN: Record<CalendarPeriod, number> = { month: 1, quarter: 3, year: 12 };

export function everyOf({ every }: BacktestSettings, { periodsPerYear }: Timeline): Every {
  return every ?? Math.max(1, Math.round(periodsPerYear / 12));
}

/** Equal for the dates of one calendar period. */
function periodNumber(date: string, every: CalendarPeriod): number {
  return Math.floor((12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1) / MONTHS_IN[every]);
}

/** The first purchase's row and those of the rebalances. The last row is never one, since nothing follows it. */
export function decisionRows(dates: string[], start: number, every: Every): number[] {
  const isDue = (row: number): boolean =>
    typeof every === "number"
      ? (row - start) % every === 0
      : row === start || periodNumber(dates[row], every) !== periodNumber(dates[row + 1], every);
  return [...dates.keys()].slice(start, -1).filter(isDue);
}

/** The first row from `from` on which some asset has a full window and a date follows. */
export function earliestRow(timeline: Timeline, { from, to }: BacktestSettings): number {
  const { series, coverage, window } = timeline;
  const { dates } = series;
  const outside = (side: "from" | "to", fault: string): InputError => {
    const field = ["backtest", side];
    const fixes = [
      { label: `Clear the ${side === "from" ? "start" : "end"} date`, edits: [{ path: field, value: undefined }] },
    ];
    return new InputError(fault, { code: "backtest-dates", field, fixes });
  };
  if (from !== undefined && to !== undefined && from >= to) {
    throw outside(
      "to",
      `The backtest ends (backtest.to) on ${to}, which is not after its start on ${from}. Move either date.`,
    );
  }
  const startFrom = (date: string): number =>
    dates.findIndex((each, row) => each >= date && row < dates.length - 1 && timeline.eligible(row).length > 0);
  const start = startFrom(from ?? "");
  if (start >= 0) return start;
  if (from !== undefined && startFrom("") >= 0) {
    throw outside(
      "from",
      `The backtest starts (backtest.from) on ${from}, and its prices end on ${dates.at(-1)}. Start it earlier.`,
    );
  }
  if (to !== undefined && dates.length <= window + 1) {
    throw outside(
      "to",
      `The backtest ends (backtest.to) on ${to}, before any asset has a window of ${window} returns. End it later, or shorten the window.`,
    );
  }
  const longest = coverage.reduce((most, { count }) => Math.max(most, count), 0) - Number(series.kind === "prices");
  throw tooShort(window, Math.max(0, longest));
}
