// The limits that are tight at an optimum, and the KKT conditions as linear conditions on their multipliers.
import { sum } from "../../linalg/dense.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { boundSource, lockedBounds, statedBounds, withLocks, type Bounds } from "../problem/bounds.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import type { KktPoint, Multipliers } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK, valueOf } from "../problem/piecewise.ts";
import type { Performance } from "../problem/results.ts";
import { MEASURE_DESCRIPTIONS, namesOf } from "../problem/risk-words.ts";
import { rowLabel, type Side } from "../problem/row-limits.ts";
import { Conditions } from "../solve/shared/conditions.ts";
import { riskDegree } from "../solve/shared/measures.ts";
import { returnPerCost, tangentAt } from "../solve/shared/tangent.ts";
import { trackingError } from "../solve/shared/variance.ts";
import type { Affine } from "./multipliers.ts";
import type { Loosening } from "./price-words.ts";
import { riskSlopes } from "./risk-slopes.ts";
import type { Variant } from "./step-effects.ts";

/** Loosening a tight limit lowers the Lagrangian at the least `relief` that any fitting multipliers give. */
export interface Tight extends Loosening {
  id: string;
  label: string;
  relief: Affine;
  /** An equality is raised, which may hurt. Loosening anything else never does. */
  equality: boolean;
  /** A floor of 0%. */
  noShort?: boolean;
  /** The request after one `step`. */
  loosened?: (request: Variant) => Variant;
}

export interface TightLimits {
  /** The number of unknowns, and the quantities that they must keep at zero and at or above it. */
  size: number;
  vanishing: Affine[];
  nonNegative: Affine[];
  tight: Tight[];
  /** The size of the Lagrangian's derivatives. */
  scale: number;
  /** True where too many dates tie for the multipliers' ranges to be found, as when the portfolio is all cash. */
  unranged: boolean;
}

/** A change in the multipliers. Its `risk` applies to `gradient` where that is given. */
type Direction = Partial<Multipliers> & { gradient?: Float64Array };

/** A direction in which the multipliers may change, sized so that its effects are near 1, with its limit's relief. */
interface Unknown {
  direction: Direction;
  value: number;
  slope: number;
  limit: Omit<Tight, "relief">;
}

const POINT = 0.01;

/** Each date that ties beyond those that fix the weights adds a dimension to every limit's linear program. */
const MOST_SPARE_TIES = 40;

const negated = ({ value, slopes }: Affine): Affine => ({ value: -value, slopes: slopes.map((slope) => -slope) });

function moving(id: string, label: string, raised: boolean): Omit<Tight, "relief"> {
  return {
    id,
    label,
    action: `${raised ? "raising" : "lowering"} ${label}`,
    step: POINT,
    inPercent: true,
    equality: false,
  };
}

