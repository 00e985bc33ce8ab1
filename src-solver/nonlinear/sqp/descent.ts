import type { WarmStart } from "../../qp/convex/solve.ts";
import { largestMagnitude, plus } from "../../linalg/vectors.ts";
import { Face } from "./face.ts";
import type { Journal } from "./journal.ts";
import { Merit, type Forecast } from "./merit.ts";
import type { Method } from "./methods.ts";
import { Model, type Point } from "./model.ts";
import { extendOnFace, propose, type Proposal } from "./subproblem.ts";

/** Lengths are in the model's units: fractions of each variable's size. */
const RADIUS = { first: 0.5, most: 10, least: 1e-13 };
const SHORTEST_STEP = 1e-11;

/** A forecast this far below the noise ends a descent. */
const NEGLIGIBLE = 1e-9;

/** A step is taken, and the trust region grows, when the merit falls by these shares of the forecast. */
const RATIO = { taken: 0.01, poor: 0.25, good: 0.7 };

const MOST_CORRECTIONS = 4;
const MOST_STRETCH = 1e4;

/** Iterations in a row without measurable progress that end a descent: when nearly converged, and when infeasible. */
const IDLE = { converged: 4, infeasible: 20 };

const RUNAWAY = { x: 1e18, objective: -1e150 };

export type DescentEnd = "settled" | "ran away" | "out of iterations";

/** Trust-region SQP from one starting point, down to where no step helps. It makes no claim about that point. */
export class Descent {
  model: Model;
  /** Whether steps are finished with the exact Hessian of the Lagrangian. */
  finishing = false;
  private readonly method: Method;
  private readonly journal: Journal;
  private readonly merit: Merit;
  private multipliers: Float64Array;
  private radius = RADIUS.first;
  private stretch: Float64Array;
  private lastStep: Float64Array;
  private warm?: WarmStart;

  constructor(model: Model, method: Method, journal: Journal) {
    this.model = model;
    this.method = method;
    this.journal = journal;
    this.merit = new Merit(model);
    this.multipliers = new Float64Array(model.m);
    this.stretch = new Float64Array(model.n).fill(1);
    this.lastStep = new Float64Array(model.n);
  }

  run(radius = RADIUS.first): DescentEnd {
    this.radius = radius;
    let [idle, shortest] = [0, Infinity];
    let [stuck, leastViolation] = [0, Infinity];
    for (let count = 0; this.radius > RADIUS.least; count++) {
      if (!this.journal.beginIteration()) return "out of iterations";
      if (count === this.method.patience && this.journal.mayFinish) this.finishing = true;
      const outcome = this.iterate();
      if (!outcome) continue;
      const { x, objective, values } = this.model.point;
      if (largestMagnitude(x) > RUNAWAY.x || objective < RUNAWAY.objective) return "ran away";
      if (outcome.length <= SHORTEST_STEP || (outcome.signal >= 0 && outcome.signal < NEGLIGIBLE)) break;
      // Below the noise only ever shorter steps show convergence.
      if (outcome.signal > 1) [idle, shortest] = [0, Infinity];
      else if (outcome.length < 0.95 * shortest) shortest = outcome.length;
      else if (++idle === IDLE.converged) break;
      const violation = this.journal.worstViolation(values);
      if (!outcome.elastic || violation < 0.99 * leastViolation) [stuck, leastViolation] = [0, violation];
      else if (++stuck === IDLE.infeasible) break;
    }
    return "settled";
  }

