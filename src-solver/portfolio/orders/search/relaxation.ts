import { semidefiniteCholesky, solveCholesky } from "../../../linalg/cholesky.ts";
import { dot } from "../../../linalg/dense.ts";
import type { Basket } from "./basket.ts";
import type { Curvature } from "./curvature.ts";
import { Dual, MAX_PRICE, type DualData } from "./dual.ts";
import type { OrderProgram, Work } from "./program.ts";
import { RowBuilder, type Domain, type Segment } from "./segments.ts";

/** The barrier's weight at a cold start and at a warm one, times the number of assets, and its fall per level. */
const [COLD_BARRIER, WARM_BARRIER, BARRIER_RATIO] = [1e-2, 1e-4, 0.1];
/** A level ends when the Newton decrement is below this multiple of the barrier's weight. */
const [CENTRED, CONVERGED] = [2, 1e-3];
const MAX_ITERATIONS = { level: 25, lineSearch: 14 };
/** The share of the predicted rise that a step must reach. */
const SUFFICIENT_RISE = 0.05;
/** A step takes a price at most this share of the way to its bound. */
const TO_BOUNDARY = 0.99;
const MIN_PIVOT = 1e-14;
/** At most this many bounds on single assets become rows, each of which makes every iteration dearer. */
const MAX_BOUND_ROWS = 32;
const NEW_PRICE = 1e-4;

export interface Relaxed {
  /** No orders in the domain have a lower objective. */
  bound: number;
  /** At `prices`. */
  dual: Dual;
  prices: Float64Array;
}

/** Maximises the dual by Newton's method along the barrier's path. A limit gets its row once some orders break it. */
export class Relaxation {
  readonly data: DualData;
  private readonly program: OrderProgram;
  private readonly work: Work;
  private readonly builder: RowBuilder;
  private readonly limits = new Set<number>();
  private readonly bounds = new Set<number>();

  constructor(program: OrderProgram, segments: Segment[], curvature: Curvature, centre: Float64Array, work: Work) {
    [this.program, this.work] = [program, work];
    this.builder = new RowBuilder(program, segments, centre);
    this.data = { instruments: program.instruments, segments, centre, curvature, rows: [this.builder.objective()] };
    this.addLimits([0]);
  }

  /** Returns true if any of them is new. */
  addLimits(limits: Iterable<number>): boolean {
    const fresh = [...limits].filter((limit) => !this.limits.has(limit));
    for (const limit of fresh) {
      this.limits.add(limit);
      this.data.rows.push(this.builder.limit(this.program.limits[limit]));
    }
    return fresh.length > 0;
  }

  /** Gives rows to the assets' own bounds that the basket breaks by its costs. Returns true if any is new. */
  addBounds(basket: Basket): boolean {
    if (this.program.boundPrice < Infinity) return false;
    const fresh = basket.brokenBounds().filter((asset) => !this.bounds.has(asset));
    if (this.bounds.size + fresh.length > MAX_BOUND_ROWS) return false;
    for (const asset of fresh) {
      this.bounds.add(asset);
      this.data.rows.push(this.builder.bound(asset, basket.values[asset]));
    }
    return fresh.length > 0;
  }

  /** The limits that have rows. */
  get watched(): Iterable<number> {
    return this.limits;
  }

  /** Stops once the bound reaches `cutoff`, or is within about `accuracy` of its best. Null for an empty domain. */
  solve(domain: Domain, start: Float64Array | null, cutoff: number, accuracy: number): Relaxed | null {
    const { rows, curvature, instruments } = this.data;
    const { rank } = curvature;
    const dual = new Dual(this.data, domain);
    if (dual.empty) return null;
    const size = dual.gradient.length;
    const ceilings = rows.slice(1).map(({ price }) => Math.min(price, MAX_PRICE));
    let prices = new Float64Array(size);
    ceilings.forEach((ceiling, limit) => (prices[rank + limit] = Math.min(NEW_PRICE, ceiling / 2)));
    if (start) prices.set(start);
    let bound = -Infinity;
    const evaluate = (at: Float64Array, tau: number): number => {
      const value = dual.evaluate(at, tau);
      this.work.steps += dual.steps.evaluate;
      if (dual.bound > bound) bound = dual.bound;
      return value;
    };

    const finest = accuracy / instruments.length;
    let tau = Math.max(finest, (start ? WARM_BARRIER : COLD_BARRIER) / instruments.length);
    let value = evaluate(prices, tau);
    for (let iteration = 0; bound < cutoff; iteration++) {
      const matrix = dual.hessian(prices, tau);
      this.work.steps += dual.steps.hessian;
      let [gradient, step] = newtonStep(matrix, dual.gradient, prices, ceilings, tau);
      const stuck = iteration >= MAX_ITERATIONS.level;
      if (stuck || dot(gradient, step) < tau * (tau > finest ? CENTRED : CONVERGED)) {
        if (tau <= finest) break;
        // The Hessian of the level that ends predicts where the path goes.
        [tau, iteration] = [Math.max(finest, tau * BARRIER_RATIO), 0];
        value = evaluate(prices, tau);
        [gradient, step] = newtonStep(matrix, dual.gradient, prices, ceilings, tau);
      }
      const rise = dot(gradient, step);
      const trial = new Float64Array(size);
      let [length, tries, reached] = [1, 0, -Infinity];
      for (; tries < MAX_ITERATIONS.lineSearch; tries++) {
        let predicted = 0;
        for (let at = 0; at < size; at++) {
          let change = length * step[at];
          if (at >= rank) {
            change = Math.max(
              -TO_BOUNDARY * prices[at],
              Math.min(change, TO_BOUNDARY * (ceilings[at - rank] - prices[at])),
            );
          }
          trial[at] = prices[at] + change;
          predicted += change * gradient[at];
        }
        reached = evaluate(trial, tau);
        if (bound >= cutoff || reached - value > SUFFICIENT_RISE * Math.max(predicted, 0)) break;
        // The top of the parabola through both values, within limits.
        length *= Math.min(0.5, Math.max(0.1, (length * rise) / (2 * (value + length * rise - reached)) || 0));
      }
      if (tries < MAX_ITERATIONS.lineSearch) [prices, value] = [trial, reached];
      else [value, iteration] = [evaluate(prices, tau), MAX_ITERATIONS.level];
    }
    return { bound, dual, prices };
  }
}

/** The gradient with the barriers on the limits' prices, and its Newton step. Their curvature is taken from the slacks. */
function newtonStep(
  hessian: Float64Array,
  excesses: Float64Array,
  prices: Float64Array,
  ceilings: number[],
  tau: number,
): [gradient: Float64Array, step: Float64Array] {
  const [matrix, gradient, size] = [hessian.slice(), excesses.slice(), prices.length];
  ceilings.forEach((ceiling, limit) => {
    const at = size - ceilings.length + limit;
    const [below, above, excess] = [prices[at], ceiling - prices[at], excesses[at]];
    gradient[at] += tau / below - tau / above;
    const [slack, overshoot] = above > below ? [-excess, 0] : [0, excess];
    matrix[at * size + at] +=
      Math.max(slack, (BARRIER_RATIO * tau) / below) / below +
      Math.max(overshoot, (BARRIER_RATIO * tau) / above) / above;
  });
  return [gradient, solveCholesky(semidefiniteCholesky(matrix, size, MIN_PIVOT).lower, gradient)];
}
