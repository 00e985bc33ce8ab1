import { sum } from "../../linalg/dense.ts";
import type { Notice } from "../../base/notices.ts";
import { listed, percent } from "../../base/words.ts";
import type { Book } from "../problem/holdings.ts";
import { money } from "../problem/money.ts";
import type { Cash, Order, Proposal } from "./proposal.ts";

/** An order that costs more than this share of its value is hardly worth giving. */
const COSTLY_ORDER = 0.05;
/** Orders that leave more than this share of the portfolio to be moved are no longer the optimiser's answer. */
const FAR_FROM_TARGET = 0.02;

export const STATUS_WORDS = {
  optimal: "Optimal: the global optimum, checked against the original problem",
  local: "Local optimum: checked, but a better portfolio may lie elsewhere",
  feasible: "Feasible: meets every limit, but is not proved to be the best",
};

export function unprovedWarnings({ status, message = "" }: Pick<Proposal, "status" | "message">): Notice[] {
  return status === "optimal"
    ? []
    : [{ code: "target-unproved", message: `${STATUS_WORDS[status]}. ${message}`.trim() }];
}

/** The distance is half the sum of the differences in weight, cash being one more asset. */
export function distanceWarnings(target: Float64Array, after: Float64Array, minTrade = 0): Notice[] {
  const misses = target.map((weight, asset) => weight - after[asset]);
  const idle = sum(misses);
  const distance = (sum(misses.map(Math.abs)) + Math.abs(idle)) / 2;
  if (distance <= FAR_FROM_TARGET) return [];
  const inCash = idle > FAR_FROM_TARGET ? `, with ${percent(idle)} uninvested` : "";
  const remedy = minTrade > 0 ? "Smaller lots or a lower minimum trade" : "Smaller lots or fractions of a share";
  const message = `The orders leave ${percent(distance)} of the portfolio away from the target${inCash}. ${remedy} would come nearer.`;
  return [{ code: "orders-far-from-target", message }];
}

/** What the trader should know about the orders' prices and sizes. `lastDate` is the last date in the data. */
export function orderWarnings(orders: Order[], cash: Cash | null, book: Book, lastDate: string | undefined): Notice[] {
  if (!cash) {
    const remedy = book.hasHoldings ? "the portfolio's value" : "holdings, cash or a deposit";
    const message = `The trades are in weights, with no lots, fees or minimum trade. Give ${remedy} to get orders in shares.`;
    return [{ code: "orders-in-weights", message }];
  }
  const names = (some: Order[]): string => listed(some.map(({ asset }) => asset));
  const unpriced = orders.filter(({ price }) => price === null);
  const old = orders.filter(({ priceDate }) => priceDate !== null && priceDate !== lastDate);
  const costly = orders.filter(({ value, cost }) => (cost ?? 0) > COSTLY_ORDER * Math.abs(value ?? 0));
  const dated = listed(old.map(({ asset, priceDate }) => `${asset} (${priceDate})`));
  return [
    cash.after < 0 && {
      code: "orders-borrow",
      message: `The orders leave ${money(-cash.after)} borrowed, as the budget asks.`,
    },
    unpriced.length > 0 && {
      code: "order-without-price",
      message: `There is no price for ${names(unpriced)}, so the amounts stand in money. Give prices to get shares.`,
    },
    old.length > 0 && {
      code: "stale-order-price",
      message: `The last price is older than the data's last date, ${lastDate}, for ${dated}. Give the current one.`,
    },
    costly.length > 0 && {
      code: "costly-order",
      message: `Trading ${names(costly)} costs over ${percent(COSTLY_ORDER)} of the amount traded.`,
    },
  ].filter((warning) => warning !== false);
}
