import type { Control } from "../../../base/control.ts";
import { Engine } from "../../../qp/convex/engine.ts";
import { ParametricProgram } from "../../../qp/convex/parametric.ts";
import { AT_LOWER, AT_UPPER, FREE } from "../../../qp/convex/program.ts";
import type { Settled } from "../../../qp/convex/settle.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import type { Bounds } from "../../problem/bounds.ts";
import type { KktPoint, Multipliers, TurningPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { linear, type Piecewise } from "../../problem/piecewise.ts";
import type { RowLimit } from "../../problem/row-limits.ts";
import { riskGradient } from "../shared/measures.ts";
import { Pieces } from "../shared/pieces.ts";
import { linearisedReturn, returnPerCost, tangentAt } from "../shared/tangent.ts";

/** Minimise w'Hw/2 + fixed(w) − θ·gain(w) within the bounds and the rows, for θ ≥ 0. */
export interface ParametricProblem extends Bounds {
  rows: RowLimit[];
  /** Null where only the limits matter. */
  hessian: RiskModel | null;
  fixed: Piecewise[];
  gain: Piecewise;
  /** The trading cost's multiplier is θ·costRate + costOffset. */
  costRate: number;
  costOffset: number;
}

/** The mean-variance problem of a model whose costs are proportional and paid from the return. */
export function meanVariance(model: Model): ParametricProblem {
  const { lower, upper, rows, covariance, book } = model;
  const tangent = tangentAt(model, book.weights);
  const [gain, costRate] = [linearisedReturn(model, tangent), returnPerCost(model, tangent)];
  return { lower, upper, rows, hessian: covariance, fixed: benchmarkTerm(model), gain, costRate, costOffset: 0 };
}

/** The term −b'Σw that a benchmark adds to half the variance. It comes first among a problem's fixed terms. */
export function benchmarkTerm(model: Model): Piecewise[] {
  return model.benchmark ? [linear(riskGradient(model, new Float64Array(model.mean.length)))] : [];
}

/** A weight this near a bound or a kink is put on it, so that zeros and untouched positions come out exact. */
const SNAP = 2e-13;

/** Markowitz's critical line: a parametric problem on the engine, with the translation of its variables into weights. */
export class CriticalLine {
  readonly problem: ParametricProblem;
  readonly program: ParametricProgram;
  readonly pieces: Pieces;
  /** gain(w) = constant + slopes·variables */
  readonly gain: { slopes: Float64Array; constant: number };
  bounds: Bounds;
  /** The weights at which nothing is traded, where that matters. */
  private readonly untouched: Float64Array;
  private readonly scratch: Pick<TurningPoint, "held" | "weights">;
  private readonly rowShapes: RowShape[];
  private crossed = false;

  /** The problem's own bounds are the widest that the critical line can take. It must not outlive `work`. */
  static with<T>(problem: ParametricProblem, control: Control, work: (line: CriticalLine) => T): T {
    const pieces = new Pieces(problem, [problem.gain, ...problem.fixed, ...problem.rows.map(({ total }) => total)]);
    const n = pieces.owner.length;
    const rows = new Float64Array(problem.rows.length * n);
    const rowShapes = problem.rows.map(({ total }, row) => {
      const { slopes, constant } = pieces.linearise(total);
      const scale = slopes.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0) || 1;
      for (let piece = 0; piece < n; piece++) rows[row * n + piece] = slopes[piece] / scale;
      return { scale, constant };
    });
    const quadratic = problem.hessian
      ? { hessian: problem.hessian.dense(), owners: problem.lower.length, owner: pieces.owner }
      : { hessian: new Float64Array(1), owners: 1, owner: new Int32Array(n) };
    const structure = { ...quadratic, rows, rowCount: rowShapes.length };
    return Engine.with(structure, control, (engine) => work(new CriticalLine(problem, pieces, rowShapes, engine)));
  }

  private constructor(problem: ParametricProblem, pieces: Pieces, rowShapes: RowShape[], engine: Engine) {
    this.problem = this.bounds = problem;
    this.pieces = pieces;
    this.rowShapes = rowShapes;
    const size = problem.lower.length;
    const trading = problem.gain.kinks ?? problem.rows.find(({ id }) => id === "turnover")?.total.kinks;
    this.untouched = trading?.at ?? new Float64Array(size);
    this.scratch = { held: new Int32Array(size), weights: new Float64Array(size) };
    this.gain = pieces.linearise(problem.gain);
    const { n, m } = engine.basis;
    const data = { lower: new Float64Array(n + m), upper: new Float64Array(n + m), linear: new Float64Array(n) };
    for (const f of problem.fixed) pieces.linearise(f).slopes.forEach((slope, piece) => (data.linear[piece] += slope));
    const tilt = this.gain.slopes.map((slope) => -slope);
    this.program = new ParametricProgram(engine, data, tilt);
    this.setLimits(problem, problem.rows);
  }

  /** New bounds, and new sides for the same rows. */
  setLimits(bounds: Bounds, sides: { min: number; max: number }[] = this.problem.rows): void {
    const { lower, upper } = this.program.data;
    const n = this.pieces.owner.length;
    this.bounds = bounds;
    this.pieces.split(bounds.lower, lower);
    this.pieces.split(bounds.upper, upper);
    this.rowShapes.forEach(({ scale, constant }, row) => {
      lower[n + row] = (sides[row].min - constant) / scale;
      upper[n + row] = (sides[row].max - constant) / scale;
    });
    this.crossed = sides.some(({ min, max }) => min > max);
    for (let asset = 0; asset < bounds.lower.length; asset++) {
      if (bounds.lower[asset] > bounds.upper[asset] + SNAP) this.crossed = true;
    }
    for (let piece = 0; piece < n; piece++) if (lower[piece] > upper[piece]) lower[piece] = upper[piece];
  }

  solveAt(theta: number): Settled {
    return this.crossed ? "infeasible" : this.program.solveAt(theta);
  }

  /** Solves near the top of the frontier, from the basis that spends the budget on the best slopes first. */
  solveNearTop(): Settled {
    const { engine, data, steep } = this.program;
    const { slopes } = this.gain;
    const n = slopes.length;
    let left = this.problem.rows[0]?.id === "budget" ? data.lower[n] : NaN;
    for (let piece = 0; piece < n; piece++) left -= engine.point.value[piece] = data.lower[piece];
    if (!Number.isFinite(left)) engine.point.value.fill(0);
    else {
      const side = engine.basis.side
        .slice()
        .fill(AT_LOWER, 0, n + 1)
        .fill(FREE, n + 1);
      for (const piece of Int32Array.from(slopes.keys()).sort((a, b) => slopes[b] - slopes[a])) {
        const room = data.upper[piece] - data.lower[piece];
        engine.point.value[piece] = room < left ? data.upper[piece] : data.lower[piece] + left;
        side[piece] = room < left ? AT_UPPER : FREE;
        if (room >= left) break;
        left -= room;
      }
      engine.point.value[n] = data.lower[n];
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
    const side = engine.basis.side.map((_, j) => {
      const price = j < n ? 0 : multipliers.rows[j - n];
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
    const weights = new Float64Array(this.bounds.lower.length);
    this.pieces.join(step === 0 ? point.value : point.value.map((value, j) => value + step * rate.value[j]), weights);
    for (let asset = 0; asset < weights.length; asset++) weights[asset] = this.snapped(asset, weights[asset]);
    return { weights, multipliers: this.multipliers(theta, step) };
  }

  /** The same at the start of the present segment, in a time that goes by the assets held. */
  turningPoint(theta: number): TurningPoint {
    const { held, weights } = this.scratch;
    const { engine } = this.program;
    const { owner } = this.pieces;
    const { value } = engine.point;
    const pieces = engine.nonzeroVariables();
    let count = 0;
    for (let k = 0, weight = 0; k < pieces.length; k++) {
      const asset = owner[pieces[k]];
      weight += value[pieces[k]];
      if (k + 1 < pieces.length && owner[pieces[k + 1]] === asset) continue;
      held[count] = asset;
      weights[count] = this.snapped(asset, weight);
      count += weights[count] === 0 ? 0 : 1;
      weight = 0;
    }
    return { held: held.slice(0, count), weights: weights.slice(0, count), multipliers: this.multipliers(theta, 0) };
  }

  /** On the last, endless segment: the weights of most return, with multipliers that give risk no weight. */
  maxReturn(): KktPoint {
    const { dual } = this.program.engine.rate;
    const rows = Float64Array.from(this.rowShapes, ({ scale }, row) => dual[this.pieces.owner.length + row] / scale);
    return { weights: this.kktPoint(0).weights, multipliers: { risk: 0, gain: 1, cost: this.problem.costRate, rows } };
  }

  private multipliers(theta: number, step: number): Multipliers {
    const { point, rate } = this.program.engine;
    const n = this.pieces.owner.length;
    const rows = new Float64Array(this.rowShapes.length);
    for (let row = 0; row < rows.length; row++) {
      rows[row] = (point.dual[n + row] + (step && step * rate.dual[n + row])) / this.rowShapes[row].scale;
    }
    return { risk: 1, gain: theta, cost: theta * this.problem.costRate + this.problem.costOffset, rows };
  }

  private snapped(asset: number, weight: number): number {
    const lower = this.bounds.lower[asset];
    const upper = this.bounds.upper[asset];
    const untouched = this.untouched[asset];
    if (weight <= lower + SNAP) return lower;
    if (weight >= upper - SNAP) return upper;
    if (Math.abs(weight) <= SNAP) return 0;
    return Math.abs(weight - untouched) <= SNAP ? untouched : weight;
  }
}

/** A row limit's total is constant + scale × the engine's row. */
interface RowShape {
  scale: number;
  constant: number;
}
