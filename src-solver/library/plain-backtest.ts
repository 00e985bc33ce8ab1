// A backtest in the one shape that the library returns and the command line prints.
import type { Backtest, Track } from "../portfolio/run/backtest/types.ts";
import type { BacktestTrack, WalkedForward } from "./backtest-types.ts";

function plainTrack({ value, stats, yearly }: Track): BacktestTrack {
  return { value: Array.from(value), stats, yearly };
}

export function plainBacktest(result: Backtest): WalkedForward {
  const { assets, dates, value, stats, yearly, window, every, periodsPerYear, currency } = result;
  const { equalWeights, holdings, benchmark } = result.baselines;
  const rebalances = result.rebalances.map((rebalance) => ({
    ...rebalance,
    weights: Object.fromEntries(
      assets.flatMap((asset, at) => (rebalance.weights[at] ? [[asset, rebalance.weights[at]]] : [])),
    ),
  }));
  const baselines = {
    equalWeights: plainTrack(equalWeights),
    ...(holdings && { holdings: plainTrack(holdings) }),
    ...(benchmark && { benchmark: plainTrack(benchmark) }),
  };
  return {
    dates,
    value: Array.from(value),
    rebalances,
    stats,
    yearly,
    baselines,
    window,
    every,
    periodsPerYear,
    currency,
  };
}
