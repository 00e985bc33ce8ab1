import type { Residuals } from "../../qp/problem.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { Measures } from "../problem/results.ts";
import { Lagrangian } from "./lagrangian.ts";
import { cardinalityBreach } from "./limits.ts";
import { expectedReturn, returnUnit, shareInvested, tradingCost, turnoverOf } from "./returns.ts";
import { riskExcess, unitOf, worst } from "./tolerances.ts";
import { covarianceOf, deviationOf, ownVariances, varianceGradient } from "./variance.ts";

/** The figures that go out with the weights. */
export type Reported = Pick<Measures, "return" | "risk"> &
  Partial<Pick<Measures, "cost" | "turnover" | "active" | "absolute">>;

/** Weights as the verifier finds them, with the units in which returns and risks are compared. */
export interface Appraisal extends Pick<Measures, "return" | "risk" | "cost" | "turnover"> {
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
    risk: deviationOf(model, weights, covarianceOf(model, weights, weights, gradient), variances),
    cost: tradingCost(model, weights, invested),
    turnover: turnoverOf(model, weights),
    invested,
    gradient,
    meanUnit: returnUnit(model),
    riskUnit: Math.sqrt(unitOf(variances)),
  };
}

/** The largest error in the reported figures. */
export function misreport(model: Model, weights: Float64Array, reported: Reported, found: Appraisal): number {
  const onEachBasis = (["active", "absolute"] as const).map((basis) => {
    const figures = reported[basis];
    return figures ? misreport(model, weights, figures, appraise({ ...model, basis }, weights)) : 0;
  });
  const { cost = found.cost, turnover = found.turnover } = reported;
  return Math.max(
    ...onEachBasis,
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
  const active = model.maxTrackingError < Infinity ? appraise({ ...model, basis: "active" }, point.weights) : found;
  // The risk and the capped tracking error enter the Lagrangian as one term, whose gradient is their weighted mean.
  const { risk, tracking = 0 } = point.multipliers;
  const share = tracking && tracking / (risk + tracking);
  const gradient = found.gradient.map((entry, asset) => entry + share * (active.gradient[asset] - entry));
  const merged = { ...point, multipliers: { ...point.multipliers, risk: risk + tracking } };
  const lagrangian = new Lagrangian(model, found.riskUnit ** 2).moveTo(merged, gradient, found.invested);
  return worst(
    lagrangian.residuals(),
    goalResiduals(model, goal, point.multipliers, found, lagrangian.scale),
    { feasibility: cardinalityBreach(model, point.weights) },
    { feasibility: misreport(model, point.weights, reported, found) },
    capResiduals(model, point.multipliers, active, lagrangian.scale),
  );
}

/** Tracking error is within its cap, whose multiplier is zero unless it is on it. */
function capResiduals(
  { maxTrackingError: cap }: Model,
  { tracking = 0 }: Multipliers,
  { risk, riskUnit }: Appraisal,
  scale: number,
): Partial<Residuals> {
  if (cap === Infinity) return { optimality: tracking === 0 ? 0 : 1 };
  const share = (tracking * risk * riskUnit) / scale;
  return {
    feasibility: riskExcess(risk, cap, riskUnit),
    optimality: Math.max(-share, Math.min(share, (cap - risk) / riskUnit)),
  };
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
