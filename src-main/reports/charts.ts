import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import { measureNames, riskTitle } from "../../src-solver/portfolio/problem/risk-words.ts";
import type { ComparedFrontier } from "../../src-solver/portfolio/run/compare/frontier.ts";
import type { Candidate } from "../../src-solver/portfolio/run/compare/types.ts";
import { markup, type Markup } from "./markup.ts";
import {
  axis,
  axisTitles,
  coordinates,
  dot,
  grid,
  legend,
  LONGEST_NAME,
  scale,
  stroke,
  svg,
  WIDTH,
  type Box,
  type LegendEntry,
} from "./plot.ts";
import { formatNumber, shortened, textWidth } from "./table.ts";

type Point = { risk: number; return: number };
type Outline = NonNullable<Proposal["frontier"]>;

export const ROW_HEIGHT = 19;
const MARGINS = { left: 52, right: WIDTH - 16, top: 26 };
const MOST_NAMED = 20;
const CANDIDATES_HEIGHT = 190;

/** Axes of risk and return that take in the points. */
function riskAndReturn(points: Point[], plot: Box): { place(point: Point): [number, number]; lines: Markup } {
  const x = axis(
    points.map(({ risk }) => risk),
    [plot.left, plot.right],
  );
  const y = axis(
    points.map((point) => point.return),
    [plot.bottom, plot.top],
  );
  return { place: (point) => [x.at(point.risk), y.at(point.return)], lines: grid(plot, x.ticks, y.ticks) };
}

function frontierCurve({ exact, points }: Outline, place: (point: Point) => [number, number]): Markup {
  return exact
    ? markup`<polyline class="curve" points="${coordinates(points.map(place))}"/>`
    : markup`${points.map((point) => dot("sample", ...place(point), 2.2))}`;
}

function frontierKey({ exact }: Outline): LegendEntry {
  return exact
    ? ["Efficient frontier", stroke("curve")]
    : ["Frontier, sampled", (left, top) => dot("sample", left, top, 2.2)];
}

/** The frontier, with today's portfolio and the one after the orders. Assets are shown where they fall in that view. */
export function frontierChart(proposal: Proposal, height: number): Markup {
  const plot = { ...MARGINS, bottom: MARGINS.top + height };
  const { frontier, before, after, assets, relative, riskMeasure } = proposal;
  const points = frontier?.points ?? [];
  const framed: Point[] = [...points, after, ...(before ? [before] : [])];
  const { place, lines } = riskAndReturn(framed, plot);
  const alone = (relative || riskMeasure ? [] : assets)
    .flatMap(({ asset, mean, volatility }) => {
      if (mean === null || volatility === null) return [];
      const [left, top] = place({ risk: volatility, return: mean });
      return { asset, left, top };
    })
    .filter(({ left, top }) => left >= plot.left && left <= plot.right && top >= plot.top && top <= plot.bottom);

  const names = measureNames(relative, riskMeasure);
  const entries: LegendEntry[] = [["After the orders", (left, top) => dot("proposed", left, top, 5.5)]];
  if (before) entries.unshift(["Today", diamond]);
  if (frontier) entries.push(frontierKey(frontier));
  if (alone.length > 0) entries.push(["Single assets", (left, top) => dot("asset", left, top, 2.5)]);

  return svg(
    plot.bottom + 36,
    "The efficient frontier, with the portfolio today and after the orders",
    markup`${legend(entries, plot.left).drawn}${lines}${axisTitles(plot, riskTitle(names), `${names.return} (annualised)`)}
${alone.map(({ left, top }) => dot("asset", left, top, alone.length > MOST_NAMED ? 1.8 : 2.5))}
${alone.length <= MOST_NAMED && assetNames(alone, framed.map(place), plot)}
${frontier && frontierCurve(frontier, place)}
${before && markup`<path class="move" d="M${place(before)[0]} ${place(before)[1]}L${place(after)[0]} ${place(after)[1]}"/>${diamond(...place(before))}`}
${dot("proposed", ...place(after), 5.5)}`,
  );
}

/** Each candidate as a numbered dot, since names would cover one another where the candidates are alike. */
export function candidatesChart(candidates: Candidate[], frontier: ComparedFrontier | null): Markup {
  const mark = (index: number, left: number, top: number): Markup =>
    markup`${dot(`candidate ${candidates[index].kind}`, left, top, 7.5)}<text class="share middle" x="${left}" y="${top + 3.3}">${index + 1}</text>`;
  const entries = candidates.map(({ name }, index): LegendEntry => [name, (left, top) => mark(index, left, top)]);
  const key = legend(frontier ? [...entries, frontierKey(frontier)] : entries, MARGINS.left);
  const plot = { ...MARGINS, top: key.height + 4, bottom: key.height + CANDIDATES_HEIGHT };
  const points = candidates.map((candidate) =>
    frontier ? candidate.point : { risk: candidate.volatility, return: candidate.return },
  );
  const { place, lines } = riskAndReturn([...points, ...(frontier?.points ?? [])], plot);
  const names = frontier?.names ?? measureNames(false);
  const net = frontier && candidates.some(({ cost }) => cost) ? ", net of costs" : "";
  return svg(
    plot.bottom + 36,
    "The candidates' return and risk",
    markup`${key.drawn}${lines}${axisTitles(plot, riskTitle(names), `${names.return} (annualised${net})`)}
${frontier && frontierCurve(frontier, place)}
${points.map((point, index) => mark(index, ...place(point)))}`,
  );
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

/** Each name beside its dot, on a side where it covers no other name, dot or point of `taken`. */
function assetNames(
  dots: { asset: string; left: number; top: number }[],
  taken: [number, number][],
  plot: Box,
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

function diamond(left: number, top: number): Markup {
  return markup`<path class="today" d="M${left} ${top - 6.5}l6.5 6.5-6.5 6.5-6.5-6.5z"/>`;
}
