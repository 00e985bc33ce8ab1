import type { Model } from "../../problem/model.ts";
import { withLocks, type Bounds } from "../../problem/bounds.ts";
import { ON_KINK } from "../../problem/piecewise.ts";
import { type RowLimit } from "../../problem/row-limits.ts";

/** A bound nearer to zero than this would scale the cut badly, and stays out of it. */
const LEAST_BOUND = 1e-6;

/** A position that misses the minimum by less than this meets it. */
const ROUNDING = 1e-12;

/** What is decided of an asset: not held, held long, held short, or counted as held whatever its sign. */
export type Choice = "out" | "long" | "short" | "in";

/** The decisions on the way to a node, the latest first. */
export interface Decision {
  asset: number;
  choice: Choice;
  earlier: Decision | null;
}

export interface Region extends Bounds {
  /** 1 for the assets that take up one of the names. */
  counted: Uint8Array;
}

/** What `maxAssets` and `minHolding` mean for the bounds. */
export class CardinalityRules {
  /** The most names: `maxAssets`, or fewer where no more of the smallest holdings fit in the budget. */
  readonly most: number;
  readonly root: Region;
  private readonly least: number;
  /** Groups with a floor and no asset in common. Each needs a name of its own. */
  private readonly flooredGroups: number[][] = [];

  constructor(model: Model) {
    const least = (this.least = model.minHolding);
    const [lower, upper] = [model.lower.slice(), model.upper.slice()];
    const locked = withLocks(model, model.locks);
    const counted = Uint8Array.from(lower, (_, asset) => Number(locked.lower[asset] > 0 || locked.upper[asset] < 0));
    for (let asset = 0; asset < lower.length; asset++) {
      if (lower[asset] > -least) lower[asset] = locked.lower[asset] > 0 ? Math.max(lower[asset], least) : 0;
      if (upper[asset] < least) upper[asset] = locked.upper[asset] < 0 ? Math.min(upper[asset], -least) : 0;
    }
    this.root = { lower, upper, counted };
    const longOnly = lower.every((bound) => bound >= 0);
    const budget = model.rows.find(({ id }) => id === "budget")?.max ?? Infinity;
    this.most = Math.min(model.maxAssets, longOnly && least > 0 ? Math.floor(budget / least + ON_KINK) : Infinity);

    const taken = new Set<number>();
    for (const { total, min } of model.rows.slice(1).filter(({ total }) => !total.kinks)) {
      const members = [...lower.keys()].filter((asset) => total.slope![asset] !== 0);
      if (!(min > total.offset) || members.some((asset) => taken.has(asset))) continue;
      this.flooredGroups.push(members);
      for (const asset of members) taken.add(asset);
    }
  }

  /** Each name uses at most all of its bound: Σ wᵢ⁺/upperᵢ + wᵢ⁻/|lowerᵢ| ≤ most. None where that limits nothing. */
  cut(): RowLimit[] {
    const { lower, upper } = this.root;
    if (this.most >= lower.length) return [];
    const share = (bound: number): number => (bound > LEAST_BOUND ? 1 / bound : 0);
    const kinks = { at: lower.map(() => 0), above: upper.map(share), below: lower.map((bound) => share(-bound)) };
    const total = { offset: 0, slope: null, kinks };
    return [
      {
        id: "maxAssets",
        name: "limit on names",
        total,
        min: -Infinity,
        max: this.most,
        sided: false,
        fields: {},
        inPercent: false,
      },
    ];
  }

  /** The bounds that some decisions leave, or null where they already take too many names. */
  regionOf(latest: Decision | null): Region | null {
    const [lower, upper, counted] = [this.root.lower.slice(), this.root.upper.slice(), this.root.counted.slice()];
    for (let decision = latest; decision; decision = decision.earlier) {
      const { asset, choice } = decision;
      if (choice === "out" || choice === "long")
        lower[asset] = Math.max(lower[asset], choice === "out" ? 0 : this.least);
      if (choice === "out" || choice === "short")
        upper[asset] = Math.min(upper[asset], choice === "out" ? 0 : -this.least);
      if (choice !== "out") counted[asset] = 1;
    }
    let used = 0;
    for (let asset = 0; asset < counted.length; asset++) used += counted[asset];
    const owed = this.flooredGroups.filter((members) => members.every((asset) => !counted[asset])).length;
    if (used + owed > this.most) return null;
    if (used === this.most) {
      for (let asset = 0; asset < counted.length; asset++) if (!counted[asset]) lower[asset] = upper[asset] = 0;
    }
    return { lower, upper, counted };
  }

  /** The ways to hold an asset, the one nearest to `weight` first. */
  waysIn(asset: number, weight: number): Choice[] {
    if (this.least === 0) return ["in"];
    const ways: Choice[] = weight < 0 ? ["short", "long"] : ["long", "short"];
    return ways.filter((way) => (way === "long" ? this.root.upper[asset] : -this.root.lower[asset]) >= this.least);
  }

  /** The undecided assets that keep these weights from being allowed, the largest first. None where they are allowed. */
  violators(weights: Float64Array, { counted }: Region): number[] {
    const held: number[] = [];
    for (let asset = 0; asset < weights.length; asset++) if (weights[asset] !== 0) held.push(asset);
    const tooMany = held.length > this.most;
    return held
      .filter((asset) => !counted[asset] && (tooMany || Math.abs(weights[asset]) < this.least - ROUNDING))
      .sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  }

  /** The bounds within which exactly the names of `weights` may be held. */
  supportOf(weights: Float64Array): Bounds {
    const { least, root } = this;
    const side = (bounds: Float64Array, sign: number): Float64Array =>
      bounds.map((bound, asset) => {
        if (weights[asset] === 0) return 0;
        return least > 0 && sign * weights[asset] > 0 ? sign * Math.max(sign * bound, least) : bound;
      });
    return { lower: side(root.lower, 1), upper: side(root.upper, -1) };
  }
}
