import { unlimited } from "../../base/control.ts";
import type { Model } from "../problem/model.ts";
import type { Performance } from "../problem/results.ts";
import { solveRelaxed } from "../solve/continuous/relaxation.ts";
import { performanceOf } from "../solve/shared/measures.ts";

/** Lowering the risk-free rate by ε adds ε/risk to each ratio, which breaks a tie towards the least risk. */
const NUDGE = 1e-6;

const SAME_RATIO = 1e-9;

/**
 * The least risk at which the best Sharpe ratio is still had; 0 where it holds all the way down.
 * A tie is a straight stretch of the frontier that points at a riskless portfolio earning just the risk-free rate.
 */
export function leastTiedRisk(model: Model, { risk, sharpe }: Performance): number {
  if (!sharpe) return risk;
  const riskFree = model.riskFree - NUDGE * sharpe * risk;
  const answer = solveRelaxed({ ...model, riskFree }, { type: "max-sharpe" }, unlimited);
  if (answer.kind !== "found") return risk;
  const minRisk = performanceOf(model, answer.weights);
  if (minRisk.risk < risk / 100) return 0;
  const ties = minRisk.risk < risk * (1 - 100 * NUDGE) && (minRisk.sharpe ?? 0) >= sharpe * (1 - SAME_RATIO);
  return ties ? minRisk.risk : risk;
}
