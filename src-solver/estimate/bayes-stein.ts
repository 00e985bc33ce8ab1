import { semidefiniteCholesky, solveCholesky } from "../linalg/cholesky.ts";
import { diagonal, dot, submatrix, sum } from "../linalg/dense.ts";

const DEPENDENCE_TOLERANCE = 1e-10;

/**
 * Jorion's means: (1 − φ)μ + φμ₀, where μ₀ is the mean of the portfolio of least variance and
 * φ = (n + 2) / (n + 2 + T (μ − μ₀)ᵀ Σ⁻¹ (μ − μ₀)). `mean` and `covariance` are per period.
 * An asset outside `risky` has a mean that is certain, and keeps it.
 */
export function bayesStein(
  mean: Float64Array,
  covariance: Float64Array,
  observations: number,
  risky: number[],
): { mean: Float64Array; shrinkage: number } {
  const matrix = submatrix(covariance, mean.length, risky);
  if (risky.length < 2 || sum(diagonal(matrix, risky.length)) === 0) return { mean, shrinkage: 0 };
  const { lower, dependent } = semidefiniteCholesky(matrix, risky.length, DEPENDENCE_TOLERANCE);
  const means = risky.map((asset) => mean[asset]);
  const leastVariance = solveCholesky(
    lower,
    risky.map(() => 1),
  );
  const target = dot(leastVariance, means) / sum(leastVariance);
  const spread = means.map((value) => value - target);
  const strength = risky.length - dependent.length + 2;
  const shrinkage = strength / (strength + observations * dot(spread, solveCholesky(lower, spread)));
  const shrunk = mean.slice();
  for (const asset of risky) shrunk[asset] += shrinkage * (target - mean[asset]);
  return { mean: shrunk, shrinkage };
}
