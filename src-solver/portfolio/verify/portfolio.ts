import type { Residuals } from "../../qp/problem.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { DateMultipliers, KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { Measures } from "../problem/results.ts";
import { Lagrangian } from "./lagrangian.ts";
import { cardinalityBreach } from "./limits.ts";
import { expectedReturn, returnUnit, shareInvested, tradingCost, turnoverOf } from "./returns.ts";
import { ScenarioLosses, type RiskTerm } from "./scenario-risk.ts";
import { LEAST_GRADIENT, riskExcess, unitOf, worst } from "./tolerances.ts";
import { deviationOf, ownVariances, varianceGradient, varianceOf } from "./variance.ts";

/** The figures that go out with the weights. */
export type Reported = Pick<Measures, "return" | "risk"> &
  Partial<Pick<Measures, "cost" | "turnover" | "volatility" | "active" | "absolute">>;

/** Weights as the verifier finds them, with the units in which returns and risks are compared. */
export interface Appraisal extends Pick<Measures, "return" | "risk" | "cost" | "turnover">, RiskTerm {
  invested: number;
  /** The risk term is risk^degree / degree. */
  degree: 1 | 2;
  leastGradient: number;
  meanUnit: number;
  riskUnit: number;
}

/** `dates` are the solver's evidence of a subgradient, where the risk measure is piecewise linear. */
export function appraise(model: Model, weights: Float64Array, dates?: DateMultipliers): Appraisal {
  const invested = shareInvested(model, weights);
  return {
    ...(model.scenarios ? inScenarios(model, weights, dates) : inVariance(model, weights)),
    return: expectedReturn(model, weights, invested),
    cost: tradingCost(model, weights, invested),
    turnover: turnoverOf(model, weights),
    invested,
    meanUnit: returnUnit(model),
  };
}

type RiskFigures = Pick<Appraisal, keyof RiskTerm | "risk" | "degree" | "leastGradient" | "riskUnit">;

function inVariance(model: Model, weights: Float64Array): RiskFigures {
  const [gradient, variances] = [varianceGradient(model, weights), ownVariances(model)];
  const risk = deviationOf(model, weights, varianceOf(model, weights, gradient), variances);
  const unit = unitOf(variances);
  return {
    risk,
    gradient,
    income: 0,
    error: 0,
    degree: 2,
    leastGradient: LEAST_GRADIENT * unit,
    riskUnit: Math.sqrt(unit),
  };
}

function inScenarios(model: Model, weights: Float64Array, dates?: DateMultipliers): RiskFigures {
  const scenarios = new ScenarioLosses(model);
  const { definition, leastGradient, riskUnit } = scenarios;
  const losses = scenarios.of(weights);
  const risk = scenarios.risk(losses);
  const byDate = scenarios.multipliers(losses, new Float64Array(losses.length), dates);
  return { risk, ...scenarios.term(losses, risk, byDate), degree: definition.degree, leastGradient, riskUnit };
}

/** The largest error in the reported figures. */
export function misreport(model: Model, weights: Float64Array, reported: Reported, found: Appraisal): number {
  const onEachBasis = (["active", "absolute"] as const).map((basis) => {
    const figures = reported[basis];
    if (!figures) return 0;
    const onBasis = { ...model, basis };
    return misreport(onBasis, weights, figures, basis === model.basis ? found : appraise(onBasis, weights));
  });
  const { cost = found.cost, turnover = found.turnover, volatility } = reported;
  const distance = (risk: number, other: RiskFigures): number =>
    riskExcess(Math.max(risk, other.risk), Math.min(risk, other.risk), other);
  return Math.max(
    ...onEachBasis,
    Math.abs(reported.return - found.return) / found.meanUnit,
    distance(reported.risk, found),
    volatility === undefined ? 0 : distance(volatility, inVariance(model, weights)),
    Math.abs(cost - found.cost),
    Math.abs(turnover - found.turnover),
  );
}

/**
 * Checks a goal's answer: its limits, the figures reported with it, the KKT conditions and the goal's own condition.
 * Under a limit on names, the model's bounds are those that the chosen names leave.
 */
export function verifyPortfolio(model: Model, goal: FrontierGoal, point: KktPoint, reported: Reported): Residuals {
  const found = appraise(model, point.weights, point.multipliers.dates);
  const active = model.maxTrackingError < Infinity ? appraise({ ...model, basis: "active" }, point.weights) : found;
  // The risk and the capped tracking error enter the Lagrangian as one term, whose gradient is their weighted mean.
  const { risk, tracking = 0 } = point.multipliers;
  const share = tracking && tracking / (risk + tracking);
  const gradient = found.gradient.map((entry, asset) => entry + share * (active.gradient[asset] - entry));
  const merged = {
    ...point,
    multipliers: { ...point.multipliers, risk: risk + tracking, income: risk * found.income },
  };
  const lagrangian = new Lagrangian(model, found.leastGradient).moveTo(merged, gradient, found.invested);
  return worst(
    lagrangian.residuals(),
    { optimality: (risk * found.error) / lagrangian.scale },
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
  active: Appraisal,
  scale: number,
): Partial<Residuals> {
  if (cap === Infinity) return { optimality: tracking === 0 ? 0 : 1 };
  const { risk, riskUnit } = active;
  const share = (tracking * risk * riskUnit) / scale;
  return {
    feasibility: riskExcess(risk, cap, active),
    optimality: Math.max(-share, Math.min(share, (cap - risk) / riskUnit)),
  };
}

/** The target is met, and the multipliers weigh risk against return as the goal does. */
function goalResiduals(
  { riskFree }: Model,
  goal: FrontierGoal,
  { risk: onRisk, gain: onReturn }: Multipliers,
  { return: expected, risk, degree, meanUnit, riskUnit }: Appraisal,
  scale: number,
): Partial<Residuals> {
  const exact = goal.type === "target-return" && goal.exact;
  const wrongSign = { optimality: onRisk < 0 || (onReturn < 0 && !exact) ? 1 : 0 };
  /** The shares of the Lagrangian's derivatives that a multiplier of return, or of risk, accounts for. */
  const returnShare = (Math.abs(onReturn) * meanUnit) / scale;
  const riskShare = (multiplier: number): number => (Math.abs(multiplier) * risk ** (degree - 1) * riskUnit) / scale;
  switch (goal.type) {
    case "min-risk":
      return worst(wrongSign, { optimality: returnShare });
    case "utility":
      return worst(wrongSign, { optimality: riskShare(onRisk - goal.value * onReturn) });
    case "max-sharpe":
      return worst(wrongSign, {
        optimality: Math.abs(onReturn * (expected - riskFree) - onRisk * risk ** degree) / scale,
      });
    case "target-risk":
      return worst(wrongSign, {
        feasibility: riskExcess(risk, goal.value, { degree, riskUnit }),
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
