// Hierarchical risk parity (López de Prado, 2016), with the tree and the order of leaves that SciPy gives.
import type { Control } from "../../../base/control.ts";
import { sum } from "../../../linalg/dense.ts";
import { clamp } from "../../../linalg/vectors.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";

/** The weights, which add up to 1, and the order of the assets that was bisected. Null once time is up. */
export function hierarchicalWeights(
  covariance: RiskModel,
  control: Control,
): { weights: Float64Array; order: number[] } | null {
  const order = singleLinkageOrder(covariance, control);
  if (!order) return null;
  const weights = new Float64Array(order.length);
  const bisect = (cluster: number[], weight: number): void => {
    if (cluster.length === 1) return void (weights[cluster[0]] = weight);
    const halves = [cluster.slice(0, cluster.length >> 1), cluster.slice(cluster.length >> 1)];
    const [first, second] = halves.map((half) => inverseVarianceRisk(covariance.select(half)));
    bisect(halves[0], (weight * second) / (first + second));
    bisect(halves[1], (weight * first) / (first + second));
  };
  bisect(order, 1);
  return { weights, order };
}

/** The variance of the portfolio that weights each asset by the inverse of its own. */
function inverseVarianceRisk(cluster: RiskModel): number {
  const inverses = cluster.diagonal().map((variance) => 1 / variance);
  return cluster.variance(inverses) / sum(inverses) ** 2;
}

/**
 * The leaves of the single-linkage tree on the distances √((1 − ρ)/2). Prim's method finds the merges, a column at a
 * time. They are made in order of distance, each with the older cluster on the left.
 */
function singleLinkageOrder(covariance: RiskModel, control: Control): number[] | null {
  const { size } = covariance;
  const volatilities = covariance.diagonal().map(Math.sqrt);
  const distances = new Float64Array(size).fill(Infinity);
  const reached = new Uint8Array(size);
  const merges: { from: number; to: number; distance: number }[] = [];
  for (let from = 0; merges.length < size - 1; from = merges[merges.length - 1].to) {
    if (control.expired()) return null;
    reached[from] = 1;
    const column = covariance.column(from);
    let to = -1;
    for (let asset = 0; asset < size; asset++) {
      if (reached[asset]) continue;
      const correlation = column[asset] / (volatilities[from] * volatilities[asset]);
      distances[asset] = Math.min(distances[asset], Math.sqrt(clamp((1 - correlation) / 2, 0, 1)));
      if (to < 0 || distances[asset] < distances[to]) to = asset;
    }
    merges.push({ from, to, distance: distances[to] });
  }

  const parents = Int32Array.from({ length: 2 * size - 1 }, (_, node) => node);
  const rootOf = (node: number): number => {
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  };
  const children = merges
    .sort((a, b) => a.distance - b.distance)
    .map(({ from, to }, merge) => {
      const pair = [rootOf(from), rootOf(to)].sort((a, b) => a - b);
      for (const root of pair) parents[root] = size + merge;
      return pair;
    });
  const leaves: number[] = [];
  for (const stack = [2 * size - 2]; stack.length > 0;) {
    const node = stack.pop()!;
    if (node < size) leaves.push(node);
    else stack.push(children[node - size][1], children[node - size][0]);
  }
  return leaves;
}
