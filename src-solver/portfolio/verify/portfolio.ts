import type { Residuals } from "../../qp/problem.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { Measures } from "../problem/results.ts";
import { Lagrangian } from "./lagrangian.ts";
import { cardinalityBreach } from "./limits.ts";
import { expectedReturn, shareInvested, tradingCost, turnoverOf } from "./returns.ts";
import { riskExcess, unitOf, worst } from "./tolerances.ts";
import { covarianceOf, deviationOf, ownVariances, varianceGradient } from "./variance.ts";

/** The figures that go out with the weights. */
export type Reported = Pick<Measures, "return" | "risk"> & Partial<Pick<Measures, "cost" | "turnover">>;

/** Weights as the verifier finds them, with the units in which returns and risks are compared. */
export interface Appraisal extends Required<Reported> {
  invested: number;
  /** Half the gradient of the variance. */
  gradient: Float64Array;
  meanUnit: number;
  riskUnit: number;
}

export function appraise(model: Model, weights: Float64Array): Appraisal {
  const invested = shareInvested(model, weights);
  const [gradient, variances] = [varianceGradient(model, weights), ownVariances(model)];
  return {
    return: expectedReturn(model, weights, invested),
    risk: deviationOf(model, weights, covarianceOf(model, weights, gradient), variances),
    cost: tradingCost(model, weights, invested),
    turnover: turnoverOf(model, weights),
    invested,
    gradient,
    meanUnit: unitOf(model.mean),
    riskUnit: Math.sqrt(unitOf(variances)),
  };
}

/** The largest error in the reported figures. */
export function misreport(reported: Reported, found: Appraisal): number {
  const { cost = found.cost, turnover = found.turnover } = reported;
  return Math.max(
    Math.abs(reported.return - found.return) / found.meanUnit,
    riskExcess(Math.max(reported.risk, found.risk), Math.min(reported.risk, found.risk), found.riskUnit),
    Math.abs(cost - found.cost),
    Math.abs(turnover - found.turnover),
  );
}

/**
 * Checks a goal's answer: its limits, the figures reported with it, the KKT conditions and the goal's own condition.
 * Under a limit on names, the model's bounds are those that the chosen names leave.
 */
export function verifyPortfolio(model: Model, goal: FrontierGoal, point: KktPoint, reported: Reported): Residuals {
  const found = appraise(model, point.weights);
  const lagrangian = new Lagrangian(model, found.riskUnit ** 2).moveTo(point, found.gradient, found.invested);
  return worst(
    lagrangian.residuals(),
    goalResiduals(model, goal, point.multipliers, found, lagrangian.scale),
    { feasibility: cardinalityBreach(model, point.weights) },
    { feasibility: misreport(reported, found) },
  );
}

/** The target is met, and the multipliers weigh risk against return as the goal does. */
function goalResiduals(
  { riskFree }: Model,
  goal: FrontierGoal,
  { risk: onRisk, gain: onReturn }: Multipliers,
  { return: expected, risk, meanUnit, riskUnit }: Appraisal,
  scale: number,
): Partial<Residuals> {
  const exact = goal.type === "target-return" && goal.exact;
  const wrongSign = { optimality: onRisk < 0 || (onReturn < 0 && !exact) ? 1 : 0 };
  /** The shares of the Lagrangian's derivatives that a multiplier of return, or of risk, accounts for. */
  const returnShare = (Math.abs(onReturn) * meanUnit) / scale;
  const riskShare = (multiplier: number): number => (Math.abs(multiplier) * risk * riskUnit) / scale;
  switch (goal.type) {
    case "min-risk":
      return worst(wrongSign, { optimality: returnShare });
    case "utility":
      return worst(wrongSign, { optimality: riskShare(onRisk - goal.value * onReturn) });
    case "max-sharpe":
      return worst(wrongSign, { optimality: Math.abs(onReturn * (expected - riskFree) - onRisk * risk ** 2) / scale });
    case "target-risk":
      return worst(wrongSign, {
        feasibility: riskExcess(risk, goal.value, riskUnit),
        optimality: Math.min(riskShare(onRisk), (goal.value - risk) / riskUnit),
      });
    case "target-return": {
      const surplus = (expected - goal.value) / meanUnit;
      return worst(wrongSign, {
        feasibility: exact ? Math.abs(surplus) : -surplus,
        optimality: Math.min(returnShare, surplus),
      });
    }
  }
}
