import { riskBetween } from "../../../../src-solver/portfolio/problem/between-corners.ts";
import type { Corner, FrontierPicture } from "../../../../src-solver/portfolio/problem/results.ts";

/** A place on the chart: risk across, return up. */
export interface Point {
  x: number;
  y: number;
}

/** The portfolio (1 − share)·from + share·to, where `to` is the corner after `from`. */
export interface Mix {
  from: Corner;
  to: Corner;
  share: number;
  return: number;
  risk: number;
}

/** About how many straight pieces a branch is drawn with. */
const PIECES = 160;

export function pointOf(place: { risk: number; return: number }): Point {
  return { x: place.risk, y: place.return };
}

function mix(from: Corner, to: Corner, share: number): Mix {
  return { from, to, share, return: (1 - share) * from.return + share * to.return, risk: riskBetween(from, to, share) };
}

/** The mix with the return nearest to `target`, on a branch whose returns only rise or only fall. */
export function mixAt(branch: Corner[], target: number): Mix {
  let [low, high] = [0, branch.length - 1];
  const rising = branch[high].return > branch[low].return;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (branch[middle].return <= target === rising) low = middle;
    else high = middle;
  }
  const [from, to] = [branch[low], branch[high]];
  const share = to.return === from.return ? 0 : (target - from.return) / (to.return - from.return);
  return mix(from, to, Math.max(0, Math.min(1, share)));
}

/** The branch as a line through its corners that follows the frontier between them. */
export function outline(branch: Corner[]): Point[] {
  if (branch.length === 0) return [];
  const last = branch[branch.length - 1];
  const part = (from: Corner, to: Corner, measure: "risk" | "return"): number =>
    Math.abs((to[measure] - from[measure]) / (last[measure] - branch[0][measure])) || 0;
  const points = branch.slice(0, -1).flatMap((from, index) => {
    const to = branch[index + 1];
    const steps = Math.ceil(PIECES * Math.min(1, Math.max(part(from, to, "risk"), part(from, to, "return"))));
    return Array.from({ length: steps }, (_, step) => pointOf(mix(from, to, step / steps)));
  });
  return [...points, pointOf(last)];
}

export function weightsOf({ from, to, share }: Mix, assetCount: number): Float64Array {
  const weights = new Float64Array(assetCount);
  from.held.forEach((asset, at) => (weights[asset] += (1 - share) * from.weights[at]));
  to.held.forEach((asset, at) => (weights[asset] += share * to.weights[at]));
  return weights;
}

/** Both branches of a frontier, as one line along which the return rises. */
export class Curve {
  readonly picture: FrontierPicture;
  readonly efficient: Point[];
  readonly lower: Point[];
  /** The returns of all corners, ascending. */
  readonly cornerReturns: number[];
  readonly least: number;
  readonly most: number;

  constructor(picture: FrontierPicture) {
    const { corners, exact } = picture.frontier;
    this.picture = picture;
    this.efficient = exact ? outline(corners) : corners.map(pointOf);
    this.lower = outline(picture.lowerBranch);
    this.cornerReturns = [...picture.lowerBranch.toReversed(), ...corners].map((corner) => corner.return);
    this.least = this.cornerReturns[0];
    this.most = corners[corners.length - 1].return;
  }

  /** The portfolio with this return. On a sampled frontier it is the nearest sample, since mixes are not optimal. */
  at(target: number): Mix {
    const { frontier, lowerBranch } = this.picture;
    const below = lowerBranch.length > 0 && target < frontier.corners[0].return;
    const found = mixAt(below ? lowerBranch : frontier.corners, target);
    return frontier.exact ? found : mix(found.from, found.to, Math.round(found.share));
  }

  /** The return at the place nearest to `pointer`, and how far that is, both measured after `toScreen`. */
  nearest(pointer: Point, toScreen: (point: Point) => Point): { return: number; distance: number } {
    const line = [...this.lower.toReversed(), ...this.efficient];
    let best = { return: line[0].y, distance: Infinity };
    line.forEach((start, index) => {
      const end = line[index + 1] ?? start;
      const [a, b] = [toScreen(start), toScreen(end)];
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = Math.max(
        0,
        Math.min(1, ((pointer.x - a.x) * dx + (pointer.y - a.y) * dy) / (dx * dx + dy * dy) || 0),
      );
      const distance = Math.hypot(a.x + along * dx - pointer.x, a.y + along * dy - pointer.y);
      if (distance < best.distance) best = { return: start.y + along * (end.y - start.y), distance };
    });
    return best;
  }
}
