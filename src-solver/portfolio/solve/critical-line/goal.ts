import { dot } from "../../../linalg/dense.ts";
import { largestMagnitude } from "../../../linalg/vectors.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { activeSeries } from "../shared/variance.ts";
import type { CriticalLine } from "./critical-line.ts";

/** a + b·s + c·s² */
type Quadratic = [number, number, number];

const valueAt = ([a, b, c]: Quadratic, s: number): number => a + s * (b + s * c);

/** One segment of the critical line, in the distance s along it. */
interface Segment {
  theta: [number, number];
  gain: [number, number];
  variance: Quadratic;
}

/** A target is met if it is missed by no more than this share of the largest mean or volatility. */
const TARGET_TOLERANCE = 1e-11;

/** A sum below this share of its terms is zero. */
const ROUNDING = 1e-12;

/** A variance or a return carries this share of the largest one as rounding, however small it is itself. */
const NOISE = 1e-15;

/** Along the frontier this changes sign once, from negative to positive, at the goal. `scale` is the size of its terms. */
function overshoot(
  goal: FrontierGoal,
  riskFree: number,
  { theta, gain, variance }: Segment,
): { terms: Quadratic; scale: number } {
  switch (goal.type) {
    case "min-risk":
      return { terms: [theta[0], theta[1], 0], scale: 0 };
    case "utility":
      return { terms: [goal.value * theta[0] - 1, goal.value * theta[1], 0], scale: 0 };
    case "target-return":
      return { terms: [gain[0] - goal.value, gain[1], 0], scale: 0 };
    case "target-risk":
      return { terms: [variance[0] - goal.value ** 2, variance[1], variance[2]], scale: 0 };
    case "max-sharpe": {
      // The ratio rises while variance > θ·(return − riskFree), since dVariance = 2θ·dReturn.
      const excess = gain[0] - riskFree;
      const slope = theta[0] * gain[1] + theta[1] * excess - variance[1];
      const scale = variance[0] + theta[0] * (Math.abs(gain[0]) + Math.abs(riskFree));
      return { terms: [theta[0] * excess - variance[0], slope, theta[1] * gain[1] - variance[2]], scale };
    }
  }
}

/** Where a quadratic that starts on one side of zero crosses it, within [0, length]. */
function crossing([a, b, c]: Quadratic, length: number): number {
  const root = Math.sqrt(Math.max(b * b - 4 * a * c, 0));
  const heading = a > 0 ? -1 : 1;
  const step = heading * b > 0 ? (-2 * a) / (b + heading * root) : (heading * root - b) / (2 * c);
  return step >= 0 ? Math.min(step, length) : length;
}

/**
 * Walks a solved critical line to its goal; of several points that meet it, to the one of most return. `curvature` is what the
 * critical line's H adds to the covariance's diagonal, and θ goes no higher than `ceiling`.
 */
export function reachGoal(
  line: CriticalLine,
  model: Model,
  goal: FrontierGoal,
  curvature?: Float64Array,
  ceiling = Infinity,
): Answer {
  const { program } = line;
  const segmentAt = segmentMeasure(line, model, curvature);

  const meanScale = largestMagnitude(model.mean);
  const slack = TARGET_TOLERANCE * meanScale;
  const noVariance = NOISE * program.engine.basis.block.hessianScale;
  /** An excess return that is mere rounding gives no Sharpe ratio, whatever its sign. */
  const earnsNothing = (gain: number): boolean => goal.type === "max-sharpe" && gain <= model.riskFree + slack;
  /** Against a benchmark or a hedge, variance and excess are small differences of large terms, and round as those do. */
  const marginOf = (scale: number, theta: number): number =>
    goal.type === "max-sharpe" ? ROUNDING * scale + 10 * (noVariance + NOISE * theta * meanScale) : 0;
  const start = segmentAt(program.theta, 0, false);
  const first = overshoot(goal, model.riskFree, start);
  const past = first.terms[0] > marginOf(first.scale, program.theta) && !earnsNothing(start.gain[0]);
  const heading = goal.type === "min-risk" || past ? -1 : 1;
  let kktPoint: KktPoint | undefined;
  let maxReturn: KktPoint | undefined;
  const end = program.travelTo(heading < 0 ? 0 : Math.max(ceiling, program.theta), (theta, thetaRate, length) => {
    if (goal.type === "min-risk") return false;
    const segment = segmentAt(theta, thetaRate, true);
    const { terms, scale } = overshoot(goal, model.riskFree, segment);
    const [a, b] = terms;
    const endless = length === Infinity;
    const atEnd = endless ? (b > ROUNDING * Math.abs(model.riskFree) ? Infinity : -Infinity) : valueAt(terms, length);
    const margin = marginOf(scale + (endless ? 0 : length * Math.abs(b)), theta);
    const gainAtEnd = segment.gain[0] + (endless ? 0 : length * segment.gain[1]);
    const noExcess = earnsNothing(gainAtEnd);
    if (heading < 0 ? atEnd > margin && !noExcess : atEnd <= margin || noExcess) {
      if (endless) maxReturn = line.maxReturn();
      return false;
    }
    // Down a segment that ends with no excess and no risk the ratio is level, and a tie goes to the higher return.
    const riskless = valueAt(segment.variance, length) <= noVariance + ROUNDING * segment.variance[0];
    const level = noExcess && riskless && gainAtEnd >= model.riskFree - slack;
    const step = level || heading * a >= 0 ? 0 : heading < 0 && atEnd >= 0 ? length : crossing(terms, length);
    kktPoint = line.kktPoint(Math.max(theta + step * thetaRate, 0), step);
    return true;
  });
  if (end !== "halted" && end !== "optimal") return stopped(end);
  if (kktPoint) return { kind: "found", ...kktPoint };

  const { gain, variance } = segmentAt(program.theta, 0, false);
  const missed =
    goal.type === "target-risk"
      ? heading < 0 && variance[0] > goal.value ** 2 * (1 + TARGET_TOLERANCE) + noVariance
      : heading > 0 && ((goal.type === "target-return" && gain[0] < goal.value - slack) || earnsNothing(gain[0]));
  // A target return that the maximum-return point just meets keeps a certificate that weighs risk, which its shadow prices need.
  const atTarget = goal.type === "target-return" && !missed;
  return { kind: missed ? "beyond" : "found", ...((!atTarget && maxReturn) || line.kktPoint(program.theta)) };
}

/** Reads return and variance off the engine in O(n), at its point and, if `moving`, along its rate. */
function segmentMeasure(
  line: CriticalLine,
  model: Model,
  curvature?: Float64Array,
): (theta: number, thetaRate: number, moving: boolean) => Segment {
  const { point, rate } = line.program.engine;
  const { slopes, constant } = line.gain;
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
    return { theta: [theta, thetaRate], gain, variance };
  };
}
