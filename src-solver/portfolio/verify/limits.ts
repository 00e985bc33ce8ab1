// Where weights stand against the limits.
import type { Bounds } from "../problem/bounds.ts";
import type { LimitSet } from "../problem/limits.ts";
import type { Piecewise } from "../problem/piecewise.ts";
import { weightedSum } from "./returns.ts";
import { ON_BOUNDARY, unitOf } from "./tolerances.ts";

/** One asset's part in a row limit's total. */
export function partOf({ slope, kinks }: Piecewise, asset: number, weight: number): number {
  const linear = slope ? slope[asset] * weight : 0;
  if (!kinks) return linear;
  const beyond = weight - kinks.at[asset];
  return linear + kinks.above[asset] * Math.max(beyond, 0) + kinks.below[asset] * Math.max(-beyond, 0);
}

/** `held` is as for `weightedSum`. */
export function totalOf(total: Piecewise, weights: Float64Array, held?: Int32Array): number {
  if (!total.kinks) return total.offset + (total.slope ? weightedSum(total.slope, weights, held) : 0);
  let sum = total.offset;
  for (let asset = 0; asset < weights.length; asset++) sum += partOf(total, asset, weights[asset]);
  return sum;
}

/** The largest coefficient of each row limit, by which its breach and its multiplier are scaled. */
export function rowUnits({ rows }: LimitSet): number[] {
  return rows.map(({ total }) => unitOf(total.slope ?? total.kinks!.above));
}

/** The bounds on the weights. A lock bounds the amount held, which is `invested` × the weight. */
export function boundsOf({ lower, upper, locks }: LimitSet, invested: number): Bounds {
  if (!locks) return { lower, upper };
  return {
    lower: locks.lower.map((amount, asset) => Math.max(amount / invested, lower[asset])),
    upper: locks.upper.map((amount, asset) => Math.min(amount / invested, upper[asset])),
  };
}

/** The worst breach of a row limit, given the rows' `totals` and `units`. */
export function rowBreach({ rows }: LimitSet, totals: number[], units: number[]): number {
  let breach = 0;
  rows.forEach(({ min, max }, row) => {
    breach = Math.max(breach, (min - totals[row]) / units[row], (totals[row] - max) / units[row]);
  });
  return breach;
}

/** By how much the number of holdings, or the smallest of them, breaks its limit. */
export function cardinalityBreach({ maxAssets, minHolding }: LimitSet, weights: Float64Array): number {
  let [count, shortfall] = [0, 0];
  for (const weight of weights) {
    if (weight === 0) continue;
    count++;
    if (Math.abs(weight) < minHolding - ON_BOUNDARY) shortfall = Math.max(shortfall, minHolding - Math.abs(weight));
  }
  return Math.max(count - maxAssets, shortfall);
}

/**
 * Whether `ray`, a weight for each row limit, is a Farkas certificate: even with each asset where it helps most, the
 * weighted totals fall short of the weighted sides. Bounds or sides that cross need none.
 */
export function provesInfeasible(limits: LimitSet, ray: Float64Array | null): boolean {
  const { lower, upper } = boundsOf(limits, 1);
  const { rows } = limits;
  if (lower.some((bound, asset) => bound > upper[asset]) || rows.some(({ min, max }) => min > max)) return true;
  if (!ray) return false;
  const weighted = rows
    .map(({ total, min, max }, row) => ({ total, weight: ray[row], side: ray[row] > 0 ? min : max }))
    .filter(({ weight, side }) => weight !== 0 && Number.isFinite(side));
  let shortfall = weighted.reduce((sum, { total, weight, side }) => sum + weight * (side - total.offset), 0);
  for (let asset = 0; asset < lower.length; asset++) {
    const kinks = weighted.flatMap(({ total }) => total.kinks?.at[asset] ?? []);
    const vertices = [lower[asset], upper[asset], ...kinks.filter((at) => at > lower[asset] && at < upper[asset])];
    const help = (at: number): number =>
      weighted.reduce((sum, { total, weight }) => sum + weight * partOf(total, asset, at), 0);
    shortfall -= Math.max(...vertices.map(help));
  }
  return shortfall > 0;
}
