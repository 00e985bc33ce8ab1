// The perspective relaxation of a limit on names (Frangioni and Gentile, 2006): a diagonal D is taken out of Σ, and
// each asset is charged Dᵢwᵢ²/zᵢ for 0 ≤ zᵢ ≤ 1, the zᵢ adding up to no more than the number of names.
import { OutOfTime, type Control } from "../../../base/control.ts";
import { separableVariances } from "../../../risk/separable.ts";
import type { FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Piecewise } from "../../problem/piecewise.ts";
import { CriticalLine, meanVariance } from "../critical-line/critical-line.ts";
import { lagrangianBound, type LagrangianBound } from "./lagrangian-bound.ts";
import type { CardinalityRules, Region } from "./rules.ts";

const MOST_ITERATIONS = 400;

/** The iterations end once this many in a row have raised the bound by less than this share of the variance. */
const PATIENCE = 25;
const LEAST_GAIN = 1e-4;

/** The threshold moves this share of the way to its best value at each iteration. Whole steps can oscillate. */
const DAMPING = 0.3;

export interface Perspective {
  /** A lower bound on the goal's loss over the portfolios of a region. */
  bound(region: Region): number;
  /** The assets by falling zᵢ: the order in which the relaxation would hold them. */
  ranking: number[];
}

/** Whether the bound applies: to variance, under proportional costs, and for a goal that fixes its risk tolerance. */
export function hasPerspective({ costs, scenarios }: Model, goal: FrontierGoal): boolean {
  const fixesTolerance = goal.type !== "max-sharpe" && !(goal.type === "utility" && goal.value === 0);
  return fixesTolerance && !scenarios && !costs.curve && !costs.fromPortfolio;
}

/**
 * Null where the covariance offers no diagonal, or time runs out. The model's bounds are the root's. `incumbent` is the
 * best answer so far, from which a target risk takes its risk tolerance.
 *
 * For a threshold τ the best zᵢ is min(1, √Dᵢ|wᵢ|/τ), which makes the charge linear in |wᵢ| below the threshold.
 * That is Dᵢwᵢ² plus a function that is concave on each side of zero. So each iteration takes that function's tangent,
 * and solves the model's own program with one more linear term, from the last basis, with Nesterov's momentum.
 */
export function perspectiveOf(
  model: Model,
  goal: FrontierGoal,
  rules: CardinalityRules,
  incumbent: KktPoint,
  control: Control,
): Perspective | null {
  let separable: Float64Array | null = null;
  try {
    separable = separableVariances(model.covariance, control);
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  const { risk, gain } = incumbent.multipliers;
  const theta = goal.type === "utility" ? 1 / goal.value : goal.type === "target-risk" ? gain / risk : 0;
  if (!separable || !Number.isFinite(theta)) return null;

  const roots = separable.map(Math.sqrt);
  const sizesOf = (weights: Float64Array): Float64Array =>
    weights.map((weight, asset) => roots[asset] * Math.abs(weight));
  const zeros = new Float64Array(roots.length);
  const tangentAt = (weights: Float64Array, threshold: number): Piecewise => {
    const side = (sign: number): Float64Array =>
      roots.map((root, asset) => root * Math.max(threshold - root * Math.max(sign * weights[asset], 0), 0));
    return { offset: 0, slope: null, kinks: { at: zeros, above: side(1), below: side(-1) } };
  };
  const plain = meanVariance(model);
  const problem = {
    ...plain,
    fixed: [...plain.fixed, tangentAt(zeros, 1)],
    ...(goal.type === "target-return" && { gainRange: { min: goal.value, max: Infinity } }),
  };
  const target = goal.type === "target-return" ? goal.value : 0;
  const valueOf = (bound: LagrangianBound, region: Region): number => bound.within(region) + bound.gain * target;

  return CriticalLine.with(problem, control, (line) => {
    let best: { bound: LagrangianBound; value: number; weights: Float64Array } | undefined;
    let [previous, ahead] = [incumbent.weights, incumbent.weights];
    let threshold = thresholdOf(sizesOf(ahead), rules.most);
    const scale = sizesOf(ahead).reduce((sum, size) => sum + size ** 2, 0);
    for (
      let step = 0, idle = 0, mark = -Infinity;
      step < MOST_ITERATIONS && idle < PATIENCE && !control.expired();
      step++, idle++
    ) {
      line.setFixed([...plain.fixed, tangentAt(ahead, threshold)]);
      if ((step === 0 ? line.solveFrom(incumbent, theta) : line.solveAt(theta)) !== "optimal") break;
      const point = line.kktPoint(theta);
      const bound = lagrangianBound(model, plain, rules, separable, point);
      const value = valueOf(bound, rules.root);
      if (!best || value > best.value) best = { bound, value, weights: point.weights };
      if (value > mark + LEAST_GAIN * scale) [mark, idle] = [value, 0];
      const momentum = step / (step + 3);
      ahead = point.weights.map((weight, asset) => weight + momentum * (weight - previous[asset]));
      previous = point.weights;
      threshold += DAMPING * (thresholdOf(sizesOf(previous), rules.most) - threshold);
    }
    if (!best) return null;
    const { bound } = best;
    const sizes = sizesOf(best.weights).map((size, asset) =>
      roots[asset] > 0 || best.weights[asset] === 0 ? size : Infinity,
    );
    return {
      bound: (region) => lossAbove(goal, valueOf(bound, region), theta),
      ranking: [...sizes.keys()].filter((asset) => sizes[asset] > 0).sort((a, b) => sizes[b] - sizes[a] || 0),
    };
  });
}

/** The τ for which Σ min(1, sizeᵢ/τ) is `names`. With no more than that many held, any τ up to the smallest will do. */
function thresholdOf(sizes: Float64Array, names: number): number {
  const held = sizes
    .filter((size) => size > 0)
    .sort()
    .reverse();
  if (held.length <= names) return held.length < names ? 0 : held[names - 1];
  let rest = held.reduce((sum, size) => sum + size);
  let whole = 0;
  for (; whole < names - 1 && held[whole] * (names - whole) > rest; whole++) rest -= held[whole];
  return rest / (names - whole);
}

/** The least loss where variance/2 − θ·return, or for a target return variance/2 alone, is at least `least`. */
function lossAbove(goal: FrontierGoal, least: number, theta: number): number {
  if (goal.type === "utility") return goal.value * least;
  if (goal.type === "target-risk") return theta > 0 ? (least - goal.value ** 2 / 2) / theta : -Infinity;
  return Math.sqrt(Math.max(2 * least, 0));
}
