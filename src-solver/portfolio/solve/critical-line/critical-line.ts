import type { Control } from "../../../base/control.ts";
import { sum } from "../../../linalg/dense.ts";
import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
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
import { financingTerms, type FinancingTerms } from "../shared/financing.ts";
import { Pieces } from "../shared/pieces.ts";
import { linearisedReturn, returnPerCost, tangentAt } from "../shared/tangent.ts";
import { riskGradient } from "../shared/variance.ts";

type Sides = Pick<RowLimit, "min" | "max">;

/** Minimise w'Hw/2 + fixed(w) − θ·gain(w) within the bounds and the rows, for θ ≥ 0. */
export interface ParametricProblem extends Bounds {
  rows: (Sides & Pick<RowLimit, "id" | "total">)[];
  /** Null where only the limits matter. */
  hessian: RiskModel | null;
  fixed: Piecewise[];
  /** The return before financing. The gain is the two together. */
  gain: Piecewise;
  financing?: FinancingTerms;
  /** Where this is given, the gain is held within it by one more row. */
  gainRange?: Sides;
  /** The trading cost's multiplier is θ·costRate + costOffset. */
  costRate: number;
  costOffset: number;
}

/** The mean-variance problem of a model whose costs are proportional and paid from the return. */
export function meanVariance(model: Model): ParametricProblem {
  const { lower, upper, rows, covariance, book } = model;
  const tangent = tangentAt(model, book.weights);
  const [gain, costRate] = [linearisedReturn(model, tangent), returnPerCost(model, tangent)];
  return {
    lower,
    upper,
    rows,
    hessian: covariance,
    fixed: benchmarkTerm(model),
    gain,
    financing: financingTerms(model),
    costRate,
    costOffset: 0,
  };
}

/** The term −c'w that the active basis adds to half the variance, c being the covariances with the benchmark.
 * It comes first among a problem's fixed terms. */
export function benchmarkTerm(model: Model): Piecewise[] {
  return model.basis === "active" ? [linear(riskGradient(model, new Float64Array(model.mean.length)))] : [];
}

/** A weight this near a bound or a kink is put on it, so that zeros and untouched positions come out exact. */
const SNAP = 2e-13;

/** Markowitz's critical line: a parametric problem on the engine, with the translation of its variables into weights. */
export class CriticalLine {
  readonly problem: ParametricProblem;
  readonly program: ParametricProgram;
  readonly pieces: Pieces;
  readonly gain: Linear;
  fixed: Piecewise[];
  bounds: Bounds;
  /** The weights at which nothing is traded, where that matters. */
  private readonly untouched: Float64Array;
  private readonly scratch: Pick<TurningPoint, "held" | "weights">;
  private readonly rowShapes: RowShape[];
  private crossed = false;

  /** The problem's own bounds are the widest that the critical line can take. It must not outlive `work`. */
  static with<T>(problem: ParametricProblem, control: Control, work: (line: CriticalLine) => T): T {
    const { gain, financing } = problem;
    const totals = problem.rows.map(({ total }) => total);
    const withLoan = Boolean(financing?.loanSpread);
    const pieces = new Pieces(
      problem,
      [gain, ...(financing ? [financing.total] : []), ...problem.fixed, ...totals],
      withLoan,
    );
    const n = pieces.owner.length;
    const netGain = linearisedGain(pieces, problem);
    // The rows are the limits, then the gain if it is bounded, then Σw − loan ≤ 1.
    const linearRows = [...totals.map((total) => pieces.linearise(total)), ...(problem.gainRange ? [netGain] : [])];
    if (withLoan) linearRows.push({ slopes: new Float64Array(n).fill(1).fill(-1, pieces.count), constant: 0 });
    const rows = new Float64Array(linearRows.length * n);
    const rowShapes = linearRows.map(({ slopes, constant }, row) => {
      const scale = largestMagnitude(slopes) || 1;
      for (let piece = 0; piece < n; piece++) rows[row * n + piece] = slopes[piece] / scale;
      return { scale, constant };
    });
    const quadratic = problem.hessian
      ? { hessian: problem.hessian.dense(), owners: problem.lower.length + Number(withLoan), owner: pieces.owner }
      : { hessian: new Float64Array(1), owners: 1, owner: new Int32Array(n) };
    const structure = { ...quadratic, rows, rowCount: rowShapes.length };
    return Engine.with(structure, control, (engine) =>
      work(new CriticalLine(problem, pieces, netGain, rowShapes, engine)),
    );
  }

