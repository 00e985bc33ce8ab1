import { expect, it } from "vitest";
import { seededRandom } from "../../../../src-solver/base/random.ts";
import { compare } from "../../../../src-solver/index.ts";
import { pseudoInverse } from "../../../../src-solver/portfolio/run/compare/pseudo-inverse.ts";
import { denseRisk } from "../../../../src-solver/risk/dense.ts";
import { factorRisk } from "../../../../src-solver/risk/factor.ts";

const product = (a, b) =>
  a.map((row) => b[0].map((_, j) => row.reduce((total, entry, k) => total + entry * b[k][j], 0)));
const transpose = (a) => a[0].map((_, j) => a.map((row) => row[j]));
const largest = (a) => Math.max(...a.flat().map(Math.abs));
const gap = (a, b) => largest(a.map((row, i) => row.map((entry, j) => entry - b[i][j]))) / (largest(b) || 1);

it("meets Penrose's four conditions, with singular factors and assets that have no specific risk", () => {
  const random = seededRandom(3);
  const matrix = (rows, columns) => Array.from({ length: rows }, () => Array.from({ length: columns }, random.normal));
  for (let trial = 0; trial < 200; trial++) {
    const [size, count] = [1 + random.below(7), 1 + random.below(4)];
    const root = matrix(count, 1 + random.below(count + 1));
    const factor = factorRisk({
      kind: "factor",
      names: root.map((_, k) => `F${k}`),
      loadings: Float64Array.from(matrix(size, count).flat()),
      covariance: Float64Array.from(product(root, transpose(root)).flat()),
      specific: Float64Array.from({ length: size }, () => random.below(2) * (0.1 + random.uniform())),
    });
    const a = Array.from({ length: size }, (_, j) => [...factor.column(j)]);
    for (const risk of [factor, denseRisk(factor.dense(), size)]) {
      const solve = pseudoInverse(risk);
      const x = transpose(a.map((_, j) => [...solve(new Float64Array(size).with(j, 1))]));
      const [ax, xa] = [product(a, x), product(x, a)];
      const gaps = [gap(product(ax, a), a), gap(product(xa, x), x), gap(ax, transpose(ax)), gap(xa, transpose(xa))];
      expect(Math.max(...gaps), `trial ${trial}`).toBeLessThan(1e-6);
    }
  }
});

it("takes a shocked benchmark as it takes an asset that holds the same", () => {
  const root = [
    [0.2, 0, 0],
    [0.05, 0.1, 0],
    [0.1, -0.05, 0.1],
  ];
  const withFund = [...root, root[0].map((entry, k) => 0.7 * entry + 0.3 * root[1][k])];
  const data = (rows) => ({
    assets: ["A", "B", "C", "Benchmark"].slice(0, rows.length),
    mean: rows.map(() => 0.05),
    covariance: product(rows, transpose(rows)),
  });
  // The second set of shocks contradicts itself.
  for (const shocks of [
    { A: -0.1, Benchmark: -0.2 },
    { A: -0.1, B: 0.05, Benchmark: -0.2 },
  ]) {
    const stress = [{ name: "Test", shocks }];
    const bordered = compare({ data: data(root), benchmark: { A: 0.7, B: 0.3 }, stress }).stress[0].moves;
    expect(bordered.C).toBeCloseTo(compare({ data: data(withFund), stress }).stress[0].moves.C, 10);
  }
});
