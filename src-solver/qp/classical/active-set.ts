import { dot } from "../../linalg/dense.ts";
import { noiseAlong, Objective } from "../objective.ts";
import { Stalled, type Claim, type Note, type Run, type Stationary, type Unbounded } from "../run.ts";
import {
  constraintTable,
  activateTightRows,
  matrixRows,
  pointOf,
  splitByConstraint,
  tableNote,
} from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { RatioTest } from "../table/ratio-test.ts";
import {
  addMultiple,
  combination,
  DIRECTION_ROUNDING,
  highest,
  normalised,
  times,
  withoutRounding,
} from "../../linalg/vectors.ts";
import { Face } from "./face.ts";
import { phaseOne } from "./phase-one.ts";

/** Beyond this many, the directions that are free at the start are taken up one at a time, which is cheaper. */
const MOST_RELEASED_AT_ONCE = 50;
/** When steps stop gaining, slopes up to ten times larger count as rounding; this is how often that may happen. */
const MOST_WIDENINGS = 4;
const STEPS_PER_FRESH_GRADIENT = 30;
/** A multiplier below this share of the tolerance on its slope is reported as 0. */
const DUST = 1e-2;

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
  private measuredAt?: Float64Array;
  private measurements = 0;
  private isFresh = true;
  private noise: Float64Array = new Float64Array();
  /** By id, the objective's slope along each column's edge, or 0 where that is rounding: the multipliers. */
  private slopes: Float64Array = new Float64Array();

  constructor(run: Run, table: PivotTable, objective: Objective, doubt?: Float64Array) {
    this.run = run;
    this.table = table;
    this.objective = objective;
    this.doubt = doubt;
    this.face = new Face(table, objective, () => run.checkTime());
    activateTightRows(run, table);
    for (const id of this.superbasic().slice(0, MOST_RELEASED_AT_ONCE)) this.face.release(id);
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
      const released = direction ? undefined : (this.superbasic()[0] ?? this.mostNegative());
      if (direction) {
        const block = ratioTest.advance(direction.rates, direction.longest);
        if (!block && direction.longest === Infinity) {
          if (this.isFresh) return this.ray(direction.rates);
          this.measuredAt = undefined;
          continue;
        }
        const exchanged: [number, number] | undefined = block && [block.id, face.activate(block)];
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
        [isRefined, this.measuredAt] = [true, undefined];
      }
    }
  }

  /** Columns that are on no side, yet are not free. */
  private superbasic(): number[] {
    const free = new Set(this.face.free);
    return this.table.columnIds.filter((id) => !free.has(id) && !this.table.isOnSide(id));
  }

  private measure(): void {
    const { table, objective } = this;
    const x = table.values.slice(0, objective.size);
    // Most steps move few variables, so the gradient is updated, except where its rounding could matter.
    const from = this.measuredAt;
    this.isFresh = !from;
    if (from) addMultiple(this.gradient, 1, objective.hessianTimes(x.map((value, j) => value - from[j])));
    else this.gradient = objective.gradient(x);
    this.measuredAt = ++this.measurements % STEPS_PER_FRESH_GRADIENT === 0 ? undefined : x;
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
    const slopes = face.free.map((id) => this.slopes[id]);
    const ratesOf = (weights: Float64Array): Float64Array =>
      withoutRounding(combination(face.edges(), weights), DIRECTION_ROUNDING);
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
    const x = pointOf(run, table);
    const gradient = this.objective.gradient(x);
    const slopes = table.slopes(gradient);
    // Iterative refinement: what these multipliers leave of the gradient is expanded in the columns once more.
    const left = gradient.map((entry, j) => entry - slopes[j]);
    matrixRows(run.problem).forEach((row, i) => addMultiple(left, -slopes[left.length + i], row));
    addMultiple(slopes, 1, table.slopes(left));
    const floors = table.slopes(this.objective.gradientNoise(table.values), true);
    const multipliers = slopes.map((slope, id) =>
      table.canMove(id, -slope) || Math.abs(slope) < DUST * floors[id] ? 0 : slope,
    );
    run.note(() => this.note("No multiplier is negative: this is a KKT point"));
    return { kind: "stationary", x, multipliers: splitByConstraint(run, multipliers) };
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
    return tableNote(run, table, action, { exchanged, footer: [{ label: "f", slopes, value }] });
  }
}
