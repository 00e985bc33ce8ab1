import { dot } from "../../../linalg/dense.ts";
import { largestMagnitude } from "../../../linalg/vectors.ts";
import type { Model } from "../../problem/model.ts";
import type { Goal } from "../../problem/schema.ts";
import { stopped, type Answer, type Spot } from "../shared/answer.ts";
import type { Path } from "./critical-line.ts";

/** A goal that picks a point of the frontier. */
export type FrontierGoal = Exclude<Goal, { type: "risk-parity" }>;

export const MOST_RETURN: FrontierGoal = { type: "utility", value: 0 };

/** a + b·s + c·s² */
type Quadratic = [number, number, number];

const valueAt = ([a, b, c]: Quadratic, s: number): number => a + s * (b + s * c);

/** One leg of the path, in the distance s along it. */
interface Leg {
  theta: [number, number];
  gain: [number, number];
  variance: Quadratic;
}

/** A target is met if it is missed by no more than this share of the largest mean or volatility. */
const TARGET_TOLERANCE = 1e-11;

/** Along the frontier this changes sign once, from negative to positive, at the goal. `scale` is the size of its terms. */
function overshoot(
  goal: FrontierGoal,
  riskFree: number,
  { theta, gain, variance }: Leg,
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
 * Walks a solved path to its goal; of several points that meet it, to the one of most return. `bend` is what the
 * path's H adds to the covariance's diagonal, and θ goes no higher than `ceiling`.
 */
export function reachGoal(
  path: Path,
  model: Model,
  goal: FrontierGoal,
  bend?: Float64Array,
  ceiling = Infinity,
): Answer {
  const { program } = path;
  const legAt = legMeasure(path, model, bend);
  const tolerance = 1e-12;
  const meanScale = largestMagnitude(model.mean);
  const slack = TARGET_TOLERANCE * meanScale;
  const noVariance = 1e-15 * program.engine.basis.block.hessianScale;
  /** An excess return that is mere rounding gives no Sharpe ratio, whatever its sign. */
  const earnsNothing = (gain: number): boolean => goal.type === "max-sharpe" && gain <= model.riskFree + slack;
  /** Against a benchmark or a hedge, variance and excess are small differences of large terms, and round as those do. */
  const marginOf = (scale: number, theta: number): number =>
    goal.type === "max-sharpe" ? tolerance * scale + 10 * (noVariance + 1e-15 * theta * meanScale) : 0;
  const start = legAt(program.theta, 0, false);
  const first = overshoot(goal, model.riskFree, start);
  const past = first.terms[0] > marginOf(first.scale, program.theta) && !earnsNothing(start.gain[0]);
  const heading = goal.type === "min-risk" || past ? -1 : 1;
  let spot: Spot | undefined;
  let summit: Spot | undefined;
  const end = program.travelTo(heading < 0 ? 0 : Math.max(ceiling, program.theta), (theta, thetaRate, length) => {
    if (goal.type === "min-risk") return false;
    const leg = legAt(theta, thetaRate, true);
    const { terms, scale } = overshoot(goal, model.riskFree, leg);
    const [a, b] = terms;
    const endless = length === Infinity;
    const atEnd = endless ? (b > tolerance * Math.abs(model.riskFree) ? Infinity : -Infinity) : valueAt(terms, length);
    const margin = marginOf(scale + (endless ? 0 : length * Math.abs(b)), theta);
    const gainAtEnd = leg.gain[0] + (endless ? 0 : length * leg.gain[1]);
    const idle = earnsNothing(gainAtEnd);
    if (heading < 0 ? atEnd > margin && !idle : atEnd <= margin || idle) {
      if (endless) summit = path.summit();
      return false;
    }
    // Down a leg that ends with no excess and no risk the ratio is level, and a tie goes to the higher return.
    const riskless = valueAt(leg.variance, length) <= noVariance + tolerance * leg.variance[0];
    const level = idle && riskless && gainAtEnd >= model.riskFree - slack;
    const step = level || heading * a >= 0 ? 0 : heading < 0 && atEnd >= 0 ? length : crossing(terms, length);
    spot = path.spot(Math.max(theta + step * thetaRate, 0), step);
    return true;
  });
  if (end !== "halted" && end !== "optimal") return stopped(end);
  if (spot) return { kind: "found", ...spot };

  const { gain, variance } = legAt(program.theta, 0, false);
  const missed =
    goal.type === "target-risk"
      ? heading < 0 && variance[0] > goal.value ** 2 * (1 + TARGET_TOLERANCE) + noVariance
      : heading > 0 && ((goal.type === "target-return" && gain[0] < goal.value - slack) || earnsNothing(gain[0]));
  // A target return that the summit just meets keeps a certificate that weighs risk, which its shadow prices need.
  const atTarget = goal.type === "target-return" && !missed;
  return { kind: missed ? "beyond" : "found", ...((!atTarget && summit) || path.spot(program.theta)) };
}

/** Reads return and variance off the engine in O(n), at its point and, if `moving`, along its rate. */
function legMeasure(
  path: Path,
  model: Model,
  bend?: Float64Array,
): (theta: number, thetaRate: number, moving: boolean) => Leg {
  const { point, rate } = path.program.engine;
  const { slopes, constant } = path.gain;
  const size = model.mean.length;
  const [weights, move] = [new Float64Array(size), new Float64Array(size)];
  const benchmark = model.benchmark ?? new Float64Array(size);
  const pull = (model.benchmark && path.problem.fixed[0].slope) ?? benchmark;
  const added = bend ?? new Float64Array(size);
  return (theta, thetaRate, moving) => {
    path.pieces.join(point.value, weights);
    if (moving) path.pieces.join(rate.value, move);
    const variance: Quadratic = [0, 0, 0];
    for (let asset = 0; asset < size; asset++) {
      const gradient = point.curvature[asset] - added[asset] * weights[asset] + pull[asset];
      variance[0] += (weights[asset] - benchmark[asset]) * gradient;
      if (!moving) continue;
      variance[1] += 2 * move[asset] * gradient;
      variance[2] += move[asset] * (rate.curvature[asset] - added[asset] * move[asset]);
    }
    const gain: Leg["gain"] = [constant + dot(slopes, point.value), moving ? dot(slopes, rate.value) : 0];
    return { theta: [theta, thetaRate], gain, variance };
  };
}
