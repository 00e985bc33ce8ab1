import { shortNumber } from "../../base/words.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";

/** How a limit is loosened. */
export interface Loosening {
  label: string;
  raised: boolean;
  inPercent: boolean;
}

function measureName({ benchmark }: Model, goal: FrontierGoal): string {
  if (goal.type === "utility") return "utility";
  if (goal.type === "target-risk") return benchmark ? "active return" : "return";
  if (goal.type === "max-sharpe") return benchmark ? "the information ratio" : "the Sharpe ratio";
  return benchmark ? "tracking error" : "risk";
}

/** "Raising the cap on Tech by 1 point would lower risk by 0.08 points." */
export function priceSentence(
  model: Model,
  goal: FrontierGoal,
  { label, raised, inPercent }: Loosening,
  price: number | null,
  tied: boolean,
  impossible: boolean,
): string {
  const locked = label.startsWith("the lock") || label.startsWith("buy-only");
  const change = `${locked ? "Easing" : raised ? "Raising" : "Lowering"} ${label}`;
  const measure = measureName(model, goal);
  if (impossible) return `${change} is not possible within the other limits.`;
  if (price === null) return `${change} would change ${measure}, but not at a steady rate, so it has no price here.`;
  if (price === 0)
    return tied
      ? `${change} alone would change nothing, since other limits bind at the same place.`
      : `${change} would not change ${measure}.`;
  const amount =
    goal.type === "max-sharpe" ? shortNumber(Math.abs(price) / 100) : `${shortNumber(Math.abs(price))} points`;
  const effect = `${change} by ${inPercent ? "1 point" : "0.01"} would ${price > 0 ? "raise" : "lower"} ${measure} by ${amount}.`;
  return tied ? `${effect} Other limits bind at the same place, so the rate differs in the other direction.` : effect;
}
