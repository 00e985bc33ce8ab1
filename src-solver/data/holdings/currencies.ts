// Which currency each figure of a holdings table is in. Amounts are converted only by what the file itself gives.
import { listed } from "../../base/words.ts";
import { currencyCode } from "../cells/currencies.ts";
import { currencyIn } from "../cells/numbers.ts";
import { median } from "../frequency.ts";
import { holdingWords } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { standingOf } from "./propose-roles.ts";
import { ratesFromTotals, statedRates, totalOf, weightsFit, type Groups } from "./rates.ts";
import { columnsWith, textAt, textsIn, type PositionTable } from "./table.ts";
import { PRODUCT_TOLERANCE, QUOTE_TOLERANCE, sumsAgree } from "./tolerances.ts";

const PENCE = "GBp";

export interface Money {
  /** The account's. */
  currency?: string;
  /** The price of one unit of each other currency in the account's. */
  rates: Map<string, number>;
}

/** The column of the currency that each asset trades in, or −1. */
export function currencyColumn(table: PositionTable): number {
  const { headings, roles } = table;
  const rank = (column: number): number => {
    const word = holdingWords.meaning(headings[column] ?? "");
    return 2 * Number(new Set(textsIn(table, column)).size > 1) + Number(word === "tradingCurrency");
  };
  const candidates = columnsWith(roles, "currency").filter(
    (at) => holdingWords.meaning(headings[at] ?? "") !== "accountCurrency",
  );
  return candidates.sort((a, b) => rank(b) - rank(a))[0] ?? -1;
}

/**
 * Brings the entries into the account's currency, in place, where the file has them so or gives the rates. Any other
 * keeps its own as `currency`. `stated` is the account's currency where the statement names it outside the table.
 */
export function settleCurrencies(
  table: PositionTable,
  entries: Entry[],
  stated: string | undefined,
  reading: Reading,
): Money {
  const { headings, roles } = table;
  const [own, value] = [currencyColumn(table), roles.indexOf("value")];
  const heading = headings[value] ?? "";
  const signOf = ({ row }: Entry): string =>
    currencyIn(textAt(row, value)) || currencyIn(textAt(row, roles.indexOf("price")));
  const parts = entries.filter(({ kind }) => kind !== "total");
  const writtenOf = (entry: Entry): string =>
    textAt(entry.row, own) || (own < 0 ? signOf(entry) : "") || cashCurrency(entry);
  const isMixed =
    new Set(
      parts
        .map(writtenOf)
        .filter(Boolean)
        .map((text) => currencyCode(text) ?? text),
    ).size > 1;
  for (const entry of entries)
    entry.currency = codeOf(entry, writtenOf(entry), isMixed && own < 0, isMixed && entry.kind !== "total", reading);
  for (const entry of entries) inPounds(entry, headings[roles.indexOf("price")] ?? "");
  const groups: Groups = new Map();
  for (const entry of parts) {
    if (entry.currency) (groups.get(entry.currency) ?? groups.set(entry.currency, []).get(entry.currency))?.push(entry);
  }

  const constant = columnsWith(roles, "currency").filter((at) => at !== own && new Set(textsIn(table, at)).size === 1);
  const ofFigures = constant.find((column) => holdingWords.meaning(headings[column] ?? "") === "currency");
  const signs = new Set(parts.map(({ row }) => currencyIn(textAt(row, value))).filter(Boolean));
  const soleSign =
    own >= 0 &&
    signs.size === 1 &&
    groups.size > 1 &&
    parts.every(({ row, value: amount }) => !amount || currencyIn(textAt(row, value)))
      ? [...signs][0]
      : "";
  const implied = impliedRates(groups);
  const atPar = (rates: [string, number | undefined][]): string | undefined => {
    const found = rates.filter(([, rate = NaN]) => Math.abs(rate - 1) < PRODUCT_TOLERANCE);
    return found.length === 1 && rates.length > 1 ? found[0][0] : undefined;
  };
  const named =
    currencyCode(currencyIn(heading)) ??
    currencyCode(soleSign) ??
    currencyCode(textsIn(table, ofFigures ?? constant[0] ?? -1)[0] ?? "") ??
    stated;
  const account =
    named ??
    atPar([...groups].map(([code, rows]) => [code, rows.find(({ rate }) => rate)?.rate])) ??
    atPar([...implied]);

  const isStatedSingle = standingOf(heading) === 0 || soleSign !== "" || ofFigures !== undefined;
  const isSingle = (): boolean =>
    value >= 0 &&
    (isStatedSingle || (standingOf(heading) !== 2 && groups.size > 1 && behavesAsOne(groups, entries, implied)));
  const { valuesIn } = reading.options;
  const isInAccount = valuesIn ? valuesIn === "account" : isSingle();
  if (value >= 0 && (groups.size > 1 || roles.includes("rate")))
    reading.recognised.valuesIn ??= isInAccount ? "account" : "local";
  if (isInAccount) {
    const currency = account ?? ownCash(parts);
    const rates = new Map(
      [...implied].filter(([code, rate]) => code !== currency && Math.abs(rate - 1) > QUOTE_TOLERANCE),
    );
    const given = currency
      ? statedRates(groups, entries, currency, headings[roles.indexOf("rate")], false, reading)
      : undefined;
    for (const entry of entries) {
      const { shares, value: amount, currency: code } = entry;
      // The price is local where it misses the value by the currency's rate, and may be where nothing shows.
      if (code && code !== currency && (rates.has(code) || !implied.has(code)))
        entry.price = shares && amount && amount / shares > 0 ? amount / shares : undefined;
      if (code && code !== currency && entry.kind === "cash" && amount === undefined) continue;
      entry.currency = undefined;
    }
    return { currency, rates: currency ? new Map([...rates, ...(given ?? [])]) : new Map() };
  }

  const fromTotals = ratesFromTotals(entries);
  const currency = account ?? fromTotals?.currency;
  const rates =
    fromTotals?.rates ??
    statedRates(groups, entries, currency, headings[roles.indexOf("rate")], true, reading) ??
    new Map<string, number>();
  const isTrading = holdingWords.meaning(headings[own] ?? "") === "tradingCurrency" && !roles.includes("price");
  const sole = groups.size === 1 && rates.size === 0 && !currency ? [...groups.keys()][0] : undefined;
  convert(entries, currency ?? sole, rates, fromTotals ? "totals" : "rates", reading);
  return { currency: currency ?? (isTrading ? undefined : sole), rates };
}

