import type { Control } from "../../../base/control.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { benchmarkTerm, CriticalLine, meanVariance } from "../critical-line/critical-line.ts";
import { reachGoal } from "../critical-line/goal.ts";
import { withScenarioRelaxation } from "../scenario/relaxation.ts";
import { stopped, type Answer, type Relaxation } from "../shared/answer.ts";
import { hasLinearReturn } from "../shared/financing.ts";
import { ANY_RETURN } from "../shared/translation.ts";
import { solveBySqp } from "../sqp/sqp.ts";
import { withTrackingErrorCap } from "./tracking-error.ts";

/** Gives `work` the solver for variants of `widest`, which must not outlive it. `goal` is the kind of goal to expect. */
export function withRelaxation<T>(
  widest: Model,
  goal: FrontierGoal,
  control: Control,
  work: (solve: Relaxation) => T,
): T {
  if (widest.costs.curve || widest.costs.fromPortfolio) return work(withTrackingErrorCap(bySqp(control)));
  // Where the return is linear, an exact target is one more row, whose multiplier is θ, of either sign.
  const pinned = goal.type === "target-return" && goal.exact && hasLinearReturn(widest);
  if (widest.scenarios) return withScenarioRelaxation(widest, Boolean(pinned), control, work);
  const problem = { ...meanVariance(widest), ...(pinned && { gainRange: ANY_RETURN }) };
  return CriticalLine.with(problem, control, (line) => work(withTrackingErrorCap(onCriticalLine(line, widest))));
}

export function solveRelaxed(model: Model, goal: FrontierGoal, control: Control): Answer {
  return withRelaxation(model, goal, control, (solve) => solve(model, goal));
}

function bySqp(control: Control): Relaxation {
  let last: KktPoint | undefined;
  return (model, goal) => {
    const answer = solveBySqp(model, goal, control, last);
    if (answer.kind === "found") last = answer;
    return answer;
  };
}

function onCriticalLine(line: CriticalLine, { benchmark }: Model): Relaxation {
  let warm = false;
  return (model, goal) => {
    if (model.benchmark !== benchmark) line.setFixed(benchmarkTerm(model));
    ({ benchmark } = model);
    const pinned = line.translation.problem.gainRange && goal.type === "target-return" && goal.exact;
    line.translation.setLimits(model, model.rows, pinned ? { min: goal.value, max: goal.value } : ANY_RETURN);
    const { theta, steep } = line.program;
    const settled = pinned ? line.solveAt(0) : warm ? line.solveAt(Math.min(theta, steep)) : line.solveNearTop();
    warm = true;
    if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
    return pinned ? { kind: "found", ...line.kktPoint(0) } : reachGoal(line, model, goal);
  };
}
