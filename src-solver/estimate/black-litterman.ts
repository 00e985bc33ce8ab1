import { semidefiniteCholesky, solveCholesky } from "../linalg/cholesky.ts";
import { dot, multiplyVector } from "../linalg/dense.ts";
import { InputError } from "../base/notices.ts";
import type { RiskModel } from "../risk/risk-model.ts";

export const DEFAULT_RISK_AVERSION = 2.5;
export const DEFAULT_CONFIDENCE = 0.5;
const DEPENDENCE_TOLERANCE = 1e-10;
const AGREEMENT_TOLERANCE = 1e-8;

/** The claim that a mix of assets will return so much. */
export interface View {
  weights: Float64Array;
  return: number;
  confidence: number;
}

/** The returns at which the market portfolio is optimal: riskFree + riskAversion · Σ · market. */
export function impliedReturns(
  covariance: RiskModel,
  market: Float64Array,
  riskAversion: number,
  riskFree: number,
): Float64Array {
  return covariance.times(market).map((exposure) => riskFree + riskAversion * exposure);
}

/**
 * π + τΣPᵀ(τPΣPᵀ + Ω)⁻¹(q − Pπ), with Ωₖₖ = τ pₖᵀΣpₖ (1 − cₖ)/cₖ. Since Ω is proportional to τ, τ cancels,
 * and the matrix to invert is PΣPᵀ with its diagonal divided by the confidences.
 */
export function posteriorReturns(prior: Float64Array, covariance: RiskModel, views: View[]): Float64Array {
  const count = views.length;
  const exposures = views.map(({ weights }) => covariance.times(weights));
  const system = new Float64Array(count * count);
  views.forEach(({ weights, confidence }, row) => {
    exposures.forEach((exposure, column) => (system[row * count + column] = dot(weights, exposure)));
    system[row * count + row] /= confidence;
  });
  const surprises = views.map((view) => view.return - dot(view.weights, prior));
  const { lower, dependent } = semidefiniteCholesky(system, count, DEPENDENCE_TOLERANCE);
  const pulls = solveCholesky(lower, surprises);
  const reached = multiplyVector(system, pulls);
  const broken = dependent.find((view) => Math.abs(reached[view] - surprises[view]) > AGREEMENT_TOLERANCE);
  if (broken !== undefined) {
    const fault =
      system[broken * count + broken] > 0
        ? "contradicts earlier views that are also 100% sure. Lower its confidence or remove it"
        : "is about a mix without risk, whose return no view can move. Remove it, or override the return";
    throw new InputError(`View ${broken + 1} ${fault}.`, { field: ["estimate", "blackLitterman", "views", broken] });
  }
  return prior.map((value, asset) =>
    exposures.reduce((total, exposure, view) => total + pulls[view] * exposure[asset], value),
  );
}