  private constructor(problem: ParametricProblem, pieces: Pieces, gain: Linear, rowShapes: RowShape[], engine: Engine) {
    this.problem = this.bounds = problem;
    this.pieces = pieces;
    this.rowShapes = rowShapes;
    const size = problem.lower.length;
    const trading = problem.gain.kinks ?? problem.rows.find(({ id }) => id === "turnover")?.total.kinks;
    this.untouched = trading?.at ?? new Float64Array(size);
    this.scratch = { held: new Int32Array(size), weights: new Float64Array(size) };
    this.gain = gain;
    this.fixed = problem.fixed;
    const { n, m } = engine.basis;
    const data = { lower: new Float64Array(n + m), upper: new Float64Array(n + m), linear: this.fixedSlopes() };
    data.upper.fill(Infinity, pieces.count, n);
    this.program = new ParametricProgram(
      engine,
      data,
      gain.slopes.map((slope) => -slope),
    );
    this.setLimits(problem);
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

  /** New bounds, and new sides for the same rows. */
  setLimits(bounds: Bounds, limits: Sides[] = this.problem.rows, gainRange = this.problem.gainRange): void {
    const sides = [...limits, ...(this.problem.gainRange ? [gainRange!] : []), { min: -Infinity, max: 1 }];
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
      for (const piece of Int32Array.from(slopes.subarray(0, this.pieces.count).keys()).sort(
        (a, b) => slopes[b] - slopes[a],
      )) {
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
    const weights = new Float64Array(this.bounds.lower.length);
    this.pieces.join(step === 0 ? point.value : point.value.map((value, j) => value + step * rate.value[j]), weights);
    for (let asset = 0; asset < weights.length; asset++) weights[asset] = this.snapped(asset, weights[asset]);
    return { weights, multipliers: this.multipliersAt(theta, step) };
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
      weights[count] = this.snapped(asset, weight);
      count += weights[count] === 0 ? 0 : 1;
      weight = 0;
    }
    return { held: held.slice(0, count), weights: weights.slice(0, count), multipliers: this.multipliersAt(theta, 0) };
  }

  /** On the last, endless segment: the weights of most return, with multipliers that give risk no weight. */
  maxReturn(): KktPoint {
    const { dual } = this.program.engine.rate;
    return { weights: this.kktPoint(0).weights, multipliers: this.multipliers(0, 1, 0, (row) => dual[row]) };
  }

  private multipliersAt(theta: number, step: number): Multipliers {
    const { point, rate } = this.program.engine;
    return this.multipliers(
      1,
      theta,
      this.problem.costOffset,
      (row) => point.dual[row] + (step && step * rate.dual[row]),
    );
  }

  private multipliers(
    risk: number,
    theta: number,
    costOffset: number,
    dualOf: (quantity: number) => number,
  ): Multipliers {
    const { problem, rowShapes } = this;
    const n = this.pieces.owner.length;
    const ofRow = (row: number): number => dualOf(n + row) / rowShapes[row].scale;
    const rows = new Float64Array(problem.rows.length);
    for (let row = 0; row < rows.length; row++) rows[row] = ofRow(row);
    const gain = theta + (problem.gainRange ? ofRow(rows.length) : 0);
    const loan = n > this.pieces.count ? -ofRow(rowShapes.length - 1) : gain * (problem.financing?.chargedSpread ?? 0);
    return { risk, gain, cost: gain * problem.costRate + costOffset, rows, loan };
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

/** constant + slopes·variables */
type Linear = ReturnType<Pieces["linearise"]>;

function linearisedGain(pieces: Pieces, { gain, financing }: ParametricProblem): Linear {
  const own = pieces.linearise(gain);
  if (!financing) return own;
  const { slopes, constant } = pieces.linearise(financing.total);
  addMultiple(slopes, 1, own.slopes);
  return { slopes: slopes.fill(-financing.loanSpread, pieces.count), constant: constant + own.constant };
}
