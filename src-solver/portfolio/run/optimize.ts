import { unlimited, type Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import { counted, listed, percent } from "../../base/words.ts";
import { trackingErrorWarning } from "../../estimate/benchmark.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import { measureDetails } from "../explain/distribution.ts";
import { explainFailure } from "../explain/failure.ts";
import { bindingLimits } from "../explain/shadow-prices.ts";
import { isFrontierGoal, type FrontierGoal } from "../problem/goals.ts";
import type { KktPoint } from "../problem/kkt-point.ts";
import { limitsNames } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { ON_KINK } from "../problem/piecewise.ts";
import type { BindingLimit, Failure, Measures, Solution, Solved } from "../problem/results.ts";
import { namesOf } from "../problem/risk-words.ts";
import type { Answer, Outcome } from "../solve/shared/answer.ts";
import { hasLinearReturn } from "../solve/shared/financing.ts";
import { totalUses } from "../solve/shared/limit-uses.ts";
import { benchmarkFigures, measure, performanceOf } from "../solve/shared/measures.ts";
import { activeWeights, cashOf } from "../solve/shared/variance.ts";
import { solveGoal } from "../solve/solve.ts";
import { appraise, misreport, verifyPortfolio } from "../verify/portfolio.ts";
import { worst } from "../verify/tolerances.ts";
import { solveParity } from "./parity.ts";

export interface OptimizeOptions {
  /**
   * False where only the weights matter, as in a backtest: there are no shadow prices and no search for a conflict,
   * and a search stops at a good answer without proving it.
   */
  explain?: boolean;
  /** Stops a search at a good answer even where it is explained. */
  quick?: boolean;
}

/** The portfolio that meets the model's goal. A search reports its best `Solution` so far as it goes. */
export function optimize(
  model: Model,
  control: Control = unlimited,
  { explain = true, quick = !explain }: OptimizeOptions = {},
): Solution {
  const { goal } = model;
  if (!isFrontierGoal(goal)) {
    const solved = solveParity({ ...model, scenarios: null }, control);
    return "status" in solved
      ? inOwnMeasure(model, solved)
      : failureOf(model, { type: "min-risk" }, solved, control, explain);
  }
  const onBest = (outcome: Outcome): void => {
    const best = outcome.kind === "found" ? solutionOf(model, goal, outcome, true, control) : undefined;
    control.report({ phase: "Searching over the names", best });
  };
  const outcome = solveGoal(model, goal, control, { quick, onBest: explain ? onBest : undefined });
  if (outcome.kind !== "found") return failureOf(model, goal, outcome, control, explain);
  refuseLowerBranch(model, goal, outcome);
  return solutionOf(model, goal, outcome, explain, control);
}

/** A portfolio that was built on variance, with its risk in the model's measure. Its risk contributions stay shares of variance. */
function inOwnMeasure(model: Model, solved: Solved): Solved {
  if (!model.scenarios) return solved;
  const { weights } = solved;
  const figures = { ...performanceOf(model, weights), ...benchmarkFigures(model, weights) };
  const check = worst(solved.check, { feasibility: misreport(model, weights, figures, appraise(model, weights)) });
  if (!(check.feasibility <= CHECK_TOLERANCES.feasibility)) throw new Error("The verifier finds another risk.");
  return { ...solved, ...figures, ...measureDetails(model, weights), check };
}

export function failureOf(
  model: Model,
  goal: FrontierGoal,
  answer: Answer,
  control: Control,
  explain: boolean,
): Failure {
  const { warnings } = model;
  if (answer.kind === "stopped") return { status: "stopped", code: answer.code, message: answer.message, warnings };
  if (explain) return { ...explainFailure(model, goal, control), warnings };
  const message =
    answer.kind === "beyond"
      ? "The goal is out of reach within the limits."
      : "No portfolio meets the limits and the goal.";
  return {
    status: "infeasible",
    code: answer.kind === "beyond" ? "goal-out-of-reach" : "limits-conflict",
    message,
    warnings,
  };
}

/** With costs, a fee on shorts or a dearer loan the return is concave in the weights, so the portfolios below the least-risk return are no convex set. */
function refuseLowerBranch(model: Model, goal: FrontierGoal, { weights }: KktPoint): void {
  if (goal.type !== "target-return" || !goal.exact || hasLinearReturn(model)) return;
  const found = performanceOf(model, weights).return;
  if (found <= goal.value + ON_KINK) return;
  const message =
    `The exact target return of ${percent(goal.value)} (goal.exact) is below the ${percent(found)} of the least risky ` +
    "portfolio that reaches it. With trading costs, a fee on shorts or a loan dearer than cash, that lower branch of the frontier cannot be solved. Ask for at least this return, or remove those costs.";
  const field = ["goal", "exact"];
  throw new InputError(message, {
    code: "target-on-lower-branch",
    field,
    fixes: [{ label: "Ask for at least this return", edits: [{ path: field, value: undefined }] }],
  });
}

function solutionOf(
  model: Model,
  goal: FrontierGoal,
  outcome: Outcome & KktPoint,
  explain: boolean,
  control: Control,
): Solution {
  const { weights, support, proof, gap } = outcome;
  const { warnings } = model;
  const measures = measure(model, weights);
  const check = verifyPortfolio({ ...model, ...support }, goal, outcome, measures);
  if (!(check.feasibility <= CHECK_TOLERANCES.feasibility)) {
    const message = `The solver's answer misses a limit, the target or one of its own figures by ${check.feasibility.toExponential(1)}, so it is not shown. Ease the tightest limits, or shrink the covariance.`;
    return { status: "stopped", code: "failed-check", message, warnings };
  }
  if (goal.type === "max-sharpe" && measures.risk <= 0) return riskless(model, weights, measures);
  const verified = passes(check);
  const message = verified
    ? outcome.caveat
    : "This portfolio meets every limit, but did not pass the check for optimality.";
  return {
    status: verified ? proof : "feasible",
    weights,
    ...measures,
    ...measureDetails(model, weights),
    binding: explain && verified ? bindingOf(model, goal, outcome, measures, control) : [],
    totals: totalUses(model, weights).slice(1),
    check,
    ...(gap !== undefined && { gap }),
    ...(message !== undefined && { message }),
    warnings: [...warnings, ...trackingErrorWarning(model.estimate, weights)],
  };
}

function bindingOf(
  model: Model,
  goal: FrontierGoal,
  outcome: Outcome & KktPoint,
  measures: Measures,
  control: Control,
): BindingLimit[] {
  const binding = bindingLimits(model, goal, outcome, measures, control, outcome.support);
  if (!limitsNames(model) || outcome.weights.filter((weight) => weight !== 0).length < model.maxAssets) return binding;
  const message = `The portfolio holds ${counted(model.maxAssets, "asset")}, which is the most allowed. The shadow prices of other limits hold for these assets.`;
  return [{ limit: "maxAssets", label: "max holdings", shadowPrice: null, tied: false, message }, ...binding];
}

function riskless(model: Model, weights: Float64Array, { return: gain }: Measures): Failure {
  const { assets, basis, riskFree, warnings } = model;
  const active = activeWeights(model, weights);
  const held = assets.filter((_, asset) => Math.abs(active[asset]) > ON_KINK);
  const subject = held.length > 1 ? `A mix of ${listed(held)}` : (held[0] ?? "Cash");
  if (model.scenarios) {
    const { riskNoun, ratioNoun } = namesOf(model);
    const hurdle = basis === "active" ? "the benchmark" : `the risk-free rate of ${percent(riskFree)}`;
    const mix = cashOf(weights) > ON_KINK && held.length > 0 ? `A mix of cash with ${listed(held)}` : subject;
    const message = `${mix} beats ${hurdle} by ${percent(gain - riskFree)} with no ${riskNoun} on these dates, so ${ratioNoun} has no upper limit. Choose a target instead, limit what is riskless, or use a longer history.`;
    return { status: "unbounded", code: "ratio-unbounded", message, fields: [["goal"]], warnings };
  }
  if (basis === "active") {
    const message = `${subject} beats the benchmark by ${percent(gain)} with no tracking error, so the information ratio has no upper limit. Choose another goal, or shrink the covariance.`;
    return { status: "unbounded", code: "ratio-unbounded", message, fields: [["goal"]], warnings };
  }
  const message = `${subject} earns ${percent(gain)} with no risk, which beats the risk-free rate of ${percent(riskFree)}, so the Sharpe ratio has no upper limit. Take its return as the risk-free rate.`;
  const fix = {
    label: `Use ${percent(gain)} as the risk-free rate`,
    edits: [{ path: ["riskFree"], value: Number(gain.toPrecision(15)) }],
  };
  return { status: "unbounded", code: "ratio-unbounded", message, fields: [["riskFree"]], fixes: [fix], warnings };
}
