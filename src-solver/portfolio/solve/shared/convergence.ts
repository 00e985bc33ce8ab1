// The iterative methods' stopping test. The verifier judges their answers apart from it.
import { largestMagnitude } from "../../../linalg/vectors.ts";
import type { Residuals } from "../../../qp/problem.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { Conditions } from "./conditions.ts";
import { performanceOf } from "./measures.ts";
import { tangentAt } from "./tangent.ts";
import { riskGradient } from "./variance.ts";

/** An error in the cost's multiplier is weighed as if some rate were at least this. */
const LEAST_COST_RATE = 1e-3;

/** Near zero risk the variances are compared, at this many times their difference. */
const VARIANCE_WEIGHT = 1e4;

/** The residuals of the KKT conditions and of the goal's own condition, within the model's bounds. */
export function stoppingResiduals(model: Model, goal: FrontierGoal, { weights, multipliers }: KktPoint): Residuals {
  const gradient = riskGradient(model, weights);
  const conditions = new Conditions(model, tangentAt(model, weights));
  const kkt = conditions.residuals(weights, gradient, multipliers);
  const { scale } = conditions;
  const { risk: riskWeight, gain: gainWeight, cost } = multipliers;
  const { return: gain, risk } = performanceOf(model, weights);
  const [meanUnit, riskUnit] = [conditions.meanScale, Math.sqrt(conditions.varianceScale)];
  const gainShare = (Math.abs(gainWeight) * meanUnit) / scale;
  const riskShare = (riskWeight * risk * riskUnit) / scale;

  let missed = 0;
  let goalError: number;
  if (goal.type === "min-risk") goalError = gainShare;
  else if (goal.type === "utility")
    goalError = (Math.abs(riskWeight - goal.value * gainWeight) * risk * riskUnit) / scale;
  else if (goal.type === "max-sharpe") {
    goalError = Math.abs(gainWeight * (gain - model.riskFree) - riskWeight * risk * risk) / scale;
  } else if (goal.type === "target-risk") {
    missed = Math.min(
      (risk - goal.value) / riskUnit,
      (VARIANCE_WEIGHT * (risk ** 2 - goal.value ** 2)) / riskUnit ** 2,
    );
    goalError = Math.min(riskShare, (goal.value - risk) / riskUnit);
  } else {
    const short = (goal.value - gain) / meanUnit;
    missed = goal.exact ? Math.abs(short) : short;
    goalError = Math.min(gainShare, -short);
  }
  const wrongSign = (gainWeight < 0 && !(goal.type === "target-return" && goal.exact)) || riskWeight < 0;
  const marginalCost = model.costs.any
    ? Math.max(largestMagnitude(model.costs.buy), largestMagnitude(model.costs.sell), LEAST_COST_RATE)
    : 0;
  const costError = (Math.abs(conditions.costWeight(weights, multipliers) - cost) * marginalCost) / scale;

  return {
    feasibility: Math.max(kkt.feasibility, missed),
    optimality: Math.max(kkt.optimality, wrongSign ? 1 : 0, goalError, costError),
  };
}
