import { unlimited } from "../../../base/control.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import { separableVariances } from "../../../risk/separable.ts";

/** Σ = diag(specific) + LL' + R, where all three parts are positive semidefinite. */
export interface Curvature {
  specific: Float64Array;
  rank: number;
  /** L, a row of `rank` entries per asset. A row is zero from its `depth` on. */
  loadings: Float64Array;
  depths: Int32Array;
  /** The diagonal of R; null where R is zero. */
  remainder: Float64Array | null;
}

/** Up to this many assets or factors the split is exact. Beyond that L has at most `MAX_RANK` columns. */
const MAX_EXACT = 120;
const MAX_RANK = 32;
/** A remainder below this share of the asset's variance is rounding. */
const NO_REMAINDER = 1e-11;
/** Taking a diagonal out of a dense matrix of more assets costs more than the whole search. */
const MAX_SEPARATED = 300;

/** Splits Σ by a pivoted Cholesky factorisation of Σ − diag(specific), which asks for one column per step. */
export function curvatureOf(covariance: RiskModel): Curvature {
  const { size, form } = covariance;
  const variances = covariance.diagonal();
  const factors = form.kind === "factor" && form.names.length < Math.min(size, MAX_EXACT) ? form : null;
  const separable = factors || size <= MAX_SEPARATED ? separableVariances(covariance, unlimited) : null;
  const specific = separable ?? new Float64Array(size);
  const maxRank = factors?.names.length ?? (size <= MAX_EXACT ? size : MAX_RANK);
  const remainder = variances.map((variance, asset) => variance - specific[asset]);
  const remains = (asset: number): boolean => remainder[asset] > NO_REMAINDER * variances[asset];
  const columns: Float64Array[] = [];
  const depths = new Int32Array(size);
  while (columns.length < maxRank) {
    let pivot = -1;
    for (let asset = 0; asset < size; asset++) {
      if (remains(asset) && (pivot < 0 || remainder[asset] > remainder[pivot])) pivot = asset;
    }
    if (pivot < 0) break;
    const column = covariance.column(pivot).slice();
    column[pivot] -= specific[pivot];
    for (const earlier of columns) {
      for (let asset = 0; asset < size; asset++) column[asset] -= earlier[pivot] * earlier[asset];
    }
    const root = Math.sqrt(remainder[pivot]);
    columns.push(column);
    for (let asset = 0; asset < size; asset++) {
      if (remains(asset)) depths[asset] = columns.length;
      column[asset] = remains(asset) ? column[asset] / root : 0;
      remainder[asset] = asset === pivot ? 0 : Math.max(0, remainder[asset] - column[asset] ** 2);
    }
  }
  const rank = columns.length;
  const loadings = new Float64Array(size * rank);
  columns.forEach((column, k) => column.forEach((entry, asset) => (loadings[asset * rank + k] = entry)));
  return {
    specific,
    rank,
    loadings,
    depths,
    remainder: remainder.some((_, asset) => remains(asset)) ? remainder : null,
  };
}
