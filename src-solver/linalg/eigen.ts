import { withKernel, type Kernel, type Routines } from "./kernel.ts";
import { UNDERFLOW } from "./vectors.ts";

export interface Eigen {
  /** Ascending. */
  values: Float64Array;
  /** Row k is the unit eigenvector of values[k]. */
  vectors: Float64Array;
}

interface Tridiagonal {
  main: Float64Array;
  /** beside[k] joins k and k + 1. */
  beside: Float64Array;
}

const MOST_SWEEPS_PER_VALUE = 60;

/**
 * Householder's reduction, from the last row up, on the lower triangle. Row k is left holding the unit vector u of
 * its reflection I − 2uuᵀ, which acts on the first k coordinates.
 */
function tridiagonalise(
  routines: Routines,
  a: Float64Array,
  work: Float64Array,
  report: (done: number) => void,
): Tridiagonal {
  const size = work.length;
  const address = (row: number): number => a.byteOffset + 8 * row * size;
  const [main, beside] = [new Float64Array(size), new Float64Array(size)];
  for (let k = size - 1; k >= 0; k--) {
    main[k] = a[k * size + k];
    const u = a.subarray(k * size, k * size + k);
    const length = Math.sqrt(routines.dot(u.byteOffset, u.byteOffset, k));
    // The matrix is scaled to entries of at most 1, so this is far below rounding and well above underflow.
    if (length < UNDERFLOW) {
      u.fill(0);
      continue;
    }
    beside[k - 1] = u[k - 1] > 0 ? -length : length;
    u[k - 1] -= beside[k - 1];
    const norm = Math.sqrt(routines.dot(u.byteOffset, u.byteOffset, k));
    for (let i = 0; i < k; i++) u[i] /= norm;
    // With q = Au − (uᵀAu)u, the reflected matrix is A − 2uqᵀ − 2quᵀ.
    for (let i = 0; i < k; i++) {
      work[i] = routines.dot(address(i), u.byteOffset, i + 1);
      routines.addScaled(work.byteOffset, u[i], address(i), i);
    }
    routines.addScaled(work.byteOffset, -routines.dot(u.byteOffset, work.byteOffset, k), u.byteOffset, k);
    for (let i = 0; i < k; i++) {
      routines.addScaled(address(i), -2 * u[i], work.byteOffset, i + 1);
      routines.addScaled(address(i), -2 * work[i], u.byteOffset, i + 1);
    }
    report(1 - (k / size) ** 3);
  }
  return { main, beside };
}

/** Overwrites the stored reflections with their product, whose rows are the basis of the tridiagonal form. */
function multiplyReflections(routines: Routines, a: Float64Array, size: number, report: (done: number) => void): void {
  const address = (row: number): number => a.byteOffset + 8 * row * size;
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < k; i++) {
      routines.addScaled(address(i), -2 * routines.dot(address(i), address(k), k), address(k), k);
    }
    a.fill(0, k * size, (k + 1) * size);
    a[k * size + k] = 1;
    report((k / size) ** 3);
  }
}

/** One implicit QR step with Wilkinson's shift on rows `first` to `last`: a bulge is chased down the diagonal. */
function sweep(
  { main, beside }: Tridiagonal,
  first: number,
  last: number,
  rotate: (row: number, cos: number, sin: number) => void,
): void {
  const half = (main[last - 1] - main[last]) / 2;
  const tail = beside[last - 1];
  const shift = main[last] - (tail * tail) / (half + (half < 0 ? -1 : 1) * Math.hypot(half, tail));
  let kept = main[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const radius = Math.sqrt(kept * kept + bulge * bulge);
    const cos = radius ? kept / radius : 1;
    const sin = radius ? -bulge / radius : 0;
    if (k > first) beside[k - 1] = radius;
    const gap = main[k] - main[k + 1];
    const moved = sin * (sin * gap + 2 * cos * beside[k]);
    kept = beside[k] = cos * sin * gap + (cos * cos - sin * sin) * beside[k];
    main[k] -= moved;
    main[k + 1] += moved;
    if (k + 1 < last) {
      bulge = -sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    rotate(k, cos, sin);
  }
}

/** The eigenvalues and eigenvectors of a symmetric matrix, to rounding relative to its largest entry. About 9n³ flops. */
export function symmetricEigen(matrix: Float64Array, size: number, onProgress?: (fraction: number) => void): Eigen {
  return withKernel(size * size + size, (kernel) => decompose(kernel, matrix, size, onProgress));
}

function decompose(
  { routines, allocate }: Kernel,
  matrix: Float64Array,
  size: number,
  onProgress?: (fraction: number) => void,
): Eigen {
  const basis = allocate(size * size);
  const scale = matrix.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0) || 1;
  for (let index = 0; index < basis.length; index++) basis[index] = matrix[index] / scale;
  const form = tridiagonalise(routines, basis, allocate(size).fill(0), (done) => onProgress?.(0.25 * done));
  multiplyReflections(routines, basis, size, (done) => onProgress?.(0.25 + 0.15 * done));

  const rotate = (row: number, cos: number, sin: number): void => {
    const address = basis.byteOffset + 8 * row * size;
    routines.rotate(address, address + 8 * size, cos, sin, size);
  };
  const { main, beside } = form;
  const joined = (k: number): boolean =>
    Math.abs(beside[k]) > Number.EPSILON * Math.max(1, Math.abs(main[k]), Math.abs(main[k + 1]));
  for (let last = size - 1; last > 0; last--) {
    for (let sweeps = 0; joined(last - 1); sweeps++) {
      if (sweeps === MOST_SWEEPS_PER_VALUE) throw new Error("The eigenvalue iteration did not converge.");
      let first = last - 1;
      while (first > 0 && joined(first - 1)) first--;
      sweep(form, first, last, rotate);
    }
    onProgress?.(1 - 0.6 * (last / size) ** 2);
  }

  const order = Array.from(main.keys()).sort((i, j) => main[i] - main[j]);
  const vectors = new Float64Array(size * size);
  order.forEach((from, row) => vectors.set(basis.subarray(from * size, (from + 1) * size), row * size));
  return { values: Float64Array.from(order, (index) => scale * main[index]), vectors };
}
