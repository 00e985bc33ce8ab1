import type { Breakdown, Grouping } from "../../../../src-solver/portfolio/problem/breakdown.ts";
import type { AttributeLimit } from "../../../../src-solver/portfolio/problem/schema.ts";
import { capitalised } from "../../../format.ts";
import { sameAttribute } from "../../../state/attributes.ts";
import { linesOf, totalOf } from "../result/lines.ts";

/** The entries on one attribute, absolute or relative: a general range, and exceptions to it by value. */
export type Kind = Pick<AttributeLimit, "by" | "relative">;

export const sameValue = (one: unknown, other: unknown): boolean =>
  String(one).trim().toLowerCase() === String(other).trim().toLowerCase();

export function isOfKind(limit: Kind, kind: Kind): boolean {
  return sameAttribute(limit.by, kind.by) && !limit.relative === !kind.relative;
}

export function groupingBy(breakdown: Breakdown | undefined, by: string): Grouping | undefined {
  return breakdown?.groupings.find(({ name }) => sameAttribute(name, by));
}

/** Such as "Every sector", "Sector: Energy" or "Average duration". */
export function nameOf({ by, value, relative }: AttributeLimit, grouping: Grouping | undefined): string {
  const name =
    value !== undefined ? capitalised(`${by}: ${value}`) : grouping?.numbers ? `Average ${by}` : `Every ${by}`;
  return relative ? `${name}, active` : name;
}

/** The totals that `limit` applies to in a portfolio: one, or for a general entry one for each value without an exception. */
export function totalsUnder(
  limit: AttributeLimit,
  all: AttributeLimit[],
  breakdown: Breakdown,
  weights: ArrayLike<number>,
): number[] {
  const grouping = groupingBy(breakdown, limit.by);
  const base = limit.relative ? breakdown.weights.benchmark : [];
  if (!grouping || !base) return [];
  const own = breakdown.assets.map((_, asset) => (weights[asset] ?? 0) - (base[asset] ?? 0));
  const { numbers } = grouping;
  if (numbers) {
    const isAverage = limit.value === undefined;
    return [
      totalOf(own, (asset) => (isAverage ? (numbers[asset] ?? 0) : Number(sameValue(numbers[asset], limit.value)))),
    ];
  }
  // An exception of the other kind replaces a general entry too, unless it has a general entry of its own kind.
  const replaces = (other: AttributeLimit): boolean =>
    isOfKind(other, limit) ||
    (sameAttribute(other.by, limit.by) && !all.some((one) => one.value === undefined && isOfKind(one, other)));
  const exceptions = all.filter((other) => other.value !== undefined && replaces(other));
  const applies = (name: string): boolean =>
    limit.value === undefined ? !exceptions.some(({ value }) => sameValue(value, name)) : sameValue(limit.value, name);
  return linesOf(breakdown.assets, { proposed: own }, grouping).flatMap(({ name, proposed }) =>
    applies(name) ? proposed! : [],
  );
}
