import type { ByAsset, NoAnswer, Portfolio, Warnings } from "./portfolio-types.ts";

type Interval = number | "month" | "quarter" | "year";

export interface BacktestedPortfolio extends Portfolio {
  /** `window` is a number of observations, or a time such as "18 months". */
  backtest?: { window?: number | string; every?: Interval; from?: string; to?: string };
}

/** Annual, but for the drawdown and beta. The last four are there with a benchmark. */
export interface BacktestStats {
  /** Compounded, after costs and interest. */
  return: number;
  volatility: number;
  sharpe: number | null;
  maxDrawdown: number;
  turnover: number;
  cost: number;
  interest: number;
  activeReturn?: number;
  trackingError?: number;
  informationRatio?: number | null;
  beta?: number | null;
}

/** Annual risks, as they were estimated and as they turned out. */
export interface RiskForecast {
  predictedRisk: number | null;
  realisedRisk: number;
  predictedTrackingError?: number | null;
  realisedTrackingError?: number;
}

export interface BacktestTrack {
  /** The growth of 1, on each of the backtest's dates. */
  value: number[];
  stats: BacktestStats;
  yearly: Record<string, number>;
}

export interface BacktestRebalance extends RiskForecast {
  date: string;
  /** Weights of 0 are left out. */
  weights: ByAsset;
  cash: number;
  cost: number;
  turnover: number;
  purchases: number;
  sales: number;
  /** The positions that had no price, how the mandate was eased, and why the period was not solved. */
  suspended?: string[];
  relaxed?: string;
  unsolved?: string;
}

export interface WalkedForward extends BacktestTrack {
  dates: string[];
  rebalances: BacktestRebalance[];
  stats: BacktestStats & RiskForecast;
  baselines: { equalWeights: BacktestTrack; holdings?: BacktestTrack; benchmark?: BacktestTrack };
  window: number;
  every: Interval;
  periodsPerYear: number;
  currency?: string;
}

export type BacktestResult = (WalkedForward | NoAnswer) & Warnings;
