import type { Book } from "./holdings.ts";
import type { Costs } from "./schema.ts";
import { readCostCurve, type CostCurve } from "./cost-curve.ts";
import { findAsset, type AssetTable } from "./assets.ts";

/** What trading costs. Trades and costs are fractions of the portfolio's value. */
export interface CostModel {
  /** Proportional rates, by asset. */
  buy: Float64Array;
  sell: Float64Array;
  curve: CostCurve | null;
  /** The cost of one signed trade, for an asset with data whether it is optimised or not. */
  ofTrade(asset: string, trade: number): number;
  /** The cost of closing the positions that are left out of the estimate. */
  fixed: number;
  horizon: number;
  /** True where there is a cost and the portfolio pays it. */
  fromPortfolio: boolean;
  /** False where no choice of weights changes the cost. */
  any: boolean;
}

/** `reach` is the largest trade that the limits allow. */
export function resolveCosts(costs: Costs, table: AssetTable, book: Book, reach: number): CostModel {
  const own = new Map(Object.entries(costs.assets ?? {}));
  for (const name of own.keys()) findAsset(table, name, "costs.assets names", ["costs", "assets", name]);
  const rate = (asset: string, side: "buy" | "sell"): number => own.get(asset)?.[side] ?? costs[side] ?? 0;
  const buy = Float64Array.from(table.names, (asset) => rate(asset, "buy"));
  const sell = Float64Array.from(table.names, (asset) => rate(asset, "sell"));
  const curve = costs.curve?.trim() ? readCostCurve(costs.curve, reach) : null;
  const ofTrade = (asset: string, trade: number): number =>
    Math.abs(trade) * rate(asset, trade > 0 ? "buy" : "sell") + (curve?.value(Math.abs(trade)) ?? 0);
  const fixed = book.leftOut.reduce((total, { asset, weight }) => total + ofTrade(asset, -weight), 0);
  const any = curve !== null || buy.some((rate) => rate > 0) || sell.some((rate) => rate > 0);
  const fromPortfolio = costs.paidFrom === "portfolio" && (any || fixed > 0);
  return { buy, sell, curve, ofTrade, fixed, horizon: costs.horizon ?? 1, fromPortfolio, any };
}
