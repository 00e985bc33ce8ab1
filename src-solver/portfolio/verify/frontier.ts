import { withKernel, type Kernel, type Routines } from "../../linalg/kernel.ts";
import { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import type { Residuals } from "../../qp/problem.ts";
import { riskFrom, riskGradient } from "../solve/shared/measures.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK, termOf, valueOf, type Piecewise } from "../problem/piecewise.ts";
import { linearisedReturn, tangentAt } from "../solve/shared/tangent.ts";
import type { Corner } from "../problem/results.ts";
import type { Knot } from "../solve/shared/answer.ts";
import { worse } from "./portfolio.ts";
import { Conditions } from "../solve/shared/conditions.ts";

/**
 * Checks a whole frontier and measures its corners. Every knot meets the KKT conditions. So does every mix of two
 * neighbours if, besides, the multiplier of whatever moves between them is zero at both. The first knot has no weight on
 * return, and the last none on risk.
 */
export function auditFrontier(model: Model, knots: Knot[]): { corners: Corner[]; check: Residuals } {
  const size = model.mean.length;
  return withKernel(ResidentMatrix.doubles(size, size) + (model.rows.length + 6) * size, (kernel) => {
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
  private readonly routines: Routines;
  private readonly covariance: ResidentMatrix;
  private readonly volatility: Float64Array;
  /** These, and the ends' weights, lie in the kernel's memory. */
  private readonly gradient: Float64Array;
  private readonly benchmark: Float64Array;
  private readonly lastCorner: Float64Array;
  private readonly gain: (end: End) => number;
  private readonly totals: ((end: End) => number)[];
  private now: End;
  private before: End;

  constructor(model: Model, kernel: Kernel) {
    const size = model.mean.length;
    const zeros = new Float64Array(size);
    const tangent = tangentAt(model, model.book.weights);
    const resident = (values: Float64Array): Float64Array => {
      const copy = kernel.allocate(size);
      copy.set(values);
      return copy;
    };
    const evaluator = ({ offset, slope, kinks }: Piecewise): ((end: End) => number) => {
      const slopes = resident(slope ?? zeros);
      const kinked = { offset, slope: null, kinks };
      const atZero = valueOf(kinked, zeros);
      return ({ weights, knot }) => atZero + this.dot(slopes, weights) + (kinks ? changeFromZero(kinked, knot!) : 0);
    };
    const blank = (): End => ({
      knot: null,
      weights: resident(zeros),
      totals: [],
      conditions: new Conditions(model, tangent),
    });
    this.model = model;
    this.routines = kernel.routines;
    this.volatility = model.covariance.diagonal().map(Math.sqrt);
    this.gradient = resident(riskGradient(model, zeros));
    this.benchmark = resident(model.benchmark ?? zeros);
    this.lastCorner = resident(zeros);
    this.gain = evaluator(linearisedReturn(model, tangent));
    this.totals = model.rows.map(({ total }) => evaluator(total));
    this.now = blank();
    this.before = blank();
    this.covariance = new ResidentMatrix(kernel, model.covariance.form.matrix, size, size);
  }

  moveTo(knot: Knot): Residuals {
    const before = this.now;
    const now = (this.now = this.before);
    this.before = before;
    now.knot = knot;
    scatter(knot, now.weights);
    const moved = this.updateGradient(knot.held, before.knot?.held);
    now.totals = this.totals.map((total) => total(now));
    const residuals = now.conditions.residuals(now.weights, this.gradient, knot.certificate, now.totals);
    if (before.knot && moved.length > 0) {
      const inside = Math.max(insideResidual(before, now, moved), insideResidual(now, before, moved));
      residuals.optimality = Math.max(residuals.optimality, inside);
    }
    return residuals;
  }

  /** A knot that gains nothing but rounding is no new corner. */
  keepIfCorner({ held, weights }: Knot): void {
    const gain = this.gain(this.now);
    const last = this.corners[this.corners.length - 1] as Corner | undefined;
    if (last && !(gain > last.return + 1e-12 * this.now.conditions.meanScale)) return;
    if (last) last.covarianceWithNext = this.covarianceWith(this.lastCorner);
    this.lastCorner.set(this.now.weights);
    const risk = this.risk();
    this.corners.push({ return: gain, risk, held, weights, covarianceWithNext: risk * risk });
  }

  /** Only a risk far below any asset's can be mere rounding, which Σ(|wᵢ| + |bᵢ|)σᵢ then tells. */
  private risk(): number {
    const { weights } = this.now;
    const variance = this.covarianceWith(weights);
    if (variance > 1e-6 * this.covariance.largestEntry) return Math.sqrt(variance);
    const gross = (asset: number): number => Math.abs(weights[asset]) + Math.abs(this.benchmark[asset]);
    return riskFrom(
      variance,
      this.volatility.reduce((total, own, asset) => total + gross(asset) * own, 0),
    );
  }

  /** (v − b)'Σ(w − b), for other weights v and the present ones. */
  private covarianceWith(weights: Float64Array): number {
    return this.dot(weights, this.gradient) - this.dot(this.benchmark, this.gradient);
  }

  private dot(x: Float64Array, y: Float64Array): number {
    return this.routines.dot(x.byteOffset, y.byteOffset, x.length);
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
      if (move > 10 * ON_KINK || move < -10 * ON_KINK) moved.push(asset);
    }
    this.covariance.addQueued(this.gradient);
    return moved;
  }
}

function scatter({ held, weights }: Knot, dense: Float64Array): void {
  dense.fill(0);
  for (let k = 0; k < held.length; k++) dense[held[k]] = weights[k];
}

function changeFromZero(f: Piecewise, { held, weights }: Knot): number {
  let total = 0;
  for (let k = 0; k < held.length; k++) total += termOf(f, held[k], weights[k]) - termOf(f, held[k], 0);
  return total;
}

/** How far one end's multipliers are from fitting the way towards the other end. */
function insideResidual({ conditions, weights, knot }: End, other: End, moved: number[]): number {
  const steepest = conditions.worstOnTheWay(moved, weights, other.weights);
  return Math.max(steepest / conditions.scale, conditions.rowResidual(other.totals, knot!.certificate));
}
