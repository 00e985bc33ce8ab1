// The portfolio that meets a period's mandate, or else the one that comes nearest.
import { timeLimit } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { listed, percent, shortNumber } from "../../base/words.ts";
import { nearestGoal } from "../problem/goals.ts";
import { limitsNames } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import type { Solution, Solved } from "../problem/results.ts";
import type { Goal } from "../problem/schema.ts";
import { leastBreach, widenedTo } from "../solve/continuous/least-breach.ts";
import { limitUses, nameUses } from "../solve/shared/limit-uses.ts";
import { optimize } from "./optimize.ts";

/** `missed` says how the portfolio falls short of its goal. */
export type Attempt = Solution & { missed?: string };

const isSolved = (solution: Solution): solution is Solved => "weights" in solution;

/** A search over names that runs out of time has not shown that there is no portfolio, but has found none either. */
function foundNone(model: Model, { status }: Solution): boolean {
  return status === "infeasible" || (status === "stopped" && limitsNames(model));
}

/** The model with the weights of these assets fixed at what is held. */
export function withFixed(model: Model, fixed: number[]): Model {
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];
  for (const asset of fixed) lower[asset] = upper[asset] = model.book.weights[asset];
  return { ...model, lower, upper };
}

/** The goals that lead to the nearest point of the frontier, in the order to try them. */
function fallbacksOf(goal: Goal): Goal[] {
  if (goal.type === "target-return" && goal.exact) return [{ ...goal, exact: false }, nearestGoal(goal)];
  const hasTarget = goal.type === "target-return" || goal.type === "target-risk" || goal.type === "max-sharpe";
  return hasTarget ? [nearestGoal(goal)] : [];
}

function missedGoal({ goal, basis }: Model, solution: Solved): string {
  const nearest = "so the nearest point of the frontier is held";
  const active = basis === "active" ? "active " : "";
  if (!("value" in goal)) return `No allowed portfolio has a positive ${active || "excess "}return, ${nearest}.`;
  const [noun, reached] = goal.type === "target-risk" ? ["risk", solution.risk] : ["return", solution.return];
  return `The target ${active}${noun} of ${percent(goal.value)} is out of reach, ${nearest}, at ${percent(reached)}.`;
}

function solve(model: Model, seconds: number): Solution {
  try {
    return optimize(model, timeLimit(seconds), { explain: false });
  } catch (error) {
    // An exact target below the frontier is as far out of reach as one above it.
    if (!(error instanceof InputError) || error.code !== "target-on-lower-branch") throw error;
    return { status: "infeasible", code: error.code, message: error.message, warnings: [] };
  }
}

/** Meets the limits on the weights, and then the cap on tracking error and the goal as nearly as those allow. */
export function withinLimits(model: Model, seconds: number): Attempt {
  const solution = solve(model, seconds);
  if (!foundNone(model, solution)) return solution;
  for (const goal of fallbacksOf(model.goal)) {
    const nearest = solve({ ...model, goal }, seconds);
    if (isSolved(nearest)) return { ...nearest, missed: missedGoal(model, nearest) };
  }
  if (model.maxTrackingError === Infinity) return solution;
  const goal: Goal = { type: "min-risk" };
  const closest = solve({ ...model, goal, basis: "active", riskFree: 0, maxTrackingError: Infinity }, seconds);
  return isSolved(closest) ? { ...closest, missed: "The portfolio of least tracking error is held." } : solution;
}

/** Only the names that are held, with the min position as an ordinary bound on each. */
function onHeldNames(model: Model, fixed: number[]): Model {
  const { book, minHolding } = model;
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];
  book.weights.forEach((weight, asset) => {
    if (weight >= 0) lower[asset] = weight > 0 ? Math.max(lower[asset], minHolding) : 0;
    if (weight <= 0) upper[asset] = weight < 0 ? Math.min(upper[asset], -minHolding) : 0;
  });
  return withFixed({ ...model, lower, upper, maxAssets: Infinity, minHolding: 0 }, fixed);
}

/** For limits that cannot all be met: widens them by the least that trading allows, and pursues the goal within that. */
export function towardsLimits(model: Model, fixed: number[], seconds: number): Attempt | null {
  for (const candidate of limitsNames(model) ? [model, onHeldNames(model, fixed)] : [model]) {
    const weights = leastBreach(candidate, model.book.weights, timeLimit(seconds));
    if (!weights || nameUses(candidate, weights).some(({ breach }) => breach > 0)) continue;
    const attempt = withinLimits({ ...candidate, ...widenedTo(candidate, weights) }, seconds);
    if (isSolved(attempt)) return attempt;
  }
  return null;
}

const MOST_BREACHES_NAMED = 3;

/** The limits that the weights breach, the largest breach first; undefined where there are none. */
export function breachesOf(model: Model, weights: Float64Array): string | undefined {
  const breaches = limitUses(model, weights)
    .filter(({ breach }) => breach > 0)
    .sort((a, b) => b.breach - a.breach)
    .map(({ unit, label, value, min, max }) => {
      const show = unit === "weight" ? percent : shortNumber;
      return `${label} (${show(value)} against ${show(max !== null && value > max ? max : min!)})`;
    });
  return breaches.length > 0 ? `Still outside ${listed(breaches, MOST_BREACHES_NAMED)}.` : undefined;
}
