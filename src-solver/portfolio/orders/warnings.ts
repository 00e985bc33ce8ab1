import { sum } from "../../linalg/dense.ts";
import type { Notice } from "../../base/notices.ts";
import { listed, percent, shortNumber } from "../../base/words.ts";
import type { Book } from "../problem/holdings.ts";
import { money } from "../problem/money.ts";
import type { Model } from "../problem/model.ts";
import { orderRulesOf } from "../problem/order-rules.ts";
import type { Performance } from "../problem/results.ts";
import type { Cash, Choice, Order, Proposal } from "./proposal.ts";
import type { ByStage } from "./stages.ts";

/** An order that costs more than this share of its value is hardly worth giving. */
const COSTLY_ORDER = 0.05;
/** Orders that leave more than this share of the portfolio to be moved are no longer the optimiser's answer. */
const FAR_FROM_TARGET = 0.02;
/** Orders that weigh their costs stop short of the target on purpose, so only a greater distance is worth a warning. */
const FAR_BY_CHOICE = 0.1;
/** A target return that is missed by more than this draws a warning. */
const RETURN_SHORTFALL = 5e-4;
const CENT = 0.01;

export const STATUS_WORDS = {
  optimal: "Optimal: the global optimum, checked against the original problem",
  local: "Local optimum: checked, but a better portfolio may lie elsewhere",
  feasible: "Feasible: meets every limit, but is not proved to be the best",
};

/** What the trader should know about the target. */
export function targetWarnings(
  { goal, portfolio }: Model,
  { status, message = "", aim }: Pick<Proposal, "status" | "message" | "aim">,
  after: Performance,
  choice: Choice | undefined,
): Notice[] {
  const missed = goal.type === "target-return" && !aim && after.return < goal.value - RETURN_SHORTFALL;
  return [
    aim === "nearest" && { code: "target-outside-limits", message },
    !aim && status !== "optimal" && { code: "target-unproved", message: `${STATUS_WORDS[status]}. ${message}`.trim() },
    missed && {
      code: "target-return-missed",
      message: `After the orders the expected return is ${percent(after.return)}, against a target of ${percent(goal.value)}. A forecast is reported, not enforced.`,
    },
    choice?.objective === "utility" &&
      portfolio.orders?.riskAversion !== undefined && {
        code: "risk-aversion-unused",
        message: `orders.riskAversion does not apply to this goal, which sets its own of ${shortNumber(choice.riskAversion)}.`,
        field: ["orders", "riskAversion"],
      },
  ].filter((warning) => warning !== false);
}

/** The distance is half the sum of the differences in weight, cash being one more asset. */
export function distanceWarnings(
  { portfolio, rows, book }: Model,
  { target, after }: ByStage<{ weights: Float64Array }>,
  choice: Choice | undefined,
): Notice[] {
  const rules = orderRulesOf(portfolio);
  const idle = rows[0].min - sum(after.weights);
  if (choice && idle > rules.idleCash + CENT / book.total!) {
    const message = `${percent(idle)} of the portfolio stays uninvested, since ${choice.certain ? "no allowed orders" : "the search found no orders that"} bring that within ${percent(rules.idleCash)}.`;
    return [{ code: "idle-cash", message }];
  }
  const misses = target.weights.map((weight, asset) => weight - after.weights[asset]);
  const distance = (sum(misses.map(Math.abs)) + Math.abs(sum(misses))) / 2;
  if (rules.fixed.size > 0 || distance <= (choice ? FAR_BY_CHOICE : FAR_FROM_TARGET)) return [];
  const inCash = !choice && idle > FAR_FROM_TARGET ? `, with ${percent(idle)} uninvested` : "";
  const remedy = choice
    ? "Coming nearer would cost more than it gains, or is more than the limits, the lots and the order settings allow"
    : `Smaller lots or ${rules.minTrade > 0 ? "a lower minimum trade" : "fractions of a share"} would come nearer`;
  const message = `The orders leave ${percent(distance)} of the portfolio away from the target${inCash}. ${remedy}.`;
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
      message: `The orders leave ${money(-cash.after, book.currency)} borrowed, as the budget asks.`,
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
