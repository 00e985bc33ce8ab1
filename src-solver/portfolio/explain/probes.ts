import { timeLimit, type Control } from "../../base/control.ts";
import { withLocks, type Bounds } from "../problem/bounds.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import { limitsNames, type LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import type { Piecewise } from "../problem/piecewise.ts";
import { branchAndBound } from "../solve/cardinality/branch-and-bound.ts";
import { underestimate } from "../solve/continuous/multistart.ts";
import { solveRelaxed, withRelaxation } from "../solve/continuous/relaxation.ts";
import { benchmarkTerm, CriticalLine } from "../solve/critical-line/critical-line.ts";
import { financingTerms } from "../solve/shared/financing.ts";
import { onBasis, riskOf } from "../solve/shared/measures.ts";
import { deviation } from "../solve/shared/variance.ts";
import { only } from "./conflict.ts";
import { budgetMargins, CLEAR_MARGIN } from "./farkas.ts";

/** Whether some limits can hold together, with the goal if `withGoal`. Undefined where that could not be decided. */
export type Probe = (limits: LimitSet, withGoal: boolean) => boolean | undefined;

/** What the goal asks for: a range of the return, whose part before financing is `gain`, or a cap on risk. */
export type Demand = { gain: Piecewise; min: number; max: number } | { risk: number };

const RISK_ROUNDING = 1e-12;

const NOTHING: Piecewise = { offset: 0, slope: null, kinks: null };

const ANY = { min: -Infinity, max: Infinity };

/** Whether one quadratic program can decide both the demand and the cap on tracking error. */
export function isOneProgram({ basis, maxTrackingError }: Model, demand: Demand): boolean {
  return basis === "active" || maxTrackingError === Infinity || !("risk" in demand);
}

/**
 * A probe that ignores the limits on names. It is one program throughout, so each question costs a few pivots. Where
 * risk or tracking error is capped, the program finds its minimum.
 */
export function withConvexProbe<T>(
  model: Model,
  demand: Demand | null,
  control: Control,
  work: (probe: Probe) => T,
): T {
  const maxRisk = demand && "risk" in demand ? demand.risk : Infinity;
  const ofReturn = demand && "gain" in demand ? demand : null;
  if (model.scenarios && maxRisk < Infinity) return withScenarioProbe(model, maxRisk, control, work);
  const measured = maxRisk < Infinity ? model : model.maxTrackingError < Infinity ? onBasis(model, "active") : null;
  const lifted = only(model, []);
  const problem = {
    ...lifted,
    hessian: measured && model.covariance,
    fixed: measured ? benchmarkTerm(measured) : [],
    gain: ofReturn?.gain ?? NOTHING,
    // A return that is capped too must stay linear, so it keeps the rates that hold within the stated limits.
    ...(ofReturn && {
      gainRange: ANY,
      financing: financingTerms(ofReturn.max < Infinity ? model : { ...model, ...lifted }),
    }),
    ...{ costRate: 0, costOffset: 0 },
  };
  return CriticalLine.with(problem, control, (line) =>
    work((limits, withGoal) => {
      const bounds = withLocks(limits, limits.locks);
      const margin = Math.min(...budgetMargins(bounds, limits.rows[0]));
      if (margin < -CLEAR_MARGIN) return false;
      if (margin > CLEAR_MARGIN && !(withGoal && demand) && hasOnlyBudget(limits, bounds)) return true;
      line.translation.setLimits(bounds, limits.rows, withGoal && ofReturn ? ofReturn : ANY);
      const settled = line.solveAt(0);
      if (settled !== "optimal") return settled === "infeasible" ? false : undefined;
      const cap = Math.min(withGoal ? maxRisk : Infinity, limits.maxTrackingError);
      return cap === Infinity || deviation(measured!, line.kktPoint(0).weights) <= cap * (1 + RISK_ROUNDING);
    }),
  );
}

/** Whether no limit is in force but the budget and bounds that do not cross. */
function hasOnlyBudget({ rows: [budget, ...others], maxTrackingError }: LimitSet, { lower, upper }: Bounds): boolean {
  return (
    budget.min <= budget.max &&
    maxTrackingError === Infinity &&
    others.every(({ min, max }) => min === -Infinity && max === Infinity) &&
    lower.every((bound, asset) => bound <= upper[asset])
  );
}

/** Stands in for a bound that is lifted, since a search over names needs finite ones. */
const FAR = 100;
const SECONDS_PER_SEARCH = 0.5;

function withFiniteBounds(model: Model, limits: LimitSet): Model {
  const near = (bounds: Float64Array): Float64Array => bounds.map((bound) => Math.min(Math.max(bound, -FAR), FAR));
  return { ...model, ...limits, lower: near(limits.lower), upper: near(limits.upper) };
}

/** The same for a cap on the risk in a scenario measure. */
function withScenarioProbe<T>(model: Model, maxRisk: number, control: Control, work: (probe: Probe) => T): T {
  const goal: FrontierGoal = { type: "min-risk" };
  return withRelaxation(withFiniteBounds(model, only(model, [])), goal, control, (solve) =>
    work((limits, withGoal) => {
      const answer = solve(withFiniteBounds(model, limits), goal);
      if (answer.kind !== "found") return answer.kind === "infeasible" ? false : undefined;
      return !withGoal || riskOf(model, answer.weights) <= maxRisk * (1 + RISK_ROUNDING);
    }),
  );
}

/** A probe that solves each question afresh: for limits on names, or a target risk beside a cap on tracking error. */
export function searchProbe(model: Model, goal: FrontierGoal, control: Control): Probe {
  return (limits, withGoal) => {
    if (control.expired()) return undefined;
    const lifted = withFiniteBounds(model, limits);
    const trial = model.costs.curve?.convex === false ? underestimate(lifted) : lifted;
    const wanted: FrontierGoal = withGoal ? goal : { type: "min-risk" };
    const box = timeLimit(SECONDS_PER_SEARCH);
    const { kind } = limitsNames(trial)
      ? branchAndBound(trial, wanted, box, { anyWillDo: true })
      : solveRelaxed(trial, wanted, box);
    return kind === "stopped" ? undefined : kind === "found";
  };
}
