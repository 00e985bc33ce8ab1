import { weekdayOf } from "./cells/dates.ts";

/** Each frequency with the gaps, in days, that neighbouring dates have at it. */
const SPACINGS = [
  { name: "daily", least: 1, most: 4 },
  { name: "weekly", least: 5, most: 10 },
  { name: "monthly", least: 25, most: 37 },
  { name: "quarterly", least: 85, most: 97 },
  { name: "half-yearly", least: 176, most: 190 },
  { name: "yearly", least: 358, most: 373 },
] as const;

export type Spacing = (typeof SPACINGS)[number];

export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? NaN;
}

export function gapsBetween(days: readonly number[]): number[] {
  return days.slice(1).map((day, index) => day - days[index]);
}

/** The frequency that most of the gaps between ascending days have, if any. */
export function spacingOf(days: readonly number[]): Spacing | undefined {
  const gap = median(gapsBetween(days));
  return SPACINGS.find(({ least, most }) => gap >= least && gap <= most);
}

/**
 * How many steps of ascending days break their frequency: a skipped weekday, a weekend among business days, a skipped
 * month. Infinity where they are too many, or too long, for the days to have a frequency at all.
 */
export function irregularities(days: readonly number[]): number {
  const spacing = spacingOf(days);
  const gaps = gapsBetween(days);
  if (!spacing || gaps.some((gap) => gap > 3 * spacing.most)) return Infinity;
  const breaks = (isOdd: (gap: number, index: number) => boolean): number => gaps.filter(isOdd).length;
  const count =
    spacing.name === "daily"
      ? Math.min(
          breaks((gap) => gap !== 1),
          breaks((gap, index) => weekdayOf(days[index]) > 4 || gap !== (weekdayOf(days[index]) === 4 ? 3 : 1)),
        )
      : breaks((gap) => gap < spacing.least || gap > spacing.most);
  return count <= gaps.length / 6 ? count : Infinity;
}
