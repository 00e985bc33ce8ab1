// Subtotals and lots repeat other rows, whatever they are called, and are known by their sums.
import { listed } from "../../base/words.ts";
import { rowWords } from "../headings/index.ts";
import { wordKey } from "../cells/vocabulary.ts";
import { MAX_ASSETS } from "../limits.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import type { Entry } from "./entries.ts";
import { SHARES_TOLERANCE, sumsAgree, WHOLE_TOLERANCE } from "./tolerances.ts";

const sizeOf = (entry: Entry): number => entry.value ?? entry.weight ?? entry.shares ?? 0;

const isWhole = (weight: number): boolean => [1, 100].some((whole) => Math.abs(weight / whole - 1) < WHOLE_TOLERANCE);

/** Marks subtotals as totals, in place, and gives the entries without those that head groups or repeat a position as lots. */
export function withoutRepeats(entries: Entry[], rows: Row[], reading: Reading): Entry[] {
  const titles = new Set(rows.flatMap(({ cells }) => cells.slice(0, 3).map(wordKey)));
  const hasShares = entries.some(({ kind, shares }) => kind === "position" && shares !== undefined);
  const weight = entries.reduce((sum, entry) => sum + (entry.kind === "total" ? 0 : (entry.weight ?? 0)), 0);
  const hasNoWeightToSpare = isWhole(weight);
  const lacksShares = ({ kind, shares }: Entry): boolean => hasShares && kind === "position" && shares === undefined;
  const groupSizes = entries.map((entry, index) => (lacksShares(entry) ? groupAfter(entries, index) : 0));
  // One row that is worth as much as the next may be so by chance.
  const leastGroup = groupSizes.filter(Boolean).length > 1 ? 1 : 2;
  const kept: Entry[] = [];
  const groups: string[] = [];
  let [section, sectionCount, all, allCount] = [0, 0, 0, 0];
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    const summed = sumsAgree(section, sizeOf(entry)) ? sectionCount : sumsAgree(all, sizeOf(entry)) ? allCount : 0;
    const words = entry.label.split(/[\s:]+/);
    const rest = words.filter((word) => rowWords.exact(word) !== "total");
    const saysTotal = rest.length < words.length;
    // "Total Bond Market" is a fund, and may well be worth as much as the row above it.
    const isNamedTotal =
      saysTotal && rest.length > 0 && titles.has(wordKey(rest.join("")))
        ? summed > 0
        : saysTotal && entry.price === undefined && !hasNoWeightToSpare && summed > (lacksShares(entry) ? 0 : 1);
    if (entry.kind === "total" || (!entry.isSettled && ((entry.kind === "ignored" && summed > 0) || isNamedTotal))) {
      kept.push(Object.assign(entry, { kind: "total" }));
      [section, sectionCount] = [0, 0];
    } else if (
      !entry.isSettled &&
      lacksShares(entry) &&
      !hasNoWeightToSpare &&
      (summed > 1 || groupSizes[index] >= leastGroup)
    ) {
      groups.push(`${entry.label} (row ${entry.row.line})`);
      entry.kind = "total";
      [section, sectionCount] = [0, 0];
    } else {
      kept.push(entry);
      [section, all] = [section + sizeOf(entry), all + sizeOf(entry)];
      [sectionCount, allCount] = [sectionCount + 1, allCount + 1];
      if (entry.kind === "position") index += lotsAfter(entries, index);
    }
  }
  if (groups.length > 0)
    reading.warn(
      "subtotals-ignored",
      `left out ${listed(groups)}, for having no shares and being the sum of other rows.`,
    );
  return hasShares ? kept : withoutHeadings(kept, reading);
}

/** With no shares to go by, a group's row is known only where the whole list falls into such groups. */
function withoutHeadings(entries: Entry[], reading: Reading): Entry[] {
  const rows = entries.filter(({ kind }) => kind === "position");
  const headings = headingsOf(rows) ?? headingsOf(rows.toReversed())?.toReversed();
  if (!headings || headings.some(({ isSettled }) => isSettled)) return entries;
  const names = listed(headings.map(({ label, row }) => `${label} (row ${row.line})`));
  const isHeading = new Set(headings);
  const rest = entries.filter((entry) => !isHeading.has(entry));
  const weight = rest.reduce((sum, entry) => sum + (entry.kind === "total" ? 0 : (entry.weight ?? 0)), 0);
  if (isWhole(weight)) {
    reading.warn("subtotals-ignored", `left out ${names}, for being the sum of other rows, whose weights make 100%.`);
    for (const heading of headings) heading.kind = "total";
    return rest;
  }
  reading.warn(
    "possible-subtotals",
    `${names} each equal the sum of the rows next to them. If they are groups, remove them.`,
  );
  return entries;
}

/** The first rows of two or more groups, if each is the sum of the rest of its group and no row is left over. */
function headingsOf(rows: Entry[]): Entry[] | undefined {
  const headings: Entry[] = [];
  for (let at = 0; at < rows.length;) {
    const heading = rows[at++];
    let sum = 0;
    do {
      if (at === rows.length) return undefined;
      sum += sizeOf(rows[at++]);
    } while (!sumsAgree(sizeOf(heading), sum));
    headings.push(heading);
  }
  // Positions of equal size would pair off as groups of one.
  return headings.length > 1 && rows.length > 2 * headings.length ? headings : undefined;
}

/** How many of the rows that follow, leaving aside other groups' headings, add up to this one. */
function groupAfter(entries: Entry[], index: number): number {
  const size = sizeOf(entries[index]);
  let sum = 0;
  for (let at = index + 1; at < Math.min(entries.length, index + MAX_ASSETS); at++) {
    const next = entries[at];
    if (next.kind === "total" || (next.shares === undefined && next.kind !== "cash")) continue;
    if (sumsAgree(size, (sum += sizeOf(next)))) return at - index;
    if (sum > 2 * size) break;
  }
  return 0;
}

/** How many unnamed rows after a position add up to its shares. */
function lotsAfter(entries: Entry[], index: number): number {
  const { shares = NaN } = entries[index];
  let sum = 0;
  for (let next = index + 1; entries[next]?.kind === "ignored"; next++) {
    sum += entries[next].shares ?? NaN;
    if (Math.abs(sum - shares) <= SHARES_TOLERANCE * Math.abs(shares)) return next - index;
  }
  return 0;
}
