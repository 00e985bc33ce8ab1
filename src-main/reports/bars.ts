// Bars beside the rows of a table, and bars that divide a portfolio among classes.
import { markup, type Markup } from "./markup.ts";
import { CHARACTER, legend, LONGEST_NAME, scale, svg, swatch, WIDTH, type LegendEntry } from "./plot.ts";
import { CLASS_COLOURS } from "./style.ts";
import { shortened, textWidth } from "./table.ts";

/** A last column of a table on paper: its head, and a drawing for each of the first rows. */
export interface Bars {
  key?: Markup;
  cells: Markup[];
}

const CELL_WIDTH = 120;
const STACK = { row: 25, bar: 19 };

function barsWithin(values: number[]): (kind: string, value: number, top: number, height: number) => Markup {
  const extent = (pick: (a: number, b: number) => number): number => values.reduce((a, b) => pick(a, b), 0);
  const x = scale(extent(Math.min), extent(Math.max), 0, CELL_WIDTH);
  return (kind, value, top, height) =>
    markup`<rect class="${kind}" x="${x(Math.min(0, value))}" y="${top}" width="${Math.abs(x(value) - x(0))}" height="${height}"/>`;
}

function cell(bars: Markup): Markup {
  return markup`<svg viewBox="0 0 ${CELL_WIDTH} 10" aria-hidden="true">${bars}</svg>`;
}

/** A bar for today above one for after the orders, all to one scale. */
export function barPairs(pairs: { before: number; after: number }[]): Bars {
  const bar = barsWithin(pairs.flatMap(({ before, after }) => [before, after]));
  return {
    key: markup`<i class="key before"></i>Today<i class="key after"></i>After`,
    cells: pairs.map(({ before, after }) =>
      cell(markup`${bar("before", before, 0, 4.5)}${bar("after", after, 5.5, 4.5)}`),
    ),
  };
}

/** Losses to the left of zero and gains to the right, on a scale that takes in `all`. */
export function signedBars(values: number[], all = values): Bars {
  const bar = barsWithin(all);
  return { cells: values.map((value) => cell(bar(value < 0 ? "sold" : "bought", value, 0, 10))) };
}

export interface Stack {
  name: string;
  /** The weight in each class. The rest is cash. */
  weights: number[];
}

/** A weight that would show as 0.0%. */
const UNSEEN = 5e-4;

/** A bar for each portfolio, divided among the classes. Short positions and a loan lie to the left of zero. */
export function allocationChart(classes: string[], stacks: Stack[], description: string): Markup {
  const total = (weights: number[]): number => weights.reduce((sum, weight) => sum + weight, 0);
  const size = (place: number): number => Math.max(...stacks.map(({ weights }) => Math.abs(weights[place])));
  const held = [...classes.keys()].filter((place) => size(place) >= UNSEEN);
  const room = CLASS_COLOURS.length;
  const largest = new Set(held.toSorted((a, b) => size(b) - size(a)).slice(0, room));
  const parts = [
    ...[...largest]
      .sort((a, b) => a - b)
      .map((place, colour) => ({
        name: classes[place],
        kind: `class${colour}`,
        values: stacks.map(({ weights }) => weights[place]),
      })),
    {
      name: "All others",
      kind: "others",
      values: stacks.map(({ weights }) => total(weights.filter((_, place) => !largest.has(place)))),
    },
    { name: "Cash", kind: "cash", values: stacks.map(({ weights }) => 1 - total(weights)) },
  ].filter(({ name, values }) => values.some((value) => Math.abs(value) >= (name === "Cash" ? 1 : 4) * UNSEEN));

  const names = stacks.map(({ name }) => shortened(name, LONGEST_NAME));
  const left = 14 + CHARACTER * Math.max(...names.map(textWidth));
  const side = (row: number, pick: (a: number, b: number) => number): number =>
    total(parts.map(({ values }) => pick(0, values[row])));
  const shortest = Math.min(...stacks.map((_, row) => side(row, Math.min)));
  const x = scale(shortest, Math.max(...stacks.map((_, row) => side(row, Math.max))), left, WIDTH - 4);
  const key = legend(
    parts.map(({ name, kind }): LegendEntry => [name, swatch(kind)]),
    left - 2,
  );
  const rows = names.map((name, row) => {
    const top = key.height + STACK.row * row;
    const reached = { long: 0, short: 0 };
    const pieces = parts.map(({ kind, values: { [row]: value } }) => {
      const start = value < 0 ? (reached.short += value) : (reached.long += value) - value;
      const width = x(Math.abs(value)) - x(0);
      const label = `${(100 * value).toFixed(1)}%`;
      return markup`${width > 0.3 && markup`<rect class="piece ${kind}" x="${x(start)}" y="${top}" width="${width}" height="${STACK.bar}"/>`}${width > 5.4 * label.length + 4 && markup`<text class="share middle on-${kind}" x="${x(start) + width / 2}" y="${top + 13}">${label}</text>`}`;
    });
    return markup`<text x="4" y="${top + 13.5}">${name}</text>${pieces}\n`;
  });
  const height = key.height + STACK.row * stacks.length;
  const zero = shortest < -UNSEEN && markup`<path class="axis" d="M${x(0)} ${key.height - 4}V${height - 2}"/>`;
  return svg(height + 2, description, markup`${key.drawn}${rows}${zero}`);
}
