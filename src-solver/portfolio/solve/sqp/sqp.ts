import type { Control } from "../../../base/control.ts";
import { passes } from "../../../qp/check.ts";
import { audit } from "../../verify/portfolio.ts";
import { Conditions } from "../shared/conditions.ts";
import { riskGradient } from "../shared/measures.ts";
import type { Model } from "../../problem/model.ts";
import { withLocks } from "../../problem/bounds.ts";
import { linear, scaledKinks } from "../../problem/piecewise.ts";
import { costDrag, linearisedReturn, tangentAt, type Tangent } from "../shared/tangent.ts";
import { stopped, type Answer, type Certificate, type Spot } from "../shared/answer.ts";
import { MOST_RETURN, reachGoal, type FrontierGoal } from "../critical-line/goal.ts";
import { lossOf, performanceOf } from "../shared/loss.ts";
import { benchmarkPull, Path, type PathProblem } from "../critical-line/critical-line.ts";

const MOST_ITERATIONS = 300;

/** Iterations go on to this residual, well inside the checker's tolerances, as long as they make progress. */
const CONVERGED = 1e-11;

/** The end of the frontier at which a search stands when its goal is out of reach. */
function nearestGoal(goal: FrontierGoal): FrontierGoal {
  return goal.type === "target-risk" ? { type: "min-risk" } : MOST_RETURN;
}

/**
 * Sequential quadratic programming, for cost curves and for costs paid from the portfolio. Each subproblem keeps the
 * variance, the limits and the kinks exact, takes the cost's tangent, and adds its curvature where that is positive.
 * It is solved for the goal itself. A concave curve lies below its tangent, so there every full step is a gain.
 */
export function solveSuccessively(
  model: Model,
  goal: FrontierGoal,
  control: Control,
  start?: Spot,
  mostIterations = MOST_ITERATIONS,
): Answer {
  const relaxed = { ...model, maxAssets: Infinity, minHolding: 0 };
  let last = start;
  let weights = start?.weights ?? model.book.weights;
  let costWeight = start?.certificate.cost;
  let answer: Answer = stopped("stalled");
  for (let iteration = 0, acceptable = 0; iteration < mostIterations; iteration++) {
    const tangent = tangentAt(model, weights);
    answer = solveSubproblem(model, goal, tangent, last, costWeight, control);
    if (answer.kind === "infeasible" && iteration > 0) {
      const message =
        "The locks leave no way to pay the costs from the portfolio within the limits. Pay them from the return, or lift a lock.";
      return { kind: "stopped", message };
    }
    if (answer.kind === "infeasible" || answer.kind === "stopped") return answer;

    const check = audit(relaxed, answer.kind === "found" ? goal : nearestGoal(goal), answer);
    if (Math.max(10 * check.feasibility, check.optimality) <= CONVERGED || (passes(check) && ++acceptable > 8)) break;
    if (model.costs.fromPortfolio) {
      const conditions = new Conditions(model, tangent);
      conditions.differentiate(answer.weights, riskGradient(model, answer.weights), answer.certificate);
      costWeight = conditions.costWeight(answer.weights, answer.certificate);
    }
    weights = iteration > 0 && model.costs.curve ? backtrack(model, goal, weights, answer) : answer.weights;
    last = answer;
  }
  return answer;
}

function solveSubproblem(
  model: Model,
  goal: FrontierGoal,
  tangent: Tangent,
  last: Spot | undefined,
  costWeight: number | undefined,
  control: Control,
): Answer {
  const { curve, fromPortfolio } = model.costs;
  const { weights, invested, sizes } = tangent;

  const ceiling = 1e9 * riskPerReturn(model);
  const theta = last ? thetaOf(last.certificate, ceiling) : 0;

  // The cost's weight in the Lagrangian is mostly θ·drag. Locks add a part that does not vanish with θ.
  let [drag, extraDrag] = [costDrag(model, tangent), 0];
  if (fromPortfolio && last && costWeight !== undefined) {
    const ratio = costWeight / last.certificate.gain;
    if (last.certificate.risk === 0 || (ratio > drag / 2 && ratio < 2 * drag)) drag = ratio;
    else extraDrag = costWeight - theta * drag;
  }
  const bend = sizes.map((trade) => (curve ? Math.max(theta * drag * invested * curve.curvature(trade), 0) : 0));
  const bent = bend.some((entry) => entry > 0);
  const hessian = bent ? model.covariance.plusDiagonal(bend) : model.covariance;

  const problem: PathProblem = {
    ...withLocks(model, model.locks, invested),
    rows: model.rows,
    hessian,
    fixed: [...benchmarkPull(model), linear(bend.map((entry, asset) => -entry * weights[asset]))],
    gain: linearisedReturn(model, tangent, drag),
    drag,
    extraDrag,
  };
  if (extraDrag !== 0) problem.fixed.push(scaledKinks(tangent.cost, extraDrag));
  return Path.with(problem, control, (path) => {
    const settled = last ? path.solveFrom(last, bent ? theta : Math.min(theta, path.program.steep)) : path.solveSteep();
    if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
    // An endless climb would outrun the curvature, which is sized for one θ. At the ceiling risk no longer counts.
    const answer = reachGoal(path, model, goal, bend, bent ? ceiling : Infinity);
    if (!("certificate" in answer) || answer.certificate.gain < ceiling) return answer;
    const { gain, cost, rows } = answer.certificate;
    return { ...answer, certificate: { risk: 0, gain: 1, cost: cost / gain, rows: rows.map((row) => row / gain) } };
  });
}

function thetaOf({ risk, gain }: Certificate, ceiling: number): number {
  return risk > 0 ? gain / risk : ceiling;
}

function riskPerReturn({ mean, covariance }: Model): number {
  const variance = covariance.diagonal().reduce((most, entry) => Math.max(most, entry), 0);
  return (variance || 1) / mean.reduce((most, entry) => Math.max(most, Math.abs(entry)), 1e-4);
}

/** Halves the step until the goal's measure, with an exact penalty on a missed return, is no worse. */
function backtrack(model: Model, goal: FrontierGoal, from: Float64Array, to: Answer & Spot): Float64Array {
  const { risk, gain } = to.certificate;
  const merit = (weights: Float64Array): number => {
    const found = performanceOf(model, weights);
    if (to.kind === "beyond" || risk === 0)
      return lossOf(to.kind === "beyond" ? nearestGoal(goal) : MOST_RETURN, found);
    if (goal.type !== "target-return") return lossOf(goal, found);
    return (risk * found.risk ** 2) / 2 + 1.5 * gain * Math.max(goal.value - found.return, 0);
  };
  const before = merit(from);
  for (let share = 1; share > 1e-3; share /= 2) {
    const trial = share === 1 ? to.weights : from.map((weight, asset) => weight + share * (to.weights[asset] - weight));
    if (merit(trial) <= before + 1e-13 * Math.abs(before)) return trial;
  }
  // Next to the answer the merit is mere rounding.
  return to.weights;
}
