import { boundSource, withLocks } from "../../problem/bounds.ts";
import type { Model } from "../../problem/model.ts";
import { ON_KINK, valueOf } from "../../problem/piecewise.ts";
import type { LimitUse } from "../../problem/results.ts";
import { rowLabel } from "../../problem/row-limits.ts";
import { investedShare } from "./measures.ts";
import { trackingError } from "./variance.ts";

function use(id: string, label: string, unit: LimitUse["unit"], value: number, min: number, max: number): LimitUse {
  const excess = Math.max(min - value, value - max);
  const finite = (side: number): number | null => (Number.isFinite(side) ? side : null);
  return { id, label, unit, value, min: finite(min), max: finite(max), breach: excess > ON_KINK ? excess : 0 };
}

/** The row limits in their order, the budget first, and then the cap on tracking error. */
export function totalUses(model: Model, weights: Float64Array): LimitUse[] {
  const uses = model.rows.map((row) => {
    const value = valueOf(row.total, weights);
    const broken = value < row.min - ON_KINK ? "min" : value > row.max + ON_KINK ? "max" : undefined;
    return use(row.id, rowLabel(row, broken), row.inPercent ? "weight" : "number", value, row.min, row.max);
  });
  const cap = model.maxTrackingError;
  if (cap === Infinity) return uses;
  return [
    ...uses,
    use("trackingError", "the cap on tracking error", "weight", trackingError(model, weights), -Infinity, cap),
  ];
}

/** The number of holdings, and the smallest position, where they are limited. */
export function nameUses({ maxAssets, minHolding }: Model, weights: Float64Array): LimitUse[] {
  const sizes = weights.filter((weight) => weight !== 0).map(Math.abs);
  const smallest = sizes.reduce((least, size) => Math.min(least, size), Infinity);
  const uses: LimitUse[] = [];
  if (maxAssets < Infinity) uses.push(use("maxAssets", "max holdings", "count", sizes.length, -Infinity, maxAssets));
  if (minHolding > 0 && sizes.length > 0)
    uses.push(use("minHolding", "the min position", "weight", smallest, minHolding, Infinity));
  return uses;
}

/** Each asset against whatever sets its bounds. A band has one line for both sides, with the distance from its centre. */
function boundUses(model: Model, weights: Float64Array): LimitUse[] {
  const { lower, upper } = withLocks(model, model.locks, investedShare(model, weights));
  return model.assets.flatMap((_, asset) => {
    const [floor, cap] = (["min", "max"] as const).map((side) => {
      const { id, label, band } = boundSource(model, asset, side);
      if (band) return use(id, label, "weight", weights[asset] - band.centre[asset], -band.width, band.width);
      return use(
        id,
        label,
        "weight",
        weights[asset],
        side === "min" ? lower[asset] : -Infinity,
        side === "max" ? upper[asset] : Infinity,
      );
    });
    return floor.id === cap.id ? [floor] : [floor, cap];
  });
}

/** Where any weights stand against every limit. */
export function limitUses(model: Model, weights: Float64Array): LimitUse[] {
  return [...totalUses(model, weights), ...nameUses(model, weights), ...boundUses(model, weights)];
}
