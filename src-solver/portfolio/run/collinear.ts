import type { Model } from "../problem/model.ts";
import type { Corner } from "../problem/results.ts";
import { covarianceBetween, riskGradient } from "../solve/shared/variance.ts";

/** A corner this near the line between its neighbours is on it. */
const STRAIGHT = 1e-11;

/** Drops the corners at which the weights go straight on, such as the one where the critical line happened to start. */
export function withoutCollinear(model: Model, corners: Corner[]): Corner[] {
  const dense = ({ held, weights }: Corner): Float64Array => {
    const all = new Float64Array(model.assets.length);
    held.forEach((asset, k) => (all[asset] = weights[k]));
    return all;
  };
  const kept: Corner[] = [];
  for (const corner of corners) {
    if (kept.length >= 2 && liesBetween(kept[kept.length - 2], kept[kept.length - 1], corner)) {
      kept.pop();
      const from = kept.at(-1)!;
      from.covarianceWithNext = covarianceBetween(
        model,
        dense(from),
        dense(corner),
        riskGradient(model, dense(corner)),
      );
    }
    kept.push(corner);
  }
  return kept;
}

function liesBetween(from: Corner, middle: Corner, to: Corner): boolean {
  const share = (middle.return - from.return) / (to.return - from.return);
  let [a, b, c] = [0, 0, 0];
  while (a < from.held.length || b < middle.held.length || c < to.held.length) {
    const asset = Math.min(from.held[a] ?? Infinity, middle.held[b] ?? Infinity, to.held[c] ?? Infinity);
    const start = from.held[a] === asset ? from.weights[a++] : 0;
    const between = middle.held[b] === asset ? middle.weights[b++] : 0;
    const end = to.held[c] === asset ? to.weights[c++] : 0;
    if (Math.abs(start + share * (end - start) - between) > STRAIGHT) return false;
  }
  return true;
}
