import { silenced, within, type Control } from "../../base/control.ts";
import { CHECK_TOLERANCES, passes } from "../../qp/check.ts";
import type { Residuals } from "../../qp/problem.ts";
import { MAX_RETURN, type FrontierGoal } from "../problem/goals.ts";
import type { Model } from "../problem/model.ts";
import type { Corner, Traced } from "../problem/results.ts";
import { turningPointOf, type Outcome } from "../solve/shared/answer.ts";
import { lossOf } from "../solve/shared/loss.ts";
import { performanceOf, riskDegree } from "../solve/shared/measures.ts";
import { solveGoal } from "../solve/solve.ts";
import { verifyPortfolio } from "../verify/portfolio.ts";
import { worst } from "../verify/tolerances.ts";

const TARGETS = 19;

/** A frontier whose returns span less is one point. */
const LEAST_SPAN = 1e-10;
const SAME_RETURN = 1e-11;
const SAME_LOSS = 1e-12;

interface Sample {
  goal: FrontierGoal;
  corner: Corner;
  loss: number;
  status: Traced["status"];
  check: Residuals;
}

/**
 * Solves for both ends, the best Sharpe ratio, and returns in between that crowd towards least risk. All get a quick
 * answer first. If `thorough`, those without a proof are then solved in full, each in a few seconds at most.
 */
export function sampleFrontier(model: Model, control: Control, thorough: boolean): Traced | Outcome {
  const solve = (goal: FrontierGoal, quick: boolean, seconds: number): Sample | Outcome => {
    const outcome = solveGoal(model, goal, within(silenced(control), seconds), { quick });
    if (outcome.kind !== "found") return outcome;
    const found = performanceOf(model, outcome.weights);
    const check = verifyPortfolio({ ...model, ...outcome.support }, goal, outcome, found);
    if (!(check.feasibility <= CHECK_TOLERANCES.feasibility))
      return { kind: "stopped", code: "failed-check", message: "No answer passed the check.", proof: "feasible" };
    const { held, weights } = turningPointOf(outcome);
    const corner = { return: found.return, risk: found.risk, held, weights, covarianceWithNext: found.risk ** 2 };
    return {
      goal,
      corner,
      loss: lossOf(goal, found, riskDegree(model)),
      status: passes(check) ? outcome.proof : "feasible",
      check,
    };
  };
  const minRisk = solve({ type: "min-risk" }, true, Infinity);
  if ("kind" in minRisk) return minRisk;
  const top = solve(MAX_RETURN, true, Infinity);
  if ("kind" in top) return top;

  const span = top.corner.return - minRisk.corner.return;
  const targets = Array.from({ length: span > LEAST_SPAN ? TARGETS : 0 }, (_, k): FrontierGoal => {
    return { type: "target-return", value: minRisk.corner.return + span * ((k + 1) / (TARGETS + 1)) ** 1.3 };
  });
  // Every fourth target comes first, so that a frontier cut short by the time limit still spans its range.
  const goals: FrontierGoal[] = [
    { type: "max-sharpe" },
    ...[3, 1, 0, 2].flatMap((phase) => targets.filter((_, k) => k % 4 === phase)),
  ];
  const samples = [minRisk, top];
  goals.forEach((goal, index) => {
    control.report({ phase: "Sampling the frontier", fraction: index / goals.length });
    const sample = control.expired() ? null : solve(goal, true, Infinity);
    if (!sample || "kind" in sample) return;
    // The frontier needs only that a point has the least risk for its return.
    const efficient =
      goal.type === "max-sharpe"
        ? solve({ type: "target-return", value: sample.corner.return }, true, Infinity)
        : sample;
    if (!("kind" in efficient)) samples.push(efficient);
  });
  for (const [index, { goal, status, loss }] of thorough ? samples.entries() : []) {
    if (status === "optimal" || control.expired()) continue;
    control.report({ phase: "Proving the points", fraction: index / samples.length });
    const sample = solve(goal, false, 3);
    if (!("kind" in sample) && sample.loss <= loss + SAME_LOSS) samples[index] = sample;
  }

  const kept: Sample[] = [];
  for (const sample of samples.sort((a, b) => a.corner.risk - b.corner.risk || b.corner.return - a.corner.return)) {
    if (sample.corner.return > (kept.at(-1)?.corner.return ?? -Infinity) + SAME_RETURN) kept.push(sample);
  }
  const status =
    (["feasible", "local"] as const).find((caveat) => kept.some(({ status }) => status === caveat)) ?? "optimal";
  const check = worst(...kept.map(({ check }) => check));
  return { status, exact: false, corners: kept.map(({ corner }) => corner), check, warnings: model.warnings };
}
