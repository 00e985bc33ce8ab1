// The Lagrangian dual of the order program. With d'Σd = Σ Dᵢdᵢ² + |L'd|², prices u on L'd and λ on the limits separate
// the assets, and each takes its best segment and lots alone. That is the perspective relaxation (Frangioni and Gentile,
// 2006): it sees fees, minimum trades and counts, and bounds the objective from below at any u and any λ ≥ 0.
import type { Curvature } from "./curvature.ts";
import type { Instrument } from "./program.ts";
import type { Domain, Row, Segment } from "./segments.ts";

/** The price of a limit that must hold, and the least weight of d'Σd, which keeps the dual finite. */
export const MAX_PRICE = 1e7;
const MIN_CURVATURE = 1e-9;
/** A segment with a smaller share adds nothing to the Hessian. */
const MIN_SHARE = 1e-6;
const SHARE_TOLERANCE = 1e-9;

export interface DualData {
  instruments: Instrument[];
  segments: Segment[];
  centre: Float64Array;
  curvature: Curvature;
  /** The objective, and then the limits. */
  rows: Row[];
}

/**
 * The dual over one domain, at prices (u, λ). Each minimum is smoothed by a logarithmic barrier of weight τ, which
 * gives every segment a share and makes the function concave and differentiable.
 */
export class Dual {
  /** The segments that are not empty. Those of asset i run from starts[i] to starts[i + 1]. */
  readonly live: number[] = [];
  readonly starts: Int32Array;
  /** By live segment: its share, its best d, and the least that its whole lots add to the Lagrangian. */
  readonly shares: Float64Array;
  readonly moves: Float64Array;
  readonly minima: Float64Array;
  /** By live segment, the Lagrangian's slope in d at d = 0, and by asset its weight of d². */
  readonly slopes: Float64Array;
  readonly squares: Float64Array;
  readonly gradient: Float64Array;
  /** Not smoothed, and over whole lots. */
  bound = -Infinity;
  /** The arithmetic in one `evaluate`, and in one `hessian` with its factorisation. */
  readonly steps: { evaluate: number; hessian: number };

  private readonly data: DualData;
  private readonly limits: number;
  /** By live segment: the ends of d, and the rows' coefficients side by side. */
  private readonly from: Float64Array;
  private readonly to: Float64Array;
  private readonly intercepts: Float64Array;
  private readonly rates: Float64Array;
  private readonly values: Float64Array;
  /** How fast a segment's best d falls as its slope rises. */
  private readonly responses: Float64Array;
  private readonly curvatures: Float64Array;
  private weight = 0;

  constructor(data: DualData, { first, last }: Domain) {
    const { instruments, segments, centre, rows, curvature } = data;
    const { live } = this;
    this.data = data;
    this.limits = rows.length - 1;
    this.starts = new Int32Array(instruments.length + 1);
    for (let segment = 0; segment < segments.length; segment++) {
      if (first[segment] <= last[segment]) this.starts[segments[segment].asset + 1] = live.push(segment);
    }
    const array = (length = live.length): Float64Array => new Float64Array(length);
    [this.shares, this.moves, this.minima, this.slopes] = [array(), array(), array(), array()];
    [this.from, this.to, this.values, this.responses] = [array(), array(), array(), array()];
    [this.intercepts, this.rates] = [array(live.length * rows.length), array(live.length * rows.length)];
    [this.squares, this.gradient] = [array(instruments.length), array(curvature.rank + this.limits)];
    this.curvatures = Float64Array.from(rows, (row) => row.curvature);
    live.forEach((segment, at) => {
      const { asset } = segments[segment];
      const { held, lot } = instruments[asset];
      this.from[at] = held + first[segment] * lot - centre[asset];
      this.to[at] = held + last[segment] * lot - centre[asset];
      for (let row = 0; row < rows.length; row++) {
        this.intercepts[at * rows.length + row] = rows[row].intercepts[segment];
        this.rates[at * rows.length + row] = rows[row].slopes[segment];
      }
    });
    const [depth, size] = [curvature.rank * (curvature.rank < instruments.length ? 1 : 0.6), this.gradient.length];
    this.steps = {
      evaluate: live.length * (25 + 3 * rows.length) + instruments.length * (20 + 2 * depth),
      hessian:
        (live.length * rows.length * (6 + rows.length)) / 2 +
        instruments.length * depth * (depth / 2 + rows.length) +
        size ** 2 * (10 + size / 20),
    };
  }

