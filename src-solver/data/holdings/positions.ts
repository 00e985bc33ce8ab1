import { listed } from "../../base/words.ts";
import { wordKey } from "../cells/vocabulary.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { CENT, PRODUCT_TOLERANCE, QUOTE_TOLERANCE } from "./tolerances.ts";
import { sumOf } from "./totals.ts";

export interface ReadPosition {
  asset: string;
  shares?: number;
  value?: number;
  weight?: number;
  price?: number;
  /** Of the value and the price, where they are not in the account's currency. */
  currency?: string;
}

function lotsOf(entries: Entry[]): Entry[][] {
  const lots = new Map<string, Entry[]>();
  for (const entry of entries) (lots.get(entry.label) ?? lots.set(entry.label, []).get(entry.label))?.push(entry);
  return [...lots.values()];
}

/** One position for each asset, its lots summed. */
export function summedPositions(entries: Entry[], reading: Reading): ReadPosition[] {
  for (const rows of lotsOf(entries)) separateNamesakes(rows, reading);
  const lots = lotsOf(entries);
  warnOfSummary(lots, reading);
  const repriced = new Map<string, string[]>();
  const positions = lots.map((rows) => {
    const position = summed(rows, reading);
    const { asset, shares, value } = position;
    const price = rows.find((row) => row.price !== undefined)?.price;
    const currency = rows[0].currency && (value ?? price) !== undefined ? { currency: rows[0].currency } : {};
    if (price === undefined) return { ...position, ...currency };
    if (!shares || !value || Math.abs(shares * price - value) <= PRODUCT_TOLERANCE * Math.abs(value) + CENT)
      return { ...position, price, ...currency };
    const cause = causeOfGap(value / (shares * price));
    (repriced.get(cause) ?? repriced.set(cause, []).get(cause))?.push(asset);
    return {
      ...position,
      ...(value / shares > 0 && Number.isFinite(value / shares) && { price: value / shares }),
      ...currency,
    };
  });
  for (const [cause, assets] of repriced) {
    const message = `shares × price is not the stated value for ${listed(assets)}${cause}. The value is kept, and the price taken as value ÷ shares.`;
    reading.warn("price-not-value", message);
  }
  return positions;
}

/** `ratio` is value ÷ (shares × price). */
function causeOfGap(ratio: number): string {
  if (Math.abs(100 * ratio - 1) < 5 * QUOTE_TOLERANCE)
    return ": the price is in pence or cents, or for 100 of face value";
  if (Math.abs(ratio - 1) < 2 * QUOTE_TOLERANCE)
    return ", by a little, as when the price is rounded or of another time";
  return ". Check the columns' roles: one may be a cost, or in another currency";
}

function summed(rows: Entry[], reading: Reading): ReadPosition {
  const [{ label: asset, row, currency }] = rows;
  const position: ReadPosition = { asset };
  const isOneCurrency = rows.every((each) => each.currency === currency);
  for (const key of ["shares", "value", "weight"] as const) {
    const amounts = rows.flatMap((each) => each[key] ?? []);
    if (amounts.length === rows.length && (key !== "value" || isOneCurrency)) position[key] = sumOf(amounts);
  }
  if (Object.keys(position).length > 1) return position;
  const cause = isOneCurrency
    ? "they do not all give shares, or all a value. Fill in the one or the other"
    : "their values are in different currencies. Give their shares, or the exchange rates";
  throw reading.error("lots-not-summable", `the rows for ${asset} cannot be summed, since ${cause}.`, row.line, {
    asset,
  });
}

/** A ticker is unique only on its exchange. Rows with other names and other prices are other companies. */
function separateNamesakes(rows: Entry[], reading: Reading): void {
  const [first] = rows;
  const priceOf = ({ price, value = NaN, shares = NaN }: Entry): number => price ?? value / shares;
  const nameOf = ({ description }: Entry): string => wordKey(description.split(" ").slice(0, 2).join(""));
  const isPriceShared = (other: Entry): boolean => Math.abs(priceOf(other) / priceOf(first) - 1) < QUOTE_TOLERANCE;
  const isNameShared = (other: Entry): boolean =>
    nameOf(other).startsWith(nameOf(first)) || nameOf(first).startsWith(nameOf(other));
  const other = rows.find((row) => !isNameShared(row) && !isPriceShared(row));
  const choice = reading.options.sharedTickers;
  if (!other || choice === "sum") return;
  const apart = ({ label, description }: Entry): string => (description ? `${label} (${description})` : label);
  if (choice === "separate") return rows.forEach((row) => (row.label = apart(row)));
  const pair = [first, other];
  const choices = [
    { label: "Keep such rows apart", options: { sharedTickers: "separate" as const }, sample: pair.map(apart) },
    { label: "Add them up", options: { sharedTickers: "sum" as const }, sample: pair.map(({ label }) => label) },
  ];
  const [one, two] = pair.map(({ description, row }) => `${quoted(description)} in row ${row.line}`);
  const question = {
    prompt: `${first.label} stands for both ${one} and ${two}.`,
    written: pair.map((row) => row.description),
    choices,
  };
  const remedy = "Give each its own ticker, or use --shared-tickers separate or --shared-tickers sum.";
  throw reading.ask("shared-ticker", question, remedy, undefined, { asset: first.label });
}

/** Rows of one asset are summed as lots, where they might be a summary and its lots. */
function warnOfSummary(lotsByAsset: Entry[][], reading: Reading): void {
  const summarised = lotsByAsset.find(
    ([first, ...rest]) => rest.length > 1 && first.shares === sumOf(rest.map(({ shares = NaN }) => shares)),
  );
  if (!summarised) return;
  const [{ label, row }] = summarised;
  reading.warn(
    "possible-lot-summary",
    `row ${row.line} has as many shares of ${label} as its other rows together, and all are added up. If it is their summary, remove it.`,
    { asset: label },
  );
}
