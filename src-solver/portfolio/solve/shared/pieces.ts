import type { Bounds } from "../../problem/bounds.ts";
import { slopeOf, termOf, type Piecewise } from "../../problem/piecewise.ts";

/**
 * Cuts each asset's range at the kinks of some functions, and gives each piece a variable, so that the weight is their
 * sum and every function is linear in them. The piece nearest zero carries the weight itself and the others what lies
 * beyond it. A convex problem fills the pieces in order, so no asset is both bought and sold.
 */
export class Pieces {
  /** The asset of each variable. That of the loan, which comes last, is one past the assets. */
  readonly owner: Int32Array;
  /** The number of variables that belong to assets. */
  readonly count: number;
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  /** The weight at which each piece's variable is zero. */
  private readonly base: number[] = [];
  /** For each asset, the piece that carries the weight. */
  private readonly anchor: number[] = [];

  /** Bounds that are set later must lie within `widest`. `withLoan` adds a variable for max(Σw − 1, 0). */
  constructor(widest: Bounds, functions: Piecewise[], withLoan = false) {
    const kinked = functions.flatMap(({ kinks }) => kinks ?? []);
    const owners: number[] = [];
    for (let asset = 0; asset < widest.lower.length; asset++) {
      const cuts: number[] = [];
      for (const { at, above, below } of kinked) {
        const inside = at[asset] > widest.lower[asset] && at[asset] < widest.upper[asset];
        if (inside && above[asset] + below[asset] !== 0 && !cuts.includes(at[asset])) cuts.push(at[asset]);
      }
      if (cuts.length > 1) cuts.sort((a, b) => a - b);
      let anchor = 0;
      while (anchor < cuts.length && cuts[anchor] < 0) anchor++;
      this.anchor.push(owners.length + anchor);
      for (let piece = 0; piece <= cuts.length; piece++) {
        const from = piece > 0 ? cuts[piece - 1] : widest.lower[asset];
        const to = piece < cuts.length ? cuts[piece] : widest.upper[asset];
        owners.push(asset);
        this.from.push(from);
        this.to.push(to);
        this.base.push(piece > anchor ? from : piece < anchor ? to : 0);
      }
    }
    this.count = owners.length;
    this.owner = Int32Array.from(withLoan ? [...owners, widest.lower.length] : owners);
  }

  /** A function as constant + Σ slopes·variables. */
  linearise(f: Piecewise): { slopes: Float64Array; constant: number } {
    const slopes = new Float64Array(this.owner.length);
    let constant = f.offset;
    if (!f.kinks) {
      if (f.slope) for (let piece = 0; piece < this.count; piece++) slopes[piece] = f.slope[this.owner[piece]];
      return { slopes, constant };
    }
    for (let piece = 0; piece < this.count; piece++) slopes[piece] = slopeOf(f, this.owner[piece], this.inside(piece));
    this.anchor.forEach((piece, asset) => {
      const weight = Math.min(Math.max(0, this.from[piece]), this.to[piece]);
      constant += termOf(f, asset, weight) - slopes[piece] * weight;
    });
    return { slopes, constant };
  }

  /** Writes the variables that make up `weights`. */
  split(weights: Float64Array, variables: Float64Array): void {
    const { owner, from, to, base } = this;
    for (let piece = 0; piece < this.count; piece++) {
      variables[piece] = Math.min(Math.max(weights[owner[piece]], from[piece]), to[piece]) - base[piece];
    }
  }

  /** Writes the weights that the variables add up to. */
  join(variables: Float64Array, weights: Float64Array): Float64Array {
    const { owner } = this;
    if (this.count === weights.length) weights.set(variables.subarray(0, this.count));
    else {
      weights.fill(0);
      for (let piece = 0; piece < this.count; piece++) weights[owner[piece]] += variables[piece];
    }
    return weights;
  }

  private inside(piece: number): number {
    const [from, to] = [this.from[piece], this.to[piece]];
    if (from === -Infinity) return to === Infinity ? 0 : to - 1;
    return to === Infinity ? from + 1 : (from + to) / 2;
  }
}
