import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import type { ChartTheme } from "./theme.ts";

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Legend, Tooltip);

/** The look that every chart starts from. */
export function applyDefaults(theme: ChartTheme): void {
  const { defaults } = Chart;
  Object.assign(defaults, { animation: false, maintainAspectRatio: false, color: theme.muted, locale: "en-US" });
  Object.assign(defaults.font, { family: theme.font, size: 11 });
  defaults.set("scale", { grid: { color: theme.grid, tickLength: 4 }, border: { color: theme.axis } });
  defaults.set("scale", { ticks: { maxRotation: 0, autoSkipPadding: 16 }, title: { padding: 2 } });
  defaults.set("elements", { line: { borderWidth: 1.75, borderJoinStyle: "round" } });
  defaults.set("datasets.line", { pointRadius: 0, pointHitRadius: 6 });
  defaults.set("plugins.legend", { position: "bottom", labels: { boxWidth: 9, boxHeight: 9, padding: 12 } });
  defaults.set("plugins.tooltip", {
    backgroundColor: theme.raised,
    borderColor: theme.axis,
    borderWidth: 1,
    titleColor: theme.text,
    bodyColor: theme.text,
    footerColor: theme.muted,
    titleFont: { weight: 600, size: 12 },
    bodyFont: { size: 12 },
    padding: 8,
    boxPadding: 4,
    boxWidth: 8,
    boxHeight: 8,
    caretSize: 0,
    caretPadding: 10,
  });
}
