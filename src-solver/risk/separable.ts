import { requireTime, type Control } from "../base/control.ts";
import { cholesky, solveCholesky } from "../linalg/cholesky.ts";
import { dot } from "../linalg/dense.ts";
import type { RiskModel } from "./risk-model.ts";

/** Finding the diagonal of a dense matrix costs n³, and is not tried above this size. */
const MOST_DENSE_ASSETS = 1500;

/** A pivot below this share of its diagonal entry makes the matrix singular. */
const SINGULAR = 1e-9;

const POWER_STEPS = 25;

/** The estimate of the smallest eigenvalue errs upwards, so these shares of it are tried in turn. */
const SHARES = [0.95, 0.8, 0.4];

/**
 * Variances D for which Σ − diag(D) is still positive semidefinite; null where there are none, as for a singular matrix.
 * A factor model has them outright. A dense one gets the largest multiple that a Cholesky factorisation confirms of each
 * asset's residual variance on all the others. Throws `OutOfTime`.
 */
export function separableVariances(model: RiskModel, control: Control): Float64Array | null {
  if (model.form.kind === "factor")
    return model.form.specific.some((variance) => variance > 0) ? model.form.specific : null;
  const risky = [...model.diagonal().keys()].filter((asset) => model.diagonal()[asset] > 0);
  const size = risky.length;
  if (size === 0 || size > MOST_DENSE_ASSETS) return null;
  const part = model.select(risky);
  const factor = (of: RiskModel): Float64Array | null =>
    cholesky(of.dense(), size, SINGULAR, () => requireTime(control));
  const lower = factor(part);
  if (!lower) return null;
  const deviations = residualVariances(lower, size, control).map(Math.sqrt);
  let [vector, largest] = [deviations.map((_, asset) => Math.cos(asset)), 0];
  for (let step = 0; step < POWER_STEPS; step++) {
    const image = solveCholesky(
      lower,
      vector.map((entry, asset) => entry * deviations[asset]),
    ).map((entry, asset) => entry * deviations[asset]);
    const length = Math.sqrt(dot(image, image));
    [vector, largest] = [image.map((entry) => entry / length), length];
  }
  for (const share of SHARES) {
    const own = deviations.map((deviation) => (share * deviation ** 2) / largest);
    if (!factor(part.plusDiagonal(own.map((variance) => -variance)))) continue;
    const variances = new Float64Array(model.size);
    risky.forEach((asset, at) => (variances[asset] = own[at]));
    return variances;
  }
  return null;
}

/** 1/(Σ⁻¹)ᵢᵢ = 1/‖L⁻¹eᵢ‖², for Σ = L Lᵀ. */
function residualVariances(lower: Float64Array, size: number, control: Control): Float64Array {
  const column = new Float64Array(size);
  return column.map((_, asset) => {
    requireTime(control);
    let squares = 0;
    for (let row = asset; row < size; row++) {
      let remainder = row === asset ? 1 : 0;
      for (let k = asset, at = row * size + asset; k < row; k++) remainder -= lower[at++] * column[k];
      column[row] = remainder / lower[row * size + row];
      squares += column[row] ** 2;
    }
    return 1 / squares;
  });
}
