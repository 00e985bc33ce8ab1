import { silenced, unlimited, type Control } from "../../../base/control.ts";
import type { Model } from "../../problem/model.ts";
import type { Outcome } from "../shared/answer.ts";
import type { FrontierGoal } from "../critical-line/goal.ts";
import { CLOSED_GAP, gapOf, lossBound, lossOf, performanceOf } from "../shared/loss.ts";
import { searchNames, type SearchOptions } from "./branch-and-bound.ts";
import { solveFromSeveralStarts, underestimate } from "../continuous/multistart.ts";

/** The search for a bound leaves the rest of the time to the true costs. */
const BOUNDING_NODES = 5000;

/**
 * A limit on names under a cost curve that is not convex. The search with the proportional costs below the curve gives
 * a bound, or a proof that nothing is allowed, and a first choice of names. The search with the true costs may better it.
 */
export function searchNamesUnderCurve(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  options: SearchOptions,
): Outcome {
  const cheaper = underestimate(model);
  const hopeful = searchNames(cheaper, goal, control, { mostNodes: BOUNDING_NODES, ...options, onBest: undefined });
  if (hopeful.kind !== "found") return hopeful;
  const gap = hopeful.proof === "optimal" ? 0 : hopeful.gap;
  const bound = gap === undefined ? undefined : lossBound(lossOf(goal, performanceOf(cheaper, hopeful.weights)), gap);

  const loss = (outcome: Outcome): number =>
    outcome.kind === "found" ? lossOf(goal, performanceOf(model, outcome.weights)) : Infinity;
  const judged = (outcome: Outcome): Outcome => {
    if (outcome.kind !== "found") return outcome;
    const { kind, weights, certificate, support } = outcome;
    const gap = bound === undefined ? undefined : gapOf(loss(outcome), bound);
    if (gap !== undefined && gap <= CLOSED_GAP) return { kind, weights, certificate, support, proof: "optimal" };
    const doubt = "This is the best choice of names found. The cost curve is not convex, so it is not proved best.";
    return { kind, weights, certificate, support, proof: "feasible", gap, doubt };
  };

  const { support } = hopeful;
  const late = control.expired();
  const onNames = solveFromSeveralStarts({ ...model, ...support }, goal, late ? unlimited : silenced(control), 0);
  const first = judged({ ...onNames, support });
  if (first.kind === "found" && (first.proof === "optimal" || options.anyWillDo)) return first;
  const better = (other: Outcome): Outcome => (loss(first) < loss(other) ? first : judged(other));
  const { onBest } = options;
  return better(searchNames(model, goal, control, { ...options, onBest: onBest && ((best) => onBest(better(best))) }));
}
