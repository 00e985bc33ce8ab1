import { correlationOf } from "./moments/repair.ts";
import type { Estimate } from "./types.ts";

/** No screen has a pixel for each of more assets than this. */
const MOST_ASSETS = 1500;

export interface CorrelationMap {
  /** The estimate's first assets, or all of them. */
  assets: string[];
  /** assets × assets, in hundredths. */
  hundredths: Int8Array;
  /** An order of the assets in which those that move together are neighbours. */
  clustered: number[];
}

/** The leaves of the average-linkage tree, built in O(n²) by following nearest neighbours until two are mutual. */
function clusterOrder(similarity: Float64Array, size: number): number[] {
  const clusters = new Map(Array.from({ length: size }, (_, asset) => [asset, [asset]]));
  const chain: number[] = [];
  while (clusters.size > 1) {
    if (chain.length === 0) chain.push(clusters.keys().next().value!);
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2)];
    let nearest = previous ?? -1;
    for (const other of clusters.keys()) {
      if (other !== tip && (nearest < 0 || similarity[tip * size + other] > similarity[tip * size + nearest]))
        nearest = other;
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [kept, absorbed] = [clusters.get(nearest)!, clusters.get(tip)!];
    const share = absorbed.length / (kept.length + absorbed.length);
    clusters.delete(tip);
    for (const other of clusters.keys()) {
      const at = nearest * size + other;
      similarity[other * size + nearest] = similarity[at] += share * (similarity[tip * size + other] - similarity[at]);
    }
    clusters.set(nearest, share > 0.5 ? [...absorbed, ...kept] : [...kept, ...absorbed]);
  }
  return [...clusters.values()].flat();
}

export function correlationMap(estimate: Estimate): CorrelationMap {
  const assets = estimate.assets.slice(0, MOST_ASSETS);
  const correlation = correlationOf(estimate.covariance.select([...assets.keys()]).dense(), assets.length);
  const hundredths = new Int8Array(correlation.map((value) => Math.round(100 * value)));
  return { assets, hundredths, clustered: clusterOrder(correlation, assets.length) };
}
