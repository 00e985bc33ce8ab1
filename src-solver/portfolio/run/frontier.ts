import { unlimited, type Control } from "../../base/control.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import { auditFrontier } from "../verify/frontier.ts";
import { isExact, type Model } from "../problem/model.ts";
import { failureOf, type OptimizeOptions } from "./optimize.ts";
import type { Frontier, Traced } from "../problem/results.ts";
import { sampleFrontier } from "./sampled-frontier.ts";
import { stopped, type Answer } from "../solve/shared/answer.ts";
import { traceKnots } from "../solve/critical-line/turning-points.ts";
import { meanVariance } from "../solve/critical-line/critical-line.ts";
import { turningPoints } from "../solve/shared/corners.ts";

/** The efficient frontier: corner by corner where it is exact, and otherwise at sampled targets. */
export function traceFrontier(
  model: Model,
  control: Control = unlimited,
  { explain = true }: OptimizeOptions = {},
): Frontier {
  const traced = isExact(model) ? traceExactly(model, control) : sampleFrontier(model, control, explain);
  return "status" in traced ? traced : failureOf(model, { type: "min-risk" }, traced, control, explain);
}

function traceExactly(model: Model, control: Control): Traced | Answer {
  const knots = traceKnots(meanVariance(model), control);
  if (!Array.isArray(knots)) return knots;
  const { corners, check } = auditFrontier(model, knots);
  if (!(check.feasibility <= CHECK_TOLERANCES.feasibility)) return stopped("stalled");
  if (passes(check))
    return { status: "optimal", exact: true, corners: turningPoints(model, corners), check, warnings: model.warnings };
  const message = "These portfolios meet every limit, but did not all pass the check for optimality.";
  return { status: "feasible", exact: false, corners, check, warnings: [...model.warnings, { message }] };
}
