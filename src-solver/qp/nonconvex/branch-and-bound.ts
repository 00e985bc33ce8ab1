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
  const queue = [root];
  const stack: T[] = [];
  for (let node; (node = stack.pop() ?? takeLowest(queue));) {
    if (node.bound >= search.cutoff) continue;
    for (const child of expand(node)) {
      if (queue.length < capacity) insert(queue, child);
      else stack.push(child);
    }
    search.quiet.step();
    yield stack.reduce(
      (lowest, { bound }) => Math.min(lowest, bound),
      Math.min(queue[0]?.bound ?? Infinity, search.cutoff),
    );
  }
}

/** The queue is a binary heap. */
function insert<T extends Node>(heap: T[], node: T): void {
  let at = heap.length;
  for (let parent = (at - 1) >> 1; at > 0 && heap[parent].bound > node.bound; at = parent, parent = (at - 1) >> 1) {
    heap[at] = heap[parent];
  }
  heap[at] = node;
}

function takeLowest<T extends Node>(heap: T[]): T | undefined {
  const [lowest, last] = [heap[0], heap.pop()];
  if (!last || heap.length === 0) return lowest;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
    if (heap[child].bound >= last.bound) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return lowest;
}
