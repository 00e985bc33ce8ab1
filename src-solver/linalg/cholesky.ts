import { withKernel, type Kernel } from "./kernel.ts";

/** By default, an eigenvalue this far below zero is rounding. */
const SEMIDEFINITE_TOLERANCE = 1e-10;
/** Rows factorised together, so that each earlier row is fetched from memory once for them all. */
const BLOCK_ROWS = 16;

export interface SemidefiniteFactor {
  /** L, with a zero column for each dependent row. */
  lower: Float64Array;
  /** The rows that are, to the tolerance, combinations of earlier ones. */
  dependent: number[];
}

/**
 * A = L Lᵀ for a positive semidefinite A, reading its lower triangle. A row counts as dependent when its pivot is
 * at most `tolerance` times its diagonal entry. Costs n³/3 flops. `checkTime` is called between blocks of rows.
 */
export function semidefiniteCholesky(
  matrix: Float64Array,
  size: number,
  tolerance: number,
  checkTime?: () => void,
): SemidefiniteFactor {
  return withKernel(size * size, (kernel) => factorise(kernel, matrix, size, tolerance, checkTime));
}

function factorise(
  { routines, allocate }: Kernel,
  matrix: Float64Array,
  size: number,
  tolerance: number,
  checkTime?: () => void,
): SemidefiniteFactor {
  const lower = allocate(size * size).fill(0);
  const address = (row: number): number => lower.byteOffset + 8 * row * size;
  const dependent: number[] = [];
  for (let top = 0; top < size; top += BLOCK_ROWS) {
    if (top > 0) checkTime?.();
    const bottom = Math.min(size, top + BLOCK_ROWS);
    for (let column = 0; column < bottom; column++) {
      const corner = column * size + column;
      if (column >= top) {
        const pivot = matrix[corner] - routines.dot(address(column), address(column), column);
        if (pivot > tolerance * Math.abs(matrix[corner])) lower[corner] = Math.sqrt(pivot);
        else dependent.push(column);
      }
      if (lower[corner] === 0) continue;
      for (let row = Math.max(top, column + 1); row < bottom; row++) {
        const known = routines.dot(address(row), address(column), column);
        lower[row * size + column] = (matrix[row * size + column] - known) / lower[corner];
      }
    }
  }
  return { lower: lower.slice(), dependent };
}

/** The lower triangular L with A = L Lᵀ, or null where A is not positive definite. */
export function cholesky(
  matrix: Float64Array,
  size: number,
  tolerance = 0,
  checkTime?: () => void,
): Float64Array | null {
  const { lower, dependent } = semidefiniteCholesky(matrix, size, tolerance, checkTime);
  return dependent.length === 0 ? lower : null;
}

/** Solves L Lᵀ x = b by two substitutions. Dependent rows get xᵢ = 0. */
export function solveCholesky(lower: Float64Array, b: ArrayLike<number>): Float64Array {
  const size = b.length;
  const x = Float64Array.from(b);
  for (let row = 0; row < size; row++) {
    let remainder = x[row];
    for (let column = 0; column < row; column++) remainder -= lower[row * size + column] * x[column];
    x[row] = lower[row * size + row] && remainder / lower[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    x[row] = lower[row * size + row] && x[row] / lower[row * size + row];
    for (let column = 0; column < row; column++) x[column] -= lower[row * size + column] * x[row];
  }
  return x;
}

/**
 * Whether no eigenvalue lies below −tolerance once A is scaled to a unit diagonal, so that the answer does not
 * depend on the variables' units. A zero on the diagonal needs a row of zeros.
 */
export function isPositiveSemidefinite(
  matrix: Float64Array,
  size: number,
  tolerance = SEMIDEFINITE_TOLERANCE,
  checkTime?: () => void,
): boolean {
  const shifted = matrix.slice();
  for (let row = 0; row < size; row++) {
    const corner = row * size + row;
    if (matrix[corner] > 0) shifted[corner] *= 1 + tolerance;
    else if (matrix.subarray(row * size, (row + 1) * size).every((entry) => entry === 0)) shifted[corner] = 1;
    else return false;
  }
  return cholesky(shifted, size, 0, checkTime) !== null;
}
