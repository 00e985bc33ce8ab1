import { silenced, unlimited, type Control } from "../../../base/control.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { Model } from "../../problem/model.ts";
import { multistart, underestimate } from "../continuous/multistart.ts";
import type { Outcome } from "../shared/answer.ts";
import { CLOSED_GAP, gapOf, lossBound, lossOf } from "../shared/loss.ts";
import { performanceOf } from "../shared/measures.ts";
import { branchAndBound, type SearchOptions } from "./branch-and-bound.ts";

/** The search for a bound leaves the rest of the time to the true costs. */
const BOUNDING_NODES = 5000;

/**
 * A limit on names under a cost curve that is not convex. The search with the proportional costs below the curve gives
 * a bound, or a proof that nothing is allowed, and a first choice of names. The search with the true costs may better it.
 */
export function branchUnderNonconvexCosts(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  options: SearchOptions,
): Outcome {
  const cheaper = underestimate(model);
  const relaxation = branchAndBound(cheaper, goal, control, {
    mostNodes: BOUNDING_NODES,
    ...options,
    onBest: undefined,
  });
  if (relaxation.kind !== "found") return relaxation;
  const gap = relaxation.proof === "optimal" ? 0 : relaxation.gap;
  const bound =
    gap === undefined ? undefined : lossBound(lossOf(goal, performanceOf(cheaper, relaxation.weights)), gap);

  const loss = (outcome: Outcome): number =>
    outcome.kind === "found" ? lossOf(goal, performanceOf(model, outcome.weights)) : Infinity;
  const judged = (outcome: Outcome): Outcome => {
    if (outcome.kind !== "found") return outcome;
    const { kind, weights, multipliers, support } = outcome;
    const gap = bound === undefined ? undefined : gapOf(loss(outcome), bound);
    if (gap !== undefined && gap <= CLOSED_GAP) return { kind, weights, multipliers, support, proof: "optimal" };
    const caveat = "This is the best choice of names found. The cost curve is not convex, so it is not proved best.";
    return { kind, weights, multipliers, support, proof: "feasible", gap, caveat };
  };

  const { support } = relaxation;
  const late = control.expired();
  const onNames = multistart({ ...model, ...support }, goal, late ? unlimited : silenced(control), 0);
  const first = judged({ ...onNames, support });
  if (first.kind === "found" && (first.proof === "optimal" || options.anyWillDo)) return first;
  const better = (other: Outcome): Outcome => (loss(first) < loss(other) ? first : judged(other));
  const { onBest } = options;
  return better(
    branchAndBound(model, goal, control, { ...options, onBest: onBest && ((best) => onBest(better(best))) }),
  );
}
