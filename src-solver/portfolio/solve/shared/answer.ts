import type { Bounds } from "../../problem/bounds.ts";

/**
 * The evidence that weights are optimal: with these weights on its terms, the Lagrangian
 * risk·variance/2 − gain·invested·μ'w + cost·(trading cost) − Σ rowsᵣ·totalᵣ is least at them, within the bounds.
 */
export interface Certificate {
  risk: number;
  gain: number;
  cost: number;
  /** By row limit: positive at its `min`, negative at its `max`. */
  rows: Float64Array;
}

export interface Spot {
  weights: Float64Array;
  certificate: Certificate;
}

/** What a search for a goal ends with. */
export type Answer =
  | ({ kind: "found" } & Spot)
  /** The limits hold, but the goal cannot be met. The spot is the end of the frontier that comes nearest. */
  | ({ kind: "beyond" } & Spot)
  | { kind: "infeasible" }
  | { kind: "stopped"; message: string };

export function stopped(reason: string): Answer & { kind: "stopped" } {
  const message =
    reason === "expired"
      ? "The time limit ran out before there was a checked answer. Allow more time."
      : "The solver stalled on rounding errors. Remove assets that nearly duplicate each other, or shrink the covariance.";
  return { kind: "stopped", message };
}

/** An answer with what is proved of it. */
export type Outcome = Answer & {
  /** "optimal" also stands for a proved failure. */
  proof: "optimal" | "local" | "feasible";
  gap?: number;
  /** Why there is no proof. */
  doubt?: string;
  /** Under a limit on names, the bounds that the chosen names give. */
  support?: Bounds;
};

/** A point where the path or its multipliers turn, with its weights other than 0. */
export interface Knot {
  held: Int32Array;
  weights: Float64Array;
  certificate: Certificate;
}
