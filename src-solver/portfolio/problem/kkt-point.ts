// What a solver hands to the verifier: weights, and the multipliers that are its evidence.

/**
 * Weights are optimal if, within their bounds, they minimise the Lagrangian
 * risk·variance/2 − gain·(return before trading costs) + cost·(trading cost) − Σ rowsᵣ·totalᵣ.
 * On the critical line `risk` is 1 and `gain` is the risk tolerance θ.
 */
export interface Multipliers {
  risk: number;
  gain: number;
  cost: number;
  /** By row limit: positive at its `min`, negative at its `max`. */
  rows: Float64Array;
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
