import { OutOfTime, requireTime, type Control } from "../base/control.ts";
import type { Finisher } from "./answer.ts";
import { defaultNames, type Names } from "./names.ts";
import type { Multipliers, QuadraticProgram, Step } from "./problem.ts";

/** What a method believes that it has found. It has no status until it has been checked. */
export type Claim = Stationary | Infeasible | Unbounded;
export type Stationary = { kind: "stationary"; x: Float64Array; multipliers: Multipliers };
export type Infeasible = { kind: "infeasible"; certificate: Multipliers };
export type Unbounded = { kind: "unbounded"; x: Float64Array; ray: Float64Array };

/** Ends a method that has no answer: it has stalled or does not apply. The message says which. */
export class Stopped extends Error {}

/** Whether `error` ends a method by design, as opposed to a bug. */
export function isStop(error: unknown): error is Stopped | OutOfTime {
  return error instanceof Stopped || error instanceof OutOfTime;
}

export class Stalled extends Stopped {
  constructor() {
    super("Rounding errors stalled the method. Rescale the problem, or try another method.");
  }
}

/** A step as a method describes it. The objective and the violation are worked out from `x`. */
export type Note = Pick<Step, "action" | "table"> & { x: Float64Array };

/** What all methods need beside their problem: the clock, the count of iterations and the trace. */
export class Run {
  readonly problem: QuadraticProgram;
  readonly control: Control;
  readonly names: Names;
  private readonly record?: (note: Note) => void;
  /** Forbids `handOver`. */
  strict = false;
  finishedWith?: Finisher;
  private count = { iterations: 0 };

  constructor(problem: QuadraticProgram, control: Control, names?: Names, record?: (note: Note) => void) {
    this.problem = problem;
    this.control = control;
    this.names = names ?? defaultNames(problem);
    this.record = record;
  }

  get iterations(): number {
    return this.count.iterations;
  }

  /** For work on the side, which shares the clock and the count but leaves no trace. */
  aside(problem = this.problem): Run {
    const run = new Run(problem, this.control, problem === this.problem ? this.names : undefined);
    run.count = this.count;
    return run;
  }

  /** Records that another method takes over. A strict run stops instead, and says `why` it could not go on. */
  handOver(method: Finisher, why: string): void {
    if (this.strict)
      throw new Stopped(`${why} The ${method} method would take over, but the strict option forbids that.`);
    this.finishedWith = method;
  }

  checkTime(): void {
    requireTime(this.control);
  }

  /** Adds to the trace. `describe` is called only when there is one. */
  note(describe: () => Note): void {
    this.record?.(describe());
  }

  /** Counts an iteration, traces it and checks the time. */
  step(describe?: () => Note): void {
    this.count.iterations++;
    if (describe) this.note(describe);
    this.checkTime();
  }
}
