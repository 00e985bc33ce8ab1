// The kind of a row of holdings, from its words and its figures together: CASH and TOTAL are tickers too.
import { currencyCode } from "../cells/currencies.ts";
import { isDate } from "../cells/dates.ts";
import { CURRENCY_CODES } from "../cells/numbers.ts";
import { mentions, rowWords } from "../headings/index.ts";
import type { RowKind } from "../roles.ts";
import { sumsAgree } from "./tolerances.ts";

/** "AAA240119C150", "AAA 01/19/2024 150.00 C", "AAA 19JAN24 150 P", "AAA Jan 19 '24 $150 Call". */
const OPTION_SYMBOL = /^-?[A-Z.]{1,6}\d? *\d{6}[CP]\d|^\S+ .*\d (?:[CP]|call|put)$/i;
/** An option's description has its right and its expiry, where a covered call fund's has the right alone. */
const OPTION_RIGHT = /\b(?:call|put)\b|\d [CP]$/i;
const EXPIRY =
  /\bexp\b|\b\d\d?\/\d\d\b|\d\d?-\d\d?-\d\d|(?:\b|\d)(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* ?\d\d/i;
/** An option is quoted for one of the shares that it is on. */
const CONTRACT_SIZE = 100;
const RIGHT_ALONE = /^(?:puts?|calls?|[pc])$/i;
const CASH_PHRASE = /^cash (?:&|and |in |at |[-(])/i;
const CURRENCY_NAME = new RegExp(`^(?:CUR:)?(?:${CURRENCY_CODES}|US Dollars?|Euro)(?: Curncy)?$`, "i");
const CURRENCY_WORD = new RegExp(`(?<![a-z])(?:in )?(?:${CURRENCY_CODES})(?![a-z])`, "gi");
export const FOOTNOTE_MARK = /(?<=^[^*]*[^*\s])\s?\*+$/;

export interface RowFacts {
  symbol: string;
  /** The symbol, the description and the first cells, where they have letters. */
  labels: string[];
  /** The cells that say what type of thing the row is. */
  types: string[];
  shares?: number;
  value?: number;
  price?: number;
  /** Whether the table has these columns. */
  hasShares: boolean;
  isValued: boolean;
}

export function kindOf(facts: RowFacts): RowKind {
  const { symbol, labels, shares, value, price } = facts;
  const isMoney = shares === undefined || price === 1 || sumsAgree(shares, value ?? NaN);
  const hasNoQuote = isMoney || price === undefined || !symbol;
  const words = (symbol ? [symbol] : labels).map((label) => rowWords.exact(label.replace(CURRENCY_WORD, "")));
  if (words.includes("total") && (hasNoQuote || !/^[A-Z]+$/.test(symbol))) return "total";
  if (/^sub-? ?totals?\b/i.test(labels[0] ?? "")) return "total";
  if (isDerivative(facts)) return "derivative";
  if ((hasNoQuote || symbol.includes(" ")) && (words.includes("cash") || words.includes("balance"))) return "cash";
  if (isCash(facts, isMoney)) return "cash";
  return symbol && !(/\D/.test(symbol) && /\d\W\d/.test(symbol) && isDate(symbol)) ? "position" : "ignored";
}

function isDerivative({ symbol, labels, types, shares = NaN, price = NaN, value = NaN }: RowFacts): boolean {
  if (
    Number.isInteger(shares) &&
    sumsAgree(Math.abs(value), Math.abs(CONTRACT_SIZE * shares * price)) &&
    labels.some((label) => /\d/.test(label))
  )
    return true;
  // "Stocks / Options" is a heading for both.
  const isType = (type: string): boolean =>
    RIGHT_ALONE.test(type) || (mentions(type, "derivative") && !/^stocks\b|\bcash\b/i.test(type));
  return (
    types.some(isType) ||
    OPTION_SYMBOL.test(symbol) ||
    labels.some((label) => OPTION_RIGHT.test(label) && EXPIRY.test(label))
  );
}

/** `isMoney` says that the figures are those of money: no quantity, or one that is the value. */
function isCash({ symbol, labels, types, value, price, hasShares, isValued }: RowFacts, isMoney: boolean): boolean {
  const isTypedCash = types.some((type) => mentions(type, "cash"));
  const isCurrency = labels.some((label) => CURRENCY_NAME.test(label));
  const saysCash = labels.some((label) => mentions(label, "cash"));
  if (CURRENCY_NAME.test(symbol) && (isMoney || saysCash || isTypedCash)) return true;
  if (currencyCode(symbol) && labels.some((label) => rowWords.exact(label.replace(symbol, "")) === "cash")) return true;
  if (price === 1 && isTypedCash && isCurrency) return true;
  if (types.some((type) => mentions(type, "sweep"))) return true;
  if ((isMoney || !symbol) && labels.some((label) => mentions(label, "sweep"))) return true;
  if ((isMoney || !symbol) && (symbol ? [symbol] : labels).some((label) => CASH_PHRASE.test(label))) return true;
  if (isMoney && isTypedCash && (!symbol || (saysCash && price === undefined))) return true;
  // A statement's footnote marks the fund that its cash is swept into, but it may mark any position.
  if (FOOTNOTE_MARK.test(symbol) && hasShares && isMoney && value !== undefined)
    return price === undefined || price === 1;
  return isCurrency && price === undefined && value === undefined && (!symbol || isValued);
}
