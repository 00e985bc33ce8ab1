import type { Bounds } from "./bounds.ts";
import type { RowLimit } from "./row-limits.ts";
import type { Portfolio } from "./schema.ts";

/** `orders`, with its defaults. */
export interface OrderRules {
  flow: number;
  buyOnly: boolean;
  minTrade: number;
  fee: number;
  maxOrders: number;
  band: number;
  idleCash: number;
  riskAversion: number;
  /** The analyst's own orders, in shares, or in money for an asset with no price. */
  fixed: Map<string, number>;
}

export function orderRulesOf({ orders = {} }: Portfolio): OrderRules {
  const { flow = 0, buyOnly = false, minTrade = 0, fee = 0, maxOrders = Infinity, band = 0 } = orders;
  const { idleCash = 0.01, riskAversion = 20 } = orders;
  const fixed = new Map(Object.entries(orders.fixed ?? {}));
  return { flow, buyOnly, minTrade, fee, maxOrders, band, idleCash, riskAversion, fixed };
}

/** Whole lots cannot hit an exact weight, so it holds within `idleCash`. A weight of 0 is a ban, and holds exactly. */
export function isExactWeight({ lower, upper }: Bounds, asset: number): boolean {
  return lower[asset] === upper[asset] && upper[asset] !== 0;
}

/** The same for a total. One that is 0 only where none of its assets is held is a ban. */
export function isExactTotal({ min, max, total }: RowLimit, { lower }: Bounds): boolean {
  const banned =
    max === 0 &&
    total.offset === 0 &&
    total.slope?.every((slope, asset) => slope === 0 || (slope > 0 && lower[asset] >= 0));
  return min === max && !banned;
}
