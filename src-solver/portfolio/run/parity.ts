import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { listed, percent } from "../../base/words.ts";
import { clamp } from "../../linalg/vectors.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import type { Multipliers } from "../problem/kkt-point.ts";
import { limitsNames } from "../problem/limits.ts";
import { refusal, type Model } from "../problem/model.ts";
import { ON_KINK } from "../problem/piecewise.ts";
import type { BindingLimit, LimitUse, Solved } from "../problem/results.ts";
import { riskBudgets } from "../problem/risk-budgets.ts";
import { nearestParity } from "../solve/risk-parity/constrained.ts";
import { hierarchicalWeights } from "../solve/risk-parity/hierarchical.ts";
import { budgetedWeights } from "../solve/risk-parity/newton.ts";
import { nearestAllowed } from "../solve/risk-parity/projection.ts";
import { stopped, type Answer } from "../solve/shared/answer.ts";
import { limitUses, totalUses } from "../solve/shared/limit-uses.ts";
import { measure } from "../solve/shared/measures.ts";
import { varianceShares } from "../solve/shared/variance.ts";
import { verifyAllocation, type Allocation } from "../verify/risk-parity.ts";

/** An asset with less variance is riskless. */
const LEAST_VARIANCE = 1e-20;

/** Why risk parity has no meaning for a model; null where it has. */
function parityObstacle(model: Model): InputError | null {
  const { assets, covariance, rows } = model;
  if (model.maxTrackingError < Infinity) {
    const message =
      "Risk parity cannot be combined with a cap on tracking error (limits.trackingError). Remove the cap, or choose another goal.";
    return refusal(message, ["limits", "trackingError"], "Remove the cap on tracking error");
  }
  if (model.basis === "active") {
    return refusal(
      'Risk parity shares out total risk, so it cannot be measured against a benchmark. Remove the benchmark, set basis to "absolute", or choose another goal.',
      ["benchmark"],
      "Remove the benchmark",
    );
  }
  if (limitsNames(model)) {
    const field = model.maxAssets < assets.length ? "maxAssets" : "minHolding";
    const message = `Risk parity holds every asset, so it cannot be combined with limits.${field}. Remove that limit, or choose another goal.`;
    return refusal(
      message,
      ["limits", field],
      field === "maxAssets" ? "Remove max holdings" : "Remove the min position",
    );
  }
  if (!(rows[0].max > 0)) {
    return refusal(
      `Risk parity needs a budget above zero, and limits.budget is ${percent(rows[0].max)}. Raise it, or choose another goal.`,
      ["limits", "budget"],
      "Use a budget of 100%",
    );
  }
  const budgets = riskBudgets(model);
  const riskless = assets.filter((_, asset) => budgets[asset] > 0 && !(covariance.diagonal()[asset] > LEAST_VARIANCE));
  if (riskless.length === 0) return null;
  const fix = {
    label: `Leave out ${listed(riskless)}`,
    edits: [{ path: ["estimate", "assets"], value: assets.filter((name) => !riskless.includes(name)) }],
  };
  const message = `Risk parity gives every asset a share of the risk, but ${listed(riskless)} can carry none. Leave riskless assets out of the estimate, or choose another goal.`;
  return new InputError(message, {
    code: "parity-riskless-asset",
    field: ["goal"],
    asset: riskless[0],
    fixes: riskless.length < assets.length ? [fix] : [],
  });
}

/** The goal's weights, whatever the limits, with what the verifier needs; null where there are none. */
function unlimitedAllocation(model: Model, control: Control): (Allocation & { ideal: Float64Array }) | null {
  const scaled = (weights: Float64Array): Float64Array => weights.map((weight) => weight * model.rows[0].max);
  if (model.goal.type === "hrp") {
    const found = hierarchicalWeights(model.covariance, control);
    return found?.weights.every(Number.isFinite) ? { ideal: scaled(found.weights), order: found.order } : null;
  }
  const budgets = riskBudgets(model);
  const weights = budgetedWeights(model.covariance, budgets, control);
  return weights && { ideal: scaled(weights), budgets };
}

/** Up to this many assets, evening out the shares under limits is quick enough to do unasked. */
const MOST_ASSETS_UNASKED = 60;

/** The risk-parity portfolio where it has a meaning and is quick to find. */
export function quickParity(model: Model, control: Control): Solved | null {
  if (model.assets.length > MOST_ASSETS_UNASKED || parityObstacle(model)) return null;
  const solved = solveParity(model, control);
  return "status" in solved ? solved : null;
}

