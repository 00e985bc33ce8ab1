import FlatQueue from "flatqueue";
import type { Search } from "./search.ts";

/** Beyond this many numbers in the queue, new nodes are searched depth first, which needs no more room. */
const MOST_QUEUED_NUMBERS = 2e7;

/** A part of the feasible set, in which no point is below `bound`. */
export interface Node {
  bound: number;
}

/**
 * Branch and bound, the lowest bound first. `expand` returns the parts of a node that are still in question. After each
 * node this yields the lowest bound that is open; when it returns, the search's minimum is global.
 */
export function* branchAndBound<T extends Node>(search: Search, root: T, expand: (node: T) => T[]): Generator<number> {
  const capacity = MOST_QUEUED_NUMBERS / (10 * search.objective.size + 50);
  const queue = new FlatQueue<T>();
  const stack = [root];
  for (let node; (node = stack.pop() ?? queue.pop());) {
    if (node.bound >= search.cutoff) continue;
    for (const child of expand(node)) {
      if (queue.length < capacity) queue.push(child, child.bound);
      else stack.push(child);
    }
    search.quiet.step();
    yield stack.reduce(
      (lowest, { bound }) => Math.min(lowest, bound),
      Math.min(queue.peekValue() ?? Infinity, search.cutoff),
    );
  }
}
