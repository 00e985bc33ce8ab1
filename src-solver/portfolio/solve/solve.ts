import type { Control } from "../../base/control.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import { limitsNames } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { branchAndBound, type SearchOptions } from "./cardinality/branch-and-bound.ts";
import { branchUnderNonconvexCosts } from "./cardinality/nonconvex-costs.ts";
import { multistart } from "./continuous/multistart.ts";
import { solveRelaxed } from "./continuous/relaxation.ts";
import type { Outcome } from "./shared/answer.ts";
import { needsTargetSearch, searchTargets } from "./sqp/target-search.ts";

const QUICK_NODES = 150;

/** Picks the method that the model's costs and limits call for. */
export function solveGoal(model: Model, goal: FrontierGoal, control: Control, options: SearchOptions = {}): Outcome {
  const { quick } = options;
  const convex = model.costs.curve?.convex ?? true;
  if (limitsNames(model)) {
    const search = convex ? branchAndBound : branchUnderNonconvexCosts;
    return search(model, goal, control, quick ? { ...options, mostNodes: QUICK_NODES } : options);
  }
  if (!convex) return multistart(model, goal, control, quick ? 0 : 1);
  const answer = solveRelaxed(model, goal, control);
  if (answer.kind !== "found" || !needsTargetSearch(model, goal)) return { ...answer, proof: "optimal" };
  return quick ? { ...answer, proof: "feasible" } : searchTargets(model, goal, answer, control);
}
