import type { Control } from "../../../base/control.ts";
import { conjugateGradients } from "../../../linalg/conjugate-gradients.ts";
import { dot, sum } from "../../../linalg/dense.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";

const MOST_NEWTON_STEPS = 200;

/** The largest relative error in any yᵢ(Σy)ᵢ = bᵢ. */
const CONVERGED = 1e-10;

/** Conjugate gradients reduce the squared residual by this factor. */
const CG_TOLERANCE = 1e-8;

/** The weights, adding up to 1, that give each asset its budget's share of the variance; null where there are none. */
export function budgetedWeights(covariance: RiskModel, budgets: Float64Array, control: Control): Float64Array | null {
  const held = [...budgets.keys()].filter((asset) => budgets[asset] > 0);
  const smallest = held.reduce((least, asset) => Math.min(least, budgets[asset]), Infinity);
  const scaled = Float64Array.from(held, (asset) => budgets[asset] / smallest);
  const y = minimiseBarrier(held.length < budgets.length ? covariance.select(held) : covariance, scaled, control);
  if (!y) return null;
  const [weights, total] = [new Float64Array(budgets.length), sum(y)];
  held.forEach((asset, at) => (weights[asset] = y[at] / total));
  return weights;
}

/**
 * The minimum of y'Σy/2 − Σ bᵢ log yᵢ, at which yᵢ(Σy)ᵢ = bᵢ (Spinu, 2013). With every bᵢ at least 1 that function is
 * self-concordant, so Newton's method, damped by 1/(1 + decrement), converges from any start.
 */
function minimiseBarrier(covariance: RiskModel, b: Float64Array, control: Control): Float64Array | null {
  const variances = covariance.diagonal();
  let y: Float64Array = variances.map((variance, asset) => Math.sqrt(b[asset] / variance));
  const fit = Math.sqrt(sum(b) / dot(y, covariance.times(y)));
  y = y.map((entry) => fit * entry);
  const barrier = (point: Float64Array): number =>
    dot(point, covariance.times(point)) / 2 - dot(b, point.map(Math.log));
  for (let step = 0; step < MOST_NEWTON_STEPS && Number.isFinite(fit) && !control.expired(); step++) {
    const descent = covariance.times(y).map((entry, asset) => b[asset] / y[asset] - entry);
    if (descent.every((entry, asset) => Math.abs(entry * y[asset]) < CONVERGED * b[asset])) return y;
    const curvature = y.map((entry, asset) => b[asset] / entry ** 2);
    const { x: move } = conjugateGradients(
      (x) => covariance.times(x).map((entry, asset) => entry + curvature[asset] * x[asset]),
      (x) => x.map((entry, asset) => entry / (variances[asset] + curvature[asset])),
      descent,
      CG_TOLERANCE,
      2 * b.length + 10,
    );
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
