import { diagonal, submatrix } from "../linalg/dense.ts";
import type { RiskModel } from "./risk-model.ts";

/** The risk model of a size × size covariance matrix, row-major, which it keeps without copying. */
export function denseRisk(matrix: Float64Array, size: number): RiskModel {
  let variances: Float64Array | undefined;
  return {
    size,
    form: { kind: "dense", matrix },
    diagonal: () => (variances ??= diagonal(matrix, size)),
    column: (asset) => matrix.subarray(asset * size, (asset + 1) * size),
    times(x) {
      const product = new Float64Array(size);
      for (let asset = 0; asset < size; asset++) {
        const weight = x[asset];
        if (weight === 0) continue;
        for (let other = 0, entry = asset * size; other < size; other++) product[other] += weight * matrix[entry++];
      }
      return product;
    },
    variance(x) {
      const held: number[] = [];
      for (let asset = 0; asset < size; asset++) if (x[asset] !== 0) held.push(asset);
      let total = 0;
      for (const asset of held) {
        let covariance = 0;
        for (const other of held) covariance += matrix[asset * size + other] * x[other];
        total += x[asset] * covariance;
      }
      return total;
    },
    select: (assets) => denseRisk(submatrix(matrix, size, assets), assets.length),
    plusDiagonal(added) {
      const sum = matrix.slice();
      for (let asset = 0; asset < size; asset++) sum[asset * (size + 1)] += added[asset];
      return denseRisk(sum, size);
    },
    dense: () => matrix,
  };
}
