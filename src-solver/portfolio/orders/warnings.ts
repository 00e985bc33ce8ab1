import { sum } from "../../linalg/dense.ts";
import { listed, percent } from "../../base/words.ts";
import type { Book } from "../problem/holdings.ts";
import { money } from "../problem/money.ts";
import type { Cash, Order, Proposal } from "./proposal.ts";

/** An order that costs more than this share of its value is hardly worth giving. */
const DEAR_ORDER = 0.05;
/** Orders that leave more than this share of the portfolio to be moved are no longer the optimiser's answer. */
const FAR_FROM_TARGET = 0.02;

export const STATUS_WORDS = {
  optimal: "Optimal: the global optimum, checked against the original problem",
  local: "Local optimum: checked, but a better portfolio may lie elsewhere",
  feasible: "Feasible: meets every limit, but is not proved to be the best",
};

export function unprovedWarnings({ status, message = "" }: Pick<Proposal, "status" | "message">): string[] {
  return status === "optimal" ? [] : [`${STATUS_WORDS[status]}. ${message}`.trim()];
}

/** The distance is half the sum of the differences in weight, cash being one more asset. */
export function distanceWarnings(target: Float64Array, after: Float64Array, minTrade = 0): string[] {
  const misses = target.map((weight, asset) => weight - after[asset]);
  const idle = sum(misses);
  const distance = (sum(misses.map(Math.abs)) + Math.abs(idle)) / 2;
  if (distance <= FAR_FROM_TARGET) return [];
  const inCash = idle > FAR_FROM_TARGET ? `, with ${percent(idle)} uninvested` : "";
  const remedy = minTrade > 0 ? "Smaller lots or a lower smallest trade" : "Smaller lots or fractions of a share";
  return [
    `The orders leave ${percent(distance)} of the portfolio away from the target${inCash}. ${remedy} would come nearer.`,
  ];
}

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
