import { counted, listed, shortNumber } from "../../base/words.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { CENT, PRODUCT_TOLERANCE, SUM_TOLERANCE } from "./tolerances.ts";

export interface ReadPosition {
  asset: string;
  shares?: number;
  value?: number;
  weight?: number;
  price?: number;
}

/** Fifteen digits take off what binary arithmetic adds to a sum of decimals. */
export function sumOf(amounts: number[]): number {
  return Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(15));
}

/** One position for each asset, its lots summed. */
export function summedPositions(entries: Entry[], reading: Reading): ReadPosition[] {
  const lots = new Map<string, Entry[]>();
  for (const entry of entries) {
    if (lots.has(entry.label)) lots.get(entry.label)?.push(entry);
    else lots.set(entry.label, [entry]);
  }
  warnOfDoubling([...lots.values()], reading);
  const repriced: string[] = [];
  const positions = [...lots].map(([asset, rows]) => {
    const position: ReadPosition = { asset };
    for (const key of ["shares", "value", "weight"] as const) {
      const amounts = rows.flatMap((row) => row[key] ?? []);
      if (amounts.length === rows.length) position[key] = sumOf(amounts);
    }
    if (Object.keys(position).length === 1) {
      throw reading.error(
        "lots-not-summable",
        `the rows for ${asset} cannot be summed, since they do not all give shares, or all a value. Fill in the one or the other.`,
        rows[0].line,
        { asset },
      );
    }
    const { shares, value } = position;
    const price = rows.find((row) => row.price !== undefined)?.price;
    if (price === undefined) return position;
    if (!shares || !value || Math.abs(shares * price - value) <= PRODUCT_TOLERANCE * Math.abs(value) + CENT)
      return { ...position, price };
    // The price is in another currency, in pence or per 100 of face value, and the value is in the account's money.
    repriced.push(asset);
    return value / shares > 0 && Number.isFinite(value / shares) ? { ...position, price: value / shares } : position;
  });
  if (repriced.length > 0) {
    reading.warn(
      "price-not-value",
      `shares × price is not the stated value for ${listed(repriced)}, as when a price is in another currency. The value is kept, and the price taken as value ÷ shares.`,
    );
  }
  return positions;
}

/** Rows of one asset are summed as lots, where they might be a summary and its lots, or two days' statements. */
function warnOfDoubling(lotsByAsset: Entry[][], reading: Reading): void {
  const spread = lotsByAsset.filter((rows) => rows.some(({ scope }) => scope !== rows[0].scope));
  if (spread.length > lotsByAsset.length / 2) {
    const scopes = listed([...new Set(spread[0].map(({ scope }) => quoted(scope)))], 3);
    reading.warn(
      "several-portfolios",
      `added up the rows of ${scopes}. If they are not parts of one portfolio, keep the rows of one alone.`,
    );
  }
  const summarised = lotsByAsset.find(
    ([first, ...rest]) => rest.length > 1 && first.shares === sumOf(rest.map(({ shares = NaN }) => shares)),
  );
  if (!summarised) return;
  const [{ label, line }] = summarised;
  reading.warn(
    "possible-lot-summary",
    `row ${line} has as many shares of ${label} as its other rows together, and all are added up. If it is their summary, remove it.`,
    { asset: label },
  );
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
    const { label, line, value, weight, shares } = entry;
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
    reading.warn(
      "row-ignored",
      `left out ${counted(rest.length, "more such row")}, worth ${sumOf(rest.map(({ value = 0 }) => value))} together.`,
    );
}

/** A file's own total is the best proof that nothing was missed or counted twice. */
export function checkTotals(entries: Entry[], reading: Reading): void {
  const totals = entries.filter(({ kind, value }) => kind === "total" && value !== undefined);
  const last = totals.at(-1);
  if (last?.value === undefined) return;
  const valuesOf = (rows: Entry[]): number => sumOf(rows.map(({ value = 0 }) => value));
  const parts = entries.filter(({ kind }) => kind !== "total");
  const sums = [parts, parts.filter(({ kind }) => kind !== "cash"), parts.filter(({ line }) => line < last.line)].map(
    valuesOf,
  );
  const stated = [valuesOf(totals), ...totals.map(({ value = 0 }) => value)];
  if (
    sums.some((sum) =>
      stated.some((total) => Math.abs(sum - total) <= SUM_TOLERANCE * Math.abs(total) + CENT * parts.length),
    )
  )
    return;
  reading.warn(
    "total-mismatch",
    `the rows add up to ${sums[0]}, but the total in row ${last.line} is ${last.value}. Check that no position is missing.`,
  );
}
