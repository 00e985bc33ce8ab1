import { timeLimit, type Control } from "../../base/control.ts";
import { limitsNames, type LimitSet, type Model } from "../problem/model.ts";
import { withLocks } from "../problem/bounds.ts";
import { termOf, type Piecewise } from "../problem/piecewise.ts";
import type { FrontierGoal } from "../solve/critical-line/goal.ts";
import { performanceOf } from "../solve/shared/loss.ts";
import { searchNames } from "../solve/cardinality/branch-and-bound.ts";
import { benchmarkPull, Path } from "../solve/critical-line/critical-line.ts";
import { returnLimit, solveRelaxed } from "../solve/continuous/relaxation.ts";
import { underestimate } from "../solve/continuous/multistart.ts";

/** Whether some limits can hold together, with the goal if `withGoal`. Undefined where that could not be decided. */
export type Probe = (limits: LimitSet, withGoal: boolean) => boolean | undefined;

/** What the goal asks for: a range of a return, or a cap on risk. */
export type Demand = { gain: Piecewise; min: number; max: number } | { risk: number };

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
    fixed: ofRisk ? benchmarkPull(model) : [],
    ...{ gain: NOTHING, drag: 0, extraDrag: 0 },
  };
  return Path.with(problem, control, (path) =>
    work((limits, withGoal) => {
      const goalSides = goalRows.map((row) => (withGoal ? row : { min: -Infinity, max: Infinity }));
      path.setLimits(withLocks(limits, limits.locks), [...limits.rows, ...goalSides]);
      const settled = path.solveAt(0);
      if (settled !== "optimal") return settled === "infeasible" ? false : undefined;
      if (!ofRisk || !withGoal) return true;
      return performanceOf(model, path.spot(0).weights).risk <= ofRisk.risk * (1 + 1e-12);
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
      ? searchNames(trial, wanted, box, { anyWillDo: true })
      : solveRelaxed(trial, wanted, box);
    return kind === "stopped" ? undefined : kind === "found";
  };
}

/**
 * Finds a Farkas certificate for the bounds and rows, and checks it on the weights themselves: even with each asset
 * where it helps most, the weighted totals fall short of the weighted sides.
 */
export function provesLimitsClash(model: Model, control: Control): boolean {
  const { lower, upper } = withLocks(model, model.locks);
  const { rows } = model;
  if (lower.some((bound, asset) => bound > upper[asset]) || rows.some(({ min, max }) => min > max)) return true;
  const problem = { lower, upper, rows, hessian: null, fixed: [], gain: NOTHING, drag: 0, extraDrag: 0 };
  const ray = Path.with(problem, control, (path) =>
    path.solveAt(0) === "infeasible" ? path.summit().certificate.rows : null,
  );
  if (!ray) return false;
  const weights = ray.map((weight, row) => (Number.isFinite(weight > 0 ? rows[row].min : rows[row].max) ? weight : 0));
  let shortfall = rows.reduce(
    (total, { min, max, total: f }, row) =>
      total + (weights[row] && weights[row] * ((weights[row] > 0 ? min : max) - f.offset)),
    0,
  );
  lower.forEach((least, asset) => {
    const kinks = rows
      .flatMap(({ total }) => total.kinks?.at[asset] ?? [])
      .filter((at) => at > least && at < upper[asset]);
    const help = (weight: number): number =>
      rows.reduce((sum, { total }, row) => sum + weights[row] * termOf(total, asset, weight), 0);
    shortfall -= Math.max(...[least, upper[asset], ...kinks].map(help));
  });
  return shortfall > 0;
}
