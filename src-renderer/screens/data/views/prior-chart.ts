import type { ChartConfiguration } from "chart.js";
import { percentAxis } from "../../../charts/axes.ts";
import type { ChartTheme } from "../../../charts/theme.ts";
import { percent } from "../../../format.ts";

export interface Belief {
  asset: string;
  prior: number;
  posterior: number;
}

export const MOST_BARS = 14;

/** Prior beside posterior for the assets that the views move most, in their own order. */
export function priorChart(
  theme: ChartTheme,
  beliefs: Belief[],
  priorName: string,
): ChartConfiguration<"bar", number[]> {
  const move = ({ prior, posterior }: Belief): number => Math.abs(posterior - prior);
  const most = new Set(beliefs.toSorted((a, b) => move(b) - move(a)).slice(0, MOST_BARS));
  const shown = beliefs.filter((belief) => most.has(belief));
  return {
    type: "bar",
    data: {
      labels: shown.map(({ asset }) => asset),
      datasets: [
        {
          label: `Prior: ${priorName.toLowerCase()}`,
          data: shown.map(({ prior }) => prior),
          backgroundColor: theme.axis,
        },
        {
          label: "Posterior: with your views",
          data: shown.map(({ posterior }) => posterior),
          backgroundColor: theme.series[0],
        },
      ],
    },
    options: {
      indexAxis: "y",
      datasets: { bar: { maxBarThickness: 14, barPercentage: 1, categoryPercentage: 0.7 } },
      interaction: { mode: "index", axis: "y", intersect: false },
      scales: { x: percentAxis("Expected return a year"), y: { grid: { display: false }, ticks: { autoSkip: false } } },
      plugins: { tooltip: { callbacks: { label: ({ dataset, raw }) => `${dataset.label}: ${percent(Number(raw))}` } } },
    },
  };
}
