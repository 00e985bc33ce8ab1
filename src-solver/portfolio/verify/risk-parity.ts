import type { Residuals } from "../../qp/problem.ts";
import type { RiskForm } from "../../risk/risk-model.ts";
import type { Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { Lagrangian } from "./lagrangian.ts";
import { appraise, misreport, type Reported } from "./portfolio.ts";
import { LEAST_GRADIENT, unitOf, worst } from "./tolerances.ts";
import { covarianceTimes, ownVariances } from "./variance.ts";

/** What the verifier needs to know of the goal: the risk budgets, or the hierarchical weights and the order behind them. */
export type Allocation = { budgets: Float64Array } | { ideal: Float64Array; order: number[] };

/**
 * Checks a risk-parity or hierarchical portfolio. Without `multipliers` it must be the allocation itself. With them it
 * must be a KKT point, within the limits, of half its squared errors: those of its risk contributions against their
 * budgets, or of its weights against the ideal ones.
 */
export function verifyAllocation(
  model: Model,
  allocation: Allocation,
  weights: Float64Array,
  reported: Reported,
  multipliers?: Multipliers,
): Residuals {
  const found = appraise(model, weights);
  const { errors, gradient } =
    "budgets" in allocation
      ? contributionErrors(model, weights, allocation.budgets)
      : weightErrors(weights, allocation.ideal);
  const unpriced = { risk: 1, gain: 0, cost: 0, rows: new Float64Array(model.rows.length) };
  const { feasibility, optimality } = new Lagrangian(model, LEAST_GRADIENT * unitOf(ownVariances(model)))
    .moveTo({ weights, multipliers: multipliers ?? unpriced }, gradient, found.invested)
    .residuals();
  const inequality = errors.reduce((most, error) => Math.max(most, Math.abs(error) * errors.length), 0);
  return worst(
    { feasibility, optimality: multipliers ? optimality : inequality },
    { feasibility: misreport(model, weights, reported, found) },
    { optimality: "order" in allocation ? bisectionError(model, allocation.ideal, allocation.order) : 0 },
  );
}

type Errors = Record<"errors" | "gradient", Float64Array>;

function weightErrors(weights: Float64Array, ideal: Float64Array): Errors {
  const errors = weights.map((weight, asset) => weight - ideal[asset]);
  return { errors, gradient: errors };
}

/** Of sᵢ = wᵢ(Σw)ᵢ/w'Σw, for which ∂sᵢ/∂wⱼ = (δᵢⱼ(Σw)ᵢ + wᵢΣᵢⱼ − 2sᵢ(Σw)ⱼ)/w'Σw. */
function contributionErrors({ covariance: { form } }: Model, weights: Float64Array, budgets: Float64Array): Errors {
  const marginal = covarianceTimes(form, weights);
  const variance = weights.reduce((sum, weight, asset) => sum + weight * marginal[asset], 0);
  const shares = weights.map((weight, asset) => (weight * marginal[asset]) / variance);
  const errors = shares.map((share, asset) => share - budgets[asset]);
  const spread = covarianceTimes(
    form,
    errors.map((error, asset) => error * weights[asset]),
  );
  const moment = errors.reduce((sum, error, asset) => sum + error * shares[asset], 0);
  return {
    errors,
    gradient: spread.map((entry, asset) => (entry + (errors[asset] - 2 * moment) * marginal[asset]) / variance),
  };
}

/** At every halving of `order`, each half's weight times its inverse-variance portfolio's variance must be the same. */
function bisectionError(model: Model, weights: Float64Array, order: number[]): number {
  const variances = ownVariances(model);
  const load = (half: number[]): number => {
    const precision = half.reduce((sum, asset) => sum + 1 / variances[asset], 0);
    const shares = half.map((asset) => 1 / variances[asset] / precision);
    return varianceAmong(model.covariance.form, half, shares) * half.reduce((sum, asset) => sum + weights[asset], 0);
  };
  const errorIn = (cluster: number[]): number => {
    if (cluster.length < 2) return 0;
    const middle = Math.floor(cluster.length / 2);
    const [left, right] = [cluster.slice(0, middle), cluster.slice(middle)];
    const [one, other] = [load(left), load(right)];
    return Math.max(Math.abs(one - other) / (one + other), errorIn(left), errorIn(right));
  };
  return new Set(order).size === weights.length ? errorIn(order) : 1;
}

/** The variance of the portfolio with `shares` in `assets`. */
function varianceAmong(form: RiskForm, assets: number[], shares: number[]): number {
  let total = 0;
  if (form.kind === "dense") {
    const size = Math.sqrt(form.matrix.length);
    assets.forEach((one, i) =>
      assets.forEach((other, j) => (total += shares[i] * shares[j] * form.matrix[one * size + other])),
    );
    return total;
  }
  const count = form.names.length;
  const exposures = form.names.map((_, factor) =>
    assets.reduce((sum, asset, i) => sum + shares[i] * form.loadings[asset * count + factor], 0),
  );
  exposures.forEach((one, k) =>
    exposures.forEach((other, l) => (total += one * other * form.covariance[k * count + l])),
  );
  return assets.reduce((sum, asset, i) => sum + shares[i] ** 2 * form.specific[asset], total);
}
