import type { Notice } from "../../../base/notices.ts";
import type { CalendarPeriod } from "../../problem/backtest-settings.ts";

/** Annual figures, but for the drawdown and beta. */
export interface TrackStats {
  /** Compounded, after costs and interest. */
  return: number;
  volatility: number;
  /** The arithmetic mean return less the risk-free rate, over the volatility; null without any, or after ruin. */
  sharpe: number | null;
  /** The deepest fall from a peak, as a positive fraction. */
  maxDrawdown: number;
  /** The first purchase is not counted. */
  turnover: number;
  cost: number;
  /** Interest earned, less interest and short fees paid. */
  interest: number;
  /** These four are there with a benchmark. The active return is the mean of the differences in periodic return. */
  activeReturn?: number;
  trackingError?: number;
  informationRatio?: number | null;
  beta?: number | null;
}

export interface Track {
  /** On each date, before that date's trades. It starts at 1. */
  value: Float64Array;
  stats: TrackStats;
  /** The return of each calendar year, or of the part of it that the backtest covers. */
  yearly: Record<string, number>;
}

/** Annual risks: as the estimates predicted them, and the root mean square of the returns that followed. */
export interface Forecast {
  /** Null where there was no estimate. */
  predictedRisk: number | null;
  realisedRisk: number;
  /** These two are there with a benchmark. */
  predictedTrackingError?: number | null;
  realisedTrackingError?: number;
}

export interface Rebalance extends Forecast {
  date: string;
  /** After the trades, in the order of the backtest's assets. */
  weights: Float64Array;
  /** 1 − Σw, which is negative for a loan. */
  cash: number;
  /** These four are fractions of the value before the trades. */
  cost: number;
  turnover: number;
  purchases: number;
  sales: number;
  /** The positions that had no price, and were carried. */
  suspended?: string[];
  /** How the weights fall short of the mandate, where it could not be met. */
  relaxed?: string;
  /** Why the weights were kept, where the period could not be solved. */
  unsolved?: string;
}

export interface Backtest extends Track {
  assets: string[];
  /** The base currency, where the portfolio names one. */
  currency?: string;
  /** In observations. */
  window: number;
  every: number | CalendarPeriod;
  periodsPerYear: number;
  dates: string[];
  rebalances: Rebalance[];
  /** The forecast is pooled over the dates that had a prediction. */
  stats: TrackStats & Forecast;
  /** Rebalanced on the same dates, and but for the benchmark at the same costs. */
  baselines: { equalWeights: Track; holdings?: Track; benchmark?: Track };
  warnings: Notice[];
}
