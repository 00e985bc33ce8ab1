import type { Notice } from "../../base/notices.ts";
import { sideOrInfinity, type ProblemFile } from "./problem-file.ts";

export interface MpsRow {
  index: number;
  type: string;
  side?: number;
  range?: number;
}

export interface MpsColumn {
  index: number;
  /** By row; the objective is row −1. */
  entries: Map<number, number>;
  /** By column. */
  quadratic: Map<number, number>;
  lower?: number;
  upper?: number;
  /** The line of its last bound. */
  boundLine: number;
}

/** What an MPS file says, before its defaults and conventions are applied. */
export interface MpsModel {
  maximise: boolean;
  objective: MpsRow;
  rows: Map<string, MpsRow>;
  columns: Map<string, MpsColumn>;
  warnings: Notice[];
}

/** A range R makes a G row [b, b + |R|], an L row [b − |R|, b], and stretches an E row towards R's sign. */
export function rowSides({ type, side = 0, range }: MpsRow): [number, number] {
  const width = range === undefined ? Infinity : Math.abs(sideOrInfinity(range));
  const from = sideOrInfinity(side);
  if (type === "E" && !range) return [from, from];
  const upwards = type === "G" || (type === "E" && (range ?? 0) > 0);
  if (upwards) return [from, width === Infinity ? Infinity : from + width];
  return [width === Infinity ? -Infinity : from - width, from];
}

export function denseProblem({ maximise, objective, rows, columns, warnings }: MpsModel): ProblemFile {
  const n = columns.size;
  const minimised = (value = 0): number => (maximise ? 0 - value : value);
  const hessian = new Float64Array(n * n);
  const linear = new Float64Array(n);
  const matrix = new Float64Array(rows.size * n);
  for (const { index, entries, quadratic } of columns.values()) {
    for (const [row, value] of entries) {
      if (row === objective.index) linear[index] = minimised(value);
      else matrix[row * n + index] = value;
    }
    for (const [other, value] of quadratic) hessian[index * n + other] = hessian[other * n + index] = minimised(value);
  }
  const sides = [...rows.values()].map(rowSides);
  return {
    problem: {
      hessian,
      linear,
      constant: minimised(0 - (objective.side ?? 0)),
      rows: matrix,
      rowLower: Float64Array.from(sides, ([lower]) => lower),
      rowUpper: Float64Array.from(sides, ([, upper]) => upper),
      lower: Float64Array.from(columns.values(), (column) => column.lower ?? 0),
      upper: Float64Array.from(columns.values(), (column) => column.upper ?? Infinity),
    },
    names: { variables: [...columns.keys()], rows: [...rows.keys()] },
    maximise,
    warnings,
  };
}
