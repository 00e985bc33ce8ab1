import type { Control } from "../../base/control.ts";
import { limitsNames, type Model } from "../problem/model.ts";
import type { Outcome } from "./shared/answer.ts";
import { coverTargets, needsCover } from "./sqp/target-search.ts";
import { searchNamesUnderCurve } from "./cardinality/nonconvex-costs.ts";
import type { FrontierGoal } from "./critical-line/goal.ts";
import { searchNames, type SearchOptions } from "./cardinality/branch-and-bound.ts";
import { solveRelaxed } from "./continuous/relaxation.ts";
import { solveFromSeveralStarts } from "./continuous/multistart.ts";

export interface SolveOptions extends SearchOptions {
  /** A good answer is enough: spend nothing on further starts, branching or proofs. */
  quick?: boolean;
}

const QUICK_NODES = 150;

/** Picks the method that the model's costs and limits call for. */
export function solveGoal(model: Model, goal: FrontierGoal, control: Control, options: SolveOptions = {}): Outcome {
  const { quick } = options;
  const convex = model.costs.curve?.convex ?? true;
  if (limitsNames(model)) {
    const search = convex ? searchNames : searchNamesUnderCurve;
    return search(model, goal, control, quick ? { ...options, mostNodes: QUICK_NODES } : options);
  }
  if (!convex) return solveFromSeveralStarts(model, goal, control, quick ? 0 : 1);
  const answer = solveRelaxed(model, goal, control);
  if (answer.kind !== "found" || !needsCover(model, goal)) return { ...answer, proof: "optimal" };
  return quick ? { ...answer, proof: "feasible" } : coverTargets(model, goal, answer, control);
}
