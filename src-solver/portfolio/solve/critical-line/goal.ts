import { dot } from "../../../linalg/dense.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { Model } from "../../problem/model.ts";
import type { Answer } from "../shared/answer.ts";
import { activeSeries } from "../shared/variance.ts";
import { walkToGoal, type FrontierPath, type Quadratic, type Segment } from "../shared/walk-to-goal.ts";
import type { CriticalLine } from "./critical-line.ts";

/**
 * Walks a solved critical line to its goal. `curvature` is what the critical line's H adds to the covariance's
 * diagonal, and θ goes no higher than `ceiling`.
 */
export function reachGoal(
  line: CriticalLine,
  model: Model,
  goal: FrontierGoal,
  curvature?: Float64Array,
  ceiling = Infinity,
): Answer {
  const { program } = line;
  const path: FrontierPath = {
    degree: 2,
    powerScale: program.engine.basis.block.hessianScale,
    theta: () => program.theta,
    travelTo: (end, visit) => program.travelTo(end, visit),
    segment: segmentMeasure(line, model, curvature),
    kktPoint: (theta, step) => line.kktPoint(theta, step),
    maxReturn: () => line.maxReturn(),
  };
  return walkToGoal(path, model, goal, ceiling);
}

/** Reads return and variance off the engine in O(n), at its point and, if `moving`, along its rate. */
function segmentMeasure(line: CriticalLine, model: Model, curvature?: Float64Array): FrontierPath["segment"] {
  const { point, rate } = line.program.engine;
  const { slopes, constant } = line.translation.gain;
  const size = model.mean.length;
  const [weights, move] = [new Float64Array(size), new Float64Array(size)];
  const zeros = new Float64Array(size);
  const benchmarkSlope = model.basis === "active" ? line.fixed[0].slope! : zeros;
  const series = activeSeries(model);
  const benchmark = model.basis === "active" && !series ? model.benchmark!.weights! : zeros;
  const added = curvature ?? zeros;
  return (theta, thetaRate, moving) => {
    line.pieces.join(point.value, weights);
    if (moving) line.pieces.join(rate.value, move);
    const variance: Quadratic = [series ? series.variance + dot(benchmarkSlope, weights) : 0, 0, 0];
    for (let asset = 0; asset < size; asset++) {
      const gradient = point.curvature[asset] - added[asset] * weights[asset] + benchmarkSlope[asset];
      variance[0] += (weights[asset] - benchmark[asset]) * gradient;
      if (!moving) continue;
      variance[1] += 2 * move[asset] * gradient;
      variance[2] += move[asset] * (rate.curvature[asset] - added[asset] * move[asset]);
    }
    const gain: Segment["gain"] = [constant + dot(slopes, point.value), moving ? dot(slopes, rate.value) : 0];
    return { theta: [theta, thetaRate], gain, power: variance };
  };
}
