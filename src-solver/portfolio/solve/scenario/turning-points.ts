import type { Control } from "../../../base/control.ts";
import type { TurningPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { stopped, turningPointOf, type Answer } from "../shared/answer.ts";
import { NEAR_TOP } from "./relaxation.ts";
import { changesBetween, ScenarioPath } from "./scenario-path.ts";
import { ScenarioProblem } from "./scenario-problem.ts";

type Traced = TurningPoint[] | (Answer & { kind: "infeasible" | "stopped" });

/** Edges whose θ differs by less than this share lie on one straight line of risk against return. */
const SAME_THETA = 1e-12;

/** Every turning point of the frontier in the model's scenario measure, from θ = 0 to the maximum-return point. */
export function traceScenarioPoints(model: Model, control: Control): Traced {
  const problem = new ScenarioProblem(model);
  for (;;) {
    const traced = ScenarioPath.with(problem, control, (path) => descend(path, control));
    // The true risk is convex and never below the formulation's, so where they agree at its corners they agree between.
    if (!Array.isArray(traced) || !problem.tighten()) return traced;
  }
}

/**
 * Climbs to the top and records the way down, which among portfolios of least risk ends at the one of most return.
 * In a linear measure the weights move only in jumps, and each jump gives two points with the same multipliers.
 */
function descend(path: ScenarioPath, control: Control): Traced {
  const { problem, degree } = path;
  const start = path.solveAt(NEAR_TOP * path.thetaUnit);
  if (start !== "optimal") return start === "infeasible" ? { kind: start } : stopped(start);
  const points: TurningPoint[] = [];
  const top = path.travelTo(Infinity, (_, __, length) => {
    if (length === Infinity) points.push(turningPointOf(path.maxReturn()));
    return false;
  });
  if (top !== "optimal") return stopped(top);

  /** The last jump's θ, and the multipliers of its dates. */
  let above: { theta: number; byDate: Float64Array } | undefined;
  let spare: Float64Array | undefined;
  const record = (theta: number): void => {
    const [variables, byDate] = [path.variables(), path.dateMultipliers(0, spare)];
    const weights = problem.translation.weightsOf(variables);
    const point = turningPointOf({ weights, multipliers: path.multipliers(theta, 0, byDate) });
    problem.inspect(variables);
    if (degree === 1 && above) {
      const dates = changesBetween(byDate, above.byDate);
      points.push({ ...point, multipliers: { ...points.at(-1)!.multipliers, dates } });
    }
    points.push(point);
    [spare, above] = [above?.byDate, { theta, byDate }];
  };
  const end = path.travelTo(0, (theta, thetaRate) => {
    if (degree === 1 && (thetaRate !== 0 || (above && theta >= above.theta * (1 - SAME_THETA)))) return false;
    record(theta);
    if (points.length % 200 < 2) {
      // Corners come at an even pace in the logarithm of θ, over about four decades.
      const fraction = Math.log10((NEAR_TOP * path.thetaUnit) / theta) / 4;
      control.report({ phase: "Tracing the frontier", fraction: Math.min(Math.max(fraction, 0), 0.95) });
    }
    return false;
  });
  if (end !== "optimal") return stopped(end);
  record(0);
  if (degree === 1) points.at(-1)!.multipliers.dates = changesBetween(null, above!.byDate);
  return points.reverse();
}
