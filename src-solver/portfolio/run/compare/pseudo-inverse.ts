// Σ⁺y for a risk model, where Σ⁺ is the Moore-Penrose inverse.
import { cholesky, solveCholesky } from "../../../linalg/cholesky.ts";
import { dot } from "../../../linalg/dense.ts";
import { symmetricEigen } from "../../../linalg/eigen.ts";
import { addMultiple, plus, times } from "../../../linalg/vectors.ts";
import type { FactorForm, RiskModel } from "../../../risk/risk-model.ts";

/** A pivot or an eigenvalue below this share of the largest is zero. */
export const RANK_TOLERANCE = 1e-11;

export type Solver = (y: Float64Array) => Float64Array;

interface Eigenpair {
  value: number;
  vector: Float64Array;
}

export function pseudoInverse(risk: RiskModel): Solver {
  return risk.form.kind === "factor" ? ofFactors(risk.form) : ofMatrix(risk.form.matrix, risk.size);
}

function positiveEigenpairs(matrix: Float64Array, size: number): Eigenpair[] {
  if (size === 0) return [];
  const { values, vectors } = symmetricEigen(matrix, size);
  const pairs = Array.from(values, (value, k) => ({ value, vector: vectors.subarray(k * size, (k + 1) * size) }));
  return pairs.filter(({ value }) => value > RANK_TOLERANCE * values[size - 1] && value > 0);
}

function throughEigenpairs(pairs: Eigenpair[], y: Float64Array): Float64Array {
  const x = new Float64Array(y.length);
  for (const { value, vector } of pairs) addMultiple(x, dot(vector, y) / value, vector);
  return x;
}

function ofMatrix(matrix: Float64Array, size: number): Solver {
  // A pivot carries the rounding of all the rows before it, so a doubtful one is left to the eigenvalues.
  const lower = cholesky(matrix, size, Math.sqrt(RANK_TOLERANCE));
  if (lower) return (y) => solveCholesky(lower, y);
  const pairs = positiveEigenpairs(matrix, size);
  return (y) => throughEigenpairs(pairs, y);
}

/**
 * With Σ = L Lᵀ + D, the vector z = Lᵀx minimises |z|² + Σ (yᵢ − Lᵢz)²/Dᵢ over the rows with specific risk, while it
 * fits the rows without by least squares. Then xᵢ = (yᵢ − Lᵢz)/Dᵢ on the former, and the latter make up the rest of z.
 * Costs O(nK²).
 */
function ofFactors({ names, loadings, covariance, specific }: FactorForm): Solver {
  const roots = positiveEigenpairs(covariance, names.length).map(({ value, vector }) =>
    times(Math.sqrt(value), vector),
  );
  const rank = roots.length;
  const rows = Array.from(specific, (_, row) =>
    Float64Array.from(roots, (root) => dot(root, loadings.subarray(row * names.length, (row + 1) * names.length))),
  );
  const isExact = rows.map((row, at) => specific[at] <= RANK_TOLERANCE * dot(row, row));
  const [precision, gram] = [new Float64Array(rank * rank), new Float64Array(rank * rank)];
  rows.forEach((row, at) => {
    const [target, weight] = isExact[at] ? [gram, 1] : [precision, 1 / specific[at]];
    row.forEach((entry, k) => addMultiple(target.subarray(k * rank, (k + 1) * rank), weight * entry, row));
  });
  for (let k = 0; k < rank; k++) precision[k * (rank + 1)] += 1;
  const lower = cholesky(precision, rank)!;
  // The exact rows fix z along the eigenvectors of their Gram matrix.
  const fixed = positiveEigenpairs(gram, rank);
  const responses = fixed.map(({ vector }) => solveCholesky(lower, vector));
  const coupling = Float64Array.from(fixed.flatMap(({ vector }) => responses.map((other) => dot(vector, other))));
  const couplingFactor = cholesky(coupling, fixed.length)!;

  return (y) => {
    const [weighted, exact] = [new Float64Array(rank), new Float64Array(rank)];
    rows.forEach((row, at) =>
      addMultiple(isExact[at] ? exact : weighted, y[at] / (isExact[at] ? 1 : specific[at]), row),
    );
    const z = solveCholesky(lower, weighted);
    const miss = plus(throughEigenpairs(fixed, exact), z, -1);
    const multipliers = solveCholesky(
      couplingFactor,
      fixed.map(({ vector }) => dot(vector, miss)),
    );
    const rest = new Float64Array(rank);
    fixed.forEach(({ value, vector }, k) => {
      addMultiple(z, multipliers[k], responses[k]);
      addMultiple(rest, multipliers[k] / value, vector);
    });
    return y.map((entry, at) => (isExact[at] ? dot(rows[at], rest) : (entry - dot(rows[at], z)) / specific[at]));
  };
}