/** "USD", "USD Cash" and "Cash (EUR)" say what they are in. */
function cashCurrency({ kind, label }: Entry): string {
  return kind === "cash" ? currencyIn(label.replace(/\p{Sc}/gu, "")) : "";
}

function codeOf(
  entry: Entry,
  written: string,
  isSign: boolean,
  isNeeded: boolean,
  reading: Reading,
): string | undefined {
  const code = currencyCode(written) ?? (written === "$" && isSign ? "USD" : undefined);
  if (code || !written || !isNeeded || (entry.value ?? entry.price) === undefined) return code;
  const message = `${quoted(written)} does not say which currency ${entry.label} is in, and the file has several. Write its code, such as USD.`;
  throw reading.error("unknown-currency", message, entry.row.line);
}

/** A price in pence goes with a value in pence or in pounds. */
function inPounds(entry: Entry, priceHeading: string): void {
  if (entry.currency !== PENCE) return;
  const { shares = NaN, price, value } = entry;
  const isInPence = value !== undefined && Math.abs((shares * (price ?? NaN)) / value - 1) < QUOTE_TOLERANCE;
  entry.currency = "GBP";
  if (/\((?:p|pence|GBp|GBX)\)/.test(priceHeading)) return;
  if (isInPence || (value !== undefined && price === undefined && entry.kind === "cash"))
    entry.value = Number((value / 100).toPrecision(15));
  if (price !== undefined) entry.price = Number((price / 100).toPrecision(15));
}

/** Each currency's value ÷ (shares × price): its rate where prices are local and values are not, and otherwise 1. */
function impliedRates(groups: Groups): Map<string, number> {
  const rates = new Map<string, number>();
  for (const [code, rows] of groups) {
    const ratios = rows
      .filter(({ kind }) => kind === "position")
      .map(({ value = NaN, shares = NaN, price = NaN }) => value / (shares * price))
      .filter((ratio) => ratio > 0 && ratio < Infinity);
    const rate = median(ratios);
    // A bond's price is for 100 of face value, and an option's for one of its 100 shares.
    const isScale = [0.01, 100].some((scale) => Math.abs(rate / scale - 1) < QUOTE_TOLERANCE);
    if (ratios.length > 0) rates.set(code, isScale ? 1 : Number(rate.toPrecision(6)));
  }
  return rates;
}

/** Values of several currencies are in one if the weights follow them, they make the stated total, or are not the prices' and balances' own. */
function behavesAsOne(groups: Groups, entries: Entry[], implied: Map<string, number>): boolean {
  if ([...implied.values()].some((rate) => Math.abs(rate - 1) > QUOTE_TOLERANCE)) return true;
  const isConverted = ({ kind, shares = NaN, value = NaN }: Entry): boolean =>
    kind === "cash" && Math.abs(value - shares) > QUOTE_TOLERANCE * Math.abs(value) + 1;
  if (entries.some(isConverted)) return true;
  const total = entries.findLast(({ kind, value }) => kind === "total" && value !== undefined)?.value ?? NaN;
  return (
    weightsFit(groups, () => 1) ??
    sumsAgree(
      total,
      totalOf(groups, () => 1),
    )
  );
}

/** Cash whose quantity is its value is in the account's own currency. */
function ownCash(entries: Entry[]): string | undefined {
  const own = entries.filter(({ kind, shares, value }) => kind === "cash" && value && sumsAgree(value, shares ?? NaN));
  return new Set(own.map(({ currency }) => currency)).size === 1 ? own[0].currency : undefined;
}

function convert(
  entries: Entry[],
  account: string | undefined,
  rates: Map<string, number>,
  source: string,
  reading: Reading,
): void {
  const left = new Set<string>();
  for (const entry of entries) {
    const { currency, kind } = entry;
    const rate = currency === undefined || currency === account ? 1 : rates.get(currency);
    if (rate === undefined) {
      if (
        kind !== "total" &&
        (entry.value ?? entry.price ?? (kind === "cash" ? entry.shares : undefined)) !== undefined
      )
        left.add(currency!);
      continue;
    }
    const scaled = (amount: number | undefined): number | undefined =>
      amount && Number((amount * rate).toPrecision(15));
    if (rate !== 1)
      Object.assign(entry, {
        value: scaled(entry.value ?? (kind === "cash" ? entry.shares : undefined)),
        price: scaled(entry.price),
      });
    entry.currency = undefined;
  }
  const quotes = [...rates]
    .filter(([, rate]) => rate !== 1)
    .map(([code, rate]) => `${code} at ${Number(rate.toPrecision(6))}`);
  if (quotes.length > 0) {
    reading.warn(
      "currency-converted",
      `converted to ${account ?? "the account's currency"} by the file's own ${source}: ${listed(quotes)}.`,
    );
  }
  if (left.size === 0) return;
  const message = `the file gives no exchange rate for ${listed([...left])}, so those amounts keep their currency and are not added up.`;
  reading.warn(
    "mixed-currencies",
    `${message} If the values are all in the account's currency already, use --values-in account.`,
  );
}
