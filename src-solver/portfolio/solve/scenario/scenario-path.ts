import type { Control } from "../../../base/control.ts";
import { dot } from "../../../linalg/dense.ts";
import { largestMagnitude } from "../../../linalg/vectors.ts";
import type { DateMultipliers, KktPoint, Multipliers, Ties } from "../../problem/kkt-point.ts";
import { ON_KINK } from "../../problem/piecewise.ts";
import type { FrontierPath, Quadratic, Segment } from "../shared/walk-to-goal.ts";
import { PiecewiseProgram, type Settled } from "./engine/program.ts";
import type { ScenarioProblem } from "./scenario-problem.ts";

/** A scenario problem on the piecewise engine, in the units of the portfolio. */
export class ScenarioPath implements FrontierPath {
  readonly degree: 1 | 2;
  readonly powerScale: number;
  /** The θ at which return and risk weigh about the same. */
  readonly thetaUnit: number;
  readonly problem: ScenarioProblem;
  private readonly program: PiecewiseProgram;
  /** The engine's indices of the first auxiliary variable, of the first limit's row and of the first term's. */
  private readonly first: { auxiliary: number; limit: number; term: number };
  private readonly gainUnit: number;
  /** Each term's date, and what a unit of its slope adds to that date's multiplier. */
  private readonly termDates: Int32Array;
  private readonly termFactors: Float64Array;

  /** The path starts from the problem's `start`, and must not outlive `work`. */
  static with<T>(problem: ScenarioProblem, control: Control, work: (path: ScenarioPath) => T): T {
    const { translation, formulation } = problem;
    const variables = translation.pieces.owner.length + formulation.auxiliaries.length;
    return PiecewiseProgram.with(variables, translation.rowCount + formulation.terms.length, control, (program) =>
      work(new ScenarioPath(problem, program)),
    );
  }

  private constructor(problem: ScenarioProblem, program: PiecewiseProgram) {
    const { translation, formulation, start, unit } = problem;
    const { slopes } = translation.gain;
    const limit = program.system.variables;
    [this.problem, this.program] = [problem, program];
    this.first = { auxiliary: slopes.length, limit, term: limit + translation.rowCount };
    this.degree = problem.scenarios.measure.degree;
    this.powerScale = problem.pose(program);
    this.termDates = Int32Array.from(formulation.terms, ({ date }) => date);
    this.termFactors = Float64Array.from(formulation.terms, ({ sign }) => (sign * this.powerScale) / unit);
    this.gainUnit = largestMagnitude(slopes) || 1;
    this.thetaUnit = this.powerScale / this.gainUnit;
    slopes.forEach((slope, j) => (program.gain[j] = slope / this.gainUnit));
    this.setBoxes();
    program.startAt([...start, ...formulation.start(problem.lossesAt(start)).map((value) => value / unit)]);
  }

  /** Solves within the limits that the translation now has. */
  solveAt(theta: number): Settled {
    if (this.problem.translation.crossed) return "infeasible";
    this.setBoxes();
    return this.program.solveAt(theta / this.thetaUnit);
  }

  theta(): number {
    return this.program.theta * this.thetaUnit;
  }

  travelTo(end: number, visit: Parameters<FrontierPath["travelTo"]>[1]): Settled | "halted" {
    const { thetaUnit } = this;
    const target = end === this.theta() ? this.program.theta : end / thetaUnit;
    return this.program.travelTo(target, (theta, rate, length) => visit(theta * thetaUnit, rate * thetaUnit, length));
  }

  /** Every penalty is positively homogeneous, so risk^degree is Σ value × slope over the terms, plus the auxiliaries' costs. */
  segment(theta: number, thetaRate: number, moving: boolean): Segment {
    const { homotopy, cost } = this.program;
    const { slopes, constant } = this.problem.translation.gain;
    const gain: Segment["gain"] = [constant, 0];
    const power: Quadratic = [0, 0, 0];
    for (let index = 0; index < cost.length; index++) {
      const [value, rate] = [homotopy.value(index), moving ? homotopy.valueRate(index) : 0];
      if (index < slopes.length) {
        gain[0] += slopes[index] * value;
        gain[1] += slopes[index] * rate;
      }
      const isTerm = index >= this.first.term;
      const slope = isTerm ? homotopy.slope(index) : cost[index];
      power[0] += slope * value;
      power[1] += this.degree * slope * rate;
      if (isTerm && moving) power[2] += homotopy.slopeRate(index) * rate;
    }
    return { theta: [theta, thetaRate], gain, power: power.map((term) => term * this.powerScale) as Quadratic };
  }

