import type { Multipliers, QuadraticProgram } from "../problem.ts";
import type { Infeasible, Note, Run } from "../run.ts";
import { cleanValues, indices } from "../../linalg/vectors.ts";
import { picture, type PictureOptions } from "./picture.ts";
import { PivotTable } from "./pivot-table.ts";

/**
 * The table of a problem's constraints: ids 0 … n − 1 are the variables and the next m are the rows. The variables
 * begin as the columns, at `start` or else on a bound. A free one begins at 0, which spares the book's bound of −M.
 */
export function constraintTable({ problem, names }: Run, start?: Float64Array): PivotTable {
  const [n, m] = [problem.linear.length, problem.rowLower.length];
  const lower = Float64Array.from([...problem.lower, ...problem.rowLower]);
  const upper = Float64Array.from([...problem.upper, ...problem.rowUpper]);
  const values = new Float64Array(n + m);
  for (let j = 0; j < n; j++) {
    const bound = [lower[j], upper[j]].find((side) => Math.abs(side) < DISTANT_BOUND) ?? 0;
    values[j] = Math.min(Math.max(start?.[j] ?? bound, lower[j]), upper[j]);
  }
  const equations = {
    rowIds: indices(m).map((row) => n + row),
    columnIds: indices(n),
    entries: matrixRows(problem),
    offsets: new Float64Array(m),
  };
  return new PivotTable(equations, { lower, upper, values, labels: [...names.variables, ...names.rows] });
}

/** Starting from a bound further off than this would cost too many digits. */
const DISTANT_BOUND = 1e6;

/** Views of A's rows. */
export function matrixRows({ rows, rowLower, linear }: QuadraticProgram): Float64Array[] {
  return Array.from(rowLower, (_, row) => rows.subarray(row * linear.length, (row + 1) * linear.length));
}

export function pointOf({ problem }: Run, table: PivotTable): Float64Array {
  return cleanValues(table.values.slice(0, problem.linear.length)).map((value, id) =>
    Math.min(Math.max(value, table.lower[id]), table.upper[id]),
  );
}

export function splitByConstraint({ problem }: Run, byId: Float64Array): Multipliers {
  return { bounds: byId.slice(0, problem.linear.length), rows: byId.slice(problem.linear.length) };
}

/** The proof in a table where no column can lower Σ costs · rows, a sum of violations: that sum, less its expansion. */
export function farkasProof(run: Run, table: PivotTable, costs: Float64Array): Infeasible {
  const weights = table.slopes(costs).map((slope, id) => {
    if (!table.isColumn(id)) return 0 - costs[id];
    return table.canMove(id, -slope) ? 0 : slope;
  });
  return { kind: "infeasible", certificate: splitByConstraint(run, weights) };
}

/** Makes columns of the equalities. Those that stay rows depend on the others. */
export function activateEqualities(run: Run, table: PivotTable): void {
  const equalities = table.rowIds.filter((id) => table.isFixed(id));
  table.exchange(
    equalities,
    (id) => !table.isFixed(id),
    () => run.checkTime(),
  );
}

/** Makes columns of the rows that are on a side, in exchange for columns that are not, and puts all exactly there. */
export function activateTightRows(run: Run, table: PivotTable): void {
  activateEqualities(run, table);
  const tight = table.rowIds.filter((id) => table.isOnSide(id));
  table.exchange(
    tight,
    (id) => !table.isOnSide(id),
    () => run.checkTime(),
  );
  for (const id of table.columnIds) if (table.isOnSide(id)) table.put(id, table.nearestSide(id));
}

export function tableNote(run: Run, table: PivotTable, action: string, options?: Partial<PictureOptions>): Note {
  const x = table.values.slice(0, run.problem.linear.length);
  return { action, x, table: picture(table, { last: "deviation", ...options }) };
}
