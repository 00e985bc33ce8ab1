import type { Holding } from "../../problem/holdings.ts";
import type { Tradable } from "./choices.ts";
import { toCents } from "../../problem/money.ts";
import { fewestLots, pricingOf, WHOLE, type Pricing } from "../pricing.ts";

/** What the optimiser wants of one asset. */
export interface Aim {
  holding: Holding;
  /** Its weight in the target. */
  weight: number;
  /** Which way the optimiser trades it: 1, −1, or 0 to leave it alone. */
  direction: number;
  /** True for a position that has to be closed, whatever its size. */
  close: boolean;
  /** The cost of a trade, both as fractions of the portfolio's value. */
  cost(trade: number): number;
}

/** Amounts of money, `total` being the portfolio's value. */
export interface Terms {
  total: number;
  minTrade: number;
  fee: number;
  buyOnly: boolean;
}

/** The orders that one asset allows, and how to write one of them down. */
export type Ticket = Tradable & Pick<Pricing, "order">;

/**
 * `goal` is the value that the position should have. Orders go the optimiser's way or are left out; with `mayRaiseCash`
 * any position that is not locked may be sold too. A position never changes to a side that its target is not on.
 */
export function ticketFor(aim: Aim, goal: number, terms: Terms, mayRaiseCash: boolean): Ticket {
  const { lock, value: heldValue } = aim.holding;
  const pricing = pricingOf(aim.holding, terms, aim.cost);
  const { lotValue, held, valueOf, costOf, order } = pricing;
  const spend = (lots: number): number => (lots === 0 ? 0 : valueOf(lots) + costOf(valueOf(lots)));
  const ticket = { lotValue, ideal: aim.direction === 0 ? 0 : 100 * (goal - heldValue), spend, order };
  if (aim.close) return { ...ticket, runs: [], singles: [-held] };

  const mayBuy = aim.direction > 0 && lock !== "keep" && lock !== "no-buy";
  const maySell = (aim.direction < 0 || mayRaiseCash) && lock !== "keep" && lock !== "no-sell" && !terms.buyOnly;
  const smallest = fewestLots(pricing, terms.minTrade);
  // No nearest basket takes a short position to twice its target, so that serves as the end of its run.
  const lowest = goal < 0 ? Math.floor((200 * goal) / lotValue) - 1 : 0;
  const highest = goal > 0 ? Infinity : 0;
  const runs = [
    { first: Math.ceil(lowest - held - WHOLE), last: maySell ? -smallest : -Infinity },
    { first: smallest, last: mayBuy ? Math.floor(highest - held + WHOLE) : 0 },
  ].filter(({ first, last }) => first <= last);
  const mayClose = (held > 0 ? maySell : mayBuy) && Math.abs(valueOf(held)) >= Math.max(1, toCents(terms.minTrade));
  return { ...ticket, runs, singles: mayClose ? [0, -held] : [0] };
}
