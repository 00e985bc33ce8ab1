import { percent, shortNumber } from "../../base/words.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";
import type { BindingLimit } from "../problem/results.ts";
import { namesOf } from "../problem/risk-words.ts";

/** How a limit is loosened. */
export interface Loosening {
  /** Such as "raising the cap on Tech". */
  action: string;
  /** The step that is tried: a point, or for a total such as a duration a round number of its own size. */
  step: number;
  inPercent: boolean;
}

/** What the goal makes best, and its shadow prices measure. */
export function measureName(model: Model, goal: FrontierGoal): string {
  const names = namesOf(model);
  if (goal.type === "utility") return "utility";
  if (goal.type === "target-risk") return names.return.toLowerCase();
  return goal.type === "max-sharpe" ? names.ratioNoun : names.riskNoun;
}

/**
 * "At the margin, raising the cap on Tech lowers volatility by 0.08 points per point. Solved again for a step of
 * 1 point, it falls by 0.07 points."
 */
export function priceSentence(
  model: Model,
  goal: FrontierGoal,
  { action, step: size, inPercent }: Loosening,
  { shadowPrice: price, tied, step }: Pick<BindingLimit, "shadowPrice" | "tied" | "step">,
  obstacle: "impossible" | "unranged" | null,
): string {
  const change = action[0].toUpperCase() + action.slice(1);
  const measure = measureName(model, goal);
  if (obstacle === "impossible") return `${change} is not possible within the other limits.`;
  if (price !== null && shortNumber(price * size) === "0") {
    return tied
      ? `${change} alone would change nothing, since other limits bind at the same place.`
      : `${change} would not change ${measure}.`;
  }
  const amount = (effect: number): string =>
    goal.type === "max-sharpe" ? shortNumber(Math.abs(effect)) : percent(Math.abs(effect)).replace("%", " points");
  const unpriced =
    obstacle === "unranged"
      ? `${change} may change ${measure}, but so many dates' returns tie here that no shadow price is given.`
      : `${change} would change ${measure}, but not at a steady rate, so it has no shadow price here.`;
  const points = size === 0.01 ? "point" : `${shortNumber(100 * size)} points`;
  const rate =
    price === null
      ? unpriced
      : `At the margin, ${action} ${price > 0 ? "raises" : "lowers"} ${measure} by ${amount(price * size)} per ${inPercent ? points : size}.`;
  const solved =
    step &&
    `Solved again for a step of ${inPercent ? (size === 0.01 ? "1 point" : points) : size}, it ${step.effect > 0 ? "rises" : "falls"} by ${amount(step.effect)}.`;
  const tie =
    tied && price !== null && "Other limits bind at the same place, so the rate differs in the other direction.";
  return [rate, solved, tie].filter(Boolean).join(" ");
}
