import type { Control } from "../../../base/control.ts";
import { sum } from "../../../linalg/dense.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { Model } from "../../problem/model.ts";
import { stopped, type Answer, type Relaxation } from "../shared/answer.ts";
import { ANY_RETURN } from "../shared/translation.ts";
import { walkToGoal } from "../shared/walk-to-goal.ts";
import { ScenarioPath } from "./scenario-path.ts";
import { ScenarioProblem } from "./scenario-problem.ts";

/** In the path's unit of θ: starts near the two ends of the frontier. From above 0, a tie in risk goes to the most return. */
const NEAR_BOTTOM = 1e-4;
export const NEAR_TOP = 10;

/**
 * Gives `work` the solver for variants of `widest` in its scenario measure, which must not outlive it. `pinned` makes an
 * exact target one more row.
 */
export function withScenarioRelaxation<T>(
  widest: Model,
  pinned: boolean,
  control: Control,
  work: (solve: Relaxation) => T,
): T {
  const problem = new ScenarioProblem(widest, pinned ? ANY_RETURN : undefined);
  const { translation } = problem;
  let lastTheta = 1;

  const solveOn = (path: ScenarioPath, model: Model, goal: FrontierGoal): Answer => {
    const exact = pinned && goal.type === "target-return" && goal.exact;
    translation.setLimits(model, model.rows, exact ? { min: goal.value, max: goal.value } : ANY_RETURN);
    const wanted = goal.type === "utility" ? 1 / goal.value / path.thetaUnit : goal.type === "min-risk" ? 0 : lastTheta;
    const settled = path.solveAt(exact ? 0 : path.thetaUnit * Math.min(Math.max(wanted, NEAR_BOTTOM), NEAR_TOP));
    if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
    const answer: Answer = exact ? { kind: "found", ...path.kktPoint(0, 0) } : walkToGoal(path, model, goal);
    lastTheta = path.theta() / path.thetaUnit;
    return answer;
  };
  if (!problem.formulation.lazy) {
    return ScenarioPath.with(problem, control, (path) => work((model, goal) => solveOn(path, model, goal)));
  }

  // A formulation that grows needs a new program each time, which starts from the last answer.
  return work((model, goal) => {
    for (;;) {
      const answer = ScenarioPath.with(problem, control, (path) => solveOn(path, model, goal));
      if (!("weights" in answer)) return answer;
      translation.pieces.split(answer.weights, problem.start);
      problem.start.fill(Math.max(sum(answer.weights) - 1, 0), translation.pieces.count);
      problem.inspect(problem.start);
      if (!problem.tighten()) return answer;
    }
  });
}
