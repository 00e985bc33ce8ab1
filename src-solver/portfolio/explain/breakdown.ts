import type { Breakdown, SideBySide } from "../problem/breakdown.ts";
import type { Model } from "../problem/model.ts";
import { measure, onBasis } from "../solve/shared/measures.ts";
import { factorBreakdown } from "./factor-breakdown.ts";
import { groupingsOf } from "./groupings.ts";

/** Today's portfolio, `proposed` and the benchmark, asset by asset, with the attributes to group them by. */
export function breakdownOf(model: Model, proposed: Float64Array | null): Breakdown {
  const { book, table } = model;
  const assets = [...model.assets, ...book.leftOut.map(({ asset }) => asset)];
  const padded = (values: Float64Array | null): number[] | null => values && assets.map((_, at) => values[at] ?? 0);
  const benchmark = model.benchmark?.weights ?? null;
  // Today's risk is unknown where some of today's assets have no estimate.
  const today = book.hasHoldings && book.leftOut.length === 0 ? book.weights : null;
  const contributions = (basis: Model): SideBySide => {
    const of = (weights: Float64Array | null): number[] | null =>
      padded(weights && measure(basis, weights).riskContributions);
    return { today: of(today), proposed: of(proposed), benchmark: of(benchmark) };
  };
  return {
    assets,
    groupings: groupingsOf(table, assets),
    weights: {
      today: book.hasHoldings ? [...book.weights, ...book.leftOut.map(({ weight }) => weight)] : null,
      proposed: padded(proposed),
      benchmark: padded(benchmark),
    },
    risk: contributions(onBasis(model, "absolute")),
    activeRisk: model.benchmark && { ...contributions(onBasis(model, "active")), benchmark: null },
    factors: factorBreakdown(model, today, proposed),
  };
}
