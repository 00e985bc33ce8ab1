// What a solver hands to the verifier: weights, and the multipliers that are its evidence.

/**
 * Weights are optimal if, within their bounds, they minimise the Lagrangian
 * risk·variance/2 − gain·(return before trading costs and the spread on a loan) + cost·(trading cost) − Σ rowsᵣ·totalᵣ
 * + loan·Σw + tracking·(tracking error)²/2.
 * On the critical line `risk` is 1 and `gain` is the risk tolerance θ.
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
}

export interface KktPoint {
  weights: Float64Array;
  multipliers: Multipliers;
}

/** A point at which the critical line or its multipliers turn. `weights` are those of the assets `held`, none of them 0. */
export interface TurningPoint {
  held: Int32Array;
  weights: Float64Array;
  multipliers: Multipliers;
}