export function tightLimits(
  model: Model,
  goal: FrontierGoal,
  point: KktPoint,
  at: Performance,
  support?: Bounds,
): TightLimits {
  const { weights, multipliers } = point;
  const tangent = tangentAt(model, weights);
  const slopes = riskSlopes(model, point);
  const free = weights.filter((weight, asset) => weight > model.lower[asset] && weight < model.upper[asset]).length;
  const unranged = slopes.ties.length > free + (point.ties?.auxiliaries.length ?? 0) + MOST_SPARE_TIES;
  const risk = unranged ? { ...slopes, ties: [], conditions: [] } : slopes;
  const { gradient } = risk;
  const conditions = new Conditions({ ...model, ...support }, tangent);
  conditions.differentiate(weights, gradient, multipliers);
  const { scale } = conditions;

  const unknowns = [
    ...rowUnknowns(model, point, conditions.rowScales),
    ...goalUnknowns(model, goal, point, at, conditions.meanScale, largestMagnitude(gradient) || 1),
    ...trackingUnknowns(model, point, conditions.varianceScale),
  ];
  const spread = model.financing.borrowRate - model.financing.cashRate;
  /** A change in the risk term also changes what financing weighs, and with it the multiplier of a loan. */
  const withIncome = (direction: Direction, income: number): Direction => {
    const loan = (direction.loan ?? 0) + (sum(weights) > 1 + ON_KINK ? income * spread : 0);
    return { ...direction, income, loan };
  };
  const directions = [
    ...unknowns.map(({ direction }) => withIncome(direction, (direction.risk ?? 0) * risk.income)),
    ...risk.ties.map((tie) => withIncome({ risk: 1, gradient: tie.gradient }, tie.income)),
  ];
  // With no cash and no loan, the marginal rate is anywhere between the two, so its multiplier is one more unknown.
  const loanIsFree = spread > 0 && multipliers.gain >= 0 && Math.abs(sum(weights) - 1) <= ON_KINK;
  if (loanIsFree) directions.push({ loan: 1 });

  const size = directions.length;
  const constant = (value: number): Affine => ({ value, slopes: new Float64Array(size) });
  const [right, left] = [conditions.right, conditions.left].map((side) => Array.from(side, constant));
  const none: Multipliers = { risk: 0, gain: 0, cost: 0, rows: multipliers.rows.map(() => 0) };
  directions.forEach((direction, index) => {
    conditions.differentiate(weights, direction.gradient ?? gradient, { ...none, ...direction });
    right.forEach(({ slopes }, asset) => (slopes[index] = conditions.right[asset]));
    left.forEach(({ slopes }, asset) => (slopes[index] = conditions.left[asset]));
  });

  const found: TightLimits = { size, vanishing: [], nonNegative: [], tight: [], scale, unranged };
  unknowns.forEach(({ value, slope, limit }, index) => {
    const relief = constant(value);
    relief.slopes[index] = slope;
    if (!limit.equality) found.nonNegative.push(relief);
    // Where the portfolio pays the costs, the weights add up to 1 by definition.
    if (limit.id !== "budget" || !model.costs.fromPortfolio) found.tight.push({ ...limit, relief });
  });
  if (loanIsFree) {
    const of = (quantity: (given: Partial<Multipliers>) => number): Affine => ({
      value: quantity(multipliers),
      slopes: Float64Array.from(directions, quantity),
    });
    found.nonNegative.push(
      of(({ loan = 0 }) => loan),
      of(({ gain = 0, income = 0, loan = 0 }) => (gain + income) * spread - loan),
    );
  }
  for (const { perRisk, perTie, vanishes } of risk.conditions) {
    const condition = constant(perRisk * multipliers.risk);
    unknowns.forEach(({ direction }, index) => (condition.slopes[index] = perRisk * (direction.risk ?? 0)));
    perTie.forEach((slope, tie) => (condition.slopes[unknowns.length + tie] = slope));
    (vanishes ? found.vanishing : found.nonNegative).push(condition);
  }
  addBounds(
    found,
    model,
    weights,
    { right, left },
    conditions.bounds,
    withLocks(model, model.locks, tangent.invested),
    support !== undefined,
  );
  return found;
}

function rowUnknowns({ rows }: Model, { weights, multipliers }: KktPoint, rowScales: number[]): Unknown[] {
  return rows.flatMap((row, index): Unknown[] => {
    const total = valueOf(row.total, weights);
    const near = (side: number): boolean => Math.abs(total - side) <= ON_KINK * rowScales[index];
    if (!near(row.min) && !near(row.max)) return [];
    const [raised, equality] = [near(row.max), near(row.min) && near(row.max)];
    const sign = raised ? -1 : 1;
    const step = row.inPercent ? POINT : Number(`1e${Math.floor(Math.log10(rowScales[index])) - 1}`);
    const sides = { min: row.min + (equality ? step : raised ? 0 : -step), max: row.max + (raised ? step : 0) };
    const loosened: Tight["loosened"] = ({ model, goal }) => ({
      model: { ...model, rows: rows.with(index, { ...row, ...sides }) },
      goal,
    });
    const limit = {
      ...moving(row.id, rowLabel(row, raised ? "max" : "min"), raised),
      step,
      inPercent: row.inPercent,
      equality,
      loosened,
    };
    const direction = { rows: multipliers.rows.map((_, other) => (other === index ? 1 / rowScales[index] : 0)) };
    return [{ direction, value: sign * multipliers.rows[index], slope: sign / rowScales[index], limit }];
  });
}

function goalUnknowns(
  model: Model,
  goal: FrontierGoal,
  { weights, multipliers }: KktPoint,
  at: Performance,
  meanScale: number,
  gradientScale: number,
): Unknown[] {
  if (goal.type !== "target-return" && goal.type !== "target-risk") return [];
  const stepped =
    (step: number): Tight["loosened"] =>
    (request) => ({ ...request, goal: { ...goal, value: goal.value + step } });
  if (goal.type === "target-risk") {
    const degree = riskDegree(model);
    if (!((at.risk > 0 || degree === 1) && Math.abs(at.risk - goal.value) <= ON_KINK)) return [];
    const step =
      model.scenarios && MEASURE_DESCRIPTIONS[model.scenarios.settings.measure].period === "one" ? POINT / 10 : POINT;
    const limit = { ...moving("goal", `the target ${namesOf(model).riskNoun}`, true), step, loosened: stepped(step) };
    const perRisk = at.risk ** (degree - 1);
    return [
      {
        direction: { risk: 1 / gradientScale },
        value: multipliers.risk * perRisk,
        slope: perRisk / gradientScale,
        limit,
      },
    ];
  }
  if (Math.abs(at.return - goal.value) > ON_KINK * meanScale) return [];
  const equality = goal.exact === true;
  const sign = equality ? -1 : 1;
  const cost =
    multipliers.gain > 0 ? multipliers.cost / multipliers.gain : returnPerCost(model, tangentAt(model, weights));
  const loan = sum(weights) > 1 + ON_KINK ? model.financing.borrowRate - model.financing.cashRate : 0;
  const limit = { ...moving("goal", "the target return", equality), equality, loosened: stepped(-sign * POINT) };
  const direction = { gain: 1 / meanScale, cost: cost / meanScale, loan: loan / meanScale };
  return [{ direction, value: sign * multipliers.gain, slope: sign / meanScale, limit }];
}

