import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { isFrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";
import type { Solution } from "../problem/results.ts";
import type { Goal } from "../problem/schema.ts";
import { onBasis } from "../solve/shared/measures.ts";
import { optimize } from "./optimize.ts";

/** Solves for the model's own goal, or for a candidate's. A candidate that shares out risk shares out its total risk, whatever the basis. */
export function solveCandidate(model: Model, goal: Goal, control: Control): Solution {
  const { candidates = [] } = model.portfolio;
  const index = candidates.findIndex((candidate) => candidate.goal === goal);
  if (index < 0) return optimize(model, control);
  try {
    return optimize({ ...(isFrontierGoal(goal) ? model : onBasis(model, "absolute")), goal }, control);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The error's own fixes would edit the portfolio's goal.
    const { name } = candidates[index];
    const fixes = [
      { label: `Remove ${name}`, edits: [{ path: ["candidates"], value: candidates.toSpliced(index, 1) }] },
    ];
    throw new InputError(`${name}: ${error.message}`, {
      code: error.code,
      field: ["candidates", index, "goal"],
      fixes,
    });
  }
}
