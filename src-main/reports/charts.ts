import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { measureNames, riskTitle } from "../../src-solver/portfolio/problem/risk-words.ts";
import { markup, type Markup } from "./markup.ts";
import { formatNumber, shortened, textWidth } from "./table.ts";

type Scale = (value: number) => number;
type Plot = typeof MARGINS & { bottom: number };
type Point = { risk: number; return: number };

export const WIDTH = 680;
const MARGINS = { left: 52, right: WIDTH - 12, top: 26 };
const ROW_HEIGHT = 19;
const MOST_NAMED = 20;
const LONGEST_NAME = 28;

export const scale = (from: number, to: number, start: number, end: number): Scale => {
  return (value) => start + ((value - from) / (to - from || 1)) * (end - start);
};

/** Round steps of 1, 2 or 5 that enclose the values with a margin. */
export function ticksAround(values: number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max(0.04 * (most - least), 0.0005);
  const rough = (most - least + 2 * margin) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const first = Math.floor((least >= 0 ? Math.max(0, least - margin) : least - margin) / step);
  const last = Math.ceil((most + margin) / step);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** The frontier, with today's portfolio and the one after the orders. Assets are shown where they fall in that view. */
export function frontierChart(proposal: Proposal, height: number): Markup {
  const plot = { ...MARGINS, bottom: MARGINS.top + height };
  const { frontier, before, after, assets, relative, riskMeasure } = proposal;
  const points = frontier?.points ?? [];
  const framed: Point[] = [...points, after, ...(before ? [before] : [])];
  const [risks, returns] = [
    ticksAround(framed.map(({ risk }) => risk)),
    ticksAround(framed.map((point) => point.return)),
  ];
  const x = scale(risks[0], risks.at(-1)!, plot.left, plot.right);
  const y = scale(returns[0], returns.at(-1)!, plot.bottom, plot.top);
  const place = (point: Point): [number, number] => [x(point.risk), y(point.return)];
  const label = (tick: number): string => `${Number((100 * tick).toFixed(4))}%`;
  const alone = (relative || riskMeasure ? [] : assets)
    .flatMap(({ asset, mean, volatility }) =>
      mean === null || volatility === null ? [] : [{ asset, left: x(volatility), top: y(mean) }],
    )
    .filter(({ left, top }) => left >= plot.left && left <= plot.right && top >= plot.top && top <= plot.bottom);
  const curve = frontier?.exact
    ? markup`<polyline class="curve" points="${points.map(place).map(([left, top]) => markup`${left},${top} `)}"/>`
    : points.map((point) => dot("sample", ...place(point), 2.2));
  const names = measureNames(relative, riskMeasure);
  const legend: [string, (left: number) => Markup][] = [["After the orders", (left) => dot("proposed", left, 9, 5.5)]];
  if (before) legend.unshift(["Today", (left) => diamond(left, 9)]);
  if (frontier?.exact)
    legend.push(["Efficient frontier", (left) => markup`<path class="curve" d="M${left - 8} 9h15"/>`]);
  else if (frontier) legend.push(["Frontier, sampled", (left) => dot("sample", left, 9, 2.2)]);
  if (alone.length > 0) legend.push(["Single assets", (left) => dot("asset", left, 9, 2.5)]);

  return markup`<svg viewBox="0 0 ${WIDTH} ${plot.bottom + 36}" role="img" aria-label="The efficient frontier, with the portfolio today and after the orders">
${legend.map(([name, mark], index) => {
  const left = legend.slice(0, index).reduce((used, [earlier]) => used + 38 + 5.6 * earlier.length, plot.left + 6);
  return markup`${mark(left)}<text x="${left + 12}" y="13">${name}</text>`;
})}
${returns.map((tick) => markup`<path class="grid" d="M${plot.left} ${y(tick)}H${plot.right}"/><text class="tick end" x="${plot.left - 6}" y="${y(tick) + 3.5}">${label(tick)}</text>`)}
${risks.map((tick) => markup`<path class="grid" d="M${x(tick)} ${plot.top}V${plot.bottom}"/><text class="tick middle" x="${x(tick)}" y="${plot.bottom + 15}">${label(tick)}</text>`)}
<text class="tick middle" x="${(plot.left + plot.right) / 2}" y="${plot.bottom + 32}">${riskTitle(names)}</text>
<text class="tick middle" transform="translate(10 ${(plot.top + plot.bottom) / 2}) rotate(-90)">${names.return} (annualised)</text>
${alone.map(({ left, top }) => dot("asset", left, top, alone.length > MOST_NAMED ? 1.8 : 2.5))}
${alone.length <= MOST_NAMED && assetNames(alone, framed.map(place), plot)}
${curve}
${before && markup`<path class="move" d="M${place(before)[0]} ${place(before)[1]}L${place(after)[0]} ${place(after)[1]}"/>${diamond(...place(before))}`}
${dot("proposed", ...place(after), 5.5)}
</svg>`;
}

/** The largest purchases and sales as bars either side of zero, each with its weights before and after. */
export function changesChart({ assets, orders }: Proposal, most: number): Markup {
  const traded = new Set(orders.map(({ asset }) => asset));
  const all = assets
    .filter(({ asset }) => traded.has(asset))
    .map(({ asset, weight }) => ({ asset, ...weight, change: weight.after - weight.before }))
    .sort((a, b) => b.change - a.change);
  // Half are purchases and half sales, unless one side has too few.
  const purchases = all.filter(({ change }) => change > 0).length;
  const fromTop = Math.min(purchases, Math.max(most / 2, most - (all.length - purchases)));
  const changes = all.filter((_, rank) => rank < fromTop || rank >= all.length - (most - fromTop));
  const extent = [0, ...changes.map(({ change }) => change)];
  const x = scale(Math.min(...extent), Math.max(...extent), 190, 470);
  const number = (right: number, top: number, text: string): Markup =>
    markup`<text class="end" x="${right}" y="${top}">${text}</text>`;
  const height = ROW_HEIGHT * (changes.length + 1);
  return markup`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="The largest changes in weight">
<g class="tick">${number(544, 12, "Today")}${number(610, 12, "After")}${number(WIDTH - 4, 12, "Change")}</g>
${changes.map(({ asset, before, after, change }, index) => {
  const top = ROW_HEIGHT * (index + 1);
  const [start, end] = [x(Math.min(0, change)), x(Math.max(0, change))];
  return markup`<path class="grid" d="M0 ${top}H${WIDTH}"/><text x="4" y="${top + 13.5}">${shortened(asset, LONGEST_NAME)}</text>
<rect class="${change > 0 ? "bought" : "sold"}" x="${start}" y="${top + 4.5}" width="${Math.max(0.5, end - start)}" height="10"/>
${number(544, top + 13.5, formatNumber(before, "percent"))}${number(610, top + 13.5, formatNumber(after, "percent"))}
${number(WIDTH - 4, top + 13.5, formatNumber(change, "percentChange"))}`;
})}
<path class="axis" d="M${x(0)} ${ROW_HEIGHT}V${height}"/>
</svg>`;
}

/** For each row of a table, a bar for today above one for after the orders, all to one scale. */
export function barPairs(pairs: { before: number; after: number }[]): Markup[] {
  const extent = [0, ...pairs.flatMap(({ before, after }) => [before, after])];
  const x = scale(Math.min(...extent), Math.max(...extent), 0, 120);
  const bar = (kind: string, value: number, top: number): Markup =>
    markup`<rect class="${kind}" x="${x(Math.min(0, value))}" y="${top}" width="${Math.abs(x(value) - x(0))}" height="4.5"/>`;
  return pairs.map(
    ({ before, after }) =>
      markup`<svg viewBox="0 0 120 10" aria-hidden="true">${bar("before", before, 0)}${bar("after", after, 5.5)}</svg>`,
  );
}

/** Each name beside its dot, on a side where it covers no other name, dot or point of `taken`. */
function assetNames(
  dots: { asset: string; left: number; top: number }[],
  taken: [number, number][],
  plot: Plot,
): Markup[] {
  const boxes = [...taken, ...dots.map(({ left, top }) => [left, top])].map(([left, top]) => ({ left, top, width: 0 }));
  return dots.flatMap(({ asset, left: at, top }) => {
    const name = shortened(asset, LONGEST_NAME);
    const width = 5.2 * textWidth(name);
    const places = [
      { left: at + 5, top, x: at + 5, anchor: "" },
      { left: at - 5 - width, top, x: at - 5, anchor: " end" },
      ...[top + 10, top - 10].map((line) => ({ left: at - width / 2, top: line, x: at, anchor: " middle" })),
    ];
    const free = places.find(
      ({ left, top: line }) =>
        left > plot.left &&
        left + width < plot.right &&
        line > plot.top - 4 &&
        line < plot.bottom + 4 &&
        boxes.every(
          (box) => Math.abs(box.top - line) > 9 || box.left + box.width < left - 3 || box.left > left + width + 3,
        ),
    );
    if (!free) return [];
    boxes.push({ left: free.left, top: free.top, width });
    return markup`<text class="name${free.anchor}" x="${free.x}" y="${free.top + 3}">${name}</text>`;
  });
}

function dot(kind: string, left: number, top: number, radius: number): Markup {
  return markup`<circle class="${kind}" cx="${left}" cy="${top}" r="${radius}"/>`;
}

function diamond(left: number, top: number): Markup {
  return markup`<path class="today" d="M${left} ${top - 6.5}l6.5 6.5-6.5 6.5-6.5-6.5z"/>`;
}
