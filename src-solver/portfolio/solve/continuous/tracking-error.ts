// A cap on tracking error beside any goal, by searches over its multiplier.
import { largestMagnitude } from "../../../linalg/vectors.ts";
import { nearestGoal, type FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import type { Answer, Relaxation } from "../shared/answer.ts";
import { performanceOf } from "../shared/measures.ts";
import { benchmarkRisk, trackingError } from "../shared/variance.ts";
import { monotoneRoot } from "./monotone-root.ts";

/** The searches end within this of the cap, or of the goal's condition, relative to the largest volatility. */
const TOLERANCE = 1e-13;

const MIN_RISK: FrontierGoal = { type: "min-risk" };

/** Gives `solve`, which knows nothing of the cap, the model's `maxTrackingError`. */
export function withTrackingErrorCap(solve: Relaxation): Relaxation {
  const absolute = new AbsoluteSearch(solve);
  const capped: Relaxation = (model, goal) => {
    const free = solve(model, goal);
    if (model.maxTrackingError === Infinity || !("weights" in free) || slackOf(model, free) >= -TOLERANCE) return free;
    const answer =
      free.kind === "beyond"
        ? null
        : model.basis === "active"
          ? atCap(solve, model, goal)
          : absolute.solve(model, goal);
    if (answer) return answer;
    const nearest = capped(model, nearestGoal(goal));
    return nearest.kind === "found" ? { ...nearest, kind: "beyond" } : nearest;
  };
  return capped;
}

function riskUnit({ covariance }: Model): number {
  return Math.sqrt(largestMagnitude(covariance.diagonal())) || 1;
}

function slackOf(model: Model, { weights }: KktPoint): number {
  return (model.maxTrackingError - trackingError(model, weights)) / riskUnit(model);
}

/** Gives the share `own` of the multiplier on risk to the goal, and the rest to the cap. */
function split(answer: Answer, own: number): Answer {
  if (!("weights" in answer)) return answer;
  const { risk } = answer.multipliers;
  return { ...answer, multipliers: { ...answer.multipliers, risk: own * risk, tracking: (1 - own) * risk } };
}

/** On the active basis the cap cuts the frontier, and a goal that lies past the cut stops there. Null if out of reach. */
function atCap(solve: Relaxation, model: Model, goal: FrontierGoal): Answer | null {
  const answer = solve(model, { type: "target-risk", value: model.maxTrackingError });
  if (answer.kind !== "found") return answer.kind === "beyond" ? { kind: "infeasible" } : answer;
  const { return: excess, risk } = performanceOf(model, answer.weights);
  if (goal.type === "target-return" || (goal.type === "max-sharpe" && !(excess > TOLERANCE * riskUnit(model))))
    return null;
  const aversion = goal.type === "utility" ? goal.value : goal.type === "max-sharpe" ? excess / risk ** 2 : 0;
  const own = (aversion * answer.multipliers.gain) / answer.multipliers.risk;
  return split(answer, goal.type === "min-risk" || own > 1 ? 1 : own || 0);
}

/**
 * On the absolute basis, (1 − α)·variance + α·(tracking error)² has the Hessian of the variance, and tracking error
 * falls as α rises. So minimum variance, a target return or a utility is a search over α. A target risk and the maximum
 * Sharpe ratio are a search over the utility's risk aversion on top of that. Each search starts where the last ended.
 */
class AbsoluteSearch {
  private readonly uncapped: Relaxation;
  private alpha = 0.5;
  private tolerance = 0.5;
  private benchmark?: ReturnType<typeof benchmarkRisk>;

  constructor(solve: Relaxation) {
    this.uncapped = solve;
  }

  /** Null where the goal is out of reach. */
  solve(model: Model, goal: FrontierGoal): Answer | null {
    if (goal.type !== "target-risk" && goal.type !== "max-sharpe") return this.overAlpha(model, goal);
    const unit = riskUnit(model);
    const typical = (largestMagnitude(model.mean) || 1) / unit ** 2;
    // Risk tolerance t in [0, 1] stands for the risk aversion typical·(1 − t)/t.
    const { at, value, result } = monotoneRoot<Answer>(
      (t) => {
        const result = this.overAlpha(model, t === 0 ? MIN_RISK : { type: "utility", value: (typical * (1 - t)) / t })!;
        if (result.kind !== "found") return { value: NaN, result };
        const { return: gain, risk } = performanceOf(model, result.weights);
        if (goal.type === "target-risk") return { value: (risk - goal.value) / unit, result };
        // The ratio rises while the risk aversion exceeds excess/variance.
        const [reward, penalty] = [(t * (gain - model.riskFree)) / typical, (1 - t) * risk ** 2];
        return { value: reward > TOLERANCE * unit ** 2 ? (reward - penalty) / (reward + penalty) : -1, result };
      },
      this.tolerance,
      10 * TOLERANCE,
      -1,
    );
    this.tolerance = at;
    const missed = goal.type === "target-risk" ? value > 10 * TOLERANCE : at === 1 && value === -1;
    return missed ? null : result;
  }

  private overAlpha(model: Model, goal: FrontierGoal): Answer | null {
    if (goal.type === "utility" && goal.value === 0) {
      const top = this.uncapped(this.blend(model, 1), { type: "target-risk", value: model.maxTrackingError });
      return top.kind === "beyond" ? { kind: "infeasible" } : split(top, 0);
    }
    const { at, value, result } = monotoneRoot(
      (alpha) => {
        const blended =
          goal.type !== "utility" ? goal : alpha < 1 ? { ...goal, value: goal.value / (1 - alpha) } : MIN_RISK;
        const result = split(this.uncapped(this.blend(model, alpha), blended), 1 - alpha);
        return { value: result.kind === "found" ? slackOf(model, result) : NaN, result };
      },
      this.alpha,
      TOLERANCE,
      1,
    );
    this.alpha = at;
    if (!(value < -TOLERANCE)) return result;
    return goal.type === "target-return" ? null : { kind: "infeasible" };
  }

  /** The model whose return is absolute, and whose variance is the blend. */
  private blend(model: Model, alpha: number): Model {
    const { variance, covariances } = (this.benchmark ??= benchmarkRisk(model));
    const series = { mean: 0, variance: alpha * variance, covariances: covariances.map((entry) => alpha * entry) };
    return { ...model, basis: "active", benchmark: { weights: null, series } };
  }
}
