// The errors rᵢ = wᵢ(Σw)ᵢ/w'Σw − bᵢ of the risk contributions against their budgets, and F = r'r/2.
import { dot } from "../../../linalg/dense.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { ON_KINK, slopeOf } from "../../problem/piecewise.ts";

export interface BudgetErrors {
  weights: Float64Array;
  /** Σw and w'Σw. */
  marginal: Float64Array;
  variance: number;
  errors: Float64Array;
  /** Σ rᵢwᵢ(Σw)ᵢ, and its gradient with r held still. */
  moment: number;
  momentSlopes: Float64Array;
  /** F and its gradient. */
  loss: number;
  gradient: Float64Array;
}

/** Evaluates F at any weights. A line search asks about the same ones again, so each answer is kept with them. */
export function budgetErrors(covariance: RiskModel, budgets: Float64Array): (weights: Float64Array) => BudgetErrors {
  const known = new WeakMap<Float64Array, BudgetErrors>();
  return (weights) => {
    if (known.has(weights)) return known.get(weights)!;
    const marginal = covariance.times(weights);
    const variance = dot(weights, marginal);
    const errors = weights.map((weight, i) => (weight * marginal[i]) / variance - budgets[i]);
    const weighted = errors.map((error, i) => error * weights[i]);
    const moment = dot(weighted, marginal);
    const momentSlopes = covariance.times(weighted).map((entry, i) => entry + errors[i] * marginal[i]);
    const gradient = momentSlopes.map((slope, i) => (slope - (2 * moment * marginal[i]) / variance) / variance);
    const found = {
      weights,
      marginal,
      variance,
      errors,
      moment,
      momentSlopes,
      gradient,
      loss: dot(errors, errors) / 2,
    };
    known.set(weights, found);
    return found;
  };
}

export function isOnBoundOrKink({ lower, upper, rows, locks }: Model, weights: Float64Array, asset: number): boolean {
  const isOn = (stops: Float64Array): boolean => Math.abs(weights[asset] - stops[asset]) <= ON_KINK;
  const isLocked = locks !== null && locks.lower[asset] === locks.upper[asset];
  return isOn(lower) || isOn(upper) || isLocked || rows.some(({ total }) => total.kinks && isOn(total.kinks.at));
}

/** The gradients of the rows that bind. */
export function bindingNormals({ rows }: Model, { weights, multipliers }: KktPoint): Float64Array[] {
  return rows
    .filter(({ min, max }, row) => min === max || multipliers.rows[row] !== 0)
    .map(({ total }) => weights.map((weight, asset) => slopeOf(total, asset, weight)));
}
