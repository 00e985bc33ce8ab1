import { unlimited, type Control } from "../../base/control.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import { verifyFrontier } from "../verify/frontier.ts";
import { isExact, type Model } from "../problem/model.ts";
import { failureOf, type OptimizeOptions } from "./optimize.ts";
import type { Frontier, Traced } from "../problem/results.ts";
import { sampleFrontier } from "./sampled-frontier.ts";
import { stopped, type Answer } from "../solve/shared/answer.ts";
import { traceTurningPoints } from "../solve/critical-line/turning-points.ts";
import { meanVariance } from "../solve/critical-line/critical-line.ts";
import { withoutCollinear } from "./collinear.ts";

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
  const turningPoints = traceTurningPoints(meanVariance(model), control);
  if (!Array.isArray(turningPoints)) return turningPoints;
  const { corners, check } = verifyFrontier(model, turningPoints);
  if (!(check.feasibility <= CHECK_TOLERANCES.feasibility)) return stopped("stalled");
  if (passes(check))
    return {
      status: "optimal",
      exact: true,
      corners: withoutCollinear(model, corners),
      check,
      warnings: model.warnings,
    };
  const message = "These portfolios meet every limit, but did not all pass the check for optimality.";
  return {
    status: "feasible",
    exact: false,
    corners,
    check,
    warnings: [...model.warnings, { code: "optimality-unverified", message }],
  };
}
