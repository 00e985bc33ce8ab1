// Charts over time: a backtest's growth and drawdowns, and a projection's fans of wealth.
import type { Candidate } from "../../src-solver/portfolio/run/compare/types.ts";
import { markup, type Markup } from "./markup.ts";
import {
  axis,
  CHARACTER,
  coordinates,
  grid,
  legend,
  scale,
  stroke,
  svg,
  swatch,
  WIDTH,
  type LegendEntry,
  type Scale,
  type Tick,
} from "./plot.ts";
import { shortened } from "./table.ts";

const MOST_DATE_TICKS = 9;
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];
/** Growth by more than this is drawn on a logarithmic scale, or its early years would lie flat. */
const LOGARITHMIC_FROM = 8;
const FAN = { left: 44, height: 120, head: 20, foot: 28, gap: 14 };

export interface Line {
  name: string;
  /** Its class in the style sheet. */
  kind: string;
  values: ArrayLike<number>;
}

/** The starts of months or of years, at a round step. */
function dateTicks(first: string, last: string, x: Scale): Tick[] {
  const monthOf = (date: string): number => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;
  const [from, to] = [monthOf(first) + 1, monthOf(last)];
  const step = MONTH_STEPS.find((months) => (to - from) / months < MOST_DATE_TICKS) ?? 12_000;
  const ticks: Tick[] = [];
  for (let month = step * Math.ceil(from / step); month <= to; month += step) {
    const start = new Date(Date.UTC(Math.floor(month / 12), month % 12));
    ticks.push([x(start.getTime()), start.toISOString().slice(0, step < 12 ? 7 : 4)]);
  }
  return ticks;
}

function logarithmicAxis(least: number, most: number, bottom: number, top: number): { at: Scale; ticks: Tick[] } {
  const place = scale(Math.log(least / 1.05), Math.log(most * 1.05), bottom, top);
  const at: Scale = (value) => place(Math.log(value));
  const first = Math.floor(Math.log10(least));
  const powers = Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, index) => 10 ** (first + index));
  const steps = powers.flatMap((power) => (powers.length > 5 ? [power] : [power, 2 * power, 5 * power]));
  const within = steps.filter((step) => step >= least / 1.05 && step <= most * 1.05);
  return { at, ticks: within.map((step) => [at(step), compact(step)]) };
}

/** The first line is drawn on top. Of drawdowns, it is shaded and there is no legend. */
export function historyChart(dates: string[], lines: Line[], height: number, of: "growth" | "drawdown"): Markup {
  const values = lines.flatMap((line) => Array.from(line.values));
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const isLogarithmic = of === "growth" && least > 0 && most > LOGARITHMIC_FROM * least;
  const entries = lines.map(({ name, kind }): LegendEntry => [name, stroke(`line ${kind}`)]);
  if (isLogarithmic) entries.push(["(logarithmic scale)", () => markup``]);
  const key = of === "growth" ? legend(entries, 46) : { drawn: [], height: 6 };
  const box = { left: 44, right: WIDTH - 16, top: key.height, bottom: key.height + height };
  const y = isLogarithmic
    ? logarithmicAxis(least, most, box.bottom, box.top)
    : axis([least, most], [box.bottom, box.top], of === "growth" ? compact : undefined, of === "growth" ? 7 : 4);
  const times = dates.map((date) => Date.parse(date));
  const x = scale(times[0], times.at(-1)!, box.left, box.right);
  const pointsOf = (line: Line): Markup[] => coordinates(times.map((time, row) => [x(time), y.at(line.values[row])]));
  return svg(
    box.bottom + 20,
    of === "growth" ? "The growth of 1 over time" : "The fall from the last peak over time",
    markup`${key.drawn}${grid(box, dateTicks(dates[0], dates.at(-1)!, x), y.ticks)}
${of === "drawdown" && markup`<polygon class="outer" points="${box.left},${y.at(0)} ${pointsOf(lines[0])}${box.right},${y.at(0)}"/>`}
${lines.toReversed().map((line) => markup`<polyline class="line ${line.kind}" points="${pointsOf(line)}"/>`)}`,
  );
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

function compact(value: number): string {
  return Math.abs(value) < 1e15 ? COMPACT.format(value) : value.toExponential(0);
}

/** A fan for each candidate, all to one scale. Each row of them is a drawing, so that a page can end between two. */
export function fanCharts(candidates: Candidate[], years: number): Markup {
  const across = candidates.length <= 4 && candidates.length !== 3 ? 2 : 3;
  const width = (WIDTH - FAN.left - 8 + FAN.gap) / across;
  const tops = candidates.flatMap(({ projection }) => projection.percentiles[95]);
  const step = [1, 2, 5, 10, 20].find((each) => years / each <= 6)!;
  const key = legend(
    [
      ["Median", stroke("curve")],
      ["25th to 75th percentile", swatch("inner")],
      ["5th to 95th percentile", swatch("outer")],
    ],
    FAN.left + 2,
  );
  const row = (first: number): Markup => {
    const top = FAN.head + (first === 0 ? key.height : 0);
    const y = axis([0, ...tops], [top + FAN.height, top], compact, 8);
    const fans = candidates.slice(first, first + across).map(({ name, projection: { percentiles } }, column) => {
      const left = FAN.left + column * width;
      const box = { left, right: left + width - FAN.gap, top, bottom: top + FAN.height };
      const x = scale(0, years, box.left, box.right);
      const path = (values: number[]): [number, number][] => values.map((value, year) => [x(year), y.at(value)]);
      const band = (kind: string, low: number[], high: number[]): Markup =>
        markup`<polygon class="${kind}" points="${coordinates([...path(high), ...path(low).reverse()])}"/>`;
      const yearTicks = Array.from({ length: Math.floor(years / step) + 1 }, (_, at): Tick => {
        return [x(at * step), at === 0 ? "" : String(at * step)];
      });
      return markup`<text class="strong" x="${left}" y="${top - 7}">${shortened(name, Math.floor((width - FAN.gap) / CHARACTER) - 3)}</text>
${grid(box, yearTicks, column === 0 ? y.ticks : y.ticks.map(([at]) => [at, ""]))}${column === 0 && markup`<text class="tick end" x="${left + 6}" y="${box.bottom + 15}">Year</text>`}
${band("outer", percentiles[5], percentiles[95])}${band("inner", percentiles[25], percentiles[75])}
<polyline class="curve" points="${coordinates(path(percentiles[50]))}"/>`;
    });
    return svg(top + FAN.height + FAN.foot, "Projected wealth by year", markup`${first === 0 && key.drawn}${fans}`);
  };
  return markup`${candidates.map((_, index) => index % across === 0 && row(index))}`;
}
