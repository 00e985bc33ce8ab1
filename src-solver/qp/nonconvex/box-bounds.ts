import { dot } from "../../linalg/dense.ts";
import { descend } from "../classical/active-set.ts";
import { Curvature } from "../curvature.ts";
import { constraintTable } from "../table/constraint-table.ts";
import { highest, indices } from "../../linalg/vectors.ts";
import type { BoxWalk } from "./box-walk.ts";
import { branchAndBound, type Node } from "./branch-and-bound.ts";
import type { Search } from "./search.ts";
import { addPenalty, projection, randomVectors, RANK, relax, type UnitBoxProblem } from "./semidefinite.ts";

/** Besides −1 and 1, a coordinate is undecided, or inside its bounds with a slope of 0. */
const [OPEN, INSIDE] = [0, 2];
/** The weight of the penalty on an inside coordinate's slope, over the length of its row. */
const PENALTY = 10;

interface BoxNode extends Node {
  /** By index in (1, y). */
  states: Int8Array;
  /** The parent's relaxation, to start from. */
  vectors: Float32Array;
}

/**
 * Branch and bound for a problem with bounds alone. At a minimum each coordinate is on a bound, or inside with no slope,
 * and H is positive semidefinite on those inside. Branching on these three cases is finite. Bounds are semidefinite.
 */
export function boundBox(search: Search, walk: BoxWalk): Generator<number> {
  const size = search.objective.size + 1;
  const root = {
    bound: -Infinity,
    states: new Int8Array(size).with(0, 1),
    vectors: Float32Array.from(randomVectors(size)),
  };
  const tree = new BoxTree(search, walk);
  return branchAndBound<BoxNode>(search, root, (node) => tree.expand(node));
}

class BoxTree {
  private readonly search: Search;
  private readonly walk: BoxWalk;
  private readonly rows: Float64Array[];

  constructor(search: Search, walk: BoxWalk) {
    const size = search.objective.size + 1;
    this.search = search;
    this.walk = walk;
    this.rows = indices(size).map((i) => walk.matrix.subarray(i * size, (i + 1) * size));
  }

  expand({ states, vectors: inherited, bound: parentBound }: BoxNode): BoxNode[] {
    const { search } = this;
    if (!this.fixBySlopes(states)) return [];
    const kept = [0, ...indices(states.length).filter((i) => states[i] === OPEN || states[i] === INSIDE)];
    if (!states.includes(OPEN)) {
      this.solveConvexLeaf(states);
      return [];
    }
    const vectors = new Float64Array(kept.length * RANK);
    kept.forEach((i, at) => vectors.set(inherited.subarray(i * RANK, (i + 1) * RANK), at * RANK));
    const { shifts, bound } = relax(this.restricted(states, kept), vectors, search.cutoff, () =>
      search.run.checkTime(),
    );
    if (bound >= search.cutoff) return [];

    const y = Float64Array.from(states);
    const passedOn = inherited.slice();
    kept.forEach((i, at) => {
      y[i] = at === 0 ? 1 : Math.max(-1, Math.min(1, projection(vectors, at)));
      passedOn.set(vectors.subarray(at * RANK, (at + 1) * RANK), i * RANK);
    });
    const doubt = (at: number): number => (states[kept[at]] === OPEN ? shifts[at] : -Infinity);
    const chosen = kept[highest(kept.keys(), doubt, -Infinity) ?? 0];
    this.walk.descend(y, "rounding a relaxation");
    const cases = this.mayBeInside(states, chosen) ? [-1, 1, INSIDE] : [-1, 1];
    return cases.map((state) => ({
      bound: Math.max(bound, parentBound),
      states: states.with(chosen, state),
      vectors: passedOn,
    }));
  }

  /** Fixes each coordinate whose best bound is the same whatever the undecided ones do. False if the node has no minimum. */
  private fixBySlopes(states: Int8Array): boolean {
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (let i = 1; i < states.length; i++) {
        if (Math.abs(states[i]) === 1) continue;
        const row = this.rows[i];
        let [centre, spread] = [0, 0];
        for (let j = 0; j < states.length; j++) {
          if (states[j] & 1) centre += states[j] * row[j];
          else if (j !== i) spread += Math.abs(row[j]);
        }
        if (Math.abs(centre) - spread < Math.max(0, row[i])) continue;
        if (states[i] === INSIDE) return false;
        states[i] = centre > 0 ? -1 : 1;
        hasChanged = true;
      }
    }
    return true;
  }

  /** Without positive curvature, a point that has this coordinate inside is matched by one on the boundary. */
  private mayBeInside(states: Int8Array, index: number): boolean {
    if (this.rows[index][index] <= 0) return false;
    const inside = indices(states.length).filter((i) => i === index || states[i] === INSIDE);
    const block = inside.map((i) => inside.map((j) => this.rows[i][j]));
    const weights = inside.map((i) => Math.sqrt(this.rows[i][i]));
    return new Curvature(block, weights).rest.length === 0;
  }

  /** The problem in the `kept` coordinates, with the fixed ones merged into the first. */
  private restricted(states: Int8Array, kept: number[]): UnitBoxProblem {
    const size = kept.length;
    const fixed = Float64Array.from(states, (state) => (state & 1 ? state : 0));
    const products = this.rows.map((row) => dot(row, fixed));
    const matrix = new Float64Array(size * size);
    for (let i = 1; i < size; i++) {
      const row = this.rows[kept[i]];
      matrix[i] = matrix[i * size] = products[kept[i]];
      for (let j = 1; j < size; j++) matrix[i * size + j] = row[kept[j]];
    }
    matrix[0] = dot(fixed, products);
    const inside = kept.filter((i) => states[i] === INSIDE);
    const isCoupledTooStrongly = (i: number): boolean =>
      inside.some((j) => this.rows[i][j] ** 2 > this.rows[i][i] * this.rows[j][j]);
    const isSign = kept.map(
      (i, at) => at === 0 || (states[i] === OPEN && (this.rows[i][i] <= 0 || isCoupledTooStrongly(i))),
    );
    const slopes = inside.map((i) => matrix.slice(kept.indexOf(i) * size, (kept.indexOf(i) + 1) * size));
    for (const slope of slopes) addPenalty({ matrix, size, isSign }, slope, PENALTY / Math.sqrt(dot(slope, slope)));
    return { matrix, size, isSign };
  }

  private solveConvexLeaf(states: Int8Array): void {
    const { search } = this;
    const x = this.walk.box.point(states.subarray(1).map((state) => state % INSIDE));
    const table = constraintTable(search.quiet, x);
    for (let j = 0; j < x.length; j++) if (states[j + 1] !== INSIDE) table.lower[j] = table.upper[j] = table.values[j];
    const claim = descend(search.quiet, table, search.objective);
    if (search.isBetter(search.objective.value(claim.x), claim.x)) search.offerPoint(claim.x, "a convex face");
  }
}