  /** True where some asset has no order left. */
  get empty(): boolean {
    return this.starts.some((start, asset) => asset > 0 && start === 0);
  }

  /** The smoothed value. `prices` holds u and then λ. The gradient leaves out the barriers on λ. */
  evaluate(prices: Float64Array, tau: number): number {
    const { instruments, rows, curvature } = this.data;
    const { rank, loadings, depths, specific } = curvature;
    const { starts, from, to, intercepts, rates, values, shares, moves, gradient, limits, curvatures } = this;
    const width = limits + 1;
    let [weight, total, barrier, priced] = [Math.max(curvatures[0], MIN_CURVATURE), rows[0].constant, 0, 0];
    for (let limit = 0; limit < limits; limit++) {
      const [price, row] = [prices[rank + limit], rows[limit + 1]];
      weight += price * row.curvature;
      total += price * row.constant;
      barrier += tau * Math.log(price * (1 - price / Math.min(row.price, MAX_PRICE)));
      gradient[rank + limit] = row.constant;
    }
    for (let k = 0; k < rank; k++) {
      priced += prices[k] ** 2;
      gradient[k] = -prices[k] / (2 * weight);
    }
    total -= priced / (4 * weight);
    let bound = total;
    let spread = priced / (4 * weight ** 2);
    for (let asset = 0; asset < instruments.length; asset++) {
      const begin = starts[asset];
      const end = starts[asset + 1];
      const { lot } = instruments[asset];
      const square = (this.squares[asset] = weight * specific[asset]);
      let common = 0;
      for (let k = 0; k < depths[asset]; k++) common += loadings[asset * rank + k] * prices[k];
      let least = Infinity;
      let leastWhole = Infinity;
      for (let at = begin; at < end; at++) {
        let intercept = intercepts[at * width];
        let slope = rates[at * width] + common;
        for (let limit = 0; limit < limits; limit++) {
          intercept += prices[rank + limit] * intercepts[at * width + limit + 1];
          slope += prices[rank + limit] * rates[at * width + limit + 1];
        }
        let move = from[at];
        let whole = move;
        let smoothing = 0;
        const length = to[at] - move;
        if (length > 0) {
          // A pull to the middle, worth τ at most, smooths the segment where the asset has no curvature of its own.
          const pull = (4 * tau) / length ** 2;
          const middle = move + length / 2;
          const vertex = square > 0 ? -slope / (2 * square) : slope > 0 ? from[at] : to[at];
          whole += lot * Math.round(Math.min(length, Math.max(0, vertex - move)) / lot);
          move = Math.min(to[at], Math.max(move, (pull * middle - slope / 2) / (square + pull)));
          smoothing = pull * (move - middle) ** 2;
          const residual = slope + 2 * square * move + 2 * pull * (move - middle);
          this.responses[at] = 1 / (2 * (square + pull) + residual ** 2 / tau);
        }
        moves[at] = move;
        this.slopes[at] = slope;
        least = Math.min(least, (values[at] = intercept + move * (slope + square * move) + smoothing));
        leastWhole = Math.min(leastWhole, (this.minima[at] = intercept + whole * (slope + square * whole)));
      }
      bound += leastWhole;
      total += least + this.share(begin, end, least, tau);
      let mean = 0;
      for (let at = begin; at < end; at++) {
        const share = shares[at];
        const move = moves[at];
        mean += share * move;
        spread += share * specific[asset] * move * move;
        for (let limit = 0, entry = at * width + 1; limit < limits; limit++, entry++) {
          gradient[rank + limit] += share * (intercepts[entry] + rates[entry] * move);
        }
      }
      for (let k = 0; k < depths[asset]; k++) gradient[k] += loadings[asset * rank + k] * mean;
    }
    for (let limit = 0; limit < limits; limit++) gradient[rank + limit] += curvatures[limit + 1] * spread;
    [this.bound, this.weight] = [bound, weight];
    return total + barrier;
  }

