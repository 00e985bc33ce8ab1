import type { Residuals } from "../../qp/problem.ts";
import type { Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { Lagrangian } from "./lagrangian.ts";
import { appraise, misreport, type Reported } from "./portfolio.ts";
import { worst } from "./tolerances.ts";
import { covarianceTimes } from "./variance.ts";

/**
 * Checks a risk-parity portfolio. Without `multipliers` each risk contribution sᵢ = wᵢ(Σw)ᵢ/w'Σw must be 1/n. With them
 * it must be a KKT point of Σ(sᵢ − 1/n)²/2 within the limits.
 */
export function verifyRiskParity(
  model: Model,
  weights: Float64Array,
  reported: Reported,
  multipliers?: Multipliers,
): Residuals {
  const found = appraise(model, weights);
  const { gradient: marginal } = found;
  const variance = found.risk ** 2;
  const shares = weights.map((weight, asset) => (weight * marginal[asset]) / variance);
  const errors = shares.map((share) => share - 1 / shares.length);

  // ∂sᵢ/∂wⱼ = (δᵢⱼ(Σw)ᵢ + wᵢΣᵢⱼ − 2sᵢ(Σw)ⱼ)/w'Σw
  const spread = covarianceTimes(
    model.covariance.form,
    errors.map((error, asset) => error * weights[asset]),
  );
  const moment = errors.reduce((sum, error, asset) => sum + error * shares[asset], 0);
  const gradient = spread.map((entry, asset) => (entry + (errors[asset] - 2 * moment) * marginal[asset]) / variance);
  const unpriced = { risk: 1, gain: 0, cost: 0, rows: new Float64Array(model.rows.length) };
  const { feasibility, optimality } = new Lagrangian(model, found.leastGradient)
    .moveTo({ weights, multipliers: multipliers ?? unpriced }, gradient, found.invested)
    .residuals();
  const inequality = errors.reduce((most, error) => Math.max(most, Math.abs(error) * errors.length), 0);
  return worst(
    { feasibility, optimality: multipliers ? optimality : inequality },
    { feasibility: misreport(model, weights, reported, found) },
  );
}
