// How many periods lie between neighbouring dates of a table.
import type { Notice } from "../base/notices.ts";
import { counted } from "../base/words.ts";
import { dayNumber, weekdayOf } from "../data/cells/dates.ts";
import type { Series } from "../data/series.ts";
import { sum } from "../linalg/dense.ts";
import {
  countByWeekday,
  daysOf,
  isDaily,
  lowerMedian,
  runsEveryDay,
  stepsOf,
  typicalSpacing,
  usualPeriodsPerYear,
} from "./calendar.ts";
import { resampleFix } from "./periods.ts";

/** As multiples of the median step. Holidays stretch a daily step further than they do a longer one. */
const SHORT_STEP = 0.5;
const LONG_STEP = 1.75;
const LONG_DAILY_STEP = 3;
/** This many long or short steps in a row are a stretch at another frequency. */
const LEAST_STRETCH = 3;
/** No market's holidays add more calendar days than this to a step. */
const LONGEST_CLOSURE = 14;
/** With a larger share of short steps, the table joins series that are dated on different days. */
const STRAY_SHARE = 0.1;
const FREQUENCIES: Record<number, string> = {
  365: "daily",
  252: "daily",
  52: "weekly",
  12: "monthly",
  4: "quarterly",
  1: "yearly",
};

/** The weekdays from a fixed Monday up to and including a day. */
function weekdaysUpTo(day: number): number {
  const weekday = weekdayOf(day);
  return (5 * (day - weekday + 3)) / 7 + Math.min(weekday, 4);
}

function inStretch(flags: boolean[]): boolean[] {
  const marked = flags.map(() => false);
  for (let end = 0, start = 0; end <= flags.length; end++) {
    if (flags[end]) continue;
    if (end - start >= LEAST_STRETCH) marked.fill(true, start, end);
    start = end + 1;
  }
  return marked;
}

/**
 * The periods in each step from a date to the next, or null where every step is one. A step is one period, holidays
 * included, unless it lies in a stretch at another frequency, is a part period at either end, or is a hole in prices.
 */
export function periodLengths(dates: readonly string[], kind: Series["kind"]): Float64Array | null {
  if (dates.length <= LEAST_STRETCH) return null;
  const days = daysOf(dates);
  const spacing = typicalSpacing(dates);
  const daily = isDaily(spacing);
  const weekends = sum(countByWeekday(dates).slice(5));
  const clock = (daily ? runsEveryDay(dates) : weekends > STRAY_SHARE * days.length) ? days : days.map(weekdaysUpTo);
  const steps = stepsOf(clock).map((step) => Math.max(1, step));
  const median = lowerMedian(steps);
  const long = steps.map((step) => step >= (daily ? LONG_DAILY_STEP : LONG_STEP) * median);
  const short = steps.map((step) => !daily && step <= SHORT_STEP * median);
  const [coarser, finer] = [inStretch(long), inStretch(short)];
  const isEnd = (at: number): boolean => at === 0 || at === steps.length - 1;
  const isHole = (at: number): boolean =>
    kind === "prices" && long[at] && days[at + 1] - days[at] > spacing + LONGEST_CLOSURE;
  const strays = short.filter((flag, at) => flag && !finer[at] && !isEnd(at)).length;
  const irregular = strays >= Math.max(LEAST_STRETCH, STRAY_SHARE * steps.length);
  const measured = steps.map(
    (_, at) => irregular || coarser[at] || finer[at] || isHole(at) || (short[at] && isEnd(at)),
  );
  if (!measured.includes(true)) return null;
  const ordinary = steps.filter((_, at) => !measured[at]);
  const period = ordinary.length > 0 ? sum(ordinary) / ordinary.length : median;
  return Float64Array.from(steps, (step, at) => (measured[at] ? step / period : 1));
}

/** Names the stretch that `periodLengths` found, if it is more than a part period at either end. */
export function unevenSpacing(dates: readonly string[], lengths: Float64Array | null): Notice[] {
  const isUneven = (length: number, at: number): boolean =>
    length > 1 || (length < 1 && at > 0 && at < dates.length - 2);
  const first = lengths?.findIndex(isUneven) ?? -1;
  if (!lengths || first < 0) return [];
  const after = lengths.findIndex((length, at) => at > first && length === 1);
  const stretch = dates.slice(first, after < 0 ? undefined : after + 1);
  const [there, elsewhere] = [stretch, dates].map((part) => {
    const spacing = typicalSpacing(part);
    return FREQUENCIES[usualPeriodsPerYear(spacing, part) ?? 0] ?? `${counted(spacing, "day")} apart`;
  });
  const range = `${stretch[0]} to ${stretch[stretch.length - 1]}`;
  const finding =
    stretch.length === 2
      ? `The data has no dates from ${range}`
      : there === elsewhere
        ? "The dates are unevenly spaced"
        : `The dates from ${range} are ${there}, and most are ${elsewhere}`;
  const coarsest = (["monthly", "weekly"] as const).find((frequency) => [there, elsewhere].includes(frequency));
  return [
    {
      code: "uneven-spacing",
      message: `${finding}. Each return counts for the time that it spans.`,
      field: ["estimate", "frequency"],
      date: stretch[0],
      fixes: coarsest && stretch.length > 2 ? [resampleFix(coarsest)] : [],
    },
  ];
}

/**
 * The shares of their first and last week or month that finer dates cover, counted in the days of the week that they
 * fall on. Both are 1 where the dates are no finer.
 */
export function endShares(dates: readonly string[], frequency: "weekly" | "monthly"): { first: number; last: number } {
  if (typicalSpacing(dates) > (frequency === "weekly" ? 4 : 9)) return { first: 1, last: 1 };
  const counts = countByWeekday(dates);
  const open = counts.map((count) => 3 * count >= Math.max(...counts));
  const shares = (date: string): [fromIt: number, upToIt: number] => {
    const day = dayNumber(date);
    const [year, month, dayOfMonth] = date.split("-").map(Number);
    const start = day - (frequency === "weekly" ? weekdayOf(day) : dayOfMonth - 1);
    const length = frequency === "weekly" ? 7 : new Date(Date.UTC(year, month, 0)).getUTCDate();
    const days = Array.from({ length }, (_, at) => start + at).filter(
      (other) => open[weekdayOf(other)] || other === day,
    );
    const place = days.indexOf(day);
    return [1 - place / days.length, (place + 1) / days.length];
  };
  return { first: shares(dates[0])[0], last: shares(dates[dates.length - 1])[1] };
}
