/** Minimise x'Hx/2 + c'x + constant subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper. Absent sides are ±∞. */
export interface QuadraticProgram {
  /** H: n × n, row-major, symmetric. */
  hessian: Float64Array;
  /** c; its length is n. */
  linear: Float64Array;
  constant: number;
  /** A: m × n, row-major. */
  rows: Float64Array;
  /** Its length is m. */
  rowLower: Float64Array;
  rowUpper: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/**
 * At an optimum Hx + c = A'·rows + bounds; an entry is positive on a lower side and negative on an upper one.
 * As a Farkas certificate A'·rows + bounds = 0, while the sides that the signs select add up to more than 0.
 */
export interface Multipliers {
  rows: Float64Array;
  bounds: Float64Array;
}

/** The checker's residuals, each relative to the size of the terms that make it up. */
export interface Residuals {
  feasibility: number;
  optimality: number;
}

/** One iteration of a method, for tracing. */
export interface Step {
  /** What happened, such as "x2 leaves its lower bound". */
  action: string;
  x: number[];
  objective: number;
  /** The largest violation of a constraint. */
  violation: number;
  /** The pivot table after the step, for small problems. `pivot` is the [row, column] that the step used. */
  table?: { rows: string[]; columns: string[]; entries: number[][]; pivot?: [number, number] };
}

export type Tracer = (step: Step) => void;

export type QpResult = { iterations: number } & (
  | {
      status: "optimal" | "local" | "feasible";
      x: Float64Array;
      objective: number;
      multipliers: Multipliers;
      check: Residuals;
      gap?: number;
      message?: string;
    }
  | { status: "infeasible"; message: string; certificate: Multipliers }
  | { status: "unbounded"; message: string; x: Float64Array; ray: Float64Array }
  | { status: "stopped"; message: string }
);
