// What a solver hands to the verifier: weights, and the multipliers that are its evidence.
import type { Term } from "../../risk/scenario/measure.ts";

/**
 * Weights are optimal if, within their bounds, they minimise the Lagrangian
 * risk·variance/2 − gain·(return before trading costs and the spread on a loan) + cost·(trading cost) − Σ rowsᵣ·totalᵣ
 * + loan·Σw + tracking·(tracking error)²/2.
 * In a scenario measure, risk^degree / degree takes the place of variance/2. On the critical line `risk` is 1 and `gain` is the risk tolerance θ.
 */
export interface Multipliers {
  risk: number;
  gain: number;
  cost: number;
  /** By row limit: positive at its `min`, negative at its `max`. */
  rows: Float64Array;
  /** 0 with cash in hand, gain × (borrowRate − cashRate) with a loan, and between the two with neither. 0 if absent. */
  loan?: number;
  /** That of the cap on tracking error. 0 if absent. */
  tracking?: number;
  /** Where a scenario measure sees the financing, the risk term adds this to `gain` as its weight. The verifier finds its own. */
  income?: number;
  /** The subgradient of a piecewise linear measure. */
  dates?: DateMultipliers;
}

/** The multipliers of the dates' losses, by those that differ from 0 or, along a frontier, from the point before. */
export interface DateMultipliers {
  changed: Int32Array;
  values: Float64Array;
}

export interface KktPoint {
  weights: Float64Array;
  multipliers: Multipliers;
  /** For shadow prices, where the risk measure is piecewise linear. */
  ties?: Ties;
}

/** The terms of the measure's formulation that sit on their kinks, and the state of its auxiliary variables. */
export interface Ties {
  terms: { term: Term; multiplier: number }[];
  auxiliaries: { reducedCost: number; free: boolean }[];
}

/** A point at which the critical line or its multipliers turn. `weights` are those of the assets `held`, none of them 0. */
export interface TurningPoint {
  held: Int32Array;
  weights: Float64Array;
  multipliers: Multipliers;
}
