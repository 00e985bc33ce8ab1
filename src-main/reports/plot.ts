// The parts that the charts share. Lengths are in the units of a view box, which on paper are CSS pixels.
import { markup, type Markup } from "./markup.ts";
import { shortened, textWidth } from "./table.ts";

export const WIDTH = 680;
export const LONGEST_NAME = 28;
/** A character's width in a chart's ordinary type. */
export const CHARACTER = 5.9;
const LEGEND_LINE = 16;

export type Scale = (value: number) => number;
export type Tick = [place: number, label: string];
export type LegendEntry = [name: string, mark: (left: number, top: number) => Markup];

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function scale(from: number, to: number, start: number, end: number): Scale {
  return (value) => start + ((value - from) / (to - from || 1)) * (end - start);
}

/** Up to about `most` round steps of 1, 2 or 5 that enclose the values with a margin, which never crosses zero. */
export function ticksAround(values: number[], most = 7): number[] {
  const least = values.reduce((low, value) => Math.min(low, value));
  const greatest = values.reduce((high, value) => Math.max(high, value));
  const margin = Math.max(0.04 * (greatest - least), 0.0005);
  const rough = (greatest - least + 2 * margin) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const first = Math.floor((least >= 0 ? Math.max(0, least - margin) : least - margin) / step);
  const last = Math.ceil((least < 0 && greatest <= 0 ? Math.min(0, greatest + margin) : greatest + margin) / step);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

export function percentTick(tick: number): string {
  return `${Number((100 * tick).toFixed(4))}%`;
}

/** A scale from `start` to `end` that takes in the values, and its ticks. */
export function axis(
  values: number[],
  [start, end]: [number, number],
  label = percentTick,
  most?: number,
): { at: Scale; ticks: Tick[] } {
  const steps = ticksAround(values, most);
  const at = scale(steps[0], steps.at(-1)!, start, end);
  return { at, ticks: steps.map((step) => [at(step), label(step)]) };
}

export function grid({ left, right, top, bottom }: Box, across: Tick[], up: Tick[]): Markup {
  return markup`${up.map(([y, label]) => markup`<path class="grid" d="M${left} ${y}H${right}"/><text class="tick end" x="${left - 6}" y="${y + 3.5}">${label}</text>`)}
${across.map(([x, label]) => markup`<path class="grid" d="M${x} ${top}V${bottom}"/><text class="tick middle" x="${x}" y="${bottom + 15}">${label}</text>`)}`;
}

export function axisTitles({ left, right, top, bottom }: Box, across: string, up: string): Markup {
  return markup`<text class="tick middle" x="${(left + right) / 2}" y="${bottom + 32}">${across}</text>
<text class="tick middle" transform="translate(10 ${(top + bottom) / 2}) rotate(-90)">${up}</text>`;
}

/** Lines of entries from the top of the chart, and the height that they take. */
export function legend(entries: LegendEntry[], start: number): { drawn: Markup[]; height: number } {
  let [left, top] = [start + 6, 9];
  const drawn = entries.map(([whole, mark]) => {
    const name = shortened(whole, 2 * LONGEST_NAME);
    const width = 12 + CHARACTER * textWidth(name);
    if (left + width > WIDTH) [left, top] = [start + 6, top + LEGEND_LINE];
    const entry = markup`${mark(left, top)}<text x="${left + 12}" y="${top + 4}">${name}</text>`;
    left += width + 22;
    return entry;
  });
  return { drawn, height: top + LEGEND_LINE };
}

export function dot(kind: string, left: number, top: number, radius: number): Markup {
  return markup`<circle class="${kind}" cx="${left}" cy="${top}" r="${radius}"/>`;
}

export function swatch(kind: string): LegendEntry[1] {
  return (left, top) => markup`<rect class="${kind}" x="${left - 4}" y="${top - 5}" width="10" height="10"/>`;
}

export function stroke(kind: string): LegendEntry[1] {
  return (left, top) => markup`<path class="${kind}" d="M${left - 8} ${top}h15"/>`;
}

export function coordinates(points: [number, number][]): Markup[] {
  return points.map(([left, top]) => markup`${left},${top} `);
}

export function svg(height: number, description: string, content: Markup): Markup {
  return markup`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${description}">${content}</svg>`;
}
