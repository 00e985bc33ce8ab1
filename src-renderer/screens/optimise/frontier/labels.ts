import type { Point } from "./curve.ts";
import { contains, type Plot } from "./view.ts";

export interface Label {
  text: string;
  at: Point;
  /** A landmark's label is always drawn; an asset's only where it has room. */
  major: boolean;
}

interface Box extends Point {
  width: number;
  height: number;
}

const LINE_HEIGHT = 13;
const LONGEST_NAME = 22;
/** With more assets than this in view, names would hide the picture. Zooming in brings them out. */
const MOST_NAMED = 40;

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function square({ x, y }: Point, radius: number): Box {
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

/** Landmarks that fall on the same spot share a label. */
function merged(labels: Label[], plot: Plot): Label[] {
  const kept: Label[] = [];
  for (const label of labels) {
    const spot = square(plot.toScreen(label.at), 4);
    const twin = label.major && kept.find((other) => other.major && overlap(spot, square(plot.toScreen(other.at), 4)));
    if (twin) twin.text += ` · ${label.text}`;
    else
      kept.push({
        ...label,
        text: label.text.length > LONGEST_NAME ? `${label.text.slice(0, LONGEST_NAME - 1)}…` : label.text,
      });
  }
  return kept;
}

/** Puts each label beside its point, clear of the other labels, their points and `line`. Gives top left corners. */
export function placeLabels(
  labels: Label[],
  line: Point[],
  plot: Plot,
  measure: (label: Label) => number,
): (Label & Point)[] {
  let inView = labels.filter((label) => contains(plot.view, label.at));
  if (inView.length > MOST_NAMED) inView = inView.filter((label) => label.major);
  const taken = inView.map((label) => square(plot.toScreen(label.at), label.major ? 6 : 3));
  const curve = line.map((point) => square(plot.toScreen(point), 1));
  const placed: Box[] = [];

  return merged(inView, plot).flatMap((label) => {
    const { x, y } = plot.toScreen(label.at);
    const [width, height, gap] = [measure(label), LINE_HEIGHT, label.major ? 14 : 6];
    const [left, centre, right] = [x - gap - width, x - width / 2, x + gap];
    const [above, level, below] = [y - gap - height, y - height / 2, y + gap];
    const corners = [
      [right, level],
      [left, level],
      [left + gap / 2, above + gap / 3],
      [right - gap / 2, below - gap / 3],
      [centre, below],
      [centre, above],
      [right - gap / 2, above + gap / 3],
      [left + gap / 2, below - gap / 3],
    ];
    const inside = corners
      .map(([x, y]) => ({ x, y, width, height }))
      .filter((box) => box.x >= 0 && box.y >= 0 && box.x + width <= plot.width && box.y + height <= plot.height);
    const free = inside.filter((box) => !taken.some((other) => overlap(box, other)));
    const clear = free.find((box) => !curve.some((other) => overlap(box, other)));
    // In a crowd, a landmark's label had better cover a point than another label.
    const legible = free[0] ?? inside.find((box) => !placed.some((other) => overlap(box, other))) ?? inside[0];
    const box = clear ?? (label.major ? legible : undefined);
    if (!box) return [];
    taken.push(box);
    placed.push(box);
    return [{ ...label, x: box.x, y: box.y }];
  });
}
