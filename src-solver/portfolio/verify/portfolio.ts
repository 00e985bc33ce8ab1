// Judges weights against the model as it was posed. It sees a solver's answer and never its state.
import type { Residuals } from "../../qp/problem.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { nameUses } from "../solve/shared/limit-uses.ts";
import { measure, riskGradient } from "../solve/shared/measures.ts";
import type { Model } from "../problem/model.ts";
import { tangentAt } from "../solve/shared/tangent.ts";
import type { Spot } from "../solve/shared/answer.ts";
import type { FrontierGoal } from "../solve/critical-line/goal.ts";
import { Conditions } from "../solve/shared/conditions.ts";

export function worse(a: Residuals, b: Residuals): Residuals {
  return { feasibility: Math.max(a.feasibility, b.feasibility), optimality: Math.max(a.optimality, b.optimality) };
}

/** The residuals of the KKT conditions and of the goal's own condition, for the model's bounds and the limits on names. */
export function audit(model: Model, goal: FrontierGoal, { weights, certificate }: Spot): Residuals {
  const gradient = riskGradient(model, weights);
  const conditions = new Conditions(model, tangentAt(model, weights));
  const kkt = conditions.residuals(weights, gradient, certificate);
  const { scale } = conditions;
  const { risk: riskWeight, gain: gainWeight, cost } = certificate;
  const { return: gain, risk } = measure(model, weights, gradient);
  const [meanUnit, riskUnit] = [conditions.meanScale, Math.sqrt(conditions.varianceScale)];
  const gainShare = (Math.abs(gainWeight) * meanUnit) / scale;
  const riskShare = (riskWeight * risk * riskUnit) / scale;

  let missed = 0;
  let idle: number;
  if (goal.type === "min-risk") idle = gainShare;
  else if (goal.type === "utility") idle = (Math.abs(riskWeight - goal.value * gainWeight) * risk * riskUnit) / scale;
  else if (goal.type === "max-sharpe") {
    idle = Math.abs(gainWeight * (gain - model.riskFree) - riskWeight * risk * risk) / scale;
  } else if (goal.type === "target-risk") {
    missed = Math.min((risk - goal.value) / riskUnit, (1e4 * (risk ** 2 - goal.value ** 2)) / riskUnit ** 2);
    idle = Math.min(riskShare, (goal.value - risk) / riskUnit);
  } else {
    const short = (goal.value - gain) / meanUnit;
    missed = goal.exact ? Math.abs(short) : short;
    idle = Math.min(gainShare, -short);
  }
  const wrongSign = (gainWeight < 0 && !(goal.type === "target-return" && goal.exact)) || riskWeight < 0;
  const marginalCost = model.costs.any
    ? Math.max(largestMagnitude(model.costs.buy), largestMagnitude(model.costs.sell), 1e-3)
    : 0;
  const costError = (Math.abs(conditions.costWeight(weights, certificate) - cost) * marginalCost) / scale;
  const broken = Math.max(0, ...nameUses(model, weights).map(({ breach }) => breach));
  return worse(kkt, { feasibility: Math.max(missed, broken), optimality: wrongSign ? 1 : Math.max(idle, costError) });
}