  /** Sets one asset's shares to τ/(value − least + t), with t such that they add up to 1. Returns the barrier's part. */
  private share(begin: number, end: number, least: number, tau: number): number {
    const { values, shares } = this;
    shares[begin] = 1;
    if (end - begin === 1) return 0;
    // In units of τ. The reciprocal of the sum is concave and nearly straight in t, so Newton's method rises to the root.
    let offset = 1;
    for (;;) {
      let sum = 0;
      let squares = 0;
      let product = 1;
      for (let at = begin; at < end; at++) {
        const share = (shares[at] = 1 / ((values[at] - least) / tau + offset));
        sum += share;
        squares += share * share;
        product *= share;
      }
      if (!(sum - 1 > SHARE_TOLERANCE)) return -tau * (offset + Math.log(Math.max(product, Number.MIN_VALUE)));
      offset += (sum * (sum - 1)) / squares;
    }
  }

  /** The lower triangle of minus the Hessian at the last evaluation, without the barriers on λ. */
  hessian(prices: Float64Array, tau: number): Float64Array {
    const { rank, loadings, depths, specific } = this.data.curvature;
    const { starts, shares, moves, intercepts, rates, responses, limits, curvatures, weight } = this;
    const [size, width] = [rank + limits, limits + 1];
    const matrix = new Float64Array(size * size);
    const [vector, centre, cross] = [0, 1, 2].map(() => new Float64Array(limits));
    /** Adds scale·vv' for v = (along·Lᵢ, vector), leaving the blocks with Lᵢ to be added once per asset. */
    const add = (scale: number, along: number): number => {
      for (let row = 0; row < limits; row++) {
        const scaled = scale * vector[row];
        cross[row] += scaled * along;
        for (let column = 0, entry = (rank + row) * size + rank; column <= row; column++) {
          matrix[entry++] += scaled * vector[column];
        }
      }
      return scale * along * along;
    };
    const totalAt = (at: number, limit: number, own: number): number =>
      intercepts[at * width + limit + 1] +
      moves[at] * (rates[at * width + limit + 1] + curvatures[limit + 1] * own * moves[at]);

    for (let asset = 0; asset < depths.length; asset++) {
      const [begin, end, own] = [starts[asset], starts[asset + 1], specific[asset]];
      if (end - begin === 1 && responses[begin] === 0) continue;
      let [mass, mean, common] = [0, 0, 0];
      for (let limit = 0; limit < limits; limit++) centre[limit] = cross[limit] = 0;
      for (let at = begin; at < end && end - begin > 1; at++) {
        const square = shares[at] ** 2;
        mass += square;
        mean += square * moves[at];
        for (let limit = 0; limit < limits; limit++) centre[limit] += square * totalAt(at, limit, own);
      }
      for (let at = begin; at < end; at++) {
        if (shares[at] < MIN_SHARE) continue;
        if (end - begin > 1) {
          for (let limit = 0; limit < limits; limit++) vector[limit] = totalAt(at, limit, own) - centre[limit] / mass;
          common += add(shares[at] ** 2 / tau, moves[at] - mean / mass);
        }
        if (responses[at] === 0) continue;
        for (let limit = 0; limit < limits; limit++) {
          vector[limit] = rates[at * width + limit + 1] + 2 * curvatures[limit + 1] * own * moves[at];
        }
        common += add(shares[at] * responses[at], 1);
      }
      const start = asset * rank;
      for (let row = 0; row < size; row++) {
        if (row >= depths[asset] && row < rank) continue;
        const scaled = row < rank ? common * loadings[start + row] : cross[row - rank];
        const columns = Math.min(row + 1, depths[asset]);
        for (let k = 0; k < columns; k++) matrix[row * size + k] += scaled * loadings[start + k];
      }
    }
    // The term |u|²/(4·weight), whose weight grows with the prices of the limits on risk.
    let priced = 0;
    for (let k = 0; k < rank; k++) {
      matrix[k * size + k] += 1 / (2 * weight);
      priced += prices[k] ** 2;
      for (let limit = 0; limit < limits; limit++) {
        matrix[(rank + limit) * size + k] -= (prices[k] * curvatures[limit + 1]) / (2 * weight ** 2);
      }
    }
    vector.set(curvatures.subarray(1));
    add(priced / (2 * weight ** 3), 0);
    return matrix;
  }
}
