import { semidefiniteCholesky, solveCholesky } from "../linalg/cholesky.ts";
import { dot, multiplyVector } from "../linalg/dense.ts";
import { times } from "../linalg/vectors.ts";
import { InputError } from "../base/notices.ts";
import type { RiskModel } from "../risk/risk-model.ts";

export const DEFAULT_RISK_AVERSION = 2.5;
export const DEFAULT_CONFIDENCE = 0.5;
const DEPENDENCE_TOLERANCE = 1e-10;
const AGREEMENT_TOLERANCE = 1e-8;

/** What the views start from: the equilibrium where market weights are given, and otherwise the means in use. */
export function priorOf({
  prior,
  market,
}: {
  prior?: "estimates" | "market";
  market?: object;
}): "estimates" | "market" {
  return prior ?? (market ? "market" : "estimates");
}

/** The claim that a mix of assets will return so much. */
export interface View {
  weights: Float64Array;
  return: number;
  confidence: number;
}

export interface Posterior {
  mean: Float64Array;
  /** The portfolio x for which the views add Σx to the prior. They move any other series by its covariance with x. */
  tilt: Float64Array;
  /** For each view, q − pᵀπ, and what it adds to each asset's mean. */
  effects: { surprise: number; moves: Float64Array }[];
}

/**
 * π + τΣPᵀ(τPΣPᵀ + Ω)⁻¹(q − Pπ), with Ωₖₖ = τ pₖᵀΣpₖ (1 − cₖ)/cₖ. Since Ω is proportional to τ, τ cancels,
 * and the matrix to invert is PΣPᵀ with its diagonal divided by the confidences.
 */
export function posterior(prior: Float64Array, covariance: RiskModel, views: View[]): Posterior {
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
    throw new InputError(`View ${broken + 1} ${fault}.`, {
      code: "impossible-view",
      field: ["estimate", "blackLitterman", "views", broken],
    });
  }
  const effects = exposures.map((exposure, view) => ({
    surprise: surprises[view],
    moves: times(pulls[view], exposure),
  }));
  return {
    mean: prior.map((value, asset) => effects.reduce((total, { moves }) => total + moves[asset], value)),
    tilt: prior.map((_, asset) => views.reduce((total, { weights }, view) => total + pulls[view] * weights[asset], 0)),
    effects,
  };
}
