import type { ChartConfiguration, ChartOptions, ScaleOptions } from "chart.js";
import { date, number, percent } from "../format.ts";
import { dateAxis, signedAxis } from "./axes.ts";
import type { ChartTheme } from "./theme.ts";

export interface TimeLine {
  label: string;
  values: ArrayLike<number>;
  /** Laid over the line's default look. */
  style?: {
    borderColor?: string;
    backgroundColor?: string;
    borderWidth?: number;
    borderDash?: number[];
    pointRadius?: number;
    fill?: string;
  };
}

/** Growth is drawn on a logarithmic axis. */
export type TimeScale = "growth" | "percent";

const shown = (value: number | null, scale: TimeScale): string =>
  scale === "growth" ? number(value, 3) : percent(value);

/** Round values between two positive ones, evenly spread on a logarithmic axis. */
function growthTicks(min: number, max: number): number[] {
  const ratio = max / min;
  if (ratio < 4) {
    const step = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01].find((size) => (max - min) / size >= 3) ?? 0.005;
    return Array.from({ length: 9 }, (_, index) => step * (Math.ceil(min / step) + index)).filter(
      (value) => value <= max,
    );
  }
  const digits = ratio < 12 ? [1, 1.5, 2, 3, 5, 7] : ratio < 2000 ? [1, 2, 5] : [1];
  const decades = Array.from(
    { length: Math.ceil(Math.log10(ratio)) + 1 },
    (_, index) => 10 ** (Math.floor(Math.log10(min)) + index),
  );
  return decades
    .flatMap((decade) => digits.map((digit) => digit * decade))
    .filter((value) => min <= value && value <= max);
}

function growthAxis(lines: TimeLine[]): ScaleOptions<"logarithmic"> & { type: "logarithmic" } {
  const positive = lines.flatMap(({ values }) => Array.from(values).filter((value) => value > 0));
  const [min, max] = [
    0.98 * positive.reduce((a, b) => Math.min(a, b), 1),
    1.02 * positive.reduce((a, b) => Math.max(a, b), 1),
  ];
  return {
    type: "logarithmic",
    min,
    max,
    afterBuildTicks: (axis) => void (axis.ticks = growthTicks(min, max).map((value) => ({ value }))),
    ticks: { callback: (value) => String(Number(Number(value).toPrecision(4))) },
  };
}

function datasetsOf(theme: ChartTheme, lines: TimeLine[]): (TimeLine["style"] & { label: string; data: number[] })[] {
  return lines.map(({ label, values, style }, index) => {
    const colour = theme.series[index % theme.series.length];
    return { label, data: Array.from(values), borderColor: colour, backgroundColor: colour, ...style };
  });
}

/** One tooltip for a date, the largest value first, and room at the right for the table's button. */
function sharedOptions(
  dates: string[],
  scale: TimeScale,
  hideZeros: boolean,
): ChartOptions<"line"> & ChartOptions<"bar"> {
  type Item = { raw: unknown; dataIndex: number; dataset: { label?: string } };
  const tooltip = {
    itemSort: (a: Item, b: Item) => Number(b.raw) - Number(a.raw),
    filter: ({ raw }: Item) => !hideZeros || raw !== 0,
    callbacks: {
      title: (items: Item[]) => (items.length > 0 ? date(dates[items[0].dataIndex]) : ""),
      label: ({ dataset, raw }: Item) => `${dataset.label}: ${shown(Number(raw), scale)}`,
    },
  };
  return {
    normalized: true,
    layout: { padding: { right: 26 } },
    interaction: { mode: "index", intersect: false },
    plugins: { tooltip },
  };
}

export function timeChart(
  theme: ChartTheme,
  dates: string[],
  lines: TimeLine[],
  scale: TimeScale,
): ChartConfiguration<"line", number[]> {
  const y = scale === "growth" ? growthAxis(lines) : { ...signedAxis(), beginAtZero: true };
  const shared = sharedOptions(dates, scale, false);
  const legend = { labels: { boxWidth: 16, boxHeight: 1 } };
  return {
    type: "line",
    data: { labels: dates, datasets: datasetsOf(theme, lines).map((dataset) => ({ borderWidth: 1.25, ...dataset })) },
    options: { ...shared, plugins: { ...shared.plugins, legend }, scales: { x: dateAxis(dates), y } },
  };
}

/** Fractions stacked in a bar for each date, with negative ones below the axis. */
export function stackedChart(
  theme: ChartTheme,
  dates: string[],
  bands: TimeLine[],
): ChartConfiguration<"bar", number[]> {
  // Rounded, so that weights which add up to a hair over 100% do not add a step to the axis.
  const reach = (side: typeof Math.max): number => {
    const totals = dates.map((_, at) => bands.reduce((sum, { values }) => sum + side(0, values[at] || 0), 0));
    return Number(totals.reduce((most, total) => side(most, total), 0).toFixed(9));
  };
  return {
    type: "bar",
    data: { labels: dates, datasets: datasetsOf(theme, bands) },
    options: {
      ...sharedOptions(dates, "percent", true),
      datasets: { bar: { barPercentage: 1, categoryPercentage: 1, inflateAmount: 0.5 } },
      scales: {
        x: { ...dateAxis(dates), stacked: true },
        y: { ...signedAxis(), stacked: true, min: reach(Math.min), max: reach(Math.max) || 1 },
      },
    },
  };
}

export function timeTable(dates: string[], lines: TimeLine[], scale: TimeScale): { head: string[]; rows: string[][] } {
  return {
    head: ["Date", ...lines.map(({ label }) => label)],
    rows: dates.map((day, row) => [day, ...lines.map(({ values }) => shown(values[row], scale))]),
  };
}
