import { isConvex } from "../convexity.ts";
import { times } from "../../linalg/vectors.ts";
import { boundBox } from "./box-bounds.ts";
import { BoxWalk } from "./box-walk.ts";
import { searchFaces, searchVertices } from "./exhaustive.ts";
import { improveByPushes, restarts } from "./improve.ts";
import type { Search } from "./search.ts";
import { boundBySplitting } from "./spatial-bounds.ts";

/** The first search's restarts: by coordinate descent in a box, and otherwise this over the problem's size squared. */
const BOX_RESTARTS = 2000;
const RESTART_WORK = 1e6;
const MOST_RESTARTS = 60;

/** From a local minimum to the best that pushes and a fixed number of restarts find. Returns further restarts. */
export function searchWidely(search: Search): { more: Iterator<undefined>; walk?: BoxWalk } {
  const { lower, upper, rowLower } = search.run.problem;
  const isBox = rowLower.length === 0 && lower.every((low, j) => upper[j] - low < Infinity);
  const walk = isBox ? new BoxWalk(search) : undefined;
  const more = walk?.kicks() ?? restarts(search);
  const share = RESTART_WORK / (lower.length + rowLower.length) ** 2;
  improveByPushes(search);
  advance(more, walk ? Math.min(BOX_RESTARTS, 100 * share) : Math.min(MOST_RESTARTS, share));
  return { more, walk };
}

/**
 * Returns once the search's minimum is proved global, and tells `onBound` of each lower bound on the way. A box has its
 * own finite branch and bound. Otherwise two proofs take turns: splitting ranges, which gives bounds and scales better,
 * and an exhaustive search, which is exact and needs no bounded set.
 */
export function proveGlobal(search: Search, onBound: (bound: number) => void): void {
  const { problem } = search.run;
  const { more, walk } = searchWidely(search);
  const isConcave = (): boolean =>
    isConvex({ ...problem, hessian: times(-1, problem.hessian) }, undefined, () => search.run.checkTime());
  const exhaustive = walk ? undefined : isConcave() ? searchVertices(search) : searchFaces(search);
  let nodes = 0;
  for (const bound of walk ? boundBox(search, walk) : boundBySplitting(search)) {
    onBound(bound);
    if (exhaustive && !advance(exhaustive, 2 + (problem.rowLower.length / 15) ** 2)) return;
    // A large box is never proved, so its time is better spent on restarts.
    advance(more, walk ? Math.floor((problem.linear.length / 60) ** 3) : Number(++nodes % 8 === 0));
  }
}

/** False if the work has come to its end. */
function advance(work: Iterator<undefined>, steps: number): boolean {
  for (let step = 0; step < steps; step++) if (work.next().done) return false;
  return true;
}
