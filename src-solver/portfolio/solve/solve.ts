import type { Control } from "../../control.ts";
import { limitsNames, type Model } from "../model.ts";
import type { Outcome } from "./answer.ts";
import { coverTargets, needsCover } from "./cover.ts";
import { searchNamesUnderCurve } from "./curved-names.ts";
import type { FrontierGoal } from "./goal.ts";
import { searchNames, type SearchOptions } from "./name-search.ts";
import { solveRelaxed } from "./relaxation.ts";
import { solveFromSeveralStarts } from "./several-starts.ts";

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
