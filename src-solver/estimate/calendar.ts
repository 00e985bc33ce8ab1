import { dayNumber, weekdayOf } from "../data/cells/dates.ts";

export const DAYS_PER_YEAR = 365.25;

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

/** A market that opens from Sunday to Thursday still has a five-day week, so a longer series must show all seven days. */
export function runsEveryDay(dates: readonly string[]): boolean {
  if (dates.length < 14) return dates.some(isWeekend);
  const counts = new Array<number>(7).fill(0);
  for (const date of dates) counts[weekday(date)]++;
  return counts.every((count) => count >= dates.length / 21);
}

/** The lower median of the days between neighbouring dates. */
export function typicalSpacing(dates: readonly string[]): number {
  const days = Float64Array.from(dates, dayNumber);
  const gaps = days.subarray(1).map((day, index) => day - days[index]);
  return gaps.sort()[(gaps.length - 1) >> 1];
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
