// The estimators as their papers write them, on nested arrays, sharing nothing with the product.

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const average = (values) => total(values) / values.length;
const square = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
export const times = (matrix, vector) => matrix.map((row) => total(row.map((entry, j) => entry * vector[j])));
const transposed = (matrix) => matrix[0].map((_, j) => matrix.map((row) => row[j]));
const product = (a, b) => a.map((row) => times(transposed(b), row));

function inverse(matrix) {
  const size = matrix.length;
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => +(i === j))]);
  for (let k = 0; k < size; k++) {
    const pivot = rows[k].map((entry) => entry / rows[k][k]);
    rows = rows.map((row, i) => (i === k ? pivot : row.map((entry, j) => entry - row[k] * pivot[j])));
  }
  return rows.map((row) => row.slice(size));
}

export const means = (returns) => transposed(returns).map((column) => average(column.filter((x) => !Number.isNaN(x))));

/** Pair by pair, over the dates that both have. */
export function covariance(returns, weights = returns.map(() => 1)) {
  return square(returns[0].length, (i, j) => {
    const shared = returns.map((row, t) => [row[i], row[j], weights[t]]).filter(([x, y]) => !Number.isNaN(x + y));
    const mass = total(shared.map(([, , w]) => w));
    const [mx, my] = [0, 1].map((k) => total(shared.map((row) => row[k] * row[2])) / mass);
    const unbiased = 1 - total(shared.map(([, , w]) => (w / mass) ** 2));
    return total(shared.map(([x, y, w]) => (w / mass) * (x - mx) * (y - my))) / unbiased;
  });
}

function biased(returns) {
  const centre = means(returns);
  const x = returns.map((row) => row.map((value, i) => value - centre[i]));
  const s = square(centre.length, (i, j) => average(x.map((row) => row[i] * row[j])));
  const theta = (i, j, k, l) => average(x.map((row) => (row[i] * row[j] - s[i][j]) * (row[k] * row[l] - s[k][l])));
  const over = (entry) => total(square(centre.length, entry).flat());
  const towards = (target, shared) => {
    const kappa = (over((i, j) => theta(i, j, i, j)) - shared) / over((i, j) => (target(i, j) - s[i][j]) ** 2);
    const shrinkage = Math.max(0, Math.min(1, kappa / x.length));
    return { shrinkage, matrix: square(s.length, (i, j) => shrinkage * target(i, j) + (1 - shrinkage) * s[i][j]) };
  };
  return { s, theta, over, towards };
}

export function ledoitWolf(returns) {
  const { s, towards } = biased(returns);
  const variance = average(s.map((row, i) => row[i]));
  return towards((i, j) => (i === j ? variance : 0), 0);
}

export function constantCorrelation(returns) {
  const { s, theta, over, towards } = biased(returns);
  const r = over((i, j) => (i === j ? 0 : s[i][j] / Math.sqrt(s[i][i] * s[j][j]))) / (s.length * (s.length - 1));
  const half = (i, j) => Math.sqrt(s[j][j] / s[i][i]) * theta(i, i, i, j);
  const rho = over((i, j) => (i === j ? theta(i, i, i, i) : (r / 2) * (half(i, j) + half(j, i))));
  return towards((i, j) => (i === j ? s[i][i] : r * Math.sqrt(s[i][i] * s[j][j])), rho);
}

export function bayesStein(returns) {
  const [T, n, mu] = [returns.length, returns[0].length, means(returns)];
  const sigma =
    T > n + 2
      ? covariance(returns).map((row) => row.map((x) => (x * (T - 1)) / (T - n - 2)))
      : ledoitWolf(returns).matrix;
  const precision = inverse(sigma);
  const target = total(times(precision, mu)) / total(precision.flat());
  const spread = mu.map((value) => value - target);
  const shrinkage = (n + 2) / (n + 2 + T * times([spread], times(precision, spread))[0]);
  return { shrinkage, mean: mu.map((value) => (1 - shrinkage) * value + shrinkage * target) };
}

/** The precision-weighted form, [(τΣ)⁻¹ + PᵀΩ⁻¹P]⁻¹ [(τΣ)⁻¹π + PᵀΩ⁻¹q]. */
export function blackLitterman({ sigma, market, riskFree, riskAversion, tau, P, q, confidence }) {
  const prior = times(sigma, market).map((value) => riskFree + riskAversion * value);
  const omega = P.map((p, k) => (tau * times([p], times(sigma, p))[0] * (1 - confidence[k])) / confidence[k]);
  const weighted = transposed(P.map((p, k) => p.map((entry) => entry / omega[k])));
  const precision = inverse(sigma.map((row) => row.map((entry) => tau * entry)));
  const [fromViews, fromPrior, pulled] = [product(weighted, P), times(precision, prior), times(weighted, q)];
  const combined = square(sigma.length, (i, j) => precision[i][j] + fromViews[i][j]);
  return times(
    inverse(combined),
    fromPrior.map((value, i) => value + pulled[i]),
  );
}
