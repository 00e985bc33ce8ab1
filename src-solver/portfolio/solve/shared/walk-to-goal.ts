import { clamp, largestMagnitude } from "../../../linalg/vectors.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { stopped, type Answer } from "./answer.ts";

/** a + b·s + c·s² */
export type Quadratic = [number, number, number];

const valueAt = ([a, b, c]: Quadratic, s: number): number => a + s * (b + s * c);

/** One segment of a path, in the distance s along it. */
export interface Segment {
  theta: [number, number];
  gain: [number, number];
  /** risk^degree, such as the variance. */
  power: Quadratic;
}

/** The minimiser of risk^degree / degree − θ·return as θ moves. A path stands at the start of its present segment. */
export interface FrontierPath {
  degree: 1 | 2;
  /** The size that risk^degree has in general, for its rounding. */
  powerScale: number;
  theta(): number;
  /** `visit` sees each segment before it is travelled, and halts the path by returning true. */
  travelTo(end: number, visit: (theta: number, thetaRate: number, length: number) => boolean): string;
  /** Without `moving`, only the terms at the start are needed. */
  segment(theta: number, thetaRate: number, moving: boolean): Segment;
  kktPoint(theta: number, step: number): KktPoint;
  /** On the last, endless segment. */
  maxReturn(): KktPoint;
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
  degree: number,
  { theta, gain, power }: Segment,
): { terms: Quadratic; scale: number } {
  switch (goal.type) {
    case "min-risk":
      return { terms: [theta[0], theta[1], 0], scale: 0 };
    case "utility":
      return { terms: [goal.value * theta[0] - 1, goal.value * theta[1], 0], scale: 0 };
    case "target-return":
      return { terms: [gain[0] - goal.value, gain[1], 0], scale: 0 };
    case "target-risk":
      return { terms: [power[0] - goal.value ** degree, power[1], power[2]], scale: 0 };
    case "max-sharpe": {
      // The ratio rises while risk^degree > θ·(return − riskFree), since d(risk^degree) = degree·θ·dReturn.
      const excess = gain[0] - riskFree;
      const slope = theta[0] * gain[1] + theta[1] * excess - power[1];
      const scale = power[0] + theta[0] * (Math.abs(gain[0]) + Math.abs(riskFree));
      return { terms: [theta[0] * excess - power[0], slope, theta[1] * gain[1] - power[2]], scale };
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

/** On a linear segment, the point of most return among those whose risk is not above 0; null where there is none. */
function lastRiskless({ gain, power: [risk, rate] }: Segment, length: number, rounding: number): number | null {
  const end = rate === 0 ? 0 : length;
  const [first, last] = [risk <= rounding, risk + end * rate <= rounding];
  if (first === last) return !first ? null : gain[1] > 0 ? end : 0;
  return clamp(-risk / rate, 0, length);
}

/** Walks a solved path to its goal; of several points that meet it, to the one of most return. θ goes no higher than `ceiling`. */
export function walkToGoal(path: FrontierPath, model: Model, goal: FrontierGoal, ceiling = Infinity): Answer {
  const { degree } = path;
  const meanScale = largestMagnitude(model.mean);
  const slack = TARGET_TOLERANCE * meanScale;
  const noRisk = NOISE * path.powerScale;
  /** An excess return that is mere rounding gives no Sharpe ratio, whatever its sign. */
  const earnsNothing = (gain: number): boolean => goal.type === "max-sharpe" && gain <= model.riskFree + slack;
  /** Against a benchmark or a hedge, variance and excess are small differences of large terms, and round as those do. */
  const marginOf = (scale: number, theta: number): number => {
    if (goal.type === "max-sharpe") return ROUNDING * scale + 10 * (noRisk + NOISE * theta * meanScale);
    // A linear risk that the first corner just meets keeps a θ above 0, which its shadow prices need.
    return goal.type === "target-risk" && degree === 1 ? ROUNDING * path.powerScale : 0;
  };
  const start = path.segment(path.theta(), 0, false);
  const first = overshoot(goal, model.riskFree, degree, start);
  const past = first.terms[0] > marginOf(first.scale, path.theta()) && !earnsNothing(start.gain[0]);
  const heading = goal.type === "min-risk" || past ? -1 : 1;
  let kktPoint: KktPoint | undefined;
  let maxReturn: KktPoint | undefined;
  const end = path.travelTo(heading < 0 ? 0 : Math.max(ceiling, path.theta()), (theta, thetaRate, length) => {
    if (goal.type === "min-risk") return false;
    const segment = path.segment(theta, thetaRate, true);
    // A tail's loss can fall through 0 while there is still an excess return, and the ratio then has no maximum.
    const riskFreeAt = degree === 1 && goal.type === "max-sharpe" ? lastRiskless(segment, length, noRisk) : null;
    if (riskFreeAt !== null && !earnsNothing(segment.gain[0] + riskFreeAt * segment.gain[1])) {
      kktPoint = path.kktPoint(theta + riskFreeAt * thetaRate, riskFreeAt);
      return true;
    }
    const { terms, scale } = overshoot(goal, model.riskFree, degree, segment);
    const [a, b] = terms;
    const endless = length === Infinity;
    const atEnd = endless ? (b > ROUNDING * Math.abs(model.riskFree) ? Infinity : -Infinity) : valueAt(terms, length);
    const margin = marginOf(scale + (endless ? 0 : length * Math.abs(b)), theta);
    const gainAtEnd = segment.gain[0] + (endless ? 0 : length * segment.gain[1]);
    const noExcess = earnsNothing(gainAtEnd);
    if (heading < 0 ? atEnd > margin && !noExcess : atEnd <= margin || noExcess) {
      if (endless) maxReturn = path.maxReturn();
      return false;
    }
    // Down a segment that ends with no excess and no risk the ratio is level, and a tie goes to the higher return.
    const riskless = valueAt(segment.power, length) <= noRisk + ROUNDING * segment.power[0];
    const level = noExcess && riskless && gainAtEnd >= model.riskFree - slack;
    const step = level || heading * a >= 0 ? 0 : heading < 0 && atEnd >= 0 ? length : crossing(terms, length);
    kktPoint = path.kktPoint(Math.max(theta + step * thetaRate, 0), step);
    return true;
  });
  if (end !== "halted" && end !== "optimal") return stopped(end);
  if (kktPoint) return { kind: "found", ...kktPoint };

  const { gain, power } = path.segment(path.theta(), 0, false);
  const missed =
    goal.type === "target-risk"
      ? heading < 0 && power[0] > goal.value ** degree * (1 + TARGET_TOLERANCE) + noRisk
      : heading > 0 && ((goal.type === "target-return" && gain[0] < goal.value - slack) || earnsNothing(gain[0]));
  // A target that the maximum-return point just meets keeps multipliers that weigh risk, which its shadow prices need.
  const onLinearCap = goal.type === "target-risk" && degree === 1 && goal.value - power[0] <= marginOf(0, 0);
  const atTarget = (goal.type === "target-return" || onLinearCap) && !missed;
  return { kind: missed ? "beyond" : "found", ...((!atTarget && maxReturn) || path.kktPoint(path.theta(), 0)) };
}
