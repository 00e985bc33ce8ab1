// The currency that each row of holdings is written in.
import { currencyCode } from "../cells/currencies.ts";
import { currencyIn } from "../cells/numbers.ts";
import { holdingWords } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Entry } from "./entries.ts";
import type { Groups } from "./rates.ts";
import { columnsWith, textAt, textsIn, type PositionTable } from "./table.ts";
import { QUOTE_TOLERANCE } from "./tolerances.ts";

const PENCE = "GBp";
const DOLLARS = /^(?:USD|CAD|AUD|NZD|SGD|HKD|MXN)$/;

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

/** Gives each entry the currency of its cell, or else of its figures' sign. The groups leave the totals out. */
export function markCurrencies(table: PositionTable, entries: Entry[], reading: Reading): Groups {
  const [own, value, price] = [currencyColumn(table), table.roles.indexOf("value"), table.roles.indexOf("price")];
  const signOf = ({ row }: Entry): string => currencyIn(textAt(row, value)) || currencyIn(textAt(row, price));
  const writtenOf = (entry: Entry): string => (own < 0 ? signOf(entry) : textAt(entry.row, own)) || cashCurrency(entry);
  const written = entries
    .filter(({ kind }) => kind !== "total")
    .map(writtenOf)
    .filter(Boolean);
  // "$" beside "CAD" may be that same dollar, but beside "€" it is another currency.
  const codes = new Set(written.filter((text) => text !== "$").map((text) => currencyCode(text) ?? text));
  const isOtherDollar =
    written.includes("$") &&
    codes.size > 0 &&
    !(codes.size === 1 && DOLLARS.test([...codes][0]) && !written.some((text) => /.\$/.test(text)));
  const groups: Groups = new Map();
  for (const entry of entries) {
    const text = writtenOf(entry);
    entry.currency = text === "$" && isOtherDollar ? "USD" : currencyCode(text);
    if (entry.kind === "total") continue;
    if (
      !entry.currency &&
      text &&
      text !== "$" &&
      (codes.size > 1 || isOtherDollar) &&
      (entry.value ?? entry.price) !== undefined
    ) {
      const message = `${quoted(text)} does not say which currency ${entry.label} is in, and the file has several. Write its code, such as USD.`;
      throw reading.error("unknown-currency", message, entry.row.line);
    }
    inPounds(entry, table.headings[price] ?? "");
    if (entry.currency) (groups.get(entry.currency) ?? groups.set(entry.currency, []).get(entry.currency))?.push(entry);
  }
  return groups;
}

/** "USD", "USD Cash" and "Cash (EUR)" say what they are in. */
function cashCurrency({ kind, label }: Entry): string {
  return kind === "cash" ? currencyIn(label.replace(/\p{Sc}/gu, "")) : "";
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
