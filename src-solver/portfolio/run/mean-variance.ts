import type { Control } from "../../base/control.ts";
import { clamp } from "../../linalg/vectors.ts";
import { isExact, type Model } from "../problem/model.ts";
import type { Corner, Performance } from "../problem/results.ts";
import { performanceOf } from "../solve/shared/measures.ts";
import { traceFrontier } from "./frontier.ts";

const POINTS = 80;

/** The mean-variance frontier under the same limits, measured in the model's own risk, from minimum variance up. */
export function meanVariancePoints(model: Model, control: Control): Performance[] | undefined {
  if (!model.scenarios || !isExact(model)) return undefined;
  const traced = traceFrontier({ ...model, scenarios: null }, control, { explain: false });
  if (!("corners" in traced)) return undefined;
  const { corners } = traced;
  const [least, most] = [corners[0].return, corners.at(-1)!.return];
  // The points crowd towards minimum variance, where the curve bends most.
  return Array.from({ length: most > least ? POINTS + 1 : 1 }, (_, step) =>
    performanceOf(model, mixAt(corners, least + (most - least) * (step / POINTS) ** 1.5, model.assets.length)),
  );
}

function mixAt(corners: Corner[], target: number, size: number): Float64Array {
  const index = corners.findLastIndex((corner) => corner.return <= target);
  const [from, to = from] = [corners[index], corners[index + 1]];
  const share = clamp((target - from.return) / (to.return - from.return) || 0, 0, 1);
  const weights = new Float64Array(size);
  from.held.forEach((asset, at) => (weights[asset] += (1 - share) * from.weights[at]));
  to.held.forEach((asset, at) => (weights[asset] += share * to.weights[at]));
  return weights;
}
