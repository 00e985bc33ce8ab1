import type { Control } from "../../../base/control.ts";
import { passes } from "../../../qp/check.ts";
import { withLocks } from "../../problem/bounds.ts";
import { MAX_RETURN, nearestGoal, type FrontierGoal } from "../../problem/goals.ts";
import type { KktPoint, Multipliers } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { linear, scaledKinks } from "../../problem/piecewise.ts";
import { benchmarkTerm, CriticalLine, type ParametricProblem } from "../critical-line/critical-line.ts";
import { reachGoal } from "../critical-line/goal.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { Conditions } from "../shared/conditions.ts";
import { stoppingResiduals } from "../shared/convergence.ts";
import { financingTerms } from "../shared/financing.ts";
import { lossOf } from "../shared/loss.ts";
import { performanceOf } from "../shared/measures.ts";
import { linearisedReturn, returnPerCost, tangentAt, type Tangent } from "../shared/tangent.ts";
import { riskGradient } from "../shared/variance.ts";
import { iterateSqp, type SqpMethod } from "./iterate.ts";

const MOST_ITERATIONS = 300;

/** Iterations go on to this residual, well inside the verifier's tolerances, or for so many that are within those. */
const CONVERGED = 1e-11;
const MOST_ACCEPTABLE = 8;

/** A penalty is exact once it exceeds the multiplier. This is the factor. */
const PENALTY = 1.5;

/** At this many times the ratio of the largest variance to the largest mean, θ leaves risk no weight. */
const LARGEST_THETA = 1e9;
const LEAST_MEAN = 1e-4;

/**
 * Sequential quadratic programming, for cost curves and for costs paid from the portfolio. Each subproblem keeps the
 * variance, the limits and the kinks exact, takes the cost's tangent, and adds its curvature where that is positive.
 * It is solved for the goal itself. A concave curve lies below its tangent, so there every full step is a gain.
 */
export function solveBySqp(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  start?: KktPoint,
  mostIterations = MOST_ITERATIONS,
): Answer {
  let tangent: Tangent;
  let costWeight = start?.multipliers.cost;
  let acceptable = 0;
  const method: SqpMethod = {
    mostIterations,
    subproblem(weights, last, iteration) {
      tangent = tangentAt(model, weights);
      const answer = solveSubproblem(model, goal, tangent, last, costWeight, control);
      if (answer.kind !== "infeasible" || iteration === 0) return answer;
      const message =
        "The locks leave no way to pay the costs from the portfolio within the limits. Pay them from the return, or lift a lock.";
      return { kind: "stopped", code: "costs-cannot-be-paid", message };
    },
    converged(answer) {
      const residuals = stoppingResiduals(model, answer.kind === "found" ? goal : nearestGoal(goal), answer);
      if (Math.max(10 * residuals.feasibility, residuals.optimality) <= CONVERGED) return true;
      if (model.costs.fromPortfolio) {
        const conditions = new Conditions(model, tangent);
        conditions.differentiate(answer.weights, riskGradient(model, answer.weights), answer.multipliers);
        costWeight = conditions.costWeight(answer.weights, answer.multipliers);
      }
      return passes(residuals) && ++acceptable > MOST_ACCEPTABLE;
    },
    merit: (answer, iteration) => (iteration > 0 && model.costs.curve ? meritFor(model, goal, answer) : null),
  };
  return iterateSqp(method, start?.weights ?? model.book.weights, start);
}

function solveSubproblem(
  model: Model,
  goal: FrontierGoal,
  tangent: Tangent,
  last: KktPoint | undefined,
  costWeight: number | undefined,
  control: Control,
): Answer {
  const { curve, fromPortfolio } = model.costs;
  const { weights, invested, sizes } = tangent;

  const ceiling = LARGEST_THETA * riskPerReturn(model);
  const theta = last ? thetaOf(last.multipliers, ceiling) : 0;

  // The cost's multiplier is mostly θ·costRate. Locks add a part that does not vanish with θ.
  let [costRate, costOffset] = [returnPerCost(model, tangent), 0];
  if (fromPortfolio && last && costWeight !== undefined) {
    const ratio = costWeight / last.multipliers.gain;
    if (last.multipliers.risk === 0 || (ratio > costRate / 2 && ratio < 2 * costRate)) costRate = ratio;
    else costOffset = costWeight - theta * costRate;
  }
  const curvature = sizes.map((trade) =>
    curve ? Math.max(theta * costRate * invested * curve.curvature(trade), 0) : 0,
  );
  const curved = curvature.some((entry) => entry > 0);
  const hessian = curved ? model.covariance.plusDiagonal(curvature) : model.covariance;

  const problem: ParametricProblem = {
    ...withLocks(model, model.locks, invested),
    rows: model.rows,
    hessian,
    fixed: [...benchmarkTerm(model), linear(curvature.map((entry, asset) => -entry * weights[asset]))],
    gain: linearisedReturn(model, tangent, costRate),
    financing: financingTerms(model),
    costRate,
    costOffset,
  };
  if (costOffset !== 0) problem.fixed.push(scaledKinks(tangent.cost, costOffset));
  return CriticalLine.with(problem, control, (line) => {
    const settled = last
      ? line.solveFrom(last, curved ? theta : Math.min(theta, line.program.steep))
      : line.solveNearTop();
    if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
    // The added curvature is proportional to θ, and would vanish beside the return as θ → ∞, so θ stops at a ceiling.
    const answer = reachGoal(line, model, goal, curvature, curved ? ceiling : Infinity);
    if (!("multipliers" in answer) || answer.multipliers.gain < ceiling) return answer;
    const { gain, cost, rows, loan = 0 } = answer.multipliers;
    return {
      ...answer,
      multipliers: { risk: 0, gain: 1, cost: cost / gain, rows: rows.map((row) => row / gain), loan: loan / gain },
    };
  });
}

function thetaOf({ risk, gain }: Multipliers, ceiling: number): number {
  return risk > 0 ? gain / risk : ceiling;
}

function riskPerReturn({ mean, covariance }: Model): number {
  const variance = covariance.diagonal().reduce((most, entry) => Math.max(most, entry), 0);
  return (variance || 1) / mean.reduce((most, entry) => Math.max(most, Math.abs(entry)), LEAST_MEAN);
}

/** The goal's loss, with an exact penalty on a missed target return. */
function meritFor(model: Model, goal: FrontierGoal, step: Answer & KktPoint): (weights: Float64Array) => number {
  const { risk, gain } = step.multipliers;
  return (weights) => {
    const found = performanceOf(model, weights);
    if (step.kind === "beyond") return lossOf(nearestGoal(goal), found);
    if (risk === 0) return lossOf(MAX_RETURN, found);
    if (goal.type !== "target-return") return lossOf(goal, found);
    return (risk * found.risk ** 2) / 2 + PENALTY * gain * Math.max(goal.value - found.return, 0);
  };
}
