import { dot } from "../../linalg/dense.ts";
import type { ByConstraint, QpAnswer } from "../answer.ts";
import type { Control } from "../../base/control.ts";
import {
  CHECK_TOLERANCES,
  feasibilityResidual,
  kktResiduals,
  objectiveAt,
  passes,
  provesInfeasible,
  provesUnbounded,
} from "../check.ts";
import type { Names } from "../names.ts";
import type { Multipliers, QuadraticProgram, Step, Tracer } from "../problem.ts";
import { isStop, Run, Stopped, type Claim, type Note } from "../run.ts";
import { matrixRows } from "../table/constraint-table.ts";
import { Units } from "../units.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { listed } from "../../base/words.ts";

/** An answer before the count of iterations is added. */
export type Finding = Omit<QpAnswer, "iterations">;

export function plain(values: ArrayLike<number>): number[] {
  return Array.from(values, (value) => value + 0);
}

export function plainMultipliers({ rows, bounds }: Multipliers): ByConstraint {
  return { rows: plain(rows), bounds: plain(bounds) };
}

/** Stands between a problem and the methods: they work in balanced units, and what they claim is checked as posed. */
export class Context {
  readonly problem: QuadraticProgram;
  readonly units: Units;
  readonly run: Run;

  constructor(problem: QuadraticProgram, control: Control, names: Names, trace?: Tracer) {
    this.problem = problem;
    this.units = new Units(problem);
    this.run = new Run(this.units.scaled, control, names, trace && ((note) => trace(this.stepOf(note))));
  }

  /** A claim with the status that its check earns. A KKT point is given `status`. */
  checked(scaledClaim: Claim, status: "optimal" | "local"): Finding {
    const { problem } = this;
    const claim = this.units.claim(scaledClaim);
    if (claim.kind === "infeasible") {
      requireChecked(provesInfeasible(problem, claim.certificate));
      return infeasible(claim.certificate, this.run.names);
    }
    if (claim.kind === "unbounded") {
      requireChecked(provesUnbounded(problem, claim.x, claim.ray));
      return unbounded(claim.x, claim.ray);
    }
    const check = kktResiduals(problem, claim.x, claim.multipliers);
    requireChecked(passes(check));
    const objective = objectiveAt(problem, claim.x);
    return { status, x: plain(claim.x), objective, multipliers: plainMultipliers(claim.multipliers), check };
  }

  /** A point of which nothing is claimed but that it meets the constraints. */
  feasible(scaledPoint: Float64Array): Finding {
    const x = this.units.point(scaledPoint);
    const feasibility = feasibilityResidual(this.problem, x);
    requireChecked(feasibility <= CHECK_TOLERANCES.feasibility);
    return { status: "feasible", x: plain(x), objective: objectiveAt(this.problem, x), check: { feasibility } };
  }

  /** What some work finds, or why it stopped, with the iterations that it took. */
  answer(work: () => Finding): QpAnswer {
    const before = this.run.iterations;
    let finding: Finding;
    try {
      finding = work();
    } catch (error) {
      if (!isStop(error)) throw error;
      finding = { status: "stopped", message: error.message };
    }
    const { iterations, finishedWith } = this.run;
    return { ...finding, iterations: iterations - before, ...(finishedWith && { finishedWith }) };
  }

  private stepOf({ action, x: scaled, table }: Note): Step {
    const { problem } = this;
    const x = this.units.point(scaled);
    const excess = (value: number, lower: number, upper: number): number => Math.max(0, lower - value, value - upper);
    const violation = largestMagnitude([
      ...x.map((value, j) => excess(value, problem.lower[j], problem.upper[j])),
      ...matrixRows(problem).map((row, i) => excess(dot(row, x), problem.rowLower[i], problem.rowUpper[i])),
    ]);
    return { action, x: plain(x), objective: objectiveAt(problem, x), violation, ...(table && { table }) };
  }
}

/** Stops where an answer has failed its check. */
export function requireChecked(isChecked: boolean): void {
  if (isChecked) return;
  throw new Stopped(
    "Rounding errors kept the answer from passing its check. Rescale the problem, or try another method.",
  );
}

export function infeasible({ rows, bounds }: Multipliers, names: Names): Finding {
  const involved = [
    ...names.rows.filter((_, row) => rows[row] !== 0),
    ...names.variables.flatMap((name, j) =>
      bounds[j] === 0 ? [] : `the ${bounds[j] > 0 ? "lower" : "upper"} bound of ${name}`,
    ),
  ];
  const message = `No point meets ${listed(involved)}: weighted by the certificate, the constraints add up to a contradiction.`;
  return { status: "infeasible", message, certificate: plainMultipliers({ rows, bounds }) };
}

export function unbounded(x: Float64Array, ray: Float64Array): Finding {
  const message = "There is no optimum: from x the objective improves without end along the ray, which stays feasible.";
  return { status: "unbounded", message, x: plain(x), ray: plain(ray) };
}
