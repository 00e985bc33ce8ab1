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
import { nearestParity } from "../solve/risk-parity/constrained.ts";
import { equalRiskWeights } from "../solve/risk-parity/newton.ts";
import type { Answer } from "../solve/shared/answer.ts";
import { limitUses, totalUses } from "../solve/shared/limit-uses.ts";
import { measure } from "../solve/shared/measures.ts";
import { verifyRiskParity } from "../verify/risk-parity.ts";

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
  const riskless = assets.filter((_, asset) => !(covariance.diagonal()[asset] > LEAST_VARIANCE));
  if (riskless.length === 0) return null;
  const fix = {
    label: `Leave out ${listed(riskless)}`,
    edits: [{ path: ["estimate", "assets"], value: assets.filter((name) => !riskless.includes(name)) }],
  };
  const message = `Risk parity gives every asset an equal share of the risk, but ${listed(riskless)} can carry none. Leave riskless assets out of the estimate, or choose another goal.`;
  return new InputError(message, {
    code: "parity-riskless-asset",
    field: ["goal"],
    asset: riskless[0],
    fixes: riskless.length < assets.length ? [fix] : [],
  });
}

/** The portfolio with equal risk contributions where there is one, whatever the limits. */
function idealParity(model: Model, control: Control): Float64Array | null {
  return equalRiskWeights(model.covariance, control)?.map((weight) => weight * model.rows[0].max) ?? null;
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

export function solveParity(stated: Model, control: Control): Solved | (Answer & { kind: "infeasible" | "stopped" }) {
  const model = fullyInvested(stated);
  const obstacle = parityObstacle(model);
  if (obstacle) throw obstacle;
  const ideal = idealParity(model, control);
  if (!ideal) {
    const message = control.expired()
      ? "The time limit ran out before the risk contributions were equal. Allow more time."
      : "Some mix of the assets has no risk, so no weights give them equal shares of it. Shrink the covariance, or leave out assets that hedge each other exactly.";
    return { kind: "stopped", code: control.expired() ? "time-limit" : "riskless-mix", message };
  }
  const described = (weights: Float64Array, multipliers?: Multipliers): Omit<Solved, "status"> => {
    const measures = measure(model, weights);
    const check = verifyRiskParity(model, weights, measures, multipliers);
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
    : nearestParity(model, ideal, control);
  if (nearest && nearest.kind !== "found") return nearest;
  const weights = nearest?.weights ?? ideal;
  const equal = described(weights);
  if (!(equal.check.feasibility <= CHECK_TOLERANCES.feasibility)) {
    const message =
      "The search for equal risk contributions ended outside the limits. Ease the limits, or choose another goal.";
    return { kind: "stopped", code: "failed-check", message };
  }
  if (!nearest || passes(equal.check)) return { ...equal, status: passes(equal.check) ? "optimal" : "feasible" };
  const solved = described(weights, nearest.multipliers);
  const shares = solved.riskContributions.toSorted();
  const [least, most] = [percent(shares[0]), percent(shares.at(-1)!)];
  const range = least === most ? "differ only slightly" : `run from ${least} to ${most}`;
  const message =
    `The limits keep the risk contributions from being equal. They are as near to ${percent(1 / shares.length)} each as was ` +
    `found possible, and ${range}.`;
  return {
    ...solved,
    status: passes(solved.check) && nearest.minimum ? "local" : "feasible",
    binding: limitUses(model, weights).filter(isInTheWay).map(withoutPrice),
    message,
    warnings: [...model.warnings, { code: "parity-limited", message, field: ["goal"] }],
  };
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
    message: `The risk contributions are held back by ${label}.`,
  };
}
