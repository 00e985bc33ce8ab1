import type { Control } from "../../../base/control.ts";
import { dot, sum } from "../../../linalg/dense.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";

const MOST_NEWTON_STEPS = 100;

/** The largest error in any yᵢ(Σy)ᵢ = 1. */
const CONVERGED = 1e-10;

/** Conjugate gradients reduce the squared residual by this factor. */
const CG_TOLERANCE = 1e-8;

/**
 * The positive weights, adding up to 1, that give every asset the same share of the risk; null where there are none.
 * They are proportional to the minimum of y'Σy/2 − Σ log yᵢ, at which yᵢ(Σy)ᵢ = 1 (Spinu, 2013). That function is
 * self-concordant, so Newton's method, damped by 1/(1 + decrement), converges from any start.
 */
export function equalRiskWeights(covariance: RiskModel, control: Control): Float64Array | null {
  const variances = covariance.diagonal();
  let y: Float64Array = variances.map((variance) => 1 / Math.sqrt(variance));
  const fit = Math.sqrt(covariance.size / dot(y, covariance.times(y)));
  y = y.map((entry) => fit * entry);
  const barrier = (point: Float64Array): number => dot(point, covariance.times(point)) / 2 - sum(point.map(Math.log));
  for (let step = 0; step < MOST_NEWTON_STEPS && Number.isFinite(fit) && !control.expired(); step++) {
    const descent = covariance.times(y).map((entry, asset) => 1 / y[asset] - entry);
    if (descent.every((entry, asset) => Math.abs(entry * y[asset]) < CONVERGED)) {
      const total = sum(y);
      return y.map((entry) => entry / total);
    }
    const curvature = y.map((entry) => 1 / entry ** 2);
    const move = conjugateGradients(covariance, curvature, variances, descent);
    const decrement = Math.sqrt(dot(move, descent));
    const safe = decrement > 0.25 ? 1 / (1 + decrement) : 1;
    const along = (share: number): Float64Array => y.map((entry, asset) => entry + share * move[asset]);
    const before = barrier(y);
    let share = 1;
    while (share > safe && !(barrier(along(share)) < before - (share * decrement ** 2) / 4)) share /= 2;
    y = along(Math.max(share, safe));
  }
  return null;
}

/** Solves (Σ + diag bend) x = b, preconditioned by the diagonal. */
function conjugateGradients(
  covariance: RiskModel,
  curvature: Float64Array,
  variances: Float64Array,
  b: Float64Array,
): Float64Array {
  const precondition = (vector: Float64Array): Float64Array =>
    vector.map((entry, i) => entry / (variances[i] + curvature[i]));
  const [x, residual] = [b.map(() => 0), b.slice()];
  let direction = precondition(residual);
  let energy = dot(residual, direction);
  for (let step = 0, enough = CG_TOLERANCE * energy; step < 2 * b.length + 10 && energy > enough; step++) {
    const image = covariance.times(direction).map((entry, i) => entry + curvature[i] * direction[i]);
    const length = energy / dot(direction, image);
    for (let i = 0; i < b.length; i++) {
      x[i] += length * direction[i];
      residual[i] -= length * image[i];
    }
    const [next, before] = [precondition(residual), energy];
    energy = dot(residual, next);
    direction = next.map((entry, i) => entry + (energy / before) * direction[i]);
  }
  return x;
}
