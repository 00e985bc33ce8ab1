import type { Bounds } from "../../problem/bounds.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint, TurningPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";

/** What a search for a goal ends with. */
export type Answer =
  | ({ kind: "found" } & KktPoint)
  /** The limits hold, but the goal cannot be met. The point is the end of the frontier that comes nearest. */
  | ({ kind: "beyond" } & KktPoint)
  | { kind: "infeasible" }
  | { kind: "stopped"; code: string; message: string };

/**
 * Solves a model, less its limits on names, for a goal. Each call starts from the one before. From call to call a model
 * may differ in its bounds, in the sides of its rows, in its cap on tracking error and in its benchmark's risk.
 */
export type Relaxation = (model: Model, goal: FrontierGoal) => Answer;

export function turningPointOf({ weights, multipliers }: KktPoint): TurningPoint {
  const [held, nonzero]: number[][] = [[], []];
  for (let asset = 0; asset < weights.length; asset++) {
    if (weights[asset] === 0) continue;
    held.push(asset);
    nonzero.push(weights[asset]);
  }
  return { held: new Int32Array(held), weights: new Float64Array(nonzero), multipliers };
}

export function stopped(reason: string): Answer & { kind: "stopped" } {
  const message =
    reason === "expired"
      ? "The time limit ran out before there was a checked answer. Allow more time."
      : "The solver stalled on rounding errors. Remove assets that nearly duplicate each other, or shrink the covariance.";
  return { kind: "stopped", code: reason === "expired" ? "time-limit" : "stalled", message };
}

/** An answer with what is proved of it. */
export type Outcome = Answer & {
  /** "optimal" also stands for a proved failure. */
  proof: "optimal" | "local" | "feasible";
  gap?: number;
  /** Why there is no proof. */
  caveat?: string;
  /** Under a limit on names, the bounds that the chosen names give. */
  support?: Bounds;
};
