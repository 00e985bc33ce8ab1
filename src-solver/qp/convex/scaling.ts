import { scaleMatrix } from "../../linalg/dense.ts";
import type { QuadraticProgram } from "../problem.ts";
import type { Data, Structure } from "./program.ts";

export interface ScaledProgram {
  structure: Structure;
  data: Data;
  /** A quantity of the original problem is `unit` times the scaled one, and its multiplier 1/`unit` times. */
  unit: Float64Array;
}

/**
 * Equilibrates the KKT matrix, in the manner of Ruiz: each pass divides every line by the root of its largest entry.
 * H counts relative to its mean diagonal, so the objective's units do not matter. Factors are powers of two, and exact.
 * With no passes only the rows are scaled.
 */
export function scaleProgram(problem: QuadraticProgram, passes: number): ScaledProgram {
  const n = problem.linear.length;
  const m = problem.rowLower.length;
  const unit = new Float64Array(n + m).fill(1);
  for (let pass = 0; pass <= passes; pass++) {
    const largest = new Float64Array(n + m);
    for (let i = 0; i < m; i++) {
      let rowLargest = 0;
      for (let j = 0; j < n; j++) rowLargest = Math.max(rowLargest, Math.abs(problem.rows[i * n + j]) * unit[j]);
      if (rowLargest === 0) continue;
      unit[n + i] = powerOfTwo(rowLargest);
      for (let j = 0; j < n; j++) {
        largest[j] = Math.max(largest[j], (Math.abs(problem.rows[i * n + j]) * unit[j]) / unit[n + i]);
      }
    }
    if (pass === passes) break;
    const diagonal = unit.subarray(0, n).map((scale, j) => Math.max(problem.hessian[j * n + j], 0) * scale * scale);
    const curved = diagonal.filter((entry) => entry > 0);
    const typical = Math.exp(curved.reduce((sum, entry) => sum + Math.log(entry), 0) / curved.length);
    for (let j = 0; j < n; j++) {
      const size = Math.max(largest[j], diagonal[j] > 0 ? Math.sqrt(diagonal[j] / typical) : 0);
      if (size > 0) unit[j] /= powerOfTwo(Math.sqrt(size));
    }
  }

  const columnUnits = unit.subarray(0, n);
  const hessian = scaleMatrix(problem.hessian, columnUnits, columnUnits);
  const rows = scaleMatrix(
    problem.rows,
    unit.subarray(n).map((scale) => 1 / scale),
    columnUnits,
  );
  const scaled = (ofVariables: Float64Array, ofRows: Float64Array): Float64Array =>
    unit.map((scale, j) => (j < n ? ofVariables[j] : ofRows[j - n]) / scale);
  return {
    structure: { hessian, owners: n, owner: Int32Array.from(problem.linear.keys()), rows, rowCount: m },
    data: {
      lower: scaled(problem.lower, problem.rowLower),
      upper: scaled(problem.upper, problem.rowUpper),
      linear: problem.linear.map((entry, j) => entry * unit[j]),
    },
    unit,
  };
}

function powerOfTwo(near: number): number {
  return 2 ** Math.round(Math.log2(near));
}
