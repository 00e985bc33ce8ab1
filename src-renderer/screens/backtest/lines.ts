// A backtest as lines for its charts.
import type { Backtest } from "../../../src-solver/portfolio/run/backtest/types.ts";
import { faded, type ChartTheme } from "../../charts/theme.ts";
import type { TimeLine } from "../../charts/time-chart.ts";
import { counted } from "../../format.ts";
import type { Shown } from "./run.svelte.ts";

const MOST_BANDS = 12;

/** The strategy stands out, and its baselines differ in dashes as well as colour. */
export function trackLines(theme: ChartTheme, { tracks }: Shown, figure: "value" | "drawdown"): TimeLine[] {
  const filled = figure === "drawdown" ? { fill: "origin", backgroundColor: faded(theme.series[0], 0.15) } : {};
  const coloured = (colour: string): TimeLine["style"] => ({
    borderWidth: 1,
    borderColor: colour,
    backgroundColor: colour,
  });
  const styles = {
    strategy: { borderWidth: figure === "value" ? 2 : 1.25, ...filled },
    benchmark: { ...coloured(theme.text), borderWidth: 1.25 },
    equalWeights: coloured(theme.neutral),
    holdings: { ...coloured(theme.series[1]), borderDash: [4, 2] },
  };
  return tracks.map((track) => ({ label: track.name, values: track[figure], style: styles[track.id] }));
}

/** How far the strategy's value is ahead of the benchmark's. */
export function relativeLines({ value, baselines: { benchmark } }: Backtest): TimeLine[] {
  if (!benchmark) return [];
  return [{ label: "Strategy against benchmark", values: value.map((own, row) => own / benchmark.value[row] - 1) }];
}

/** The assets that were ever held, the largest on average first. */
function byAverageWeight({ assets, rebalances }: Backtest): number[] {
  const sizes = assets.map((_, asset) =>
    rebalances.reduce((total, { weights }) => total + Math.abs(weights[asset]), 0),
  );
  return [...assets.keys()].filter((asset) => sizes[asset] > 0).sort((a, b) => sizes[b] - sizes[a]);
}

function assetLines(result: Backtest, assets: number[]): TimeLine[] {
  return assets.map((asset) => ({
    label: result.assets[asset],
    values: result.rebalances.map(({ weights }) => weights[asset]),
  }));
}

function cashLines(theme: ChartTheme, { rebalances }: Backtest): TimeLine[] {
  const values = rebalances.map(({ cash }) => cash);
  return values.some((cash) => cash !== 0) ? [{ label: "Cash", values, style: { backgroundColor: theme.axis } }] : [];
}

export function weightLines(theme: ChartTheme, result: Backtest): TimeLine[] {
  return [...assetLines(result, byAverageWeight(result)), ...cashLines(theme, result)];
}

/** Bands for the largest holdings, one for all the others, and one for cash. */
export function weightBands(theme: ChartTheme, result: Backtest): TimeLine[] {
  const ranked = byAverageWeight(result);
  const rest = ranked.length > MOST_BANDS ? ranked.splice(MOST_BANDS - 1) : [];
  const bands = assetLines(
    result,
    ranked.sort((a, b) => a - b),
  );
  if (rest.length > 0) {
    const values = result.rebalances.map(({ weights }) => rest.reduce((total, asset) => total + weights[asset], 0));
    bands.push({ label: counted(rest.length, "other"), values, style: { backgroundColor: theme.neutral } });
  }
  return [...bands, ...cashLines(theme, result)];
}

export function riskLines(theme: ChartTheme, { rebalances }: Backtest, risk: "Risk" | "TrackingError"): TimeLine[] {
  const pointRadius = rebalances.length < 4 ? 3 : 0;
  return [
    {
      label: "Predicted",
      values: rebalances.map((each) => each[`predicted${risk}`] ?? NaN),
      style: { borderWidth: 2, borderDash: [5, 3], pointRadius },
    },
    {
      label: "Realised",
      values: rebalances.map((each) => each[`realised${risk}`] ?? NaN),
      style: { borderColor: theme.series[5], backgroundColor: theme.series[5], pointRadius },
    },
  ];
}
