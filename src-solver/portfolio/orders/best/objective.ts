import type { Model } from "../../problem/model.ts";
import { linear } from "../../problem/piecewise.ts";
import type { OrderRules } from "../../problem/order-rules.ts";
import type { BindingLimit } from "../../problem/results.ts";
import { benchmarkRisk } from "../../solve/shared/variance.ts";
import type { OrderProgram } from "../search/program.ts";
import { referenceOf, varianceTerm, type RiskTerm } from "../search/risk-term.ts";
import { scenarioTerm } from "./scenario-term.ts";

/** The portfolio to trade to. `solution` is absent for given weights. */
export interface Aim {
  weights: Float64Array;
  solution?: { return: number; risk: number; binding: Pick<BindingLimit, "limit" | "shadowPrice">[] };
}

export interface Objective extends Pick<OrderProgram, "separable" | "costWeight" | "risk" | "riskWeight"> {
  kind: "utility" | "tracking";
  riskAversion: number;
  /** What a unit of loan costs beyond what a unit of cash earns. */
  loanSpread: number;
}

/** A point that implies more is the one of least risk in all but name, and return plays no part in it. */
const MAX_IMPLIED_AVERSION = 1e4;

/** The risk that the goal and the frontier use. */
export function goalRisk(model: Model, { weights }: Aim): RiskTerm {
  if (model.scenarios) return scenarioTerm(model, weights);
  return varianceTerm(model.covariance, model.basis === "active" ? benchmarkRisk(model) : null);
}

/** Minus the utility, or else the distance from the target. Both count costs and fees over the horizon. */
export function objectiveOf(model: Model, rules: OrderRules, aim: Aim, risk: RiskTerm): Objective {
  const { mean, covariance, costs, financing } = model;
  const riskAversion = impliedAversion(model, aim, risk.power);
  if (riskAversion === null) {
    return {
      kind: "tracking",
      riskAversion: rules.riskAversion,
      separable: linear(new Float64Array(mean.length)),
      costWeight: 1 / costs.horizon,
      risk: varianceTerm(covariance, referenceOf(covariance, aim.weights)),
      riskWeight: rules.riskAversion / 2,
      loanSpread: 0,
    };
  }
  // Cash is 1 − costs − Σ values.
  const { cashRate, borrowRate, shortFee } = financing;
  const zeros = new Float64Array(mean.length);
  const kinks = shortFee > 0 ? { at: zeros, above: zeros, below: zeros.map(() => shortFee) } : null;
  return {
    kind: "utility",
    riskAversion,
    separable: { offset: -cashRate, slope: mean.map((entry) => cashRate - entry), kinks },
    costWeight: 1 / costs.horizon + cashRate,
    risk,
    riskWeight: riskAversion / risk.power,
    loanSpread: borrowRate - cashRate,
  };
}

/**
 * The γ at which return − γ·riskᵖ/p is greatest at the chosen point: the frontier's slope there, over riskᵖ⁻¹. Null
 * where return plays no part in the choice.
 */
function impliedAversion({ goal, riskFree }: Model, { solution }: Aim, power: number): number | null {
  if (!solution) return null;
  if (goal.type === "utility") return goal.value;
  const price = solution.binding.find(({ limit }) => limit === "goal")?.shadowPrice;
  let slope = NaN;
  if (goal.type === "max-sharpe") slope = (solution.return - riskFree) / solution.risk;
  // A target risk that does not bind leaves the most return. A null price is the frontier's vertical start.
  if (goal.type === "target-risk") slope = price === undefined ? 0 : (price ?? NaN);
  // A target is loosened by lowering it, but an exact one by raising it.
  if (goal.type === "target-return") slope = (goal.exact ? 1 : -1) / (price ?? NaN);
  const aversion = slope / solution.risk ** (power - 1);
  return aversion >= 0 && aversion <= MAX_IMPLIED_AVERSION ? aversion : null;
}
