import { descend } from "../classical/active-set.ts";
import { Objective } from "../objective.ts";
import { Stalled, type Run, type Stationary, type Unbounded } from "../run.ts";
import { constraintTable, pointOf, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { LinearSystem } from "../linear/system.ts";
import { normalised } from "../../linalg/vectors.ts";
import { localMinimum } from "./local.ts";

/** A minimum is global once no point can be better by this share of its objective. */
const GAP_TOLERANCE = 1e-7;
/** Or, where the objective is about 0, by this much in balanced units. */
const LEAST_GAP = 1e-11;

/** Ends a search at once: the objective has no lower bound. */
export class EndlessDescent extends Error {
  readonly claim: Unbounded;

  constructor(x: Float64Array, direction: Float64Array) {
    super();
    this.claim = { kind: "unbounded", x, ray: normalised(direction.slice(0, x.length)) };
  }
}

/** The best point that a search has, and the way to offer it others. Values leave out the objective's constant. */
export class Search {
  readonly run: Run;
  /** For the many descents that lead nowhere new. */
  readonly quiet: Run;
  readonly objective: Objective;
  /** Stands at the best point, which is feasible at every moment. */
  table: PivotTable;
  /** The best point, once it is a proved local minimum. */
  minimum?: Stationary;
  value = Infinity;
  /** Parts of the feasible set that cannot go below this are of no interest. */
  cutoff = Infinity;
  private readonly onMinimum: () => void;

  constructor(run: Run, feasible: PivotTable, onMinimum: () => void) {
    this.run = run;
    this.quiet = run.aside();
    this.objective = new Objective(run.problem);
    this.table = feasible;
    this.onMinimum = onMinimum;
  }

  /** Takes the best point down to a proved local minimum. */
  settle(run = this.run): void {
    this.minimum = undefined;
    const claim = localMinimum(run, this.table, this.objective);
    if (claim.kind === "unbounded") throw new EndlessDescent(claim.x, claim.ray);
    this.minimum = claim;
    this.value = this.objective.value(claim.x);
    const size = Math.min(Math.abs(this.value), Math.abs(this.value + run.problem.constant));
    this.cutoff = this.value - Math.max(GAP_TOLERANCE * size, LEAST_GAP) - this.objective.valueNoise(claim.x);
    this.onMinimum();
  }

  isBetter(value: number, x: Float64Array): boolean {
    return value < this.value - this.objective.valueNoise(x);
  }

  /** Descends from a feasible table, which it takes over, and keeps the result if that is better. `how` names its source. */
  offerTable(table: PivotTable, how: string): boolean {
    const { run, objective } = this;
    const claim = descend(this.quiet, table, objective);
    if (claim.kind === "unbounded") throw new EndlessDescent(claim.x, claim.ray);
    if (!this.isBetter(objective.value(claim.x), claim.x)) return false;
    this.table = table;
    this.settle(this.quiet);
    run.note(() => tableNote(run, table, `A better local minimum, from ${how}`));
    return true;
  }

  /** The same for a point that is feasible to within rounding. */
  offerPoint(x: Float64Array, how: string): boolean {
    const system = new LinearSystem(this.quiet, constraintTable(this.quiet, x));
    if (system.solve()) throw new Stalled();
    return this.offerTable(system.table, how);
  }

  point(): Float64Array {
    return pointOf(this.run, this.table);
  }
}
