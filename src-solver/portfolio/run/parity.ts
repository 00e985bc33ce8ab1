import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import { listed, percent } from "../../base/words.ts";
import { limitUses, totalUses } from "../solve/shared/limit-uses.ts";
import { measure } from "../solve/shared/measures.ts";
import { limitsNames, refusal, type Model } from "../problem/model.ts";
import { ON_KINK } from "../problem/piecewise.ts";
import type { BindingLimit, LimitUse, Solved } from "../problem/results.ts";
import type { Answer } from "../solve/shared/answer.ts";
import { nearestParity } from "../solve/risk-parity/constrained.ts";
import { equalRiskWeights } from "../solve/risk-parity/newton.ts";

/** Why risk parity has no meaning for a model; null where it has. */
function parityObstacle(model: Model): InputError | null {
  const { assets, covariance, rows } = model;
  if (model.benchmark) {
    return refusal(
      "Risk parity shares out total risk, so it cannot be combined with a benchmark. Remove the benchmark, or choose another goal.",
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
      field === "maxAssets" ? "Remove the limit on names" : "Remove the smallest holding",
    );
  }
  if (!(rows[0].max > 0)) {
    return refusal(
      `Risk parity needs a budget above zero, and limits.budget is ${percent(rows[0].max)}. Raise it, or choose another goal.`,
      ["limits", "budget"],
      "Use a budget of 100%",
    );
  }
  const riskless = assets.filter((_, asset) => !(covariance.diagonal()[asset] > 1e-20));
  if (riskless.length === 0) return null;
  const fix = {
    label: `Leave out ${listed(riskless)}`,
    edits: [{ path: ["estimate", "assets"], value: assets.filter((name) => !riskless.includes(name)) }],
  };
  const message = `Risk parity gives every asset an equal share of the risk, but ${listed(riskless)} can carry none. Leave riskless assets out of the estimate, or choose another goal.`;
  return new InputError(message, {
    field: ["goal"],
    asset: riskless[0],
    fixes: riskless.length < assets.length ? [fix] : [],
  });
}

/** The portfolio with equal risk shares where there is one, whatever the limits. */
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

export function solveParity(model: Model, control: Control): Solved | (Answer & { kind: "infeasible" | "stopped" }) {
  const obstacle = parityObstacle(model);
  if (obstacle) throw obstacle;
  const ideal = idealParity(model, control);
  if (!ideal) {
    const message = control.expired()
      ? "The time limit ran out before the risk shares were equal. Allow more time."
      : "Some mix of the assets has no risk, so no weights give them equal shares of it. Shrink the covariance, or leave out assets that hedge each other exactly.";
    return { kind: "stopped", message };
  }
  const described = (weights: Float64Array): Omit<Solved, "status" | "check"> & { spread: number } => {
    const measures = measure(model, weights);
    const spread = measures.riskContributions.reduce(
      (most, share) => Math.max(most, Math.abs(share * weights.length - 1)),
      0,
    );
    return {
      ...measures,
      weights,
      binding: [],
      totals: totalUses(model, weights).slice(1),
      warnings: model.warnings,
      spread,
    };
  };
  if (limitUses(model, ideal).every(({ breach }) => breach === 0)) {
    const { spread, ...solved } = described(ideal);
    const check = { feasibility: Math.abs(totalUses(model, ideal)[0].value - model.rows[0].max), optimality: spread };
    return { ...solved, check, status: passes(check) ? "optimal" : "feasible" };
  }

  const nearest = nearestParity(model, ideal, control);
  if (nearest.kind !== "found") return nearest;
  const { check, weights } = nearest;
  if (check.feasibility > CHECK_TOLERANCES.feasibility)
    return {
      kind: "stopped",
      message: "The search for equal risk shares ended outside the limits. Ease the limits, or choose another goal.",
    };
  const { spread, ...solved } = described(weights);
  if (spread <= CHECK_TOLERANCES.optimality)
    return { ...solved, check: { ...check, optimality: spread }, status: "optimal" };
  const shares = solved.riskContributions.toSorted();
  const [least, most] = [percent(shares[0]), percent(shares.at(-1)!)];
  const range = least === most ? "differ only slightly" : `run from ${least} to ${most}`;
  const message =
    `The limits keep the risk shares from being equal. They are as near to ${percent(1 / shares.length)} each as was ` +
    `found possible, and ${range}.`;
  return {
    ...solved,
    check,
    status: passes(check) && nearest.minimum ? "local" : "feasible",
    binding: limitUses(model, weights).filter(isInTheWay).map(withoutPrice),
    message,
    warnings: [...model.warnings, { message, field: ["goal"] }],
  };
}

function isInTheWay({ id, value, min, max }: LimitUse): boolean {
  return id !== "budget" && [min, max].some((side) => side !== null && Math.abs(value - side) <= ON_KINK);
}

function withoutPrice({ id, label }: LimitUse): BindingLimit {
  return { limit: id, shadowPrice: null, tied: false, message: `The risk shares are held back by ${label}.` };
}
