// A backtest as lines for its charts.
import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
import { faded, type ChartTheme } from "../../charts/theme.ts";
import type { TimeLine } from "../../charts/time-chart.ts";
import { counted } from "../../format.ts";
import type { Shown } from "./run.svelte.ts";

const MOST_BANDS = 12;

/** The rule stands out, and its baselines differ in dashes as well as colour. */
export function trackLines(theme: ChartTheme, { tracks }: Shown, figure: "value" | "drawdown"): TimeLine[] {
  const filled = figure === "drawdown" ? { fill: "origin", backgroundColor: faded(theme.series[0], 0.15) } : {};
  const styles = [
    { borderWidth: figure === "value" ? 2 : 1.25, ...filled },
    { borderWidth: 1, borderColor: theme.neutral, backgroundColor: theme.neutral },
    { borderWidth: 1, borderColor: theme.series[1], backgroundColor: theme.series[1], borderDash: [4, 2] },
  ];
  return tracks.map((track, index) => ({ label: track.name, values: track[figure], style: styles[index] }));
}

/** The assets that were ever held, the largest on average first. */
function byAverageWeight({ assets, rebalances }: Backtest): number[] {
  const sizes = assets.map((_, asset) =>
    rebalances.reduce((total, { weights }) => total + Math.abs(weights[asset]), 0),
  );
  return [...assets.keys()].filter((asset) => sizes[asset] > 0).sort((a, b) => sizes[b] - sizes[a]);
}

export function weightLines(result: Backtest, assets = byAverageWeight(result)): TimeLine[] {
  return assets.map((asset) => ({
    label: result.assets[asset],
    values: result.rebalances.map(({ weights }) => weights[asset]),
  }));
}

/** Bands for the largest holdings, and one for all the others. */
export function weightBands(theme: ChartTheme, result: Backtest): TimeLine[] {
  const ranked = byAverageWeight(result);
  const rest = ranked.length > MOST_BANDS ? ranked.splice(MOST_BANDS - 1) : [];
  const bands = weightLines(
    result,
    ranked.sort((a, b) => a - b),
  );
  if (rest.length > 0) {
    const values = result.rebalances.map(({ weights }) => rest.reduce((total, asset) => total + weights[asset], 0));
    bands.push({ label: counted(rest.length, "other"), values, style: { backgroundColor: theme.neutral } });
  }
  return bands;
}

export function riskLines(theme: ChartTheme, { rebalances }: Backtest): TimeLine[] {
  const pointRadius = rebalances.length < 4 ? 3 : 0;
  return [
    {
      label: "Predicted",
      values: rebalances.map(({ predictedRisk }) => predictedRisk ?? NaN),
      style: { borderWidth: 2, borderDash: [5, 3], pointRadius },
    },
    {
      label: "Realised",
      values: rebalances.map(({ realisedRisk }) => realisedRisk),
      style: { borderColor: theme.series[5], backgroundColor: theme.series[5], pointRadius },
    },
  ];
}
