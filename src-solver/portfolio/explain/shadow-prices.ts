import { silenced, type Control } from "../../base/control.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import type { Bounds } from "../problem/bounds.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { KktPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { BindingLimit, Performance } from "../problem/results.ts";
import { riskDegree } from "../solve/shared/measures.ts";
import { withMultiplierRanges } from "./multipliers.ts";
import { priceSentence } from "./price-words.ts";
import { leastTiedRisk } from "./sharpe-tie.ts";
import { stepEffects } from "./step-effects.ts";
import { tightLimits } from "./tight-limits.ts";

/** A multiplier below this share of the Lagrangian's derivatives is zero. */
const ROUNDING = 1e-9;

/** A multiplier with a smaller share than this marks an end of the frontier at which its slope is infinite. */
const VERTICAL = 1e-5;

/** How many of the limits that are shown first are also loosened by a whole step. */
const STEPS_SOLVED = 3;

/**
 * The limits that bind, each with the one-sided derivative of the goal's measure. `support` has the bounds that a choice
 * of names gives, and prices then hold for that choice.
 */
export function bindingLimits(
  model: Model,
  goal: FrontierGoal,
  point: KktPoint,
  at: Performance,
  control: Control,
  support?: Bounds,
): BindingLimit[] {
  const onNames = { ...model, ...support };
  const weighsRisk = goal.type === "min-risk" || goal.type === "target-return";
  const unit = weighsRisk ? point.multipliers.risk : point.multipliers.gain;
  // d(risk^degree / degree) = risk^(degree − 1)·d(risk), and at the maximum Sharpe ratio d(return) = risk·d(ratio).
  const perRelief =
    (weighsRisk ? -1 / at.risk ** (riskDegree(model) - 1) : goal.type === "max-sharpe" ? 1 / at.risk : 1) / unit;
  const { size, vanishing, nonNegative, tight, scale, unranged } = tightLimits(model, goal, point, at, support);
  // Portfolios that tie for the best ratio share their multipliers, so a gain counts most at the least risky of them.
  const leastRisk = goal.type === "max-sharpe" ? leastTiedRisk(onNames, at) : undefined;
  const perGain = leastRisk ? 1 / leastRisk / unit : perRelief;
  // With next to no multiplier on it, the goal's measure moves with the root of whatever room a limit gives.

  const vertical = weighsRisk
    ? unit <= VERTICAL * (point.multipliers.tracking ?? 0)
    : unit * largestMagnitude(model.mean) <= VERTICAL * scale;

  const priced = withMultiplierRanges(size, vanishing, nonNegative, (rangeOf) =>
    tight.flatMap((limit) => {
      const [low, high] = rangeOf(limit.relief);
      const [least, most] = limit.equality ? [low, high] : [Math.max(low, 0), Math.max(high, 0)];
      const rounding = ROUNDING * scale;
      if (!limit.equality && most <= rounding) return [];
      if (unranged) return [{ limit, shadowPrice: null, tied: true, impossible: false }];
      const price = Math.abs(least) <= rounding && !limit.equality ? 0 : least * (least > 0 ? perGain : perRelief) + 0;
      const shadowPrice = !vertical && (price === 0 || (leastRisk !== 0 && Number.isFinite(price))) ? price : null;
      return [{ limit, shadowPrice, tied: most - least > rounding, impossible: least === -Infinity }];
    }),
  );
  // The budget, and the floors that forbid short sales, bind in nearly every mandate, so they come last.
  const rank = ({ limit }: (typeof priced)[number]): number => (limit.noShort ? 2 : limit.id === "budget" ? 1 : 0);
  const worth = ({ limit, shadowPrice }: (typeof priced)[number]): number => Math.abs(shadowPrice ?? 0) * limit.step;
  priced.sort((a, b) => rank(a) - rank(b) || worth(b) - worth(a));

  const stepped = priced
    .filter((entry) => rank(entry) === 0 && entry.limit.loosened && entry.shadowPrice !== 0 && !entry.impossible)
    .slice(0, STEPS_SOLVED);
  const variants = stepped.map(({ limit }) => limit.loosened!({ model: onNames, goal }));
  const effects = stepEffects(onNames, goal, at, variants, silenced(control));
  return priced.map((entry) => {
    const { limit, shadowPrice, tied, impossible } = entry;
    const effect = effects[stepped.indexOf(entry)];
    const figures = { shadowPrice, tied, ...(effect !== undefined && { step: { size: limit.step, effect } }) };
    const message = priceSentence(
      model,
      goal,
      limit,
      figures,
      unranged ? "unranged" : impossible ? "impossible" : null,
    );
    return { limit: limit.id, label: limit.label, ...figures, ...(limit.noShort && { noShort: true }), message };
  });
}
