/** One language's words, each a comma-separated list with the most telling first. Case, accents and spacing are ignored. */
export interface Words {
  /** Whole headings of a column that says which asset a row is about. */
  identifiers?: Lists<"symbol" | "code" | "name">;
  /** Whole headings in a price file. `other` is a field that is no price. */
  prices?: Lists<PriceWord>;
  /** Whole headings in a holdings file. */
  holdings?: Lists<HoldingWord>;
  /** Whole labels of the rows that are not positions. `balance` is the cash as stated outside their table. */
  rows?: Lists<"total" | "balance" | "cash">;
  /** Whole headings of attributes, by the name that the attribute gets. */
  attributes?: Lists<AttributeWord>;
  /** Words that are looked for within a heading or a cell. */
  phrases?: Lists<Phrase>;
}

type Lists<Meaning extends string> = Partial<Record<Meaning, string>>;

// Where a word is in two lists, the earlier meaning here wins.
// prettier-ignore
export const PRICE_WORDS = [
  "date", "day", "month", "year", "calendar", "symbol", "code", "name", "adjusted", "close", "price", "level", "return",
  "other", "field", "series", "rowNumber",
] as const;
// prettier-ignore
export const HOLDING_WORDS = [
  "symbol", "code", "name", "shares", "value", "localValue", "amount", "weight", "price", "currency", "tradingCurrency",
  "accountCurrency", "rate", "type", "optionRight", "side", "action", "asOf", "portfolio", "account", "detail", "activity",
] as const;
// prettier-ignore
export const ATTRIBUTE_WORDS = [
  "sector", "industry", "country", "region", "assetClass", "exchange", "rating", "duration", "yield", "coupon",
] as const;

export type PriceWord = (typeof PRICE_WORDS)[number];
export type HoldingWord = (typeof HOLDING_WORDS)[number];
export type AttributeWord = (typeof ATTRIBUTE_WORDS)[number];

export type Phrase =
  // In a heading: what the column holds.
  | "symbol"
  | "shares"
  | "value"
  | "weight"
  | "price"
  | "return"
  | "rate"
  | "attribute"
  | "yield"
  | "statistic"
  // In a heading: whose figure it is, or of when.
  | "today"
  | "cost"
  | "change"
  | "base"
  | "local"
  | "transaction"
  | "term"
  // In a cell.
  | "buy"
  | "sell"
  | "hold"
  | "payment"
  | "short"
  | "cash"
  | "sweep"
  | "derivative"
  // In the name of a series or a sheet.
  | "index"
  | "interest"
  | "positions";
