import { listed, percent } from "../../words.ts";
import type { Book } from "../holdings.ts";
import { money } from "./money.ts";
import type { Cash, Order } from "./proposal.ts";

/** An order that costs more than this share of its value is hardly worth giving. */
const DEAR_ORDER = 0.05;

/** What the trader should know about the orders' prices and sizes. `lastDate` is the last date in the data. */
export function orderWarnings(orders: Order[], cash: Cash | null, book: Book, lastDate: string | undefined): string[] {
  if (!cash) {
    const remedy = book.hasHoldings ? "the portfolio's value" : "holdings, cash or a deposit";
    return [`The trades are in weights, with no lots, fees or smallest trade. Give ${remedy} to get orders in shares.`];
  }
  const names = (some: Order[]): string => listed(some.map(({ asset }) => asset));
  const unpriced = orders.filter(({ price }) => price === null);
  const old = orders.filter(({ priceDate }) => priceDate !== null && priceDate !== lastDate);
  const dear = orders.filter(({ value, cost }) => (cost ?? 0) > DEAR_ORDER * Math.abs(value ?? 0));
  const dated = listed(old.map(({ asset, priceDate }) => `${asset} (${priceDate})`));
  return [
    cash.after < 0 && `The orders leave ${money(-cash.after)} borrowed, as the budget asks.`,
    unpriced.length > 0 &&
      `There is no price for ${names(unpriced)}, so the amounts stand in money. Give prices to get shares.`,
    old.length > 0 &&
      `The last price is older than the data's last date, ${lastDate}, for ${dated}. Give the current one.`,
    dear.length > 0 &&
      `Trading ${names(dear)} costs over ${percent(DEAR_ORDER)} of the amount traded. A smallest trade would leave such orders out.`,
  ].filter((warning) => warning !== false);
}
