import { unlimited, type Control } from "../../base/control.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import { shareAtRisk } from "../problem/between-corners.ts";
import { isExact, type Model } from "../problem/model.ts";
import type { Corner, Frontier, Traced } from "../problem/results.ts";
import { meanVariance } from "../solve/critical-line/critical-line.ts";
import { traceTurningPoints } from "../solve/critical-line/turning-points.ts";
import { traceScenarioPoints } from "../solve/scenario/turning-points.ts";
import { stopped, type Answer } from "../solve/shared/answer.ts";
import { deviation } from "../solve/shared/variance.ts";
import { verifyFrontier } from "../verify/frontier.ts";
import { withoutCollinear } from "./collinear.ts";
import { failureOf, type OptimizeOptions } from "./optimize.ts";
import { sampleFrontier } from "./sampled-frontier.ts";

/** The efficient frontier: corner by corner where it is exact, and otherwise at sampled targets. */
export function traceFrontier(
  model: Model,
  control: Control = unlimited,
  { explain = true }: OptimizeOptions = {},
): Frontier {
  const traced = isExact(model) ? traceExactly(model, control) : sampleFrontier(model, control, explain);
  if (!("status" in traced)) return failureOf(model, { type: "min-risk" }, traced, control, explain);
  if (!model.scenarios) return traced;
  const withVolatility = (corner: Corner): Corner => {
    const weights = new Float64Array(model.assets.length);
    corner.held.forEach((asset, at) => (weights[asset] = corner.weights[at]));
    return { ...corner, volatility: deviation(model, weights) };
  };
  return {
    ...traced,
    riskMeasure: model.scenarios.settings,
    corners: explain ? traced.corners.map(withVolatility) : traced.corners,
  };
}

function traceExactly(model: Model, control: Control): Traced | Answer {
  const turningPoints = model.scenarios
    ? traceScenarioPoints(model, control)
    : traceTurningPoints(meanVariance(model), control);
  if (!Array.isArray(turningPoints)) return turningPoints;
  const { corners: all, check } = verifyFrontier(model, turningPoints);
  if (!(check.feasibility <= CHECK_TOLERANCES.feasibility)) return stopped("stalled");
  const corners = withinRisk(all, model.maxTrackingError);
  if (corners.length === 0) return { kind: "infeasible" };
  if (passes(check))
    return {
      status: "optimal",
      exact: true,
      // In a scenario measure the risk can turn where the weights go straight on.
      corners: model.scenarios ? corners : withoutCollinear(corners),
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

/** A risk above a cap by less than this share of it meets it. */
const RISK_ROUNDING = 1e-12;

/** The part of a branch whose risk is at most `cap`. Its risk rises from corner to corner. */
function withinRisk(corners: Corner[], cap: number): Corner[] {
  const past = corners.findIndex(({ risk }) => risk > cap * (1 + RISK_ROUNDING));
  if (past <= 0) return past < 0 ? corners : [];
  const [from, to] = [corners[past - 1], corners[past]];
  if (from.risk >= cap) return corners.slice(0, past);
  const share = shareAtRisk(from, to, cap);
  const mix = (one: number, other: number): number => one + share * (other - one);
  const held = Int32Array.from(new Set([...from.held, ...to.held])).sort();
  const [start, end] = [from, to].map(
    (corner) => new Map(Array.from(corner.held, (asset, at) => [asset, corner.weights[at]])),
  );
  const weights = Float64Array.from(held, (asset) => mix(start.get(asset) ?? 0, end.get(asset) ?? 0));
  return [
    ...corners.slice(0, past - 1),
    { ...from, covarianceWithNext: mix(from.risk ** 2, from.covarianceWithNext!) },
    { return: mix(from.return, to.return), risk: cap, held, weights, covarianceWithNext: cap ** 2 },
  ];
}
