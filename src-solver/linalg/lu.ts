/**
 * Factors a size × size matrix in place by Gaussian elimination with partial pivoting, in 2n³/3 flops, and returns a
 * function that solves A x = b in place. A singular matrix gives entries that are not finite.
 */
export function luSolver(matrix: Float64Array, size: number): (values: Float64Array) => void {
  const swaps = new Int32Array(size);
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++)
      if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[best * size + column])) best = row;
    swaps[column] = best;
    for (let at = 0; best !== column && at < size; at++) swap(matrix, column * size + at, best * size + at);
    for (let row = column + 1; row < size; row++) {
      const factor = (matrix[row * size + column] /= matrix[column * size + column]);
      if (factor === 0) continue;
      for (let at = column + 1; at < size; at++) matrix[row * size + at] -= factor * matrix[column * size + at];
    }
  }
  return (values) => {
    for (let row = 0; row < size; row++) {
      swap(values, row, swaps[row]);
      for (let at = 0; at < row; at++) values[row] -= matrix[row * size + at] * values[at];
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let at = row + 1; at < size; at++) values[row] -= matrix[row * size + at] * values[at];
      values[row] /= matrix[row * size + row];
    }
  };
}

function swap(values: Float64Array, one: number, other: number): void {
  const kept = values[one];
  values[one] = values[other];
  values[other] = kept;
}
