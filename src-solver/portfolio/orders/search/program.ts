// The choice of orders as a mixed-integer program. Every amount is a fraction of W, the value before trading, and
// V = 1 − costs is what the orders leave of it.
import type { Piecewise } from "../../problem/piecewise.ts";
import type { RiskTerm } from "./risk-term.ts";

/** Every whole number of lots from `first` to `last`. Where the two are equal it may be an odd lot. */
export interface Run {
  first: number;
  last: number;
}

/** One asset, and the orders that it allows. A sale is negative. */
export interface Instrument {
  held: number;
  lot: number;
  /** The order that closes the position, in lots. */
  closing: number;
  /** Ascending and finite. No order, and the closing one, are runs of their own. */
  runs: Run[];
  /** What an order takes from V: its cost and fee, and the rounding of both it and its value to cents. */
  cost(lots: number): number;
  /** The same without that rounding. */
  smoothCost(lots: number): number;
  /** What any order adds to the objective besides. */
  penalty: number;
  /** The bounds on its value, and the least size of an open position, as shares of V. */
  min: number;
  max: number;
  minHolding: number;
}

/** A function of the values held, a count, or nothing, for a limit on V alone. */
export type Total = Piecewise | RiskTerm | "orders" | "names" | null;

/** excess = scale·total − share·V − amount, which should not be positive. */
export interface Limit {
  id: string;
  total: Total;
  scale: number;
  share: number;
  amount: number;
  /** What a unit of excess adds to the objective; infinite for a limit that must hold. */
  price: number;
}

/** Minimise separable(values) + costWeight·costs + riskWeight·riskᵖ, plus the penalties and the priced excesses. */
export interface OrderProgram {
  instruments: Instrument[];
  separable: Piecewise;
  costWeight: number;
  risk: RiskTerm;
  riskWeight: number;
  /** The first is the budget's maximum. */
  limits: Limit[];
  /** The price of an excess over an instrument's own bounds. */
  boundPrice: number;
  /** The costs that no choice avoids, and a number that the costs never exceed. */
  fixedCost: number;
  maxCost: number;
  /** True where costs are not proportional to the size of an order. */
  curved: boolean;
  cent: number;
  /** The search ends within this of the best objective. */
  tolerance: number;
  /** The weights that the optimiser chose. */
  target: Float64Array;
}

/** An excess of up to this many cents is rounding. */
export const EXCESS_CENTS = 0.4;

export function isRisk(total: Total): total is RiskTerm {
  return typeof total === "object" && total !== null && "track" in total;
}

export function valueAfter({ held, lot, closing }: Instrument, lots: number): number {
  return lots === closing ? 0 : held + lots * lot;
}

/** How far a value lies outside the instrument's own bounds, where the portfolio is worth `worth`. */
export function boundExcess({ min, max, minHolding }: Instrument, value: number, worth: number): number {
  const size = Math.abs(value);
  return Math.max(value - max * worth, min * worth - value, Math.min(size, minHolding * worth - size));
}

/** The greatest allowed order of at most `lots`, or else the least of all. */
export function floorOrder({ runs }: Instrument, lots: number): number {
  for (let run = runs.length - 1; run >= 0; run--) {
    const { first, last } = runs[run];
    if (first <= lots) return last <= lots ? last : Math.floor(lots);
  }
  return runs[0].first;
}

/** The least allowed order of at least `lots`, or else the greatest of all. */
export function ceilOrder({ runs }: Instrument, lots: number): number {
  for (let run = 0; run < runs.length; run++) {
    const { first, last } = runs[run];
    if (last >= lots) return first >= lots ? first : Math.ceil(lots);
  }
  return runs[runs.length - 1].last;
}

export function nearestOrder(instrument: Instrument, lots: number): number {
  const [below, above] = [floorOrder(instrument, lots), ceilOrder(instrument, lots)];
  return lots - below <= above - lots ? below : above;
}

/** Counts the arithmetic done. Limiting that, and not the time, gives the same orders on every machine. */
export interface Work {
  steps: number;
}
