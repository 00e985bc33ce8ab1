// The derivative of the risk term at an optimum. A piecewise linear measure has many where dates sit on their kinks.
import { dot } from "../../linalg/dense.ts";
import { largestMagnitude, times } from "../../linalg/vectors.ts";
import type { KktPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { riskDegree, riskOf } from "../solve/shared/measures.ts";
import { assetLosses, incomeLosses, periodReturns, throughReturns } from "../solve/shared/scenario-risk.ts";
import { riskGradient } from "../solve/shared/variance.ts";

/** A derivative in the weights, and the fall for a unit of annual financing. */
export interface RiskSlope {
  gradient: Float64Array;
  income: number;
}

/** perRisk·(the risk's multiplier) + Σ perTie·(the change along each tie), which is 0 or, unless `vanishes`, above it. */
export interface TieCondition {
  perRisk: number;
  perTie: Map<number, number>;
  vanishes: boolean;
}

export interface RiskSlopes extends RiskSlope {
  /** The directions in which the derivative may change, each of a size near 1, and the conditions on those changes. */
  ties: RiskSlope[];
  conditions: TieCondition[];
}

export function riskSlopes(model: Model, { weights, multipliers: { dates }, ties }: KktPoint): RiskSlopes {
  const { scenarios } = model;
  if (!scenarios) return { gradient: riskGradient(model, weights), income: 0, ties: [], conditions: [] };
  if (!dates || !ties) {
    const factor = riskOf(model, weights) ** (riskDegree(model) - 1);
    const byDate = times(factor, scenarios.measure.gradient(periodReturns(model, weights)));
    const income = -byDate.reduce((total, entry) => total + entry) / scenarios.settings.periodsPerYear;
    return { gradient: throughReturns(scenarios, byDate), income, ties: [], conditions: [] };
  }
  const [ofAssets, ofIncome] = [assetLosses(scenarios), incomeLosses(scenarios)];
  const byDate = new Float64Array(ofIncome.length);
  dates.changed.forEach((date, at) => (byDate[date] = dates.values[at]));
  const unit = Math.max(...ofAssets.map(largestMagnitude)) || 1;
  const balances = ties.auxiliaries.map(({ reducedCost, free }): TieCondition => {
    return { perRisk: unit * reducedCost, perTie: new Map(), vanishes: free };
  });
  const ranges = ties.terms.flatMap(({ term: { auxiliaries, penalty }, multiplier }, tie): TieCondition[] => {
    for (const [auxiliary, coefficient] of auxiliaries) balances[auxiliary].perTie.set(tie, coefficient);
    const side = (room: number, sign: number): TieCondition => {
      return { perRisk: unit * room, perTie: new Map([[tie, sign]]), vanishes: false };
    };
    return penalty.kind === "hinge"
      ? [side(multiplier - penalty.below, 1), side(penalty.above - multiplier, -1)]
      : [side(multiplier, 1)];
  });
  return {
    gradient: Float64Array.from(ofAssets, (losses) => dot(byDate, losses)),
    income: -dot(byDate, ofIncome),
    ties: ties.terms.map(({ term: { date, sign } }) => ({
      gradient: Float64Array.from(ofAssets, (losses) => (sign * losses[date]) / unit),
      income: (-sign * ofIncome[date]) / unit,
    })),
    conditions: [...balances, ...ranges],
  };
}
