import type { Control } from "../base/control.ts";
import type { Names } from "./names.ts";
import type { QpResult, Tracer } from "./problem.ts";

export const QP_TASKS = ["solve", "global", "feasible", "vertices", "descent", "check"] as const;
export const QP_METHODS = [
  "pivoting",
  "active-set",
  "null-space",
  "lagrange",
  "wolfe-short",
  "wolfe-long",
  "liu-ling",
  "zhang",
] as const;
/** How the `feasible` task picks the violated constraint that enters the basis. */
export const ENTERING_RULES = ["distance", "deviation", "edge", "index"] as const;

export type QpTask = (typeof QP_TASKS)[number];
export type QpMethod = (typeof QP_METHODS)[number];
export type EnteringRule = (typeof ENTERING_RULES)[number];
/** A method that can take over from the chosen one. "lagrange" is that of nonlinear programs. */
export type Finisher = "active-set" | "lemke" | "lagrange";
export type Verdict = "local-minimum" | "kkt-only" | "not-kkt";

export interface QpOptions {
  task?: QpTask;
  /** Only the `solve` task has a choice. */
  method?: QpMethod;
  /** No other method may take over: the answer is `stopped` instead. */
  strict?: boolean;
  rule?: EnteringRule;
  /** The first point of a search, or the point that `check` judges. */
  start?: ArrayLike<number>;
  trace?: Tracer;
  control?: Control;
  names?: Names;
  /** The problem is the negative of one to maximise: objectives, bounds and multipliers are given for that one. */
  maximise?: boolean;
}

/** One number for each row and one for each variable's bounds. */
export interface ByConstraint {
  rows: number[];
  bounds: number[];
}

/** The answer to any task, as plain data. */
export interface QpAnswer {
  /** Absent when `vertices`, `descent` or `check` has its answer. A search that is undecided is `stopped`. */
  status?: QpResult["status"];
  message?: string;
  iterations: number;
  /** The method that took over from the chosen one, if any did. */
  finishedWith?: Finisher;
  x?: number[];
  objective?: number;
  /** Hx + c = A'·rows + bounds. Each is the objective's rate of change as the side that binds is raised. */
  multipliers?: ByConstraint;
  /** Relative residuals. There is no `optimality` where none is claimed. */
  check?: { feasibility: number; optimality?: number };
  /** From `global`: no point has a better objective than `bound`, and `gap` is its relative distance. */
  bound?: number;
  gap?: number;
  /** Farkas: A'·rows + bounds = 0, while the sides that the signs select add up to more than 0. */
  certificate?: ByConstraint;
  /** The objective improves without end along x + t·ray. */
  ray?: number[];
  /** From `feasible`: constraints that can all be dropped together, and inequalities that every solution holds tight. */
  redundant?: string[];
  implicitEqualities?: string[];
  /** From `vertices`: the set is the vertices' convex hull, plus the rays' cone, plus the lines' span. */
  vertices?: number[][];
  rays?: number[][];
  lines?: number[][];
  /** From `descent`: whether some x in the cone has x'Hx < 0. */
  exists?: boolean;
  /** From `check`, with a feasible direction along which the objective improves, if there is one. */
  verdict?: Verdict;
  direction?: number[];
}
