import { diagonal, dot } from "../../linalg/dense.ts";
import { withKernel, type Kernel } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { Residuals } from "../../qp/problem.ts";
import { riskFrom, riskGradient } from "../measures.ts";
import type { Model } from "../model.ts";
import { ON_KINK, termOf, valueOf, type Piecewise } from "../model/piecewise.ts";
import { linearisedReturn, tangentAt } from "../model/tangent.ts";
import type { Corner } from "../results.ts";
import type { Knot } from "../solve/knots.ts";
import { worse } from "./audit.ts";
import { Conditions } from "./conditions.ts";

/**
 * Checks a whole frontier and measures its corners. Every knot meets the KKT conditions. So does every mix of two
 * neighbours if, besides, the multiplier of whatever moves between them is zero at both. The first knot has no weight on
 * return, and the last none on risk.
 */
export function auditFrontier(model: Model, knots: Knot[]): { corners: Corner[]; check: Residuals } {
  const size = model.mean.length;
  return withKernel(ResidentMatrix.doubles(size, size) + size, (kernel) => {
    const auditor = new Auditor(model, kernel);
    const ends = knots[0].certificate.gain === 0 && knots.at(-1)!.certificate.risk === 0;
    let check: Residuals = { feasibility: 0, optimality: ends ? 0 : 1 };
    for (const knot of knots) {
      check = worse(check, auditor.moveTo(knot));
      auditor.keepIfCorner(knot);
    }
    return { corners: auditor.corners, check };
  });
}

/** A knot as the auditor has worked it out. */
interface End {
  knot: Knot | null;
  weights: Float64Array;
  totals: number[];
  conditions: Conditions;
}

/** Goes from knot to knot, carrying its own gradient Σ(w − b), so that a knot costs one column for each weight that moves. */
class Auditor {
  readonly corners: Corner[] = [];
  private readonly model: Model;
  private readonly covariance: ResidentMatrix;
  private readonly gradient: Float64Array;
  private readonly volatility: Float64Array;
  private readonly gain: Piecewise;
  /** Where every weight is zero: the rows' totals, the return, and Σ|bᵢ|σᵢ. */
  private readonly atZero: { totals: number[]; gain: number; undiversified: number };
  private now: End;
  private before: End;

  constructor(model: Model, kernel: Kernel) {
    const size = model.mean.length;
    const zeros = new Float64Array(size);
    const tangent = tangentAt(model, model.book.weights);
    const blank = (): End => ({
      knot: null,
      weights: zeros.slice(),
      totals: [],
      conditions: new Conditions(model, tangent),
    });
    this.model = model;
    this.covariance = new ResidentMatrix(kernel, model.covariance, size, size);
    this.gradient = kernel.allocate(size);
    this.gradient.set(riskGradient(model, zeros));
    this.volatility = diagonal(model.covariance, size).map(Math.sqrt);
    this.gain = linearisedReturn(model, tangent);
    this.atZero = {
      totals: model.rows.map(({ total }) => valueOf(total, zeros)),
      gain: valueOf(this.gain, zeros),
      undiversified: model.benchmark ? dot(model.benchmark.map(Math.abs), this.volatility) : 0,
    };
    this.now = blank();
    this.before = blank();
  }

  moveTo(knot: Knot): Residuals {
    const before = this.now;
    const now = (this.now = this.before);
    this.before = before;
    now.knot = knot;
    now.weights.fill(0);
    for (let k = 0; k < knot.held.length; k++) now.weights[knot.held[k]] = knot.weights[k];
    const moved = this.updateGradient(knot.held, before.knot?.held);
    now.totals = this.model.rows.map(({ total }, row) => this.atZero.totals[row] + changeFromZero(total, knot));
    const residuals = now.conditions.residuals(now.weights, this.gradient, knot.certificate, now.totals);
    if (before.knot && moved.length > 0) {
      const inside = Math.max(insideResidual(before, now, moved), insideResidual(now, before, moved));
      residuals.optimality = Math.max(residuals.optimality, inside);
    }
    return residuals;
  }

  /** A knot that gains nothing but rounding is no new corner. */
  keepIfCorner(knot: Knot): void {
    const { held, weights } = knot;
    const gain = this.atZero.gain + changeFromZero(this.gain, knot);
    const last = this.corners[this.corners.length - 1] as Corner | undefined;
    if (last && !(gain > last.return + 1e-12 * this.now.conditions.meanScale)) return;
    if (last) last.covarianceWithNext = this.covarianceWith(last);
    let { undiversified } = this.atZero;
    for (let k = 0; k < held.length; k++) undiversified += Math.abs(weights[k]) * this.volatility[held[k]];
    const risk = riskFrom(this.covarianceWith(knot), undiversified);
    this.corners.push({ return: gain, risk, held, weights, covarianceWithNext: risk * risk });
  }

  /** (v − b)'Σ(w − b), for other weights v and the present ones. */
  private covarianceWith({ held, weights }: Pick<Knot, "held" | "weights">): number {
    let total = this.model.benchmark ? -dot(this.model.benchmark, this.gradient) : 0;
    for (let k = 0; k < held.length; k++) total += weights[k] * this.gradient[held[k]];
    return total;
  }

  /** Returns the assets whose weights have moved by more than rounding. */
  private updateGradient(held: Int32Array, heldBefore: Int32Array = new Int32Array()): number[] {
    const { weights } = this.now;
    const earlier = this.before.weights;
    const moved: number[] = [];
    for (let k = 0; k < held.length + heldBefore.length; k++) {
      const asset = k < held.length ? held[k] : heldBefore[k - held.length];
      const move = weights[asset] - earlier[asset];
      if (move === 0 || (k >= held.length && weights[asset] !== 0)) continue;
      this.covariance.queue(asset, move);
      if (Math.abs(move) > 10 * ON_KINK) moved.push(asset);
    }
    this.covariance.addQueued(this.gradient);
    return moved;
  }
}

function changeFromZero(f: Piecewise, { held, weights }: Knot): number {
  let total = 0;
  for (let k = 0; k < held.length; k++) total += termOf(f, held[k], weights[k]) - termOf(f, held[k], 0);
  return total;
}

/** How far one end's multipliers are from fitting the way towards the other end. */
function insideResidual(end: End, other: End, moved: number[]): number {
  let steepest = 0;
  for (let k = 0; k < moved.length; k++) {
    const asset = moved[k];
    steepest = Math.max(steepest, end.conditions.worstOnTheWay(asset, end.weights[asset], other.weights[asset]));
  }
  return Math.max(steepest / end.conditions.scale, end.conditions.rowResidual(other.totals, end.knot!.certificate));
}
