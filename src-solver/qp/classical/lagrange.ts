import { dot } from "../../linalg/dense.ts";
import type { Claim, Note, Run } from "../run.ts";
import { picture } from "../table/picture.ts";
import { PivotTable } from "../table/pivot-table.ts";
import { activateOnSide } from "../table/ratio-test.ts";
import {
  cleanValues,
  highest,
  indices,
  largestMagnitude,
  normalised,
  times,
  withoutRounding,
} from "../../linalg/vectors.ts";
import { byConstraint, onlyEqualities } from "./equalities.ts";

/** An entry below this share of its row's first entries is what rounding left of a zero. */
const RANK_TOLERANCE = 1e-12;
/** An equation that cannot be pivoted on is false if it is off by more than this share of its terms. */
const CONSISTENCY_TOLERANCE = 1e-9;

/**
 * Lagrange's method: solves Hx − A'λ = −c, Ax = b. The Lagrange matrix is inverted by pivoting on it as a whole, so
 * neither H nor AH⁻¹A' need have an inverse. An equation that is left over and false shows that there is no optimum.
 */
export function solveByLagrange(run: Run): Claim {
  const { problem, names } = run;
  const equalities = onlyEqualities(run, "lagrange");
  const [n, m] = [problem.linear.length, equalities.length];
  const size = n + m;
  // Ids: x, then λ, then the residuals of Hx − A'λ + c = 0 and of Ax − b = 0.
  const entries = indices(size).map((row) => {
    run.checkTime();
    const line = new Float64Array(size);
    line.set(row < n ? problem.hessian.subarray(row * n, (row + 1) * n) : equalities[row - n].normal);
    if (row < n) equalities.forEach(({ normal }, i) => (line[n + i] = 0 - normal[row]));
    return line;
  });
  const offsets = Float64Array.of(...problem.linear, ...equalities.map(({ side }) => 0 - side));
  const residuals = indices(size).map((row) => size + row);
  const table = new PivotTable(
    { rowIds: residuals, columnIds: indices(size), entries, offsets },
    {
      lower: new Float64Array(2 * size).fill(-Infinity, 0, size),
      upper: new Float64Array(2 * size).fill(Infinity, 0, size),
      values: new Float64Array(2 * size),
      labels: [
        ...names.variables,
        ...equalities.map(({ label }) => `λ(${label})`),
        ...names.variables.map((name) => `∂L/∂${name}`),
        ...equalities.map(({ label }, at) => (equalities[at].id < n ? `${label} fixed` : label)),
      ],
    },
  );
  const point = (): Float64Array => cleanValues(table.values.slice(0, n));
  const note = (action: string, exchanged?: [number, number]): Note => {
    return { action, x: point(), table: picture(table, { last: "value", exchanged }) };
  };

  /** Solves what it can of some equations. Returns a combination of all that cancels x and λ, yet adds up to < 0. */
  const solve = (equations: number[]): Float64Array | undefined => {
    for (const id of equations) {
      const floor = RANK_TOLERANCE * Math.max(largestMagnitude(entries[id - size]), ...weightsOf(id).map(Math.abs));
      const unknown = table.pivotColumn(id, (column) => column < size, floor);
      if (unknown === undefined) continue;
      activateOnSide(table, { id, side: 0, step: 0 }, unknown);
      run.step(() => note(`Solve the equation for ${table.labels[id]} for ${table.labels[unknown]}`, [id, unknown]));
    }
    for (let pass = 0; pass < 2; pass++) table.refine();
    const excess = (id: number): number => {
      const weights = weightsOf(id);
      const terms = dot(weights.map(Math.abs), offsets.map(Math.abs));
      return Math.abs(dot(weights, offsets)) - CONSISTENCY_TOLERANCE * terms;
    };
    const leftOver = equations.filter((id) => !table.isColumn(id));
    const worst = highest(leftOver, excess);
    return worst === undefined ? undefined : times(-Math.sign(dot(weightsOf(worst), offsets)), weightsOf(worst));
  };
  const weightsOf = (id: number): Float64Array =>
    withoutRounding(
      Float64Array.from(residuals, (other) => (table.isColumn(other) ? -table.entry(id, other) : +(other === id))),
    );

  run.note(() => note("The Lagrange matrix, with c and −b as its last column"));
  const contradiction = solve(residuals.slice(n));
  if (contradiction) return { kind: "infeasible", certificate: byConstraint(run, equalities, contradiction.slice(n)) };
  const descent = solve(residuals.slice(0, n));
  if (descent) return { kind: "unbounded", x: point(), ray: normalised(descent.slice(0, n)) };
  const multipliers = byConstraint(run, equalities, cleanValues(table.values.slice(n, size)));
  return { kind: "stationary", x: point(), multipliers };
}
