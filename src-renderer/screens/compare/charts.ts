import type { ChartConfiguration, ChartDataset } from "chart.js";
import type { FrontierPicture } from "../../../src-solver/portfolio/problem/results.ts";
import type { Candidate, Comparison, Percentile } from "../../../src-solver/portfolio/run/compare/types.ts";
import { percentAxis } from "../../charts/axes.ts";
import { faded, type ChartTheme } from "../../charts/theme.ts";
import { inCurrency, number, percent } from "../../format.ts";
import { namesOn } from "../../terms.ts";
import { outline, pointOf, type Point } from "../optimise/frontier/curve.ts";
import { seriesOf } from "../../state/candidates.ts";

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** To so many significant `digits`, since a simulation is good for only a few. */
export function wealthText({ projection }: Comparison, wealth: number, digits = 3): string {
  return number(Number(wealth.toPrecision(digits)), Math.max(projection.start, projection.flow) < 1000 ? 2 : 0);
}

/** The candidates beside the efficient frontier, on its own axes. */
export function positionsChart(
  theme: ChartTheme,
  picture: FrontierPicture,
  candidates: Candidate[],
): ChartConfiguration<"scatter", Point[]> {
  const names = namesOn(picture);
  const { exact, corners } = picture.frontier;
  const marks = candidates.map((candidate) => ({
    label: candidate.name,
    data: [pointOf(candidate.point)],
    backgroundColor: theme.series[seriesOf(candidate, candidates)],
    borderColor: theme.surface,
    pointRadius: 6,
    pointHoverRadius: 7,
    clip: 8,
  }));
  const frontier = {
    label: "Frontier",
    data: exact ? outline(corners) : corners.map(pointOf),
    showLine: exact,
    pointRadius: exact ? 0 : 2,
    pointHitRadius: 0,
    borderColor: theme.neutral,
    backgroundColor: theme.neutral,
  };
  return {
    type: "scatter",
    data: { datasets: [...marks, frontier] },
    options: {
      scales: {
        x: percentAxis(names.risk),
        y: percentAxis(`${names.return}${picture.withoutCosts ? ", net of costs" : ""}`),
      },
      plugins: {
        legend: { onClick: () => {}, labels: { filter: ({ datasetIndex }) => datasetIndex! < marks.length } },
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) => `${dataset.label}: ${percent(parsed.y)} at ${percent(parsed.x)}`,
          },
        },
      },
    },
  };
}

/** One candidate's percentiles as a fan, with the others' medians. */
export function fanChart(
  theme: ChartTheme,
  comparison: Comparison,
  shown: Candidate,
): ChartConfiguration<"line", number[]> {
  const { candidates, projection, currency } = comparison;
  const colourOf = (candidate: Candidate): string => theme.series[seriesOf(candidate, candidates)];
  const { percentiles } = shown.projection;
  const edge = (level: Percentile, fill: number | false = false): ChartDataset<"line", number[]> => ({
    label: `${level}th percentile`,
    data: percentiles[level],
    fill,
    borderWidth: 0,
    backgroundColor: faded(colourOf(shown), 0.16),
    order: 1,
  });
  const median = (candidate: Candidate): ChartDataset<"line", number[]> => ({
    label: `${candidate.name}, median`,
    data: candidate.projection.percentiles[50],
    borderColor: colourOf(candidate),
    backgroundColor: colourOf(candidate),
    ...(candidate === shown ? { borderWidth: 2.25 } : { borderWidth: 1.25, borderDash: [4, 3] }),
  });
  const title = inCurrency(
    `Wealth${projection.inflation ? " in today's money" : ""}`,
    projection.inMoney ? currency : null,
  );
  return {
    type: "line",
    data: {
      labels: percentiles[50].map((_, year) => year),
      datasets: [edge(95, 3), edge(75, 2), edge(25), edge(5), ...candidates.map(median)],
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { title: { display: true, text: "Years from now" }, grid: { display: false } },
        y: {
          beginAtZero: true,
          title: { display: true, text: title },
          ticks: { maxTicksLimit: 7, callback: (value) => compact.format(Number(value)) },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          itemSort: (one, other) => other.parsed.y! - one.parsed.y!,
          callbacks: {
            title: ([{ label }]) => `Year ${label}`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${wealthText(comparison, parsed.y!)}`,
          },
        },
      },
    },
  };
}
