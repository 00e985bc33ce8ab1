import { dot } from "../../linalg/dense.ts";
import { noiseAlong, Objective } from "../objective.ts";
import { Stalled, type Claim, type Note, type Run, type Stationary, type Unbounded } from "../run.ts";
import { constraintTable, holdTightRows, pointOf, splitByConstraint, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { RatioTest } from "../table/ratio-test.ts";
import { combination, highest, normalised, times, withoutDust } from "../vectors.ts";
import { Face } from "./face.ts";
import { phaseOne } from "./phase-one.ts";

/** Beyond this many, the directions that are free at the start are taken up one at a time, which is cheaper. */
const MOST_RELEASED_AT_ONCE = 50;
/** When steps stop gaining, slopes up to ten times larger count as rounding; this is how often that may happen. */
const MOST_WIDENINGS = 4;

/** The primal active-set method, from phase 1 to a KKT point. */
export function solveByActiveSet(run: Run, start?: Float64Array): Claim {
  const table = constraintTable(run, start);
  run.note(() => tableNote(run, table, "Start"));
  return phaseOne(run, table) ?? descend(run, table, new Objective(run.problem));
}

/**
 * From a feasible table, alternately minimises over the working set's face and drops the constraint with the most
 * negative multiplier. Where the face is flat or curves down, the step runs on until a constraint blocks it; so H may
 * be singular or indefinite, and the objective never rises. Ends at a KKT point that is a minimum over its own face.
 * `doubt` adds to the uncertainty of each entry of the gradient.
 */
export function descend(
  run: Run,
  table: PivotTable,
  objective: Objective,
  doubt?: Float64Array,
): Stationary | Unbounded {
  return new Descent(run, table, objective, doubt).finish();
}

interface Direction {
  /** By id. */
  rates: Float64Array;
  longest: number;
  description: string;
}

class Descent {
  private readonly run: Run;
  private readonly table: PivotTable;
  private readonly objective: Objective;
  private readonly doubt?: Float64Array;
  private readonly face: Face;
  private widenings = 0;
  private gradient: Float64Array = new Float64Array();
  private noise: Float64Array = new Float64Array();
  /** By id, the objective's slope along each column's edge, or 0 where that is rounding: the multipliers. */
  private slopes: Float64Array = new Float64Array();

  constructor(run: Run, table: PivotTable, objective: Objective, doubt?: Float64Array) {
    this.run = run;
    this.table = table;
    this.objective = objective;
    this.doubt = doubt;
    this.face = new Face(table, objective, () => run.checkTime());
    holdTightRows(run, table);
    for (const id of this.parked().slice(0, MOST_RELEASED_AT_ONCE)) this.face.release(id);
  }

  finish(): Stationary | Unbounded {
    const { run, table, face } = this;
    const ratioTest = new RatioTest(table);
    let [lowest, idleSteps, isRefined] = [Infinity, 0, false];
    for (;;) {
      if (table.rebuildIfWorn(() => run.checkTime())) face.rebuild();
      this.measure();
      const value = (dot(this.gradient, table.values) + dot(run.problem.linear, table.values)) / 2;
      if (value < lowest - noiseAlong(this.noise, table.values)) [lowest, idleSteps] = [value, 0];
      else if (++idleSteps % (100 + 10 * table.values.length) === 0) this.widen();

      const direction = this.direction();
      const released = direction ? undefined : (this.parked()[0] ?? this.mostNegative());
      if (direction) {
        const block = ratioTest.advance(direction.rates, direction.longest);
        if (!block && direction.longest === Infinity) return this.ray(direction.rates);
        const exchanged: [number, number] | undefined = block && [block.id, face.hold(block)];
        const until = block ? `, until ${table.labels[block.id]} joins the working set` : "";
        run.step(() => this.note(`Step ${direction.description}${until}`, exchanged));
        isRefined = false;
      } else if (released !== undefined) {
        const why = table.isOnSide(released) ? "has a negative multiplier and leaves the working set" : "is set free";
        face.release(released);
        run.step(() => this.note(`${table.labels[released]} ${why}`));
      } else if (isRefined) return this.stationary();
      else {
        table.refine();
        isRefined = true;
      }
    }
  }

  /** Columns that are on no side, yet are not loose. */
  private parked(): number[] {
    const loose = new Set(this.face.loose);
    return this.table.columnIds.filter((id) => !loose.has(id) && !this.table.isOnSide(id));
  }

  private measure(): void {
    const { table, objective } = this;
    this.gradient = objective.gradient(table.values);
    this.noise = objective.gradientNoise(table.values).map((v, j) => v * 10 ** this.widenings + (this.doubt?.[j] ?? 0));
    const floors = table.slopes(this.noise, true);
    this.slopes = table.slopes(this.gradient).map((slope, id) => (Math.abs(slope) > floors[id] ? slope : 0));
  }

  private widen(): void {
    if (++this.widenings > MOST_WIDENINGS) throw new Stalled();
    this.table.rebuild(() => this.run.checkTime());
    this.face.rebuild();
    this.measure();
  }

  /** The next move within the face, or undefined at the face's minimum. */
  private direction(): Direction | undefined {
    const { face, objective } = this;
    const curvature = face.curvature();
    const slopes = face.loose.map((id) => this.slopes[id]);
    const ratesOf = (weights: Float64Array): Float64Array => withoutDust(combination(face.edges(), weights), 1e-12);
    if (curvature.positive.some((at) => slopes[at] !== 0)) {
      return { rates: ratesOf(curvature.newtonStep(slopes)), longest: 1, description: "towards the face's minimum" };
    }
    const steepest = highest(curvature.rest, (at) => Math.abs(slopes[at]));
    const weights = steepest === undefined ? curvature.negativeDirection() : curvature.conjugate(steepest);
    if (!weights) return undefined;
    const slope = dot(slopes, weights);
    const rates = ratesOf(times(slope > 0 ? -1 : 1, weights));
    const bend = objective.curvature(rates);
    if (slope === 0 && bend >= 0) return undefined;
    const description = bend < 0 ? "along negative curvature" : "down a flat direction";
    return { rates, longest: bend > 0 ? Math.abs(slope) / bend : Infinity, description };
  }

  private mostNegative(): number | undefined {
    const { table, slopes } = this;
    return highest(table.columnIds, (id) => (table.canMove(id, -slopes[id]) ? Math.abs(slopes[id]) : 0));
  }

  private stationary(): Stationary {
    const { run, table } = this;
    const multipliers = table.slopes(this.gradient).map((slope, id) => (table.canMove(id, -slope) ? 0 : slope));
    withoutDust(multipliers, 1e-15);
    run.note(() => this.note("No multiplier is negative: this is a KKT point"));
    return { kind: "stationary", x: pointOf(run, table), multipliers: splitByConstraint(run, multipliers) };
  }

  private ray(rates: Float64Array): Unbounded {
    const { run, table } = this;
    table.refine();
    run.note(() => this.note("Nothing blocks the step: the objective falls without end"));
    return { kind: "unbounded", x: pointOf(run, table), ray: normalised(rates.slice(0, this.objective.size)) };
  }

  private note(action: string, exchanged?: [number, number]): Note {
    const { run, table, objective } = this;
    const slopes = table.slopes(objective.gradient(table.values));
    const value = objective.value(table.values) + run.problem.constant;
    return tableNote(run, table, action, { exchanged, objective: { label: "f", slopes, value } });
  }
}
