import { counted, shortNumber } from "../../base/words.ts";
import { type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { CENT, SUM_TOLERANCE } from "./tolerances.ts";

/** Fifteen digits take off what binary arithmetic adds to a sum of decimals. */
export function sumOf(amounts: number[]): number {
  return Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(15));
}

/** Turns weights into fractions, in place. Those with no percent sign are judged by their sum. */
export function settleWeights(entries: Entry[], heading: string, reading: Reading): void {
  const weighted = entries.filter(({ weight }) => weight !== undefined);
  const bare = weighted.filter(({ hasPercentSign, weight }) => !hasPercentSign && weight !== 0);
  if (weighted.length > 0) reading.recognised.percent = reading.options.percent ?? true;
  if (bare.length === 0) return;
  const percent =
    reading.options.percent ??
    arePercentages(
      bare.filter(({ kind }) => kind !== "total"),
      bare.length < weighted.filter(({ weight }) => weight !== 0).length,
      heading,
      reading,
    );
  reading.recognised.percent = percent;
  if (percent) for (const entry of bare) entry.weight = Number(((entry.weight ?? 0) / 100).toPrecision(15));
}

function arePercentages(entries: Entry[], amongPercentages: boolean, heading: string, reading: Reading): boolean {
  const weights = entries.map(({ weight = 0 }) => weight);
  const [net, gross] = [sumOf(weights), sumOf(weights.map(Math.abs))];
  if (gross >= 10) return true;
  if (!amongPercentages) {
    if (Math.abs(net - 1) < 0.02) return false;
    if (/%|percent|pct/i.test(heading)) return true;
    if (net <= 1.5 && weights.every((weight) => Math.abs(weight) <= 1.5)) return false;
  }
  const shown = entries.slice(0, 5);
  const sample = (scale: number): string[] => shown.map(({ weight = 0 }) => `${shortNumber(scale * weight)}%`);
  const choices = [
    { label: "Percentages", options: { percent: true }, sample: sample(1) },
    { label: "Fractions", options: { percent: false }, sample: sample(100) },
  ];
  const prompt = `the weights with no percent sign add up to ${shortNumber(net)}, and may be percentages or fractions.`;
  throw reading.ask(
    "ambiguous-percent",
    { prompt, written: shown.map(({ label, weight }) => `${label} ${weight}`), choices },
    "Say which with --percent or --no-percent.",
  );
}

/** Names each row that has a figure and is neither a position nor cash. */
export function warnOfLeftOut(entries: Entry[], reason: (entry: Entry) => string, reading: Reading): void {
  const MOST_NAMED = 50;
  for (const entry of entries.slice(0, MOST_NAMED)) {
    const { label, value, weight, shares } = entry;
    const { line } = entry.row;
    const size =
      value !== undefined
        ? `worth ${value}`
        : weight !== undefined
          ? `a weight of ${shortNumber(100 * weight)}%`
          : `${shares} units`;
    reading.warn(
      "row-ignored",
      `left out ${label ? `${label} (row ${line})` : `row ${line}`}, ${size}: ${reason(entry)}.`,
    );
  }
  const rest = entries.slice(MOST_NAMED);
  if (rest.length > 0)
    reading.warn("row-ignored", `left out ${counted(rest.length, "more such row")}, from row ${rest[0].row.line} on.`);
}

/** A file's own total is the best proof that nothing was missed or counted twice. */
export function checkTotals(entries: Entry[], reading: Reading): void {
  const totals = entries.filter(({ kind, value }) => kind === "total" && value !== undefined);
  const last = totals.at(-1);
  // Amounts that keep their own currencies have no sum.
  if (last?.value === undefined || entries.some(({ kind, currency }) => kind !== "total" && currency)) return;
  const valuesOf = (rows: Entry[]): number => sumOf(rows.map(({ value = 0 }) => value));
  const parts = entries.filter(({ kind }) => kind !== "total");
  const sums = [
    parts,
    parts.filter(({ kind }) => kind !== "cash"),
    parts.filter(({ row }) => row.line < last.row.line),
  ].map(valuesOf);
  const stated = [valuesOf(totals), ...totals.map(({ value = 0 }) => value)];
  if (
    sums.some((sum) =>
      stated.some((total) => Math.abs(sum - total) <= SUM_TOLERANCE * Math.abs(total) + CENT * parts.length),
    )
  )
    return;
  reading.warn(
    "total-mismatch",
    `the rows add up to ${sums[0]}, but the total in row ${last.row.line} is ${last.value}. Check that no position is missing.`,
  );
}
