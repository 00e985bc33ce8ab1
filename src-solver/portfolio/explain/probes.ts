import { timeLimit, type Control } from "../../base/control.ts";
import { withLocks } from "../problem/bounds.ts";
import type { FrontierGoal } from "../problem/goals.ts";
import { limitsNames, type LimitSet, type Model } from "../problem/model.ts";
import { type Piecewise } from "../problem/piecewise.ts";
import { branchAndBound } from "../solve/cardinality/branch-and-bound.ts";
import { underestimate } from "../solve/continuous/multistart.ts";
import { returnLimit, solveRelaxed } from "../solve/continuous/relaxation.ts";
import { benchmarkTerm, CriticalLine } from "../solve/critical-line/critical-line.ts";
import { performanceOf } from "../solve/shared/loss.ts";
import { provesInfeasible } from "../verify/limits.ts";

/** Whether some limits can hold together, with the goal if `withGoal`. Undefined where that could not be decided. */
export type Probe = (limits: LimitSet, withGoal: boolean) => boolean | undefined;

/** What the goal asks for: a range of a return, or a cap on risk. */
export type Demand = { gain: Piecewise; min: number; max: number } | { risk: number };

const RISK_ROUNDING = 1e-12;

const NOTHING: Piecewise = { offset: 0, slope: null, kinks: null };

/** A probe that ignores the limits on names. It is one program throughout, so each question costs a few pivots. */
export function withConvexProbe<T>(
  model: Model,
  demand: Demand | null,
  control: Control,
  work: (probe: Probe) => T,
): T {
  const ofRisk = demand && "risk" in demand ? demand : null;
  const goalRows = demand && "gain" in demand ? [returnLimit(demand.gain, demand.min, demand.max)] : [];
  const problem = {
    lower: model.lower.map(() => -Infinity),
    upper: model.upper.map(() => Infinity),
    rows: [...model.rows, ...goalRows],
    hessian: ofRisk && model.covariance,
    fixed: ofRisk ? benchmarkTerm(model) : [],
    ...{ gain: NOTHING, costRate: 0, costOffset: 0 },
  };
  return CriticalLine.with(problem, control, (line) =>
    work((limits, withGoal) => {
      const goalSides = goalRows.map((row) => (withGoal ? row : { min: -Infinity, max: Infinity }));
      line.setLimits(withLocks(limits, limits.locks), [...limits.rows, ...goalSides]);
      const settled = line.solveAt(0);
      if (settled !== "optimal") return settled === "infeasible" ? false : undefined;
      if (!ofRisk || !withGoal) return true;
      return performanceOf(model, line.kktPoint(0).weights).risk <= ofRisk.risk * (1 + RISK_ROUNDING);
    }),
  );
}

/** Stands in for a bound that is lifted, since a search over names needs finite ones. */
const FAR = 100;
const SECONDS_PER_SEARCH = 0.5;

export function nameProbe(model: Model, goal: FrontierGoal, control: Control): Probe {
  return (limits, withGoal) => {
    if (control.expired()) return undefined;
    const near = (bounds: Float64Array): Float64Array => bounds.map((bound) => Math.min(Math.max(bound, -FAR), FAR));
    const lifted = { ...model, ...limits, lower: near(limits.lower), upper: near(limits.upper) };
    const trial = model.costs.curve?.convex === false ? underestimate(lifted) : lifted;
    const wanted: FrontierGoal = withGoal ? goal : { type: "min-risk" };
    const box = timeLimit(SECONDS_PER_SEARCH);
    const { kind } = limitsNames(trial)
      ? branchAndBound(trial, wanted, box, { anyWillDo: true })
      : solveRelaxed(trial, wanted, box);
    return kind === "stopped" ? undefined : kind === "found";
  };
}

/** Whether the bounds and the row limits cannot hold together, by a Farkas certificate that the verifier accepts. */
export function provesLimitsClash(model: Model, control: Control): boolean {
  if (provesInfeasible(model, null)) return true;
  const problem = {
    ...withLocks(model, model.locks),
    rows: model.rows,
    hessian: null,
    fixed: [],
    gain: NOTHING,
    costRate: 0,
    costOffset: 0,
  };
  const ray = CriticalLine.with(problem, control, (line) =>
    line.solveAt(0) === "infeasible" ? line.maxReturn().multipliers.rows : null,
  );
  return provesInfeasible(model, ray);
}
