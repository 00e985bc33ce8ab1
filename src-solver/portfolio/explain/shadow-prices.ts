import { largestMagnitude } from "../../linalg/vectors.ts";
import { boundLabel, boundSource, withLocks, type Bounds, type Side } from "../problem/bounds.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK, valueOf } from "../problem/piecewise.ts";
import type { BindingLimit, Performance } from "../problem/results.ts";
import { rowLabel } from "../problem/row-limits.ts";
import { Conditions } from "../solve/shared/conditions.ts";
import { riskGradient } from "../solve/shared/measures.ts";
import { returnPerCost, tangentAt } from "../solve/shared/tangent.ts";
import { withMultiplierRanges, type Affine } from "./multipliers.ts";
import { priceSentence, type Loosening } from "./price-words.ts";
import { leastTiedRisk } from "./sharpe-tie.ts";

/** A limit that is tight. Loosening it lowers the Lagrangian at the least `relief` that any fitting multipliers give. */
interface Tight extends Loosening {
  id: string;
  relief: Affine;
  /** An equality is raised, which may hurt. Loosening anything else never does. */
  equality: boolean;
}

const negated = ({ value, slopes }: Affine): Affine => ({ value: -value, slopes: slopes.map((slope) => -slope) });

/**
 * The limits that bind, each with the one-sided derivative of the goal's measure. `support` has the bounds that a choice
 * of names gives, and prices then hold for that choice.
 */
export function bindingLimits(
  model: Model,
  goal: FrontierGoal,
  kktPoint: KktPoint,
  at: Performance,
  support?: Bounds,
): BindingLimit[] {
  const weighsRisk = goal.type === "min-risk" || goal.type === "target-return";
  const unit = weighsRisk ? kktPoint.multipliers.risk : kktPoint.multipliers.gain;
  // d(variance/2) = risk·d(risk), and at the best Sharpe ratio d(return) = risk·d(ratio).
  const perRelief = (weighsRisk ? -1 / at.risk : goal.type === "max-sharpe" ? 1 / at.risk : 1) / unit;
  const { size, vanishing, nonNegative, tight, scale } = linearise(model, goal, kktPoint, at, support);
  // Portfolios that tie for the best ratio share their multipliers, so a gain counts most at the least risky of them.
  const leastRisk = goal.type === "max-sharpe" ? leastTiedRisk({ ...model, ...support }, at) : undefined;
  const perGain = leastRisk ? 1 / leastRisk / unit : perRelief;

  // Where the frontier starts it is vertical: return then grows with the root of whatever risk is freed.
  const steady = leastRisk !== 0 && (weighsRisk || unit * largestMagnitude(model.mean) > 1e-5 * scale);

  const binding = withMultiplierRanges(size, vanishing, nonNegative, (rangeOf) =>
    tight.flatMap((limit): BindingLimit[] => {
      const [low, high] = rangeOf(limit.relief);
      const [least, most] = limit.equality ? [low, high] : [Math.max(low, 0), Math.max(high, 0)];
      const rounding = 1e-9 * scale;
      if (!limit.equality && most <= rounding) return [];
      const tied = most - least > rounding;
      const price = Math.abs(least) <= rounding && !limit.equality ? 0 : least * (least > 0 ? perGain : perRelief) + 0;
      const shadowPrice = price === 0 || (steady && Number.isFinite(price)) ? price : null;
      return [
        {
          limit: limit.id,
          shadowPrice,
          tied,
          message: priceSentence(model, goal, limit, shadowPrice, tied, least === -Infinity),
        },
      ];
    }),
  );
  // Floors of zero are many and rarely open to change, so they come last.
  const atZero = new Set(model.assets.filter((_, asset) => kktPoint.weights[asset] === 0).map((name) => `min:${name}`));
  const rank = ({ limit }: BindingLimit): number => (atZero.has(limit) ? 2 : limit === "budget" ? 1 : 0);
  return binding.sort((a, b) => rank(a) - rank(b) || Math.abs(b.shadowPrice ?? 0) - Math.abs(a.shadowPrice ?? 0));
}

