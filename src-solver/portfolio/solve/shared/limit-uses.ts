import { investedShare } from "./measures.ts";
import type { Model } from "../../problem/model.ts";
import { boundLabel, boundSource, withLocks, type Side } from "../../problem/bounds.ts";
import { ON_KINK, valueOf } from "../../problem/piecewise.ts";
import { rowLabel } from "../../problem/row-limits.ts";
import type { LimitUse } from "../../problem/results.ts";

function use(id: string, label: string, value: number, min: number, max: number): LimitUse {
  const excess = Math.max(min - value, value - max);
  const finite = (side: number): number | null => (Number.isFinite(side) ? side : null);
  return { id, label, value, min: finite(min), max: finite(max), breach: excess > ON_KINK ? excess : 0 };
}

/** The budget, the groups, turnover and gross exposure. */
export function totalUses({ rows }: Model, weights: Float64Array): LimitUse[] {
  return rows.map((row) => {
    const value = valueOf(row.total, weights);
    const broken = value < row.min - ON_KINK ? "min" : value > row.max + ON_KINK ? "max" : undefined;
    return use(row.id, rowLabel(row, broken), value, row.min, row.max);
  });
}

/** The number of names, and the smallest position, where they are limited. */
export function nameUses({ maxAssets, minHolding }: Model, weights: Float64Array): LimitUse[] {
  const sizes = weights.filter((weight) => weight !== 0).map(Math.abs);
  const smallest = sizes.reduce((least, size) => Math.min(least, size), Infinity);
  const uses: LimitUse[] = [];
  if (maxAssets < Infinity) uses.push(use("maxAssets", "the limit on names", sizes.length, -Infinity, maxAssets));
  if (minHolding > 0 && sizes.length > 0)
    uses.push(use("minHolding", "the smallest holding", smallest, minHolding, Infinity));
  return uses;
}

/** Where any weights stand against every limit. */
export function limitUses(model: Model, weights: Float64Array): LimitUse[] {
  const { lower, upper } = withLocks(model, model.locks, investedShare(model, weights));
  const bounds = model.assets.flatMap((name, asset) => {
    const label = (side: Side): string => boundLabel(boundSource(model.portfolio, model.book, asset, side), name, side);
    return [
      use(`min:${name}`, label("min"), weights[asset], lower[asset], Infinity),
      use(`max:${name}`, label("max"), weights[asset], -Infinity, upper[asset]),
    ];
  });
  return [...totalUses(model, weights), ...nameUses(model, weights), ...bounds];
}
