import type { Multipliers, QuadraticProgram } from "../problem.ts";
import { Stopped, type Run } from "../run.ts";
import { matrixRows, splitByConstraint } from "../table/constraint-table.ts";
import { indices } from "../../linalg/vectors.ts";

/** One equation of Ax = b: an equality row or a fixed variable, with its id as in the constraint table. */
export interface Equality {
  id: number;
  label: string;
  normal: Float64Array;
  side: number;
}

function sidesById({ lower, upper, rowLower, rowUpper }: QuadraticProgram): [number[], number[]] {
  return [
    [...lower, ...rowLower],
    [...upper, ...rowUpper],
  ];
}

/** The problem's equations. `method`, which can handle nothing else, stops if there is an inequality. */
export function onlyEqualities({ problem, names }: Run, method: string): Equality[] {
  const n = problem.linear.length;
  const [lower, upper] = sidesById(problem);
  const labels = [...names.variables, ...names.rows];
  const rows = matrixRows(problem);
  const constraints = indices(lower.length).filter((id) => lower[id] > -Infinity || upper[id] < Infinity);
  return constraints.map((id) => {
    if (lower[id] !== upper[id]) {
      const inequality = `${labels[id]} ${id < n ? "has a bound" : "is an inequality"}`;
      throw new Stopped(`The ${method} method handles only equalities, but ${inequality}. Use active-set or pivoting.`);
    }
    return { id, label: labels[id], normal: id < n ? new Float64Array(n).with(id, 1) : rows[id - n], side: lower[id] };
  });
}

/** Spreads one number for each equality over the problem's rows and bounds. */
export function byConstraint(run: Run, equalities: Equality[], values: ArrayLike<number>): Multipliers {
  const byId = new Float64Array(run.problem.linear.length + run.problem.rowLower.length);
  equalities.forEach(({ id }, at) => (byId[id] = values[at]));
  return splitByConstraint(run, byId);
}
