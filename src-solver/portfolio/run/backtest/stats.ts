import { dot, sum } from "../../../linalg/dense.ts";
import type { TrackStats } from "./types.ts";
import type { Trade, Walked } from "./walk.ts";

/** Less volatility than this is rounding. */
const NO_VOLATILITY = 1e-12;

/** The returns between neighbouring values, for as long as there is any value. */
export function returnsOf(value: Float64Array): Float64Array {
  return value
    .subarray(1)
    .map((next, row) => next / value[row] - 1)
    .filter(Number.isFinite);
}

/** How far each value lies below the highest so far, as a negative fraction. */
export function drawdownOf(value: Float64Array): Float64Array {
  let peak = 0;
  return value.map((today) => today / (peak = Math.max(peak, today)) - 1);
}

export function trackStats({ value, trades }: Walked<Trade>, periodsPerYear: number, riskFree: number): TrackStats {
  const returns = returnsOf(value);
  const years = returns.length / periodsPerYear;
  const mean = sum(returns) / returns.length;
  const deviations = returns.map((each) => each - mean);
  const volatility = Math.sqrt((periodsPerYear * dot(deviations, deviations)) / Math.max(1, returns.length - 1));
  const afterFirstPurchase = trades.slice(1 + trades.findIndex(({ turnover }) => turnover > 0));
  return {
    return: value[value.length - 1] ** (1 / years) - 1,
    volatility,
    sharpe: volatility > NO_VOLATILITY ? (mean * periodsPerYear - riskFree) / volatility : null,
    maxDrawdown: drawdownOf(value).reduce((deepest, fall) => Math.max(deepest, -fall), 0),
    turnover: sum(afterFirstPurchase.map(({ turnover }) => turnover)) / years,
    cost: sum(trades.map(({ cost }) => cost)) / years,
  };
}
