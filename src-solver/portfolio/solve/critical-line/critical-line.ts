import type { Control } from "../../../base/control.ts";
import { sum } from "../../../linalg/dense.ts";
import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
import { Engine } from "../../../qp/convex/engine.ts";
import { ParametricProgram } from "../../../qp/convex/parametric.ts";
import { AT_LOWER, AT_UPPER, FREE, type Structure } from "../../../qp/convex/program.ts";
import type { Settled } from "../../../qp/convex/settle.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import type { KktPoint, Multipliers, TurningPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { linear, type Piecewise } from "../../problem/piecewise.ts";
import type { Pieces } from "../shared/pieces.ts";
import { linearPartOf, SNAP, Translation, type LinearPart } from "../shared/translation.ts";
import { riskGradient } from "../shared/variance.ts";

/** Minimise w'Hw/2 + fixed(w) − θ·gain(w) within the bounds and the rows, for θ ≥ 0. */
export interface ParametricProblem extends LinearPart {
  /** Null where only the limits matter. */
  hessian: RiskModel | null;
}

/** The mean-variance problem of a model whose costs are proportional and paid from the return. */
export function meanVariance(model: Model): ParametricProblem {
  return { ...linearPartOf(model), hessian: model.covariance, fixed: benchmarkTerm(model) };
}

/** The term −c'w that the active basis adds to half the variance, c being the covariances with the benchmark.
 * It comes first among a problem's fixed terms. */
export function benchmarkTerm(model: Model): Piecewise[] {
  return model.basis === "active" ? [linear(riskGradient(model, new Float64Array(model.mean.length)))] : [];
}

/** Markowitz's critical line: a parametric problem on the engine. */
export class CriticalLine {
  readonly translation: Translation;
  readonly program: ParametricProgram;
  readonly pieces: Pieces;
  fixed: Piecewise[];
  private readonly scratch: Pick<TurningPoint, "held" | "weights">;

  /** The problem's own bounds are the widest that the critical line can take. It must not outlive `work`. */
  static with<T>(problem: ParametricProblem, control: Control, work: (line: CriticalLine) => T): T {
    const translation = new Translation(problem);
    const { rows, rowCount, pieces } = translation;
    const { owner } = pieces;
    const quadratic = problem.hessian
      ? { hessian: hessianOf(problem.hessian), owners: problem.lower.length + owner.length - pieces.count, owner }
      : { hessian: new Float64Array(1), owners: 1, owner: new Int32Array(owner.length) };
    return Engine.with({ ...quadratic, rows, rowCount }, control, (engine) =>
      work(new CriticalLine(translation, engine)),
    );
  }

  private constructor(translation: Translation, engine: Engine) {
    const { problem, pieces, lower, upper, gain } = translation;
    const size = problem.lower.length;
    [this.translation, this.pieces, this.fixed] = [translation, pieces, problem.fixed];
    this.scratch = { held: new Int32Array(size), weights: new Float64Array(size) };
    const tilt = gain.slopes.map((slope) => -slope);
    this.program = new ParametricProgram(engine, { lower, upper, linear: this.fixedSlopes() }, tilt);
  }

  /** New terms that do not change with θ. They may have no new kinks. */
  setFixed(fixed: Piecewise[]): void {
    this.fixed = fixed;
    this.program.base.set(this.fixedSlopes());
  }

  private fixedSlopes(): Float64Array {
    const slopes = new Float64Array(this.pieces.owner.length);
    for (const term of this.fixed) addMultiple(slopes, 1, this.pieces.linearise(term).slopes);
    return slopes;
  }

  solveAt(theta: number): Settled {
    return this.translation.crossed ? "infeasible" : this.program.solveAt(theta);
  }

  /** Solves near the top of the frontier, from the basis that spends the budget on the best slopes first. */
  solveNearTop(): Settled {
    const { engine, data, steep } = this.program;
    const { value } = engine.point;
    const n = this.pieces.owner.length;
    const last = this.translation.spendBudget(value);
    if (last !== null) {
      const side = engine.basis.side.map((_, j) => {
        return j > n || j === last ? FREE : j < n && value[j] > data.lower[j] ? AT_UPPER : AT_LOWER;
      });
      value[n] = data.lower[n];
      engine.basis.rebuild(side);
    }
    return this.solveAt(steep);
  }

  /** Solves from the basis that an answer to a similar problem suggests. */
  solveFrom({ weights, multipliers }: KktPoint, theta: number): Settled {
    const { engine, data } = this.program;
    const { value } = engine.point;
    const n = this.pieces.owner.length;
    this.pieces.split(weights, value);
    value.fill(Math.max(sum(weights) - 1, 0), this.pieces.count, n);
    const side = engine.basis.side.map((_, j) => {
      const price = j < n ? 0 : (multipliers.rows[j - n] ?? -(multipliers.loan ?? 0));
      const onLower = j < n ? value[j] <= data.lower[j] + SNAP : price > 0 && data.lower[j] > -Infinity;
      const onUpper = j < n ? value[j] >= data.upper[j] - SNAP : price < 0 && data.upper[j] < Infinity;
      if (onLower || onUpper) value[j] = onLower ? data.lower[j] : data.upper[j];
      return onLower ? AT_LOWER : onUpper ? AT_UPPER : FREE;
    });
    engine.basis.rebuild(side);
    return this.solveAt(theta);
  }

  /** The weights and their multipliers, `step` along the present segment, where θ has reached `theta`. */
  kktPoint(theta: number, step = 0): KktPoint {
    const { point, rate } = this.program.engine;
    const variables = step === 0 ? point.value : point.value.map((value, j) => value + step * rate.value[j]);
    return { weights: this.translation.weightsOf(variables), multipliers: this.multipliersAt(theta, step) };
  }

  /** The same at the start of the present segment, in a time that goes by the assets held. */
  turningPoint(theta: number): TurningPoint {
    const { held, weights } = this.scratch;
    const { engine } = this.program;
    const { owner } = this.pieces;
    const { value } = engine.point;
    const pieces = engine.nonzeroVariables();
    let count = 0;
    for (let k = 0, weight = 0; k < pieces.length && pieces[k] < this.pieces.count; k++) {
      const asset = owner[pieces[k]];
      weight += value[pieces[k]];
      if (k + 1 < pieces.length && owner[pieces[k + 1]] === asset) continue;
      held[count] = asset;
      weights[count] = this.translation.snapped(asset, weight);
      count += weights[count] === 0 ? 0 : 1;
      weight = 0;
    }
    return { held: held.slice(0, count), weights: weights.slice(0, count), multipliers: this.multipliersAt(theta, 0) };
  }

  /** On the last, endless segment: the weights of most return, with multipliers that give risk no weight. */
  maxReturn(): KktPoint {
    const { dual } = this.program.engine.rate;
    const n = this.pieces.owner.length;
    return {
      weights: this.kktPoint(0).weights,
      multipliers: this.translation.multipliers(0, 1, (row) => dual[n + row]),
    };
  }

  private multipliersAt(theta: number, step: number): Multipliers {
    const { point, rate } = this.program.engine;
    const n = this.pieces.owner.length;
    return this.translation.multipliers(1, theta, (row) => point.dual[n + row] + (step && step * rate.dual[n + row]));
  }
}

function hessianOf(risk: RiskModel): Structure["hessian"] {
  return risk.form.kind === "dense"
    ? risk.form.matrix
    : { ...risk.form, largestEntry: largestMagnitude(risk.diagonal()) };
}
