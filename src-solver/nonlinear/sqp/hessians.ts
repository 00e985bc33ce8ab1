import { requireTime, type Control } from "../../base/control.ts";
import { gram } from "../../linalg/gram.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";

/** Adds factor · vv′ to a square matrix. */
export function addOuter(matrix: Float64Array, v: Float64Array, factor: number): void {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    if (v[i] !== 0) for (let j = 0; j < n; j++) matrix[i * n + j] += factor * (v[i] * v[j]);
  }
}

export function diagonalMatrix(entries: Float64Array): Float64Array {
  const matrix = new Float64Array(entries.length ** 2);
  entries.forEach((entry, index) => (matrix[index * (entries.length + 1)] = entry));
  return matrix;
}

/** An eigenvalue and its unit eigenvector. */
export interface Axis {
  curvature: number;
  direction: Float64Array;
}

/** In order of rising curvature. */
export function principalAxes(matrix: Float64Array, size: number, control: Control): Axis[] {
  const { values, vectors } = symmetricEigen(matrix, size, () => requireTime(control));
  return Array.from(values, (curvature, k) => ({ curvature, direction: vectors.subarray(k * size, (k + 1) * size) }));
}

/** Σ max(μ, 0) vv′: the nearest positive semidefinite matrix, which curves no less than the original anywhere. */
export function convexPart(axes: Axis[], n: number, control: Control): Float64Array {
  const rising = axes.filter(({ curvature }) => curvature > 0);
  if (rising.length === 0) return new Float64Array(n * n);
  const directions = new Float64Array(rising.length * n);
  rising.forEach(({ direction }, k) => directions.set(direction, k * n));
  const weights = Float64Array.from(rising, ({ curvature }) => curvature);
  return gram(directions, rising.length, n, { weights, onProgress: () => requireTime(control) });
}
