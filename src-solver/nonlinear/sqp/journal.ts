import { requireTime, unlimited, type Control } from "../../base/control.ts";
import { CHECK_TOLERANCES } from "../../qp/check.ts";
import type { Names } from "../../qp/names.ts";
import type { Step, Tracer } from "../../qp/problem.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import type { NonlinearOptions, NonlinearProgram } from "../program.ts";
import { feasibilityResidual } from "./check.ts";
import { violations, type Model } from "./model.ts";

export const MOST_ITERATIONS = 3000;

/** What lasts through a whole solve, restarts included: the budget, the trace and the best feasible point. */
export class Journal {
  readonly control: Control;
  readonly names: Names;
  /** The subproblem's names, where its pivot tables are traced. */
  readonly tableNames?: Names;
  /** Whether steps may be finished with the exact Hessian of the Lagrangian. */
  readonly mayFinish: boolean;
  /** Whether one has been, by a method with another H. */
  hasSwitched = false;
  iterations = 0;
  best?: Model;
  /** Whether the method's own H is that Hessian, so that finishing changes no method. */
  private readonly isExact: boolean;
  private readonly program: NonlinearProgram;
  private readonly trace?: Tracer;

  constructor(
    program: NonlinearProgram,
    { control = unlimited, method = "lagrange", strict, trace, names }: NonlinearOptions,
  ) {
    this.isExact =
      method === "lagrange" || (method === "newton" && program.constraints.every(({ body }) => body.degree <= 1));
    this.mayFinish = this.isExact || !strict;
    this.program = program;
    this.control = control;
    this.trace = trace;
    this.names = names ?? {
      variables: Array.from(program.lower, (_, j) => `x${j + 1}`),
      rows: program.constraints.map((_, i) => `constraint ${i + 1}`),
    };
    this.tableNames = trace && {
      variables: this.names.variables.map((name) => `Δ${name}`),
      rows: program.constraints.map((_, i) => `c${i + 1}`),
    };
  }

  beginIteration(): boolean {
    requireTime(this.control);
    if (this.iterations === MOST_ITERATIONS) return false;
    this.control.report({ phase: `Iteration ${++this.iterations}` });
    return true;
  }

  /** Notes that a step was finished with the exact Hessian. */
  recordFinish(): void {
    this.hasSwitched = !this.isExact;
  }

  worstViolation(values: Float64Array): number {
    return largestMagnitude(violations(this.program, values));
  }

  record(action: string, model: Model, table?: Step["table"]): void {
    const { x, objective, values } = model.point;
    const improves = !this.best || objective < this.best.point.objective;
    if (improves && feasibilityResidual(model) <= CHECK_TOLERANCES.feasibility) this.best = model;
    this.trace?.({ action, x: [...x], objective, violation: this.worstViolation(values), ...(table && { table }) });
  }
}