  /** One subproblem. `signal` is its forecast over the noise. A refused step returns nothing. */
  private iterate(): { length: number; signal: number; elastic: boolean } | undefined {
    const { model, merit, method, radius, warm } = this;
    const { control, tableNames: names } = this.journal;
    const own = method.curvature(model, this.multipliers);
    let proposal = propose(model, own, radius, { control, weights: merit.weights, warm, names });
    this.warm = proposal?.warm;
    if (!proposal) return this.refuse(radius, "the subproblem could not be solved");
    const curvature = this.finishing ? model.hessian(this.multipliers) : own;
    if (this.finishing || proposal.convexified) proposal = extendOnFace(model, proposal, curvature, radius, control);

    const length = largestMagnitude(proposal.step);
    const prices = proposal.elastic ? this.multipliers : this.estimateMultipliers(model, proposal);
    const forecast = merit.forecast(proposal.step, curvature, prices);
    if (forecast.fall < -forecast.noise) return this.refuse(length, "the model foresees no gain", proposal);
    const { point, ratio, corrected } = this.attempt(proposal, forecast);
    const next = ratio >= RATIO.taken ? Model.at(model.program, point, this.adaptMoveLimits(proposal.step)) : null;
    if (!next) {
      const undefinedThere = !point || ratio >= RATIO.taken;
      return this.refuse(length, undefinedThere ? "a formula is undefined there" : "the merit does not fall", proposal);
    }

    this.multipliers = this.estimateMultipliers(next, proposal);
    method.learn?.(model, next, this.multipliers);
    // A forecast that came true was measurable after all, however small.
    const cameTrue = Math.abs(merit.fallTo(next.point, forecast.penalty) / forecast.fall - 1) < 0.1;
    const signal = cameTrue && length > 0.7 * radius ? Infinity : forecast.fall / forecast.noise;
    merit.moveTo(next, forecast.penalty);
    this.model = next;
    if (this.finishing) this.journal.recordFinish();
    if (ratio < RATIO.poor) this.radius = length / 2;
    else if (ratio > RATIO.good && signal > 1) this.radius = Math.min(Math.max(radius, 2 * length), RADIUS.most);
    this.radius = Math.min(this.radius, 100 * length);

    const notes = [
      proposal.elastic && "elastic",
      length >= 0.999 * radius && "to the edge of the trust region",
      this.finishing && "finished with exact curvature",
      corrected && "with a second-order correction",
    ];
    this.journal.record([method.label, ...notes.filter(Boolean)].join(", "), next, proposal.table);
    return { length, signal, elastic: proposal.elastic };
  }

  /** A variable that keeps running into the same wall of the trust region gets more room than the others. */
  private adaptMoveLimits(step: Float64Array): Float64Array {
    const pressing = (j: number): boolean => Math.abs(step[j]) > 0.7 * this.radius && step[j] * this.lastStep[j] > 0;
    const most = Math.min(MOST_STRETCH, RADIUS.most / this.radius);
    this.stretch = this.stretch.map((factor, j) => Math.max(1, pressing(j) ? Math.min(2 * factor, most) : factor / 2));
    this.lastStep = step;
    return this.stretch;
  }

  private refuse(length: number, reason: string, proposal?: Proposal): undefined {
    this.radius = length / 3;
    const action = `${this.method.label} refused, as ${reason}; the trust region shrinks`;
    this.journal.record(action, this.model, proposal?.table);
  }

  /** Tries the step, then its second-order corrections, which take out what curvature has added to the active rows. */
  private attempt({ step: planned, active }: Proposal, { fall, noise, penalty }: Forecast): Attempt {
    const { model, merit } = this;
    const ceiling = Math.max(1, 2 * merit.violation(model.point.values));
    const judge = (point: Point | null): number => {
      if (!point || merit.violation(point.values) > ceiling) return -Infinity;
      return (merit.fallTo(point, penalty) + 2 * noise) / (fall + 2 * noise);
    };
    let [step, point] = [planned, model.after(planned)];
    let best = { point, ratio: judge(point), corrected: false };
    const curved = active.some((k) => k < model.m && model.program.constraints[k].body.degree > 1);
    if (!curved || best.ratio > RATIO.good) return best;
    const face = new Face(model, active, this.journal.control);
    for (let count = 0; point && count < MOST_CORRECTIONS && best.ratio <= RATIO.good; count++) {
      const change = plus(point.values, model.point.values, -1);
      step = plus(
        step,
        face.shortestStep((i) => model.along(i, planned) - change[i] / model.rowScale[i]),
      );
      if (largestMagnitude(step) > 2 * largestMagnitude(planned)) break;
      point = model.after(step);
      const ratio = judge(point);
      if (ratio > best.ratio) best = { point, ratio, corrected: true };
    }
    return best;
  }

  /** By least squares, which neither the trust region nor a changed H distorts. Wrong signs become zero. */
  private estimateMultipliers(model: Model, { active, multipliers: signs }: Proposal): Float64Array {
    const fitted = new Face(model, active, this.journal.control).multipliers(model.gradient);
    const signed = fitted.map((value, k) => (model.isEquality(k) || value * signs[k] > 0 ? value : 0));
    return model.unscaled(signed).slice(0, model.m);
  }
}

interface Attempt {
  point: Point | null;
  ratio: number;
  corrected: boolean;
}
