import { addMultiple, largestMagnitude } from "../../../linalg/vectors.ts";
import type { Bounds } from "../../problem/bounds.ts";
import type { Multipliers } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Piecewise } from "../../problem/piecewise.ts";
import type { RowLimit } from "../../problem/row-limits.ts";
import { financingTerms, type FinancingTerms } from "./financing.ts";
import { Pieces } from "./pieces.ts";
import { linearisedReturn, returnPerCost, tangentAt } from "./tangent.ts";

export type Sides = Pick<RowLimit, "min" | "max">;

export const ANY_RETURN: Sides = { min: -Infinity, max: Infinity };

/** The piecewise linear part of a parametric problem: minimise risk + fixed(w) − θ·gain(w) within the bounds and the rows. */
export interface LinearPart extends Bounds {
  rows: (Sides & Pick<RowLimit, "id" | "total">)[];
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

/** That of a model whose costs are proportional and paid from the return. */
export function linearPartOf(model: Model): LinearPart {
  const { lower, upper, rows, book } = model;
  const tangent = tangentAt(model, book.weights);
  const [gain, costRate] = [linearisedReturn(model, tangent), returnPerCost(model, tangent)];
  return { lower, upper, rows, fixed: [], gain, financing: financingTerms(model), costRate, costOffset: 0 };
}

/** constant + slopes·variables */
export type Linear = ReturnType<Pieces["linearise"]>;

/** A weight this near a bound or a kink is put on it, so that zeros and untouched positions come out exact. */
export const SNAP = 2e-13;

/** Turns a linear part into an engine's bounded variables and linear rows, and its answers back into weights and multipliers. */
export class Translation {
  readonly problem: LinearPart;
  readonly pieces: Pieces;
  readonly gain: Linear;
  /** The rows, each scaled to a largest slope of 1: the limits, then the gain if it is bounded, then Σw − loan ≤ 1. */
  readonly rows: Float64Array;
  readonly rowCount: number;
  /** The bounds of the variables, and then the sides of the rows. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  bounds: Bounds;
  /** True where a lower limit lies above its own upper one. */
  crossed = false;
  /** A row's total is constant + scale × the engine's row. */
  private readonly rowShapes: { scale: number; constant: number }[];
  /** The weights at which nothing is traded, where that matters. */
  private readonly untouched: Float64Array;

  /** The problem's own bounds are the widest that can be set. */
  constructor(problem: LinearPart) {
    const { gain, financing, fixed } = problem;
    const totals = problem.rows.map(({ total }) => total);
    const withLoan = Boolean(financing?.loanSpread);
    const pieces = new Pieces(problem, [gain, ...(financing ? [financing.total] : []), ...fixed, ...totals], withLoan);
    const n = pieces.owner.length;
    [this.problem, this.bounds, this.pieces] = [problem, problem, pieces];
    const [before, interest] = [pieces.linearise(gain), this.lineariseFinancing(financing)];
    addMultiple(before.slopes, 1, interest.slopes);
    this.gain = { slopes: before.slopes, constant: interest.constant + before.constant };

    const linearRows = [...totals.map((total) => pieces.linearise(total)), ...(problem.gainRange ? [this.gain] : [])];
    if (withLoan) linearRows.push({ slopes: new Float64Array(n).fill(1).fill(-1, pieces.count), constant: 0 });
    this.rowCount = linearRows.length;
    this.rows = new Float64Array(this.rowCount * n);
    this.rowShapes = linearRows.map(({ slopes, constant }, row) => {
      const scale = largestMagnitude(slopes) || 1;
      for (let piece = 0; piece < n; piece++) this.rows[row * n + piece] = slopes[piece] / scale;
      return { scale, constant };
    });
    const trading = gain.kinks ?? problem.rows.find(({ id }) => id === "turnover")?.total.kinks;
    this.untouched = trading?.at ?? new Float64Array(problem.lower.length);
    this.lower = new Float64Array(n + this.rowCount);
    this.upper = new Float64Array(n + this.rowCount).fill(Infinity, pieces.count, n);
    this.setLimits(problem);
  }

  lineariseFinancing(financing: FinancingTerms | undefined): Linear {
    const { pieces } = this;
    if (!financing) return { slopes: new Float64Array(pieces.owner.length), constant: 0 };
    const { slopes, constant } = pieces.linearise(financing.total);
    return { slopes: slopes.fill(-financing.loanSpread, pieces.count), constant };
  }

  /** New bounds, and new sides for the same rows. */
  setLimits(bounds: Bounds, limits: Sides[] = this.problem.rows, gainRange = this.problem.gainRange): void {
    const sides = [...limits, ...(this.problem.gainRange ? [gainRange!] : []), { min: -Infinity, max: 1 }];
    const { lower, upper } = this;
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

  /**
   * Writes the variables that spend the least budget on the best gains first, and returns the one at which it runs out,
   * or −1. Null, with every variable at 0, where there is no such budget or no finite floor to start from.
   */
  spendBudget(variables: Float64Array): number | null {
    const { lower, upper } = this;
    const { slopes } = this.gain;
    const n = slopes.length;
    let left = this.problem.rows[0]?.id === "budget" ? lower[n] : NaN;
    for (let piece = 0; piece < n; piece++) left -= variables[piece] = lower[piece];
    if (!Number.isFinite(left)) {
      variables.fill(0);
      return null;
    }
    const pieces = Int32Array.from(slopes.subarray(0, this.pieces.count).keys());
    for (const piece of pieces.sort((a, b) => slopes[b] - slopes[a])) {
      const room = upper[piece] - lower[piece];
      variables[piece] = room < left ? upper[piece] : lower[piece] + left;
      if (room >= left) return piece;
      left -= room;
    }
    return -1;
  }

  weightsOf(variables: Float64Array): Float64Array {
    const weights = this.pieces.join(variables, new Float64Array(this.bounds.lower.length));
    for (let asset = 0; asset < weights.length; asset++) weights[asset] = this.snapped(asset, weights[asset]);
    return weights;
  }

  snapped(asset: number, weight: number): number {
    const lower = this.bounds.lower[asset];
    const upper = this.bounds.upper[asset];
    const untouched = this.untouched[asset];
    if (weight <= lower + SNAP) return lower;
    if (weight >= upper - SNAP) return upper;
    if (Math.abs(weight) <= SNAP) return 0;
    return Math.abs(weight - untouched) <= SNAP ? untouched : weight;
  }

  /** `dualOf` gives a scaled row's multiplier, which is positive at its lower side. */
  multipliers(risk: number, theta: number, dualOf: (row: number) => number): Multipliers {
    const { problem, rowShapes, pieces } = this;
    const ofRow = (row: number): number => dualOf(row) / rowShapes[row].scale;
    const rows = new Float64Array(problem.rows.length);
    for (let row = 0; row < rows.length; row++) rows[row] = ofRow(row);
    const gain = theta + (problem.gainRange ? ofRow(rows.length) : 0);
    const withLoan = pieces.owner.length > pieces.count;
    const loan = withLoan ? -ofRow(rowShapes.length - 1) : gain * (problem.financing?.chargedSpread ?? 0);
    return { risk, gain, cost: gain * problem.costRate + risk * problem.costOffset, rows, loan };
  }
}
