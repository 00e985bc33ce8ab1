import { dot, sum } from "../../../linalg/dense.ts";
import type { Forecast, Track, TrackStats } from "./types.ts";
import type { Walked } from "./walk.ts";

/** Less volatility than this is rounding. */
const NO_VOLATILITY = 1e-12;

/** What a track is measured by. The arrays start on the backtest's first date. */
export interface Yardstick {
  dates: string[];
  /** For each return, the years that it spans. */
  years: Float64Array;
  riskFree: number;
  /** The benchmark's value. */
  benchmark?: Float64Array;
}

/** The returns between neighbouring values, for as long as there is any value. */
function returnsOf(value: Float64Array): Float64Array {
  return value
    .subarray(1)
    .map((next, row) => next / value[row] - 1)
    .filter(Number.isFinite);
}

/** A track's returns and the benchmark's, for as long as both have any. */
function pairedReturns(value: Float64Array, benchmark: Float64Array): { active: Float64Array; market: Float64Array } {
  const own = returnsOf(value);
  const market = returnsOf(benchmark).subarray(0, own.length);
  return { active: market.map((each, step) => own[step] - each), market };
}

/** How far each value lies below the highest so far, as a negative fraction. */
export function drawdownOf(value: Float64Array): Float64Array {
  let peak = 0;
  return value.map((today) => today / (peak = Math.max(peak, today)) - 1);
}

function annualMean(returns: Float64Array, years: Float64Array): number {
  return sum(returns) / sum(years.subarray(0, returns.length));
}

/** A return over t years has the covariance tΣ, so Σ averages (x − tμ)(y − tν) / t, with Bessel's divisor. */
function annualCovariance(x: Float64Array, y: Float64Array, years: Float64Array): number {
  const [meanX, meanY] = [annualMean(x, years), annualMean(y, years)];
  const terms = x.map((each, step) => ((each - years[step] * meanX) * (y[step] - years[step] * meanY)) / years[step]);
  return sum(terms) / Math.max(1, x.length - 1);
}

/** A ratio of mean to deviation says nothing of a portfolio that has lost everything, and can even be positive. */
function rewardToRisk(reward: number, risk: number, value: Float64Array): number | null {
  return risk > NO_VOLATILITY && value[value.length - 1] > 0 ? reward / risk : null;
}

function activeStats(value: Float64Array, benchmark: Float64Array, years: Float64Array): Partial<TrackStats> {
  const { active, market } = pairedReturns(value, benchmark);
  const activeReturn = annualMean(active, years);
  const trackingError = Math.sqrt(annualCovariance(active, active, years));
  const variance = annualCovariance(market, market, years);
  return {
    activeReturn,
    trackingError,
    informationRatio: rewardToRisk(activeReturn, trackingError, value),
    beta: variance > NO_VOLATILITY ** 2 ? 1 + annualCovariance(active, market, years) / variance : null,
  };
}

function yearlyReturns(value: Float64Array, dates: string[]): Track["yearly"] {
  const yearly: Track["yearly"] = {};
  for (let row = 1, opening = value[0]; row < dates.length && opening > 0; row++) {
    const year = dates[row].slice(0, 4);
    if (dates[row + 1]?.startsWith(year)) continue;
    yearly[year] = value[row] / opening - 1;
    opening = value[row];
  }
  return yearly;
}

export function trackOf({ value, trades, interest }: Walked, { dates, years, riskFree, benchmark }: Yardstick): Track {
  const returns = returnsOf(value);
  const length = sum(years.subarray(0, returns.length));
  const volatility = Math.sqrt(annualCovariance(returns, returns, years));
  const turnovers = trades.map(({ purchases, sales }) => (purchases + sales) / 2);
  const stats = {
    return: value[value.length - 1] ** (1 / length) - 1,
    volatility,
    sharpe: rewardToRisk(annualMean(returns, years) - riskFree, volatility, value),
    maxDrawdown: drawdownOf(value).reduce((deepest, fall) => Math.max(deepest, -fall), 0),
    turnover: sum(turnovers.slice(1 + turnovers.findIndex((turnover) => turnover > 0))) / length,
    cost: sum(trades.map(({ cost }) => cost)) / length,
    interest: interest / length,
    ...(benchmark && activeStats(value, benchmark, years)),
  };
  return { value, stats, yearly: yearlyReturns(value, dates) };
}

type Prediction = Pick<Forecast, "predictedRisk" | "predictedTrackingError">;

/** Each period's predicted risks beside those that followed, and both pooled by the periods' lengths. */
export function forecastsOf(
  { value, trades }: { value: Float64Array; trades: (Prediction & { row: number })[] },
  { years, benchmark }: Yardstick,
): { periods: Forecast[]; pooled: Forecast } {
  const lengths: number[] = [];
  const periods = trades.map(({ row, predictedRisk, predictedTrackingError = null }, period): Forecast => {
    const from = row - trades[0].row;
    const to = period + 1 < trades.length ? trades[period + 1].row - trades[0].row : value.length - 1;
    const own = value.subarray(from, to + 1);
    const returns = returnsOf(own);
    const length = (lengths[period] = sum(years.subarray(from, from + returns.length)));
    const realised = (moves: Float64Array): number => Math.sqrt(dot(moves, moves) / length);
    const active = benchmark && pairedReturns(own, benchmark.subarray(from, to + 1)).active;
    return {
      predictedRisk,
      realisedRisk: realised(returns),
      ...(active && { predictedTrackingError, realisedTrackingError: realised(active) }),
    };
  });
  const shares = periods.map(({ predictedRisk }, period) => (predictedRisk === null ? 0 : lengths[period]));
  const pool = (key: keyof Forecast): number =>
    Math.sqrt(sum(periods.map((each, period) => shares[period] * (each[key] ?? 0) ** 2)) / sum(shares));
  const pooled = {
    predictedRisk: pool("predictedRisk"),
    realisedRisk: pool("realisedRisk"),
    ...(benchmark && {
      predictedTrackingError: pool("predictedTrackingError"),
      realisedTrackingError: pool("realisedTrackingError"),
    }),
  };
  return { periods, pooled };
}