function trackingUnknowns(model: Model, { weights, multipliers }: KktPoint, varianceScale: number): Unknown[] {
  const cap = model.maxTrackingError;
  if (cap === Infinity || Math.abs(trackingError(model, weights) - cap) > ON_KINK) return [];
  const loosened: Tight["loosened"] = ({ model, goal }) => ({
    model: { ...model, maxTrackingError: cap + POINT },
    goal,
  });
  const limit = { ...moving("trackingError", "the cap on tracking error", true), loosened };
  return [
    {
      direction: { tracking: 1 / varianceScale },
      value: (multipliers.tracking ?? 0) * cap,
      slope: cap / varianceScale,
      limit,
    },
  ];
}

/** Each weight's conditions. `bounds` are those in force, which a choice of names may have narrowed from the `stated`. */
function addBounds(
  { size, vanishing, nonNegative, tight }: TightLimits,
  model: Model,
  weights: Float64Array,
  derivatives: { right: Affine[]; left: Affine[] },
  bounds: Bounds,
  stated: Bounds,
  namesChosen: boolean,
): void {
  const minPosition: Affine = { value: 0, slopes: new Float64Array(size) };
  weights.forEach((weight, asset) => {
    const on = (bound: number): boolean => Math.abs(weight - bound) <= ON_KINK;
    const [up, down] = [derivatives.right[asset], negated(derivatives.left[asset])];
    const smooth = up.value === -down.value && up.slopes.every((slope, index) => slope === -down.slopes[index]);
    if (smooth && !on(bounds.lower[asset]) && !on(bounds.upper[asset])) return void vanishing.push(up);
    for (const [side, rising, key] of [
      ["max", up, "upper"],
      ["min", down, "lower"],
    ] as [Side, Affine, keyof Bounds][]) {
      if (!on(bounds[key][asset])) nonNegative.push(rising);
      else if (model.minHolding > 0 && on((side === "min" ? 1 : -1) * model.minHolding)) {
        if (on(stated[key][asset]) || rising.value > 0) continue;
        minPosition.value -= rising.value;
        minPosition.slopes = minPosition.slopes.map((slope, index) => slope - rising.slopes[index]);
      } else if (on(stated[key][asset]) && !(namesChosen && weight === 0)) {
        tight.push({ ...boundLimit(model, asset, side, weight), relief: negated(rising) });
      }
    }
  });
  if (minPosition.value > 0) tight.push({ ...moving("minHolding", "the min position", false), relief: minPosition });
}

function boundLimit(model: Model, asset: number, side: Side, weight: number): Omit<Tight, "relief"> {
  const { id, kind, label } = boundSource(model, asset, side);
  const [key, step] = side === "max" ? (["upper", POINT] as const) : (["lower", -POINT] as const);
  // An eased bound may meet a lock behind it, and an eased band the stated bound.
  const eased = (bound: number): number => {
    const locks = lockedBounds(model.portfolio, model.book);
    const behind = kind === "band" ? withLocks(statedBounds(model.portfolio, model.table), locks) : locks;
    return behind ? (side === "max" ? Math.min : Math.max)(bound, behind[key][asset]) : bound;
  };
  const loosened: Tight["loosened"] = ({ model, goal }) => ({
    model: { ...model, [key]: model[key].with(asset, eased(model[key][asset] + step)) },
    goal,
  });
  const limit = moving(id, label, side === "max");
  if (kind !== "common" && kind !== "own")
    return { ...limit, action: `easing ${label}`, ...(kind === "band" && { loosened }) };
  const noShort = side === "min" && weight === 0;
  return noShort ? { ...limit, noShort, action: `allowing a short in ${model.assets[asset]}` } : { ...limit, loosened };
}
