// A shadow price holds only at the margin. The effect of a whole step is found by solving again.
import type { Control } from "../../base/control.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK } from "../problem/piecewise.ts";
import type { Performance } from "../problem/results.ts";
import { withRelaxation } from "../solve/continuous/relaxation.ts";
import { lossOf } from "../solve/shared/loss.ts";
import { performanceOf, riskDegree } from "../solve/shared/measures.ts";

/** The request after one limit has been loosened by a step. */
export interface Variant {
  model: Model;
  goal: FrontierGoal;
}

/** The change from `at` in the goal's measure under each variant; undefined where a variant has no answer. */
export function stepEffects(
  model: Model,
  goal: FrontierGoal,
  at: Performance,
  variants: Variant[],
  control: Control,
): (number | undefined)[] {
  // Under a cost curve that is not convex, one more local solve need not find the optimum that moved.
  if (variants.length === 0 || model.costs.curve?.convex === false) return [];
  const models = variants.map((variant) => variant.model);
  const widest: Model = {
    ...model,
    lower: model.lower.map((_, asset) => Math.min(...models.map(({ lower }) => lower[asset]))),
    upper: model.upper.map((_, asset) => Math.max(...models.map(({ upper }) => upper[asset]))),
    rows: model.rows.map((row, index) => ({
      ...row,
      min: Math.min(...models.map(({ rows }) => rows[index].min)),
      max: Math.max(...models.map(({ rows }) => rows[index].max)),
    })),
  };
  const sign = goal.type === "min-risk" || goal.type === "target-return" ? 1 : -1;
  return withRelaxation(widest, goal, control, (solve) =>
    variants.map((variant) => {
      const answer = solve(variant.model, variant.goal);
      if (answer.kind !== "found") return undefined;
      const found = performanceOf(model, answer.weights);
      const missesExactTarget =
        variant.goal.type === "target-return" &&
        variant.goal.exact &&
        Math.abs(found.return - variant.goal.value) > ON_KINK;
      const effect = sign * (lossOf(goal, found, riskDegree(model)) - lossOf(goal, at, riskDegree(model)));
      return Number.isFinite(effect) && !missesExactTarget ? effect : undefined;
    }),
  );
}
