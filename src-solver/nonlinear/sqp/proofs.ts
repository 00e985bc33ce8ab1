// Claims about the whole problem. They are made only for linear and quadratic functions, whose derivatives at one
// point say everything about them.
import { requireTime, type Control } from "../../base/control.ts";
import { isPositiveSemidefinite } from "../../linalg/cholesky.ts";
import { provesUnbounded } from "../../qp/check.ts";
import { solveConvex } from "../../qp/convex/solve.ts";
import { CURVATURE_TOLERANCE } from "../../qp/objective.ts";
import type { QuadraticProgram } from "../../qp/problem.ts";
import { DIRECTION_ROUNDING, largestMagnitude, plus } from "../../linalg/vectors.ts";
import type { SmoothFunction } from "../formula.ts";
import type { NonlinearProgram } from "../program.ts";
import type { Model } from "./model.ts";
import { CONVEXITY_TOLERANCE, leastViolation } from "./subproblem.ts";

/** The radius of the step whose multipliers weigh the rows of a conflict. */
const CONFLICT_RADIUS = 1e-4;
/** A conflict must exceed this share of its terms. */
const CONFLICT_MARGIN = 1e-6;

type Quadratic = Pick<QuadraticProgram, "hessian" | "linear" | "constant">;

/** Σ weight · body, for bodies of degree 2 at most. */
function combination(n: number, terms: { body: SmoothFunction; weight: number }[]): Quadratic {
  const origin = new Float64Array(n);
  const sum: Quadratic = { hessian: new Float64Array(n * n), linear: origin, constant: 0 };
  for (const { body, weight } of terms) {
    body.addHessian(origin, weight, sum.hessian);
    sum.linear = plus(sum.linear, body.gradient(origin), weight);
    sum.constant += weight * body.value(origin);
  }
  return sum;
}

/** The program's bounds and linear rows under another objective. A curved row keeps its place but is left free. */
export function overLinearRows(
  { constraints, lower, upper }: NonlinearProgram,
  objective: Quadratic,
): QuadraticProgram {
  const n = lower.length;
  const origin = new Float64Array(n);
  const rows = new Float64Array(constraints.length * n);
  const rowLower = new Float64Array(constraints.length).fill(-Infinity);
  const rowUpper = new Float64Array(constraints.length).fill(Infinity);
  constraints.forEach(({ body, min, max }, i) => {
    if (body.degree > 1) return;
    rows.set(body.gradient(origin), i * n);
    rowLower[i] = min - body.value(origin);
    rowUpper[i] = max - body.value(origin);
  });
  return { ...objective, rows, rowLower, rowUpper, lower, upper };
}

/** The same problem as a QP, where it is one. */
export function asQuadraticProgram(program: NonlinearProgram): QuadraticProgram | null {
  const { objective, constraints, lower } = program;
  if (objective.degree > 2 || constraints.some(({ body }) => body.degree > 1)) return null;
  return overLinearRows(program, combination(lower.length, [{ body: objective, weight: 1 }]));
}

/** The constraints as a QP with no objective, where they are all linear. */
export function constraintsOnly(program: NonlinearProgram): QuadraticProgram | null {
  const isLinear = program.constraints.every(({ body }) => body.degree <= 1);
  return isLinear ? overLinearRows(program, combination(program.lower.length, [])) : null;
}

/** A KKT point minimises a convex Lagrangian, which lies below the objective on the feasible set. */
export function provesGlobal(model: Model, multipliers: Float64Array, control: Control): boolean {
  const { objective, constraints } = model.program;
  const quadratic = objective.degree <= 2 && constraints.every(({ body }, i) => body.degree <= 2 || !multipliers[i]);
  return (
    quadratic &&
    isPositiveSemidefinite(model.hessian(multipliers), model.n, CURVATURE_TOLERANCE, () => requireTime(control))
  );
}

/**
 * The rows that are proved to conflict, if any. Elastic mode's multipliers weigh the quadratic rows into one function
 * that is at most 0 wherever they hold. If it is convex and positive all over the linear constraints, nothing is feasible.
 */
export function provenConflict(model: Model, control: Control): number[] | null {
  const { program, n } = model;
  const ones = model.rowScale.map(() => 1);
  const elastic = leastViolation(model, ones, CONFLICT_RADIUS, control)?.multipliers.map(
    (value, i) => value / model.rowScale[i],
  );
  const violated = ones.map((_, i) => Number(model.low[i] > 0) - Number(model.high[i] < 0));
  const alone = [...violated.keys()]
    .filter((i) => violated[i])
    .map((i) => violated.map((sign, k) => (k === i ? sign : 0)));
  for (const signed of [...alone, ...(elastic ? [elastic] : []), violated]) {
    requireTime(control);
    const rows = [...signed.keys()].filter((i) => signed[i] !== 0 && program.constraints[i].body.degree === 2);
    if (rows.length === 0) continue;
    const terms = rows.map((i) => ({ ...program.constraints[i], weight: -signed[i] }));
    const sum = combination(n, terms);
    if (!isPositiveSemidefinite(sum.hessian, n, CONVEXITY_TOLERANCE, () => requireTime(control))) continue;
    const allowed = terms.reduce((total, { weight, min, max }) => total + weight * (weight > 0 ? max : min), 0);
    const least = solveConvex(overLinearRows(program, sum), { control });
    if (least.status !== "optimal") continue;
    const reach = largestMagnitude(least.x);
    const size =
      Math.abs(allowed) +
      Math.abs(sum.constant) +
      reach * (largestMagnitude(sum.linear) + reach * largestMagnitude(sum.hessian));
    if (least.objective - allowed > CONFLICT_MARGIN * size) {
      return [...signed.keys()].filter((i) => rows.includes(i) || least.multipliers.rows[i] !== 0);
    }
  }
  return null;
}

/** For a QP whose iterates ran from `from` far out to `to`: a ray along which the objective falls without end. */
export function provenRay(from: Model, to: Model, control: Control): { x: Float64Array; ray: Float64Array } | null {
  const problem = asQuadraticProgram(from.program);
  if (!problem) return null;
  if (isPositiveSemidefinite(problem.hessian, from.n, undefined, () => requireTime(control))) {
    const result = solveConvex(problem, { control });
    return result.status === "unbounded" ? { x: result.x, ray: result.ray } : null;
  }
  const { x } = from.point;
  const travel = plus(to.point.x, x, -1);
  const ray = travel.map((entry) =>
    Math.abs(entry) > DIRECTION_ROUNDING * largestMagnitude(travel) ? entry / largestMagnitude(travel) : 0,
  );
  return provesUnbounded(problem, x, ray) ? { x, ray } : null;
}
