import type { Control } from "../base/control.ts";
import { solveQp } from "../qp/tasks/solve.ts";
import type { Posed } from "./pose.ts";

/** Cells along each side of the grid. */
const CELLS = 120;
const CONTOURS = 14;

/** The vertices of a polygon with up to this many sides help to frame the picture. */
const MOST_SIDES = 50;

/** Iterates further out than this are left off the picture, which would otherwise show nothing else. */
const FAR = 1e6;

type Range = [low: number, high: number];
type Corner = [column: number, row: number];

/** A picture of a problem in two variables. Coordinates within it run from 0 to 1 across `view`, as x, y, x, y, … */
export interface Landscape {
  view: [Range, Range];
  /** Convex pieces of the region that the inequalities and bounds allow. */
  region: number[][];
  /** Each list holds separate segments, four numbers to a segment. */
  contours: { level: number; segments: number[] }[];
  edges: number[];
  equalities: number[];
}

/** Values at the grid's corners, row by row. NaN outside the domain. */
type Field = Float64Array;

/** Null where the formulas are too many or too long to sample in time. */
export function drawLandscape(posed: Posed, points: number[][], control: Control): Landscape | null {
  const { objective, constraints, lower, upper } = posed.program;
  const polygon = constraints.length <= MOST_SIDES ? posed.quadratic : null;
  const corners = (polygon && solveQp(polygon, { task: "vertices", control }).vertices) || [];
  const view: Landscape["view"] = [viewRange(posed, points, corners, 0), viewRange(posed, points, corners, 1)];
  const sample = (value: (x: number[]) => number): Field => {
    const field = new Float64Array((CELLS + 1) ** 2);
    const place = ([low, high]: Range, index: number): number => low + ((high - low) * index) / CELLS;
    for (let row = 0, at = 0; row <= CELLS && !control.expired(); row++) {
      for (let column = 0; column <= CELLS; column++)
        field[at++] = value([place(view[0], column), place(view[1], row)]);
    }
    return field;
  };
  const limits = [
    ...constraints.map(({ body, min, max }) => ({ value: body.value, min, max })),
    ...[0, 1].map((j) => ({ value: (x: number[]) => x[j], min: lower[j], max: upper[j] })),
  ];
  const [margins, equalities]: Field[][] = [[], []];
  for (const { value, min, max } of limits) {
    if (control.expired()) return null;
    if (min > -Infinity) (min === max ? equalities : margins).push(sample((x) => value(x) - min));
    if (max < Infinity && min < max) margins.push(sample((x) => max - value(x)));
  }
  const heights = sample((x) => (posed.maximise ? -1 : 1) * objective.value(x));
  if (control.expired()) return null;
  return {
    view,
    region: regionOf(margins),
    contours: levelsOf(heights).map((level) => ({ level, segments: levelSet(heights, level) })),
    edges: margins.flatMap((field) => levelSet(field, 0)),
    equalities: equalities.flatMap((field) => levelSet(field, 0)),
  };
}

/** The points, and any corner or bound near them, with a margin. */
function viewRange({ program, start }: Posed, points: number[][], corners: number[][], j: number): Range {
  const near = [start[j], ...points.map((x) => x[j])];
  const reach = FAR * Math.max(1, Math.abs(start[j]));
  const shown = near.filter((value) => Math.abs(value) <= reach);
  let [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  const range = program.upper[j] - program.lower[j];
  const width = Math.max(high - low, Math.min(range || 1, Math.max(1, Math.abs(low), Math.abs(high))));
  const landmarks = [program.lower[j], program.upper[j], ...corners.map((x) => x[j])];
  const nearby = landmarks.filter((value) => value > low - 5 * width && value < high + 5 * width);
  [low, high] = [Math.min(low, ...nearby), Math.max(high, ...nearby)];
  const margin = (isBounded: boolean): number =>
    (isBounded ? 0.13 : corners.length > 2 ? 0.29 : 0.53) * Math.max(width, high - low);
  return [low - margin(low <= program.lower[j]), high + margin(high >= program.upper[j])];
}

/** Levels that split the picture into bands of about equal area, however steep the objective. */
function levelsOf(heights: Field): number[] {
  const sorted = heights.filter(Number.isFinite).sort();
  if (sorted.length === 0 || sorted[0] === sorted.at(-1)) return [];
  const shares = [0.01, ...Array.from({ length: CONTOURS }, (_, k) => (k + 0.5) / CONTOURS), 0.99];
  return [...new Set(shares.map((share) => sorted[Math.floor(share * sorted.length)]))];
}

const cornersOf = (column: number, row: number, width = 1): Corner[] => [
  [column, row],
  [column + width, row],
  [column + width, row + 1],
  [column, row + 1],
];

const flat = (corners: Corner[]): number[] => corners.flat().map((index) => Math.round((1e4 * index) / CELLS) / 1e4);

/** The field at any point of one cell, by bilinear interpolation. */
function within(field: Field, column: number, row: number): (point: Corner) => number {
  const [a, b, c, d] = cornersOf(column, row).map(([x, y]) => field[y * (CELLS + 1) + x]);
  return ([x, y]) => (a + (b - a) * (x - column)) * (1 - y + row) + (d + (c - d) * (x - column)) * (y - row);
}

/** How many of a cell's corners lie at or above the level. */
function cornersAbove(field: Field, level: number, column: number, row: number): number {
  const [at, next] = [row * (CELLS + 1) + column, (row + 1) * (CELLS + 1) + column];
  return +(field[at] >= level) + +(field[at + 1] >= level) + +(field[next] >= level) + +(field[next + 1] >= level);
}

/** The part of a polygon where `height` is at least 0, and the points at which its sides cross 0. */
function clip(polygon: Corner[], height: (point: Corner) => number): { kept: Corner[]; crossings: Corner[] } {
  const [kept, crossings]: Corner[][] = [[], []];
  polygon.forEach((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [here, there] = [height(from), height(to)];
    if (here >= 0) kept.push(from);
    const share = here / (here - there);
    if (here >= 0 === there >= 0 || !Number.isFinite(share)) return;
    const crossing: Corner = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    kept.push(crossing);
    crossings.push(crossing);
  });
  return { kept, crossings };
}

/** Marching squares. */
function levelSet(field: Field, level: number): number[] {
  const segments: number[] = [];
  for (let row = 0; row < CELLS; row++) {
    for (let column = 0; column < CELLS; column++) {
      if (cornersAbove(field, level, column, row) % 4 === 0) continue;
      const height = within(field, column, row);
      const { crossings } = clip(cornersOf(column, row), (point) => height(point) - level);
      if (crossings.length % 2 === 0) segments.push(...flat(crossings));
    }
  }
  return segments;
}

/** Runs of whole cells, and cells cut by the edges that cross them. */
function regionOf(margins: Field[]): number[][] {
  const pieces: number[][] = [];
  for (let row = 0; row < CELLS; row++) {
    for (let column = 0, from = 0; column <= CELLS; column++) {
      const cutting = column < CELLS && margins.filter((field) => cornersAbove(field, 0, column, row) < 4);
      if (cutting && cutting.length === 0) continue;
      if (column > from) pieces.push(flat(cornersOf(from, row, column - from)));
      from = column + 1;
      if (!cutting || cutting.some((field) => cornersAbove(field, 0, column, row) === 0)) continue;
      const piece = cutting.reduce(
        (rest, field) => clip(rest, within(field, column, row)).kept,
        cornersOf(column, row),
      );
      if (piece.length > 2) pieces.push(flat(piece));
    }
  }
  return pieces;
}
