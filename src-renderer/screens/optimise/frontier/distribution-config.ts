import type { ChartConfiguration, Plugin } from "chart.js";
import type { Distribution } from "../../../../src-solver/portfolio/problem/results.ts";
import { percentAxis } from "../../../charts/axes.ts";
import { faded, type ChartTheme } from "../../../charts/theme.ts";
import { counted, percent } from "../../../format.ts";
import type { Point } from "./curve.ts";

/** The room above the bars for the marks' labels, in pixels. */
const LABEL_ROOM = 16;
const LABEL_GAP = 4;

export function binEdges({ from, width }: Distribution, bin: number): string {
  return `${percent(from + bin * width)} to ${percent(from + (bin + 1) * width)}`;
}

/** Upright lines at minus the VaR and minus the CVaR, labelled away from each other. */
function tailMarks(distribution: () => Distribution, theme: ChartTheme): Plugin<"bar"> {
  return {
    id: "tail-marks",
    afterDatasetsDraw({ ctx, chartArea: { top, bottom }, scales: { x } }) {
      const { cvar, valueAtRisk } = distribution();
      const marks = [
        { text: "CVaR", loss: cvar, dash: [], side: -1 },
        { text: "VaR", loss: valueAtRisk, dash: [4, 3], side: 1 },
      ];
      ctx.save();
      Object.assign(ctx, { font: `600 11px ${theme.font}`, textBaseline: "top", lineWidth: 1.25 });
      Object.assign(ctx, { strokeStyle: theme.negative, fillStyle: theme.text });
      for (const { text, loss, dash, side } of marks) {
        const at = x.getPixelForValue(-loss);
        ctx.setLineDash(dash);
        ctx.stroke(new Path2D(`M${at} ${top - LABEL_ROOM}V${bottom}`));
        ctx.textAlign = side < 0 ? "right" : "left";
        ctx.fillText(text, at + side * LABEL_GAP, top - LABEL_ROOM);
      }
      ctx.restore();
    },
  };
}

/** `distribution` is read again at each drawing, since a chart keeps its first plugins. */
export function distributionConfig(
  distribution: () => Distribution,
  title: string,
  theme: ChartTheme,
): ChartConfiguration<"bar", Point[]> {
  const shown = distribution();
  const { from, width, counts, valueAtRisk } = shown;
  const data = counts.map((count, bin) => ({ x: from + (bin + 0.5) * width, y: count }));
  const axis = percentAxis(title);
  return {
    type: "bar",
    data: {
      datasets: [
        {
          data,
          // A bar of one date among a thousand would not show, and those are the ones that matter.
          minBarLength: 2,
          barPercentage: 0.88,
          categoryPercentage: 1,
          backgroundColor: data.map(({ x, y }) =>
            y === 0 ? "transparent" : x < -valueAtRisk ? theme.negative : faded(theme.accent, 0.65),
          ),
        },
      ],
    },
    options: {
      layout: { padding: { top: LABEL_ROOM + 2, right: 4 } },
      scales: {
        x: {
          ...axis,
          ...{ min: from - width, max: from + (counts.length + 1) * width, offset: false },
          ticks: { ...axis.ticks, maxTicksLimit: 9 },
          grid: { display: false, offset: false },
        },
        y: { beginAtZero: true, ticks: { precision: 0, maxTicksLimit: 5 } },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ raw }]) => binEdges(shown, Math.floor(((raw as Point).x - from) / width)),
            label: ({ raw }) => counted((raw as Point).y, "date"),
          },
        },
      },
    },
    plugins: [tailMarks(distribution, theme)],
  };
}
