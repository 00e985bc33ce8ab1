import { percent, shortNumber } from "../../base/words.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";
import type { BindingLimit } from "../problem/results.ts";

/** How a limit is loosened. */
export interface Loosening {
  /** Such as "raising the cap on Tech". */
  action: string;
  /** The step that is tried: a point, or for a total such as a duration a round number of its own size. */
  step: number;
  inPercent: boolean;
}

/** What the goal makes best, and its shadow prices measure. */
export function measureName({ basis }: Model, goal: FrontierGoal): string {
  const active = basis === "active";
  if (goal.type === "utility") return "utility";
  if (goal.type === "target-risk") return active ? "active return" : "expected return";
  if (goal.type === "max-sharpe") return active ? "the information ratio" : "the Sharpe ratio";
  return active ? "tracking error" : "volatility";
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
  impossible: boolean,
): string {
  const change = action[0].toUpperCase() + action.slice(1);
  const measure = measureName(model, goal);
  if (impossible) return `${change} is not possible within the other limits.`;
  if (price === 0) {
    return tied
      ? `${change} alone would change nothing, since other limits bind at the same place.`
      : `${change} would not change ${measure}.`;
  }
  const amount = (effect: number): string =>
    goal.type === "max-sharpe" ? shortNumber(Math.abs(effect)) : percent(Math.abs(effect)).replace("%", " points");
  const rate =
    price === null
      ? `${change} would change ${measure}, but not at a steady rate, so it has no shadow price here.`
      : `At the margin, ${action} ${price > 0 ? "raises" : "lowers"} ${measure} by ${amount(price * size)} per ${inPercent ? "point" : size}.`;
  const solved =
    step &&
    `Solved again for a step of ${inPercent ? "1 point" : size}, it ${step.effect > 0 ? "rises" : "falls"} by ${amount(step.effect)}.`;
  const tie =
    tied && price !== null && "Other limits bind at the same place, so the rate differs in the other direction.";
  return [rate, solved, tie].filter(Boolean).join(" ");
}
