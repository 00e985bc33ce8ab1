import type { Corner } from "../problem/results.ts";

/** A corner this near the line between its neighbours is on it. */
const STRAIGHT = 1e-11;

/** Drops the corners at which the weights go straight on, such as the one where the critical line happened to start. */
export function withoutCollinear(corners: Corner[]): Corner[] {
  const kept: Corner[] = [];
  for (const corner of corners) {
    if (kept.length >= 2 && liesBetween(kept[kept.length - 2], kept[kept.length - 1], corner)) {
      const [middle, from] = [kept.pop()!, kept.at(-1)!];
      // With m = (1 − s)·a + s·b, cov(a, m) + cov(m, b) = cov(a, b) + (1 − s)·var(a) + s·var(b).
      const share = shareOf(from, middle, corner);
      from.covarianceWithNext! += middle.covarianceWithNext! - (1 - share) * from.risk ** 2 - share * corner.risk ** 2;
    }
    kept.push(corner);
  }
  return kept;
}

function shareOf(from: Corner, middle: Corner, to: Corner): number {
  return (middle.return - from.return) / (to.return - from.return);
}

function liesBetween(from: Corner, middle: Corner, to: Corner): boolean {
  const share = shareOf(from, middle, to);
  let [a, b, c] = [0, 0, 0];
  while (a < from.held.length || b < middle.held.length || c < to.held.length) {
    const asset = Math.min(from.held[a] ?? Infinity, middle.held[b] ?? Infinity, to.held[c] ?? Infinity);
    const start = from.held[a] === asset ? from.weights[a++] : 0;
    const between = middle.held[b] === asset ? middle.weights[b++] : 0;
    const end = to.held[c] === asset ? to.weights[c++] : 0;
    if (Math.abs(start + share * (end - start) - between) > STRAIGHT) return false;
  }
  return true;
}
