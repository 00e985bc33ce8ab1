import { diagonal, multiplyVector } from "../linalg/dense.ts";
import type { FactorForm, RiskModel } from "./risk-model.ts";

/** A variance below this share of the largest that its terms could add up to is rounding. */
const VARIANCE_ROUNDING = 1e-15;

/** Bᵀx, the exposure of the weights x to each factor. Zeros in x cost nothing. */
export function factorExposures({ names, loadings }: FactorForm, x: ArrayLike<number>): Float64Array {
  const count = names.length;
  const exposures = new Float64Array(count);
  for (let asset = 0; asset < x.length; asset++) {
    const weight = x[asset];
    if (weight === 0) continue;
    for (let factor = 0; factor < count; factor++) exposures[factor] += weight * loadings[asset * count + factor];
  }
  return exposures;
}

/** xᵀDx. */
export function specificVariance({ specific }: FactorForm, x: ArrayLike<number>): number {
  let total = 0;
  for (let asset = 0; asset < specific.length; asset++) total += specific[asset] * x[asset] * x[asset];
  return total;
}

/** The risk model Σ = B F Bᵀ + D, which keeps its arrays without copying. A product or a column costs O(nK). */
export function factorRisk(form: FactorForm): RiskModel {
  const { loadings, covariance, specific } = form;
  const [size, count] = [specific.length, form.names.length];
  const loadingsOf = (asset: number): Float64Array => loadings.subarray(asset * count, (asset + 1) * count);
  const deviations = diagonal(covariance, count).map((variance) => Math.sqrt(Math.max(variance, 0)));
  /** eᵀF e, from the lower triangle. Where F is singular, exposures can cancel and leave only rounding, which gives 0. */
  const systematicVariance = (exposures: Float64Array): number => {
    let variance = 0;
    let undiversified = 0;
    for (let factor = 0; factor < count; factor++) {
      const exposure = exposures[factor];
      if (exposure === 0) continue;
      let earlier = 0;
      for (let other = 0; other < factor; other++) earlier += covariance[factor * count + other] * exposures[other];
      variance += exposure * (2 * earlier + exposure * covariance[factor * (count + 1)]);
      undiversified += Math.abs(exposure) * deviations[factor];
    }
    return variance <= VARIANCE_ROUNDING * undiversified ** 2 ? 0 : variance;
  };
  /** B F e, for the first `rows` assets. */
  const systematic = (exposures: Float64Array, rows = size): Float64Array => {
    const covariances = multiplyVector(covariance, exposures);
    const product = new Float64Array(rows);
    for (let asset = 0, at = 0; asset < rows; asset++) {
      let total = 0;
      for (let factor = 0; factor < count; factor++) total += loadings[at++] * covariances[factor];
      product[asset] = total;
    }
    return product;
  };
  let variances: Float64Array | undefined;
  let matrix: Float64Array | undefined;
  return {
    size,
    form,
    diagonal: () => (variances ??= specific.map((own, asset) => own + systematicVariance(loadingsOf(asset)))),
    column(asset) {
      const column = systematic(loadingsOf(asset));
      column[asset] += specific[asset];
      return column;
    },
    times: (x) => systematic(factorExposures(form, x)).map((value, asset) => value + specific[asset] * x[asset]),
    variance: (x) => systematicVariance(factorExposures(form, x)) + specificVariance(form, x),
    select(assets) {
      const picked = new Float64Array(assets.length * count);
      for (let row = 0; row < assets.length; row++) picked.set(loadingsOf(assets[row]), row * count);
      return factorRisk({ ...form, loadings: picked, specific: Float64Array.from(assets, (asset) => specific[asset]) });
    },
    plusDiagonal: (added) => factorRisk({ ...form, specific: specific.map((own, asset) => own + added[asset]) }),
    dense() {
      if (matrix) return matrix;
      matrix = new Float64Array(size * size);
      for (let row = 0; row < size; row++) {
        const entries = systematic(loadingsOf(row), row + 1);
        entries[row] += specific[row];
        for (let column = 0; column <= row; column++)
          matrix[row * size + column] = matrix[column * size + row] = entries[column];
      }
      return matrix;
    },
  };
}
