import { Interaction, type ChartConfiguration, type InteractionModeFunction, type Plugin } from "chart.js";
import { clipArea, unclipArea } from "chart.js/helpers";
import { percentAxis, signedAxis } from "../../../charts/axes.ts";
import { faded, type ChartTheme } from "../../../charts/theme.ts";
import { percent } from "../../../format.ts";
import { weightRange, type Band, type Composition } from "./composition.ts";
import type { Point } from "./curve.ts";

/** `y` is the band's far edge. */
type Edge = Point & { weight: number };

declare module "chart.js" {
  interface InteractionModeMap {
    band: InteractionModeFunction;
  }
}

/** The band under the pointer: the first from the axis whose far edge lies beyond it. */
Interaction.modes.band = (chart, event) => {
  const y = event.y ?? 0;
  const side = Math.sign(y - chart.scales.y.getPixelForValue(0));
  const column = Interaction.modes.index(chart, event, { axis: "x", intersect: false });
  return column.filter(({ element }) => side * (element.y - y) >= 0).slice(0, 1);
};

function stacked({ returns, bands }: Composition, side: "long" | "short"): { band: Band; edges: Edge[] }[] {
  const totals = returns.map(() => 0);
  return bands
    .filter((band) => band[side].some(Boolean))
    .map((band) => ({
      band,
      edges: band[side].map((weight, at) => ({ x: returns[at], y: (totals[at] += weight), weight })),
    }));
}

/** Paints each band as one polygon. Chart.js's own filler clips twice for each, which takes several times as long. */
const painting: Plugin<"line"> = {
  id: "composition-bands",
  beforeDatasetsDraw({ ctx, chartArea, data, scales: { x, y } }) {
    clipArea(ctx, chartArea);
    for (const dataset of data.datasets) {
      const edges = dataset.data as Edge[];
      ctx.beginPath();
      for (const edge of edges) ctx.lineTo(x.getPixelForValue(edge.x), y.getPixelForValue(edge.y));
      for (const edge of edges.toReversed())
        ctx.lineTo(x.getPixelForValue(edge.x), y.getPixelForValue(edge.y - edge.weight));
      ctx.fillStyle = dataset.backgroundColor as string;
      ctx.fill();
    }
    unclipArea(ctx);
  },
};

export function compositionConfig(
  composition: Composition,
  returnName: string,
  theme: ChartTheme,
  plugin: Plugin<"line">,
): ChartConfiguration<"line", Edge[]> {
  const [long, short] = [stacked(composition, "long"), stacked(composition, "short")];
  const { min, max } = weightRange(composition);
  const weightAxis = min < 0 ? signedAxis(5) : percentAxis();
  const datasets = [...long, ...short].map(({ band, edges }) => ({
    label: band.name,
    data: edges,
    backgroundColor: band.colour === null ? faded(theme.neutral, band.isCash ? 0.85 : 0.35) : theme.series[band.colour],
    showLine: false,
    pointHoverRadius: 0,
  }));
  return {
    type: "line",
    data: { datasets },
    options: {
      parsing: false,
      interaction: { mode: "band" },
      layout: { padding: { top: 6, right: 4 } },
      scales: {
        x: { ...percentAxis(), min: composition.returns[0], max: composition.returns.at(-1), grid: { display: false } },
        y: {
          ...weightAxis,
          min,
          max,
          ticks: { ...weightAxis.ticks, stepSize: max === 1 && min === 0 ? 0.25 : undefined },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          callbacks: {
            title: ([item]) => `${returnName} ${percent(item.parsed.x)}`,
            label: ({ dataset, raw }) => `${dataset.label}: ${percent((raw as Edge).weight, 1)}`,
          },
        },
      },
    },
    plugins: [painting, plugin],
  };
}
