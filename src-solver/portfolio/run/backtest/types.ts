import type { Notice } from "../../../base/notices.ts";

/** Annual figures, but for the drawdown. */
export interface TrackStats {
  /** Compounded, after costs. */
  return: number;
  volatility: number;
  /** The arithmetic mean return less the risk-free rate, over the volatility; null without any. */
  sharpe: number | null;
  /** The deepest fall from a peak, as a positive fraction. */
  maxDrawdown: number;
  /** The first purchase is not counted. */
  turnover: number;
  cost: number;
}

export interface Track {
  /** On each date, before that date's trades. It starts at 1. */
  value: Float64Array;
  stats: TrackStats;
}

export interface Rebalance {
  date: string;
  /** After the trades, in the order of the backtest's assets. */
  weights: Float64Array;
  /** These two are fractions of the value before the trades. */
  cost: number;
  turnover: number;
  /** The annual risk of these weights by that date's estimate; null where there was no estimate. */
  predictedRisk: number | null;
  /** The annualised root mean square of the returns up to the next rebalance. */
  realisedRisk: number;
  /** Why the weights were kept, where the period could not be solved. */
  unsolved?: string;
}

export interface Backtest extends Track {
  assets: string[];
  /** These two count observations. */
  window: number;
  every: number;
  periodsPerYear: number;
  dates: string[];
  rebalances: Rebalance[];
  /** The risks are root mean squares over the dates that had a prediction. */
  stats: TrackStats & { predictedRisk: number; realisedRisk: number };
  /** Rebalanced on the same dates at the same costs. `holdings` is absent where there are none. */
  baselines: { equalWeights: Track; holdings?: Track };
  warnings: Notice[];
}
