// Matrices are row-major Float64Arrays throughout.

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < x.length; index++) total += x[index] * y[index];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** A x, for a matrix with as many columns as x has entries. */
export function multiplyVector(matrix: Float64Array, x: ArrayLike<number>): Float64Array {
  const columns = x.length;
  const product = new Float64Array(columns && matrix.length / columns);
  for (let row = 0; row < product.length; row++) {
    product[row] = dot(matrix.subarray(row * columns, (row + 1) * columns), x);
  }
  return product;
}

export function diagonal(matrix: Float64Array, size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, index) => matrix[index * size + index]);
}

/** diag(left) · A · diag(right). */
export function scaleMatrix(matrix: Float64Array, left: Float64Array, right: Float64Array): Float64Array {
  const scaled = new Float64Array(matrix.length);
  for (let row = 0, at = 0; row < left.length; row++) {
    for (let column = 0; column < right.length; column++, at++) scaled[at] = matrix[at] * (left[row] * right[column]);
  }
  return scaled;
}

/** The rows and columns `indices` of a square matrix. */
export function submatrix(matrix: Float64Array, size: number, indices: ArrayLike<number>): Float64Array {
  const count = indices.length;
  const picked = new Float64Array(count * count);
  for (let row = 0; row < count; row++) {
    const start = indices[row] * size;
    for (let column = 0; column < count; column++) picked[row * count + column] = matrix[start + indices[column]];
  }
  return picked;
}

export function toRows(matrix: Float64Array, columns: number): number[][] {
  return Array.from({ length: columns && matrix.length / columns }, (_, row) =>
    Array.from(matrix.subarray(row * columns, (row + 1) * columns)),
  );
}
