import type { ScaleOptions, Tick } from "chart.js";
import { percent } from "../format.ts";

/** A linear axis of fractions, labelled in percent with as many decimals as its ticks need. */
export function percentAxis(title?: string): ScaleOptions<"linear"> & { type: "linear" } {
  const callback = (value: string | number, _: number, ticks: Tick[]): string => {
    const middle = Math.min(2, ticks.length - 1);
    const step = ticks.length > 1 ? 100 * Math.abs(ticks[middle].value - ticks[middle - 1].value) : 0.1;
    const decimals = [0, 1, 2, 3].find((count) => Math.abs(Number(step.toFixed(count)) - step) < 1e-6 * step);
    return percent(Number(value), decimals ?? 4);
  };
  return {
    type: "linear",
    title: { display: !!title, text: title },
    ticks: { callback, maxTicksLimit: 10, includeBounds: false },
  };
}

/** An upright percent axis that keeps every tick, since skipping every other one could skip the zero. */
export function signedAxis(maxTicksLimit = 8): ReturnType<typeof percentAxis> {
  const axis = percentAxis();
  return { ...axis, ticks: { ...axis.ticks, autoSkip: false, maxTicksLimit } };
}

const monthFormat = new Intl.DateTimeFormat("en-GB", { month: "short", year: "numeric", timeZone: "UTC" });

/** An axis with a place for each YYYY-MM-DD date, labelled where years, or on a short span months, begin. */
export function dateAxis(dates: readonly string[]): ScaleOptions<"category"> & { type: "category" } {
  const starts = (length: number): number[] =>
    dates.flatMap((date, at) => (at > 0 && date.slice(0, length) !== dates[at - 1].slice(0, length) ? [at] : []));
  const [years, months] = [starts("YYYY".length), starts("YYYY-MM".length)];
  const label = (date: string): string =>
    years.length >= 3 ? date.slice(0, 4) : months.length >= 3 ? monthFormat.format(new Date(date)) : date;
  const places = [years, months].find((found) => found.length >= 3) ?? dates.map((_, at) => at);
  return {
    type: "category",
    labels: [...dates],
    grid: { display: false },
    afterBuildTicks: (axis) => void (axis.ticks = places.map((value) => ({ value }))),
    ticks: { callback: (value) => label(dates[Number(value)]) },
  };
}
