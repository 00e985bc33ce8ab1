import type { EnteringRule, QpAnswer, QpMethod, QpTask } from "../qp/answer.ts";
import type { Step } from "../qp/problem.ts";
import type { RunOptions } from "./run-options.ts";

export type { ProblemJson as QpProblem } from "../qp/formats/json.ts";
export type { QpAnswer, Step };

export interface QpOptions extends RunOptions {
  /** "solve" unless given. */
  task?: QpTask;
  /** How the "solve" task works: "pivoting" unless given. */
  method?: QpMethod;
  /** Forbids another method to take over, which `finishedWith` would report. */
  strict?: boolean;
  /** How the "feasible" task picks the constraint that enters. */
  rule?: EnteringRule;
  /** The first point of a search, or the point that "check" judges. */
  start?: number[];
  /** Called with each iteration. */
  onStep?: (step: Step) => void;
}

/** A nonlinear program as formulas, with `minimize` or `maximize`. An absent or null bound is free. */
export interface NlpProblem {
  variables: string[];
  minimize?: string;
  maximize?: string;
  /** Each joins two formulas with =, <= or >=. */
  constraints?: string[];
  lower?: (number | null)[];
  upper?: (number | null)[];
  /** Zeros unless given. It need not be feasible. */
  start?: number[];
}

export interface NlpOptions extends RunOptions {
  /** "lagrange" unless given. */
  method?: "slp" | "newton" | "lagrange" | "augmented-lagrange" | "quasi-newton";
  /** Forbids another method to take over, which `finishedWith` would report. */
  strict?: boolean;
  /** Called with each iteration. */
  onStep?: (step: Step) => void;
}

export type NlpAnswer = Required<Pick<QpAnswer, "status">> &
  Pick<QpAnswer, "message" | "iterations" | "finishedWith" | "x" | "objective" | "multipliers" | "check" | "ray">;
