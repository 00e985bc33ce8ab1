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

/** Whether ascending days keep to one frequency, but for a holiday or a rare gap. */
export function isEvenlySpaced(days: readonly number[]): boolean {
  const spacing = spacingOf(days);
  if (!spacing) return false;
  const gaps = gapsBetween(days);
  const odd = gaps.filter((gap) => gap < spacing.least || gap > spacing.most);
  return odd.length <= gaps.length / 8 && odd.every((gap) => gap <= 3 * spacing.most);
}
