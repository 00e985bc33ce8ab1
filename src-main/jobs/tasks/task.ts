import type { Control } from "../../../src-solver/base/control.ts";
import type { Estimate } from "../../../src-solver/estimate/types.ts";
import type { Inputs, Portfolio } from "../../../src-solver/portfolio/problem/schema.ts";

/** A portfolio with its price data by reference. */
export interface InputsRef {
  portfolio: Portfolio;
  datasetId: string | null;
}

export interface TaskContext {
  /** Expires after the input's `timeLimit` in seconds, or else the default. */
  control: Control;
  /** The portfolio with its series, which is at hand when the task's input has that `datasetId`. */
  inputs(ref: InputsRef): Inputs;
  /** Cached between tasks, so it must not be changed. */
  estimate(ref: InputsRef): Estimate;
}

/** Interactive tasks share a process, and so its caches. Background tasks never occupy that process. */
export type Lane = "interactive" | "background";

export interface Task<Input = unknown, Output = unknown> {
  lane: Lane;
  run(input: Input, context: TaskContext): Output | Promise<Output>;
}

/** Work for a solver process. Any `Progress.best` that it reports must be an `Output`, since Stop returns it. */
export function task<Input, Output>(
  lane: Lane,
  run: (input: Input, context: TaskContext) => Output | Promise<Output>,
): Task<Input, Output> {
  return { lane, run };
}
