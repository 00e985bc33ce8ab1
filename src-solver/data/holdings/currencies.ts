// Which currency each figure of a holdings table is in. Amounts are converted only by what the file itself gives.
import { listed } from "../../base/words.ts";
import { currencyCode } from "../cells/currencies.ts";
import { currencyIn } from "../cells/numbers.ts";
import { median } from "../frequency.ts";
import { holdingWords } from "../headings/index.ts";
import { type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import { standingOf } from "./propose-roles.ts";
import { ratesFromTotals, statedRates, weightsFit, type Groups } from "./rates.ts";
import { currencyColumn, markCurrencies } from "./row-currency.ts";
import { columnsWith, textAt, textsIn, type PositionTable } from "./table.ts";
import { PRODUCT_TOLERANCE, QUOTE_TOLERANCE, sumsAgree } from "./tolerances.ts";

export interface Money {
  /** The account's. */
  currency?: string;
  /** The price of one unit of each other currency in the account's. */
  rates: Map<string, number>;
}

interface Evidence {
  table: PositionTable;
  entries: Entry[];
  groups: Groups;
  /** See `impliedRates`. */
  implied: Map<string, number>;
  reading: Reading;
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
  const groups = markCurrencies(table, entries, reading);
  const evidence = { table, entries, groups, implied: impliedRates(groups), reading };
  const ofValues = currencyOfValues(evidence);
  const account = currencyCode(ofValues ?? "") ?? constantCurrency(table) ?? stated ?? currencyAtPar(evidence);
  const hasValues = table.roles.includes("value");
  const { valuesIn } = reading.options;
  const isInAccount = valuesIn
    ? valuesIn === "account"
    : hasValues && (ofValues !== undefined || behaveAsOne(evidence));
  if (hasValues && (groups.size > 1 || table.roles.includes("rate")))
    reading.recognised.valuesIn ??= isInAccount ? "account" : "local";
  return isInAccount ? keepValues(evidence, account ?? ownCash(entries)) : convertValues(evidence, account);
}

/** The one currency that the table says its values are in: by their heading, their sign or a column. Blank if unnamed. */
function currencyOfValues({ table, entries, groups }: Evidence): string | undefined {
  const value = table.roles.indexOf("value");
  const heading = table.headings[value] ?? "";
  if (standingOf(heading) === 0) return currencyIn(heading);
  const signs = new Set(entries.filter((entry) => entry.value).map(({ row }) => currencyIn(textAt(row, value))));
  const [sign] = signs;
  // Canadian and US dollars share a sign.
  if (signs.size === 1 && sign && sign !== "$" && groups.size > 1 && currencyColumn(table) >= 0) return sign;
  return constantCurrency(table, "currency");
}

/** The code in a second column of currencies that is the same on every row. */
function constantCurrency(table: PositionTable, meaning?: "currency"): string | undefined {
  const own = currencyColumn(table);
  const column = columnsWith(table.roles, "currency").find(
    (at) =>
      at !== own &&
      new Set(textsIn(table, at)).size === 1 &&
      (!meaning || holdingWords.meaning(table.headings[at] ?? "") === meaning),
  );
  return currencyCode(textsIn(table, column ?? -1)[0] ?? "");
}

/** Of several currencies, the only one whose rate is 1. */
function currencyAtPar({ groups, implied }: Evidence): string | undefined {
  const given = new Map([...groups].map(([code, rows]) => [code, rows.find(({ rate }) => rate)?.rate ?? NaN]));
  const atPar = (rates: Map<string, number>): string[] =>
    [...rates.keys()].filter((code) => rates.size > 1 && Math.abs(rates.get(code)! - 1) < PRODUCT_TOLERANCE);
  return [given, implied].map(atPar).find((codes) => codes.length === 1)?.[0];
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

/** Values of several currencies are in one if they differ from the local amounts, or the weights or the total follow them. */
function behaveAsOne({ table, entries, groups, implied, reading }: Evidence): boolean {
  if (groups.size < 2 || standingOf(table.headings[table.roles.indexOf("value")] ?? "") === 2) return false;
  const isConverted = ({ kind, shares = NaN, value = NaN }: Entry): boolean =>
    kind === "cash" && Math.abs(value - shares) > QUOTE_TOLERANCE * Math.abs(value) + 1;
  if ([...implied.values()].some((rate) => Math.abs(rate - 1) > QUOTE_TOLERANCE) || entries.some(isConverted))
    return true;
  const followed = weightsFit(groups, () => 1);
  if (followed !== undefined) return followed;
  // A total may be a careless sum, so it does not outweigh a column of rates.
  if (table.roles.includes("rate")) return false;
  const total = entries.findLast(({ kind, value }) => kind === "total" && value !== undefined)?.value ?? NaN;
  if (
    !sumsAgree(
      total,
      entries.reduce((sum, { kind, value = 0 }) => sum + (kind === "total" ? 0 : value), 0),
    )
  )
    return false;
  const message = `the rows of ${listed([...groups.keys()])} add up to the file's total, so their values are read as being in one currency. If they are not, use --values-in local.`;
  reading.warn("one-currency-assumed", message);
  return true;
}

/** Cash whose quantity is its value is in the account's own currency. */
function ownCash(entries: Entry[]): string | undefined {
  const own = entries.filter(({ kind, shares, value }) => kind === "cash" && value && sumsAgree(value, shares ?? NaN));
  return new Set(own.map(({ currency }) => currency)).size === 1 ? own[0].currency : undefined;
}

/** The values are the account's already. A price is local where it misses them by a rate, and may be where nothing shows. */
function keepValues({ table, entries, groups, implied, reading }: Evidence, currency: string | undefined): Money {
  const rates = new Map(
    [...implied].filter(([code, rate]) => code !== currency && Math.abs(rate - 1) > QUOTE_TOLERANCE),
  );
  for (const entry of entries) {
    const { kind, shares, value, price, currency: code = currency } = entry;
    const isForeign = code !== undefined && code !== currency;
    if (isForeign && price && (rates.has(code) || !implied.has(code)))
      entry.price = shares && value && value / shares > 0 ? value / shares : undefined;
    if (!isForeign || kind !== "cash" || value !== undefined || reading.options.valuesIn) entry.currency = undefined;
  }
  if (!currency) return { rates: new Map() };
  const given = statedRates(groups, entries, currency, table.headings[table.roles.indexOf("rate")], false, reading);
  return { currency, rates: new Map([...rates, ...(given ?? [])]) };
}

function convertValues({ table, entries, groups, reading }: Evidence, account: string | undefined): Money {
  const { headings, roles } = table;
  const fromTotals = ratesFromTotals(entries);
  const currency = account ?? fromTotals?.currency;
  const rates =
    fromTotals?.rates ??
    statedRates(groups, entries, currency, headings[roles.indexOf("rate")], true, reading) ??
    new Map<string, number>();
  const [sole] = groups.size === 1 && rates.size === 0 ? groups.keys() : [];
  convert(entries, currency ?? sole, rates, fromTotals ? "totals" : "rates", reading);
  // A lone currency says what the account is in, unless it is only where the assets trade, or only the cash's.
  const isTrading =
    holdingWords.meaning(headings[currencyColumn(table)] ?? "") === "tradingCurrency" && !roles.includes("price");
  const isTelling = !isTrading && groups.get(sole)?.some(({ kind }) => kind === "position");
  return { currency: currency ?? (isTelling ? sole : undefined), rates };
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