/** The KKT conditions as linear conditions on the multipliers of the tight rows and of the goal's target. */
function linearise(
  model: Model,
  goal: FrontierGoal,
  { weights, multipliers }: KktPoint,
  at: Performance,
  support?: Bounds,
): { size: number; vanishing: Affine[]; nonNegative: Affine[]; tight: Tight[]; scale: number } {
  const tangent = tangentAt(model, weights);
  const gradient = riskGradient(model, weights);
  const conditions = new Conditions({ ...model, ...support }, tangent);
  conditions.differentiate(weights, gradient, multipliers);
  const totals = model.rows.map(({ total }) => valueOf(total, weights));
  const { scale, rowScales, meanScale, bounds } = conditions;

  // Each unknown is a direction in which the certificate may change, sized so that its effects are near 1.
  const none: Multipliers = { risk: 0, gain: 0, cost: 0, rows: multipliers.rows.map(() => 0) };
  const directions: Multipliers[] = [];
  const signed: { index: number; value: number; slope: number; limit: Omit<Tight, "relief"> }[] = [];
  const unknown = (direction: Partial<Multipliers>, value: number, slope: number, limit: Omit<Tight, "relief">): void =>
    void signed.push({ index: directions.push({ ...none, ...direction }) - 1, value, slope, limit });
  model.rows.forEach((row, index) => {
    const near = (side: number): boolean => Math.abs(totals[index] - side) <= ON_KINK * rowScales[index];
    if (!near(row.min) && !near(row.max)) return;
    const equality = near(row.min) && near(row.max);
    const raised = near(row.max);
    const sign = raised ? -1 : 1;
    const rows = none.rows.slice().fill(1 / rowScales[index], index, index + 1);
    const limit = {
      id: row.id,
      label: rowLabel(row, raised ? "max" : "min"),
      raised,
      inPercent: row.inPercent,
      equality,
    };
    unknown({ rows }, sign * multipliers.rows[index], sign / rowScales[index], limit);
  });
  const target = { id: "goal", inPercent: true };
  if (goal.type === "target-return" && Math.abs(at.return - goal.value) <= ON_KINK * meanScale) {
    const equality = goal.exact === true;
    const sign = equality ? -1 : 1;
    const costRate = multipliers.gain > 0 ? multipliers.cost / multipliers.gain : returnPerCost(model, tangent);
    const limit = { ...target, label: "the target return", raised: equality, equality };
    unknown({ gain: 1 / meanScale, cost: costRate / meanScale }, sign * multipliers.gain, sign / meanScale, limit);
  } else if (goal.type === "target-risk" && at.risk > 0 && Math.abs(at.risk - goal.value) <= ON_KINK) {
    const risk = 1 / largestMagnitude(gradient);
    const limit = { ...target, label: "the target risk", raised: true, equality: false };
    unknown({ risk }, multipliers.risk * at.risk, risk * at.risk, limit);
  }

  const size = directions.length;
  const zero = (value: number): Affine => ({ value, slopes: new Float64Array(size) });
  const [right, left] = [conditions.right, conditions.left].map((side) => Array.from(side, zero));
  directions.forEach((direction, index) => {
    conditions.differentiate(weights, gradient, direction);
    right.forEach(({ slopes }, asset) => (slopes[index] = conditions.right[asset]));
    left.forEach(({ slopes }, asset) => (slopes[index] = conditions.left[asset]));
  });

  const [vanishing, nonNegative, tight]: [Affine[], Affine[], Tight[]] = [[], [], []];
  for (const { index, value, slope, limit } of signed) {
    const relief = zero(value);
    relief.slopes[index] = slope;
    if (!limit.equality) nonNegative.push(relief);
    // Where the portfolio pays the costs, the weights add up to 1 by definition.
    if (limit.id !== "budget" || !model.costs.fromPortfolio) tight.push({ ...limit, relief });
  }
  const stated = withLocks(model, model.locks, tangent.invested);
  const smallest = zero(0);
  weights.forEach((weight, asset) => {
    const on = (bound: number): boolean => Math.abs(weight - bound) <= ON_KINK;
    const [up, down] = [right[asset], negated(left[asset])];
    const smooth = up.value === -down.value && up.slopes.every((slope, index) => slope === -down.slopes[index]);
    if (smooth && !on(bounds.lower[asset]) && !on(bounds.upper[asset])) return void vanishing.push(up);
    for (const [side, rising, key] of [
      ["max", up, "upper"],
      ["min", down, "lower"],
    ] as [Side, Affine, keyof Bounds][]) {
      if (!on(bounds[key][asset])) nonNegative.push(rising);
      else if (model.minHolding > 0 && on((side === "min" ? 1 : -1) * model.minHolding)) {
        if (on(stated[key][asset]) || rising.value > 0) continue;
        smallest.value -= rising.value;
        smallest.slopes = smallest.slopes.map((slope, index) => slope - rising.slopes[index]);
      } else if (on(stated[key][asset]) && !(support && weight === 0)) {
        const name = model.assets[asset];
        const label = boundLabel(boundSource(model.portfolio, model.book, asset, side), name, side);
        tight.push({
          id: `${side}:${name}`,
          label,
          raised: side === "max",
          inPercent: true,
          equality: false,
          relief: negated(rising),
        });
      }
    }
  });
  if (smallest.value > 0) {
    tight.push({
      id: "minHolding",
      label: "the smallest holding",
      raised: false,
      inPercent: true,
      equality: false,
      relief: smallest,
    });
  }
  return { size, vanishing, nonNegative, tight, scale };
}
