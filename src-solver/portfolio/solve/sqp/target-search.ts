import type { Control } from "../../../base/control.ts";
import { passes } from "../../../qp/check.ts";
import { MAX_RETURN, type FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Answer, Outcome } from "../shared/answer.ts";
import { stoppingResiduals } from "../shared/convergence.ts";
import { gapOf, lossOf } from "../shared/loss.ts";
import { investedShare, performance, performanceOf } from "../shared/measures.ts";
import { solveBySqp } from "./sqp.ts";

const MOST_SAMPLES = 300;

/** The bounds are of first order in the spacing of the samples, so this proof is closed at a wider gap than a search's. */
const PROVED_GAP = 1e-6;

interface Sample {
  kktPoint: KktPoint;
  gain: number;
  variance: number;
  /** Any portfolio has variance ≥ this one's + slope · (its return − this one's) / its invested share. */
  slope: number;
}

/**
 * Where the portfolio pays the costs, the least variance for a target return is a convex problem, but that variance need
 * not be convex in the target. So the best Sharpe ratio or utility is proved by a search over the target, in which each
 * sample's multipliers bound the variance on both sides of it.
 */
export function searchTargets(model: Model, goal: FrontierGoal, found: Answer & KktPoint, control: Control): Outcome {
  const leastShare = 1 - largestCost(model);
  const sampleOf = (kktPoint: KktPoint): Sample => {
    const { return: gain, risk } = performanceOf(model, kktPoint.weights);
    const theta = kktPoint.multipliers.gain / kktPoint.multipliers.risk;
    return { kktPoint, gain, variance: risk * risk, slope: 2 * theta * investedShare(model, kktPoint.weights) };
  };
  const solved = (wanted: FrontierGoal, start: KktPoint): (Answer & KktPoint) | undefined => {
    const answer = solveBySqp(model, wanted, control, start);
    return answer.kind === "found" && passes(stoppingResiduals(model, wanted, answer)) ? answer : undefined;
  };
  const lossAt = (gain: number, variance: number): number => {
    const beaten = goal.type === "max-sharpe" && gain <= model.riskFree;
    return beaten ? 0 : lossOf(goal, performance(model, gain, Math.sqrt(Math.max(variance, 0))));
  };
  /** The goal's measure is quasi-convex along each line of the bound, so it is best where the two lines meet. */
  const boundBetween = (low: Sample, high: Sample): number => {
    if (!(high.gain > low.gain) || low.slope === Infinity) return Infinity;
    const [width, steep] = [high.gain - low.gain, high.slope / leastShare];
    const meeting = steep === Infinity ? width : (low.variance - high.variance + steep * width) / (steep - low.slope);
    const step = meeting >= 0 && meeting <= width ? meeting : width;
    return lossAt(low.gain + step, low.variance + low.slope * step);
  };

  let best = found;
  let least = lossOf(goal, performanceOf(model, found.weights));
  let gap: number | undefined;
  const ends = [solved({ type: "min-risk" }, found), solved(MAX_RETURN, found)];
  const samples = ends[0] && ends[1] && leastShare > 0 ? [ends[0], found, ends[1]].map(sampleOf) : [];
  while (samples.length > 0 && samples.length < MOST_SAMPLES && !control.expired()) {
    const bounds = samples.slice(1).map((high, index) => boundBetween(samples[index], high));
    const losses = samples.map(({ gain, variance }) => lossAt(gain, variance));
    if (gapOf(least, Math.min(...losses)) > PROVED_GAP) {
      const better = solved(goal, samples[losses.indexOf(Math.min(...losses))].kktPoint);
      if (!better || lossOf(goal, performanceOf(model, better.weights)) >= least) break;
      [best, least] = [better, lossOf(goal, performanceOf(model, better.weights))];
    }
    gap = gapOf(least, Math.min(...bounds));
    if (gap <= PROVED_GAP) return { ...best, proof: "optimal" };
    const index = bounds.indexOf(Math.min(...bounds));
    const value = (samples[index].gain + samples[index + 1].gain) / 2;
    const middle = solved({ type: "target-return", value }, samples[index].kktPoint);
    if (!middle) break;
    samples.splice(index + 1, 0, sampleOf(middle));
  }
  const caveat =
    "With costs paid from the portfolio, the search over the target return did not rule out a slightly better portfolio.";
  return { ...best, proof: "feasible", gap, caveat };
}

/** No allowed portfolio costs more than this to reach. */
function largestCost({ costs, lower, upper, book }: Model): number {
  const gross = lower.reduce((total, bound) => total - 2 * Math.min(bound, 0), 1);
  const traded = book.weights.reduce((total, weight) => total + Math.abs(weight), gross);
  const rate = lower.reduce((most, bound, asset) => {
    const reach = Math.max(upper[asset] - book.weights[asset], book.weights[asset] - Math.min(bound, 0), 0);
    return Math.max(most, Math.max(costs.buy[asset], costs.sell[asset]) + (costs.curve?.slope(reach) ?? 0));
  }, 0);
  return costs.fixed + rate * traded;
}

/** True where a KKT point is not known to be the optimum until `searchTargets` has proved it. */
export function needsTargetSearch({ costs }: Model, goal: FrontierGoal): boolean {
  return costs.fromPortfolio && (goal.type === "max-sharpe" || (goal.type === "utility" && goal.value > 0));
}
