import type { ComparedPortfolio } from "./compare-types.ts";
import type { ByAsset, ChosenPortfolio, NoAnswer, Portfolio, Position, Warnings } from "./portfolio-types.ts";

export interface OrderSettings {
  flow?: number;
  buyOnly?: boolean;
  lot?: number;
  minTrade?: number;
  fee?: number;
  maxOrders?: number;
  band?: number;
  idleCash?: number;
  riskAversion?: number;
  /** Your own orders, in shares. The rest are chosen round them. */
  fixed?: ByAsset;
  rounding?: "best" | "nearest";
  /** The name of a candidate to trade to, in place of the optimiser's portfolio. */
  target?: string;
  /** What holdings given as weights are worth. */
  total?: number;
}

export interface TradedPortfolio extends ComparedPortfolio {
  holdings?: Portfolio["holdings"] & { positions?: (Position & { lot?: number })[] };
  orders?: OrderSettings;
}

/** A sale is negative. `price` is in the asset's own `currency`, and `value` and `cost` in the base. */
export interface PlainOrder {
  asset: string;
  shares: number | null;
  price: number | null;
  currency?: string;
  value: number | null;
  cost: number | null;
  priceDate: string | null;
  /** The trade as a fraction of the portfolio's value. */
  weight: number;
}

export interface OrderList {
  orders: PlainOrder[];
  /** The base currency. */
  currency?: string;
  /** In words: which limits are not met, and why. */
  compliance?: string;
  /** `gain` and `cost` are in money a year. No orders are better by more than `gap` of the portfolio a year. */
  choice?: {
    objective: "utility" | "tracking";
    riskAversion: number;
    gain: number;
    cost: number;
    required: boolean;
    gap: number | null;
  };
  cashBefore: number | null;
  cashAfter: number | null;
  cashExplanation?: string;
  after: {
    weights: ByAsset;
    return: number;
    risk: number;
    sharpe: number | null;
    cost: number;
    turnover: number;
    compliant?: boolean;
    breaches: { limit: string; amount: number }[];
  };
}

/** The top-level weights and figures are the target's. */
export type RebalanceResult = ((ChosenPortfolio & OrderList) | NoAnswer) & Warnings;
