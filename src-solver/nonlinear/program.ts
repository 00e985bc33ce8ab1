import type { Control } from "../base/control.ts";
import type { Names } from "../qp/names.ts";
import type { Multipliers, Tracer } from "../qp/problem.ts";
import type { SmoothFunction } from "./formula.ts";

export const NLP_METHODS = ["slp", "newton", "lagrange", "augmented-lagrange", "quasi-newton"] as const;

export type NlpMethod = (typeof NLP_METHODS)[number];

/** Minimise the objective subject to min ≤ body(x) ≤ max and lower ≤ x ≤ upper. Absent sides are ±∞. */
export interface NonlinearProgram {
  objective: SmoothFunction;
  constraints: { body: SmoothFunction; min: number; max: number }[];
  lower: Float64Array;
  upper: Float64Array;
}

export interface NonlinearOptions {
  /** It need not be feasible. */
  start: ArrayLike<number>;
  method?: NlpMethod;
  /** Steps keep the method's own curvature to the end. */
  strict?: boolean;
  control?: Control;
  trace?: Tracer;
  names?: Names;
}

export type NonlinearResult = { iterations: number; finishedWith?: "lagrange" } & (
  | {
      status: "optimal" | "local" | "feasible";
      x: Float64Array;
      objective: number;
      /** ∇f = Σ rowsᵢ ∇bodyᵢ + bounds. Only a KKT point has them. */
      multipliers?: Multipliers;
      /** There is no `optimality` where none is claimed. */
      check: { feasibility: number; optimality?: number };
      message?: string;
    }
  | { status: "infeasible" | "stopped"; message: string }
  | { status: "unbounded"; message: string; x: Float64Array; ray: Float64Array }
);
