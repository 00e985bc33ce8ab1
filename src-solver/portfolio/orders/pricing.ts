import type { Holding } from "../problem/holdings.ts";
import { toCents } from "../problem/money.ts";
import type { Order } from "./proposal.ts";

/** Absorbs the error of a division that should come out whole, such as 0.3 / 0.1. */
export const WHOLE = 1e-9;

export type PricedOrder = Order & { value: number; cost: number };

/** What orders in one asset come to. Amounts of money are in cents of the base currency, and a sale is negative. */
export interface Pricing {
  /** In shares, or in money for an asset with no price. */
  lot: number;
  lotValue: number;
  /** The position, in lots. */
  held: number;
  valueOf(lots: number): number;
  /** Of an order of this value, its fee included. */
  costOf(value: number): number;
  order(lots: number): PricedOrder;
}

/** `total` is the portfolio's value, and `cost` that of a trade, both of which are fractions of it. */
export function pricingOf(
  holding: Holding,
  { total, fee }: { total: number; fee: number },
  cost: (trade: number) => number,
): Pricing {
  const [unit, lot] = [holding.price ?? 1, lotOf(holding)];
  const heldShares = holding.shares ?? holding.value;
  const nearlyWhole = Math.abs(heldShares / lot - Math.round(heldShares / lot)) < WHOLE;
  const held = nearlyWhole ? Math.round(heldShares / lot) : heldShares / lot;
  const valueOf = (lots: number): number => toCents(lots * lot * unit);
  const costOf = (value: number): number => toCents(total * cost(value / 100 / total) + fee);
  const order = (lots: number): PricedOrder => {
    const shares = lots === -held ? -heldShares : Number((lots * lot).toPrecision(15));
    const value = valueOf(lots);
    return {
      ...quoteOf(holding),
      shares: holding.price === null ? null : shares,
      value: value / 100,
      cost: costOf(value) / 100,
      weight: value / 100 / total,
    };
  };
  return { lot, lotValue: 100 * unit * lot, held, valueOf, costOf, order };
}

/** The price is in the asset's own currency. */
export function quoteOf(holding: Holding): Pick<Order, "asset" | "price" | "priceDate" | "currency"> {
  const { asset, localPrice, priceDate, currency } = holding;
  return { asset, price: localPrice, priceDate, ...(currency !== null && { currency }) };
}

/** The fewest lots that make an order. */
export function fewestLots({ lotValue }: Pricing, minTrade: number): number {
  return Math.max(1, Math.ceil(Math.max(1, 100 * minTrade) / lotValue - WHOLE));
}

/** An asset with no price trades in cents, and fractions of a share in steps worth a tenth of a cent at most. */
function lotOf({ price, lot }: Holding): number {
  if (price === null) return 0.01;
  return lot > 0 ? lot : 10 ** -Math.max(6, Math.ceil(Math.log10(price)) + 3);
}
