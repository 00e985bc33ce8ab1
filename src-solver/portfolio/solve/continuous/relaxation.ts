import type { Control } from "../../../base/control.ts";
import type { Bounds } from "../../problem/bounds.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Piecewise } from "../../problem/piecewise.ts";
import type { RowLimit } from "../../problem/row-limits.ts";
import { CriticalLine, meanVariance } from "../critical-line/critical-line.ts";
import { reachGoal } from "../critical-line/goal.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { solveBySqp } from "../sqp/sqp.ts";

/** Solves the model, less its limits on names, within some narrower bounds. Each call starts from the one before. */
export type Relaxation = (bounds: Bounds) => Answer;

/** A target for the return, as a limit. */
export function returnLimit(total: Piecewise, min: number, max: number): RowLimit {
  return { id: "goal", name: "target return", total, min, max, field: ["goal", "value"], inPercent: true };
}

/** The relaxation must not outlive `work`. */
export function withRelaxation<T>(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  work: (solve: Relaxation) => T,
): T {
  if (model.costs.curve || model.costs.fromPortfolio) {
    let last: KktPoint | undefined;
    return work(({ lower, upper }) => {
      const answer = solveBySqp({ ...model, lower, upper }, goal, control, last);
      if (answer.kind === "found") last = answer;
      return answer;
    });
  }
  const problem = meanVariance(model);
  // Without costs the return is linear, so an exact target is one more row, and its multiplier is θ, of either sign.
  const pinned = goal.type === "target-return" && goal.exact && !model.costs.any;
  if (pinned) problem.rows = [...problem.rows, returnLimit(problem.gain, goal.value, goal.value)];
  return CriticalLine.with(problem, control, (line) => {
    let warm = false;
    return work((bounds) => {
      line.setLimits(bounds);
      const { theta, steep } = line.program;
      const settled = pinned ? line.solveAt(0) : warm ? line.solveAt(Math.min(theta, steep)) : line.solveNearTop();
      warm = true;
      if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
      if (!pinned) return reachGoal(line, model, goal);
      const { weights, multipliers } = line.kktPoint(0);
      const gain = multipliers.rows.at(-1)!;
      const rows = multipliers.rows.slice(0, -1);
      return { kind: "found", weights, multipliers: { risk: 1, gain, cost: gain * problem.costRate, rows } };
    });
  });
}

export function solveRelaxed(model: Model, goal: FrontierGoal, control: Control): Answer {
  return withRelaxation(model, goal, control, (solve) => solve(model));
}
