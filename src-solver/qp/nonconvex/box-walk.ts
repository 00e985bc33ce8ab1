import { dot, multiplyVector } from "../../linalg/dense.ts";
import { seededRandom } from "../../base/random.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import type { Search } from "./search.ts";
import { UnitBox } from "./unit-box.ts";

const MOST_PASSES = 30;
/** A coordinate moves only for a gain of this share of C's largest entry; the active-set method does the rest. */
const LEAST_GAIN = 1e-6;
const KICKS_PER_WALK = 200;

/** Coordinate descent on (1, y)'C(1, y) over the unit box: a move costs O(n), so it can try thousands of starts. */
export class BoxWalk {
  readonly box: UnitBox;
  readonly matrix: Float64Array;
  private readonly search: Search;
  private readonly leastGain: number;
  /** The lowest value that has been handed to the search. */
  private offered = Infinity;

  constructor(search: Search) {
    const { problem } = search.run;
    this.search = search;
    this.box = new UnitBox(problem.lower, problem.upper);
    this.matrix = this.box.form(problem);
    this.leastGain = LEAST_GAIN * largestMagnitude(this.matrix.subarray(1));
  }

  /** Descends from (1, y) in place, offers the result if it is the best so far, and returns its value. */
  descend(y: Float64Array, how: string, product = multiplyVector(this.matrix, y)): number {
    const { matrix, search } = this;
    for (let pass = 0, hasMoved = true; hasMoved && pass < MOST_PASSES; pass++) {
      hasMoved = false;
      for (let i = 1; i < y.length; i++) {
        const diagonal = matrix[i * y.length + i];
        const others = product[i] - diagonal * y[i];
        const best = Math.abs(others) < diagonal ? -others / diagonal : others > 0 ? -1 : 1;
        if ((y[i] - best) * (diagonal * (y[i] + best) + 2 * others) <= this.leastGain) continue;
        this.move(y, product, i, best);
        hasMoved = true;
      }
    }
    const value = dot(y, product);
    if (value < Math.min(search.cutoff, this.offered)) {
      this.offered = value;
      search.offerPoint(this.box.point(y.subarray(1)), how);
    }
    return value;
  }

  /** Iterated local search: turns a few coordinates over, descends, and keeps the result unless it is worse. */
  *kicks(): Generator<undefined> {
    const random = seededRandom(1);
    const n = this.box.middle.length;
    for (;;) {
      let y = new Float64Array(n + 1).map((_, i) => (i === 0 ? 1 : 2 * random.below(2) - 1));
      let [product, value] = [multiplyVector(this.matrix, y), Infinity];
      for (let kick = 0; kick < KICKS_PER_WALK; kick++) {
        const [next, nextProduct] = [y.slice(), product.slice()];
        for (let turns = 2 + random.below(n / 3); turns > 0; turns--) {
          const i = 1 + random.below(n);
          this.move(next, nextProduct, i, next[i] > 0 ? -1 : 1);
        }
        const nextValue = this.descend(next, "a restart", nextProduct);
        if (nextValue <= value) [y, product, value] = [next, nextProduct, nextValue];
        this.search.run.checkTime();
        yield;
      }
    }
  }

  private move(y: Float64Array, product: Float64Array, i: number, to: number): void {
    const change = to - y[i];
    for (let j = 0, at = i * y.length; j < y.length; j++, at++) product[j] += change * this.matrix[at];
    y[i] = to;
  }
}
