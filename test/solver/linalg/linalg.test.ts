import { describe, expect, test } from "vitest";
import {
  cholesky,
  isPositiveSemidefinite,
  semidefiniteCholesky,
  solveCholesky,
} from "../../../src-solver/linalg/cholesky.ts";
import { multiplyVector } from "../../../src-solver/linalg/dense.ts";
import { symmetricEigen } from "../../../src-solver/linalg/eigen.ts";
import { crossProduct, gram } from "../../../src-solver/linalg/gram.ts";
import { withKernel } from "../../../src-solver/linalg/kernel.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

const random = seededRandom(1);
const normals = (length) => Float64Array.from({ length }, random.normal);
const distance = (a, b) => a.reduce((worst, entry, index) => Math.max(worst, Math.abs(entry - b[index])), 0);

function plainCross(a, b, rows) {
  const [height, width] = [a.length / rows, b.length / rows];
  const product = new Float64Array(height * width);
  for (let t = 0; t < rows; t++)
    for (let i = 0; i < height; i++)
      for (let j = 0; j < width; j++) product[i * width + j] += a[t * height + i] * b[t * width + j];
  return product;
}

describe.each([
  [1, 1],
  [3, 5],
  [259, 7],
  [20, 129],
  [519, 262],
])("products of %i × %i", (rows, columns) => {
  test("gram centres, weighs and scales", () => {
    const [x, centre, weights] = [normals(rows * columns), normals(columns), normals(rows).map(Math.abs)];
    const centred = x.map((value, index) => value - centre[index % columns]);
    const weighted = centred.map((value, index) => 3 * value * weights[Math.floor(index / columns)]);
    expect(
      distance(plainCross(centred, weighted, rows), gram(x, rows, columns, { centre, weights, scale: 3 })),
    ).toBeLessThan(1e-9);
  });

  test("crossProduct takes unequal widths", () => {
    const [a, b] = [normals(rows * columns), normals(rows * 6)];
    expect(distance(plainCross(a, b, rows), crossProduct(a, b, rows))).toBeLessThan(1e-11);
    expect(distance(plainCross(b, a, rows), crossProduct(b, a, rows))).toBeLessThan(1e-11);
  });
});

test("a kernel's memory is bounded, and safe from a larger one within it", () => {
  withKernel(3, ({ routines, allocate }) => {
    const x = allocate(3).fill(2);
    withKernel(3e6, (inner) => inner.allocate(3e6).fill(7));
    expect(routines.dot(x.byteOffset, x.byteOffset, 3)).toBe(12);
    expect(() => allocate(1e9)).toThrow(RangeError);
  });
});

describe("Cholesky", () => {
  test.each([1, 2, 17, 70])("solves a system of size %i", (size) => {
    const [matrix, x] = [gram(normals(3 * size * size), 3 * size, size), normals(size)];
    expect(distance(x, solveCholesky(cholesky(matrix, size), multiplyVector(matrix, x)))).toBeLessThan(1e-11);
  });

  test("names dependent rows and still solves a consistent system", () => {
    const matrix = Float64Array.of(4, 4, 2, 4, 4, 2, 2, 2, 5);
    const { lower, dependent } = semidefiniteCholesky(matrix, 3, 1e-12);
    expect(dependent).toEqual([1]);
    expect([...solveCholesky(lower, [6, 6, 7])]).toEqual([1, 0, 1]);
    expect(cholesky(matrix, 3)).toBeNull();
  });

  test("tells singular from indefinite, whatever the units", () => {
    expect(isPositiveSemidefinite(gram(normals(10 * 200), 10, 200), 200)).toBe(true);
    expect(isPositiveSemidefinite(Float64Array.of(0, 0, 0, 1), 2)).toBe(true);
    expect(isPositiveSemidefinite(Float64Array.of(0, 1e-9, 1e-9, 1), 2)).toBe(false);
    expect(isPositiveSemidefinite(Float64Array.of(1e-12, 1.001, 1.001, 1e12), 2)).toBe(false);
  });
});

describe("symmetricEigen", () => {
  const filled = (size, entry) =>
    Float64Array.from({ length: size * size }, (_, index) => entry(Math.floor(index / size), index % size));
  test.each([
    ["one entry", 1, Float64Array.of(-3)],
    ["zeros", 4, new Float64Array(16)],
    ["a swap", 2, Float64Array.of(0, 1, 1, 0)],
    ["a diagonal", 5, filled(5, (i, j) => (i === j ? 2 - i : 0))],
    ["all ones", 60, filled(60, () => 1)],
    ["Hilbert's matrix", 30, filled(30, (i, j) => 1 / (i + j + 1))],
    ["an indefinite matrix", 41, filled(41, (i, j) => Math.sin(i * j + i + j))],
    ["low rank", 90, gram(normals(900), 10, 90, { scale: 0.1 })],
  ])("gives an orthonormal basis of eigenvectors for %s", (_name, size, matrix) => {
    const { values, vectors } = symmetricEigen(matrix, size);
    const stretched = vectors.map((entry, index) => entry * values[Math.floor(index / size)]);
    expect(distance(matrix, plainCross(vectors, stretched, size))).toBeLessThan(1e-12);
    expect(
      distance(
        filled(size, (i, j) => +(i === j)),
        plainCross(vectors, vectors, size),
      ),
    ).toBeLessThan(1e-13);
    expect(values).toEqual(values.toSorted());
  });
});