/** Scaling the weights changes no risk contribution, so within a range the budget is the nearest to fully invested. */
function fullyInvested(model: Model): Model {
  const [budget, ...others] = model.rows;
  const total = clamp(1, budget.min, budget.max);
  return budget.min > budget.max ? model : { ...model, rows: [{ ...budget, min: total, max: total }, ...others] };
}

/** Risk parity or hierarchical risk parity, and under limits the nearest allowed portfolio. */
export function solveParity(stated: Model, control: Control): Solved | (Answer & { kind: "infeasible" | "stopped" }) {
  const model = fullyInvested(stated);
  const obstacle = parityObstacle(model);
  if (obstacle) throw obstacle;
  const allocation = unlimitedAllocation(model, control);
  if (!allocation) {
    if (control.expired()) return stopped("expired");
    const message =
      "Some mix of the assets has no risk, so the risk cannot be shared out among them. Shrink the covariance, or leave out assets that hedge each other exactly.";
    return { kind: "stopped", code: "riskless-mix", message };
  }
  const { ideal } = allocation;
  const described = (weights: Float64Array, multipliers?: Multipliers): Omit<Solved, "status"> => {
    const measures = measure(model, weights);
    const check = verifyAllocation(model, allocation, weights, measures, multipliers);
    return {
      ...measures,
      weights,
      binding: [],
      totals: totalUses(model, weights).slice(1),
      check,
      warnings: model.warnings,
    };
  };
  const nearest = limitUses(model, ideal).every(({ breach }) => breach === 0)
    ? null
    : "budgets" in allocation
      ? nearestParity(model, allocation.budgets, ideal, control)
      : nearestAllowed(model, ideal, control);
  if (nearest && nearest.kind !== "found") return nearest.kind === "beyond" ? stopped("stalled") : nearest;
  const weights = nearest?.weights ?? ideal;
  const exact = described(weights);
  if (!(exact.check.feasibility <= CHECK_TOLERANCES.feasibility)) {
    const message =
      "The search for the nearest allowed portfolio ended outside the limits. Ease the limits, or choose another goal.";
    return { kind: "stopped", code: "failed-check", message };
  }
  if (!nearest || passes(exact.check)) return { ...exact, status: passes(exact.check) ? "optimal" : "feasible" };
  const solved = described(weights, nearest.multipliers);
  // The projection of the hierarchical weights is convex, and the errors of the risk contributions are not.
  const proof = !("minimum" in nearest) ? "optimal" : nearest.minimum ? "local" : "feasible";
  const message = shortfallOf(model, allocation, weights);
  return {
    ...solved,
    status: passes(solved.check) ? proof : "feasible",
    binding: limitUses(model, weights).filter(isInTheWay).map(withoutPrice),
    message,
    warnings: [...model.warnings, { code: "parity-limited", message, field: ["goal"] }],
  };
}

/** How far the limits keep the portfolio from the goal. */
function shortfallOf(model: Model, allocation: Allocation, weights: Float64Array): string {
  const [found, wanted] =
    "budgets" in allocation ? [varianceShares(model, weights).assets, allocation.budgets] : [weights, allocation.ideal];
  const distances = found.map((entry, asset) => Math.abs(entry - wanted[asset]));
  const furthest = distances.reduce((most, distance, asset) => (distance > distances[most] ? asset : most), 0);
  const example = `${model.assets[furthest]}, at ${percent(found[furthest])} for ${percent(wanted[furthest])}`;
  if (!("budgets" in allocation)) {
    return `The limits rule out the hierarchical weights, so these are the nearest allowed, in least squares. The furthest is ${example}.`;
  }
  const aim = wanted.every((share) => share === wanted[0]) ? "being equal" : "their budgets";
  return `The limits keep the risk contributions from ${aim}. They are the nearest found, in least squares. The furthest is ${example}.`;
}

function isInTheWay({ id, value, min, max }: LimitUse): boolean {
  return id !== "budget" && [min, max].some((side) => side !== null && Math.abs(value - side) <= ON_KINK);
}

function withoutPrice({ id, label }: LimitUse): BindingLimit {
  return {
    limit: id,
    label,
    shadowPrice: null,
    tied: false,
    message: `The allocation is held back by ${label}.`,
  };
}