  /** The translation's variables, `step` along the present segment. */
  variables(step = 0): Float64Array {
    const variables = new Float64Array(this.first.auxiliary);
    for (let j = 0; j < variables.length; j++) variables[j] = this.value(j, step);
    return variables;
  }

  /** The derivative of risk^degree / degree in each date's loss. It is written into `byDate` where that is given. */
  dateMultipliers(step: number, byDate: Float64Array = new Float64Array(this.problem.perIncome.length)): Float64Array {
    const { termDates, termFactors } = this;
    const first = this.first.term;
    byDate.fill(0);
    for (let k = 0; k < termDates.length; k++) byDate[termDates[k]] += termFactors[k] * this.slope(first + k, step);
    return byDate;
  }

  /** All but those of the dates, which are given. */
  multipliers(theta: number, step: number, byDate: Float64Array): Multipliers {
    const { translation, perIncome, chargedSpread } = this.problem;
    const found = translation.multipliers(
      1,
      theta,
      (row) => -this.powerScale * this.slope(this.first.limit + row, step),
    );
    const income = -dot(byDate, perIncome);
    return { ...found, income, loan: found.loan! + income * chargedSpread };
  }

  kktPoint(theta: number, step: number): KktPoint {
    const byDate = this.dateMultipliers(step);
    const weights = this.problem.translation.weightsOf(this.variables(step));
    const multipliers = this.multipliers(theta, step, byDate);
    if (this.degree === 2) return { weights, multipliers };
    return { weights, multipliers: { ...multipliers, dates: changesBetween(null, byDate) }, ties: this.ties(step) };
  }

  maxReturn(): KktPoint {
    const { translation } = this.problem;
    const dualOf = (row: number): number => -this.gainUnit * this.program.homotopy.slopeRate(this.first.limit + row);
    return { weights: translation.weightsOf(this.variables()), multipliers: translation.multipliers(0, 1, dualOf) };
  }

  private ties(step: number): Ties {
    const { terms, auxiliaries } = this.problem.formulation;
    const { auxiliary, term: first } = this.first;
    const tied: Ties["terms"] = [];
    terms.forEach((term, k) => {
      if (Math.abs(this.value(first + k, step)) <= ON_KINK)
        tied.push({ term, multiplier: this.slope(first + k, step) });
    });
    return {
      terms: tied,
      auxiliaries: auxiliaries.map(({ lower }, k) => ({
        reducedCost: -this.slope(auxiliary + k, step),
        free: this.value(auxiliary + k, step) > lower + ON_KINK,
      })),
    };
  }

  /** An index's value and slope, `step` along the present segment. */
  private value(index: number, step: number): number {
    const { homotopy } = this.program;
    return homotopy.value(index) + (step && step * homotopy.valueRate(index));
  }

  private slope(index: number, step: number): number {
    const { homotopy } = this.program;
    return homotopy.slope(index) + (step && step * homotopy.slopeRate(index));
  }

  private setBoxes(): void {
    const { lower, upper } = this.problem.translation;
    const { auxiliary, limit } = this.first;
    for (let k = 0; k < lower.length; k++) {
      this.program.graphs.setBox(k < auxiliary ? k : limit + k - auxiliary, lower[k], upper[k]);
    }
  }
}

/** Null stands for all zeros. */
export function changesBetween(before: Float64Array | null, after: Float64Array): DateMultipliers {
  const [changed, values]: number[][] = [[], []];
  for (let date = 0; date < after.length; date++) {
    if (after[date] === (before ? before[date] : 0)) continue;
    changed.push(date);
    values.push(after[date]);
  }
  return { changed: new Int32Array(changed), values: new Float64Array(values) };
}
