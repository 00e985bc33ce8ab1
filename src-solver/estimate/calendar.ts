import { dayNumber, weekdayOf } from "../data/cells/dates.ts";

export const DAYS_PER_YEAR = 365.25;

const parsed = new WeakMap<readonly string[], { days: number[]; spacing?: number }>();

/** Parsing dates costs more than all else that is done with them, so each list is parsed once. */
function parse(dates: readonly string[]): { days: number[]; spacing?: number } {
  if (!parsed.has(dates)) parsed.set(dates, { days: dates.map(dayNumber) });
  return parsed.get(dates)!;
}

/** The day number of each date. Neither list may be changed afterwards. */
export function daysOf(dates: readonly string[]): readonly number[] {
  return parse(dates).days;
}

function weekday(date: string): number {
  return weekdayOf(dayNumber(date));
}

export function isWeekend(date: string): boolean {
  return weekday(date) >= 5;
}

/** Equal for the dates of one week, Monday to Sunday, or of one month. */
export function periodOf(date: string, frequency: "weekly" | "monthly"): number | string {
  return frequency === "weekly" ? dayNumber(date) - weekday(date) : date.slice(0, 7);
}

/** From Monday. */
export function countByWeekday(dates: readonly string[]): number[] {
  const counts = new Array<number>(7).fill(0);
  for (const day of daysOf(dates)) counts[weekdayOf(day)]++;
  return counts;
}

/** A market that opens from Sunday to Thursday still has a five-day week, so a longer series must show all seven days. */
export function runsEveryDay(dates: readonly string[]): boolean {
  if (dates.length < 14) return dates.some(isWeekend);
  return countByWeekday(dates).every((count) => count >= dates.length / 21);
}

/** The lower median of the days between neighbouring dates. */
export function typicalSpacing(dates: readonly string[]): number {
  const known = parse(dates);
  return (known.spacing ??= lowerMedian(stepsOf(known.days)));
}

export function stepsOf(times: readonly number[]): number[] {
  return times.slice(1).map((time, at) => time - times[at]);
}

export function lowerMedian(wholeNumbers: number[]): number {
  return new Int32Array(wholeNumbers).sort()[(wholeNumbers.length - 1) >> 1];
}

const CALENDARS = [
  { leastDays: 5, mostDays: 9, periods: 52 },
  { leastDays: 25, mostDays: 35, periods: 12 },
  { leastDays: 80, mostDays: 100, periods: 4 },
  { leastDays: 340, mostDays: 390, periods: 1 },
];

export function isDaily(spacing: number): boolean {
  return spacing < CALENDARS[0].leastDays;
}

export function yearsSpanned(dates: readonly string[]): number {
  return (dayNumber(dates[dates.length - 1]) - dayNumber(dates[0])) / DAYS_PER_YEAR;
}

export function datesPerYear(dates: readonly string[]): number {
  return (dates.length - 1) / yearsSpanned(dates);
}

/** The periods in a year of the usual calendar with this spacing in days, or null where there is none. */
export function usualPeriodsPerYear(spacing: number, dates: readonly string[]): number | null {
  if (isDaily(spacing)) return runsEveryDay(dates) ? 365 : 252;
  return CALENDARS.find(({ leastDays, mostDays }) => leastDays <= spacing && spacing <= mostDays)?.periods ?? null;
}
