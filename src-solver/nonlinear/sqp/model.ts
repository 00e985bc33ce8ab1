import { clamp } from "../../linalg/vectors.ts";
import { dot } from "../../linalg/dense.ts";
import type { SmoothFunction } from "../formula.ts";
import type { NonlinearProgram } from "../program.ts";

/** A point within the bounds at which every function is finite. */
export interface Point {
  x: Float64Array;
  objective: number;
  values: Float64Array;
}

/** The point nearest to x within the bounds, or null outside the functions' domain. */
export function evaluate(program: NonlinearProgram, near: ArrayLike<number>): Point | null {
  const x = program.lower.map((lower, j) => clamp(near[j], lower, program.upper[j]));
  const objective = program.objective.value(x);
  const values = Float64Array.from(program.constraints, ({ body }) => body.value(x));
  return Number.isFinite(objective) && values.every(Number.isFinite) ? { x, objective, values } : null;
}

export function violations({ constraints }: NonlinearProgram, values: Float64Array): Float64Array {
  return values.map((value, i) => Math.max(constraints[i].min - value, value - constraints[i].max, 0));
}

/** Where a slope is infinite on a bound, as that of √x is at 0, it is read this many units inside. */
const INSIDE = 1e-12;

/** A step that ends within this many units of a bound ends on it. */
const ROUNDING = 1e-15;

/**
 * The program linearised at a point and scaled. A step s moves xⱼ by sⱼ · unitⱼ, and must keep
 * lowₖ ≤ normalₖ · s ≤ highₖ. Constraints are numbered k = 0 … m − 1 for the rows, then m + j for the bounds of xⱼ.
 */
export class Model {
  readonly program: NonlinearProgram;
  readonly point: Point;
  readonly n: number;
  readonly m: number;
  /** A variable's size, at least 1, but no more than its range. */
  readonly unit: Float64Array;
  readonly gradient: Float64Array;
  readonly normals: Float64Array[];
  /** What each row was divided by: the length of its gradient or its violation, whichever is larger. */
  readonly rowScale: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;

  /** Null where the point or a slope at it is undefined. `stretch` lengthens each variable's unit by a factor. */
  static at(program: NonlinearProgram, point: Point | null, stretch?: Float64Array): Model | null {
    const model = point && new Model(program, point, stretch);
    return model?.gradient.every(Number.isFinite) && model.rowScale.every(Number.isFinite) ? model : null;
  }

  private constructor(program: NonlinearProgram, point: Point, stretch?: Float64Array) {
    const { constraints, lower, upper } = program;
    const { x, values } = point;
    this.program = program;
    this.point = point;
    this.n = x.length;
    this.m = values.length;
    this.unit = x.map((value, j) =>
      Math.min(Math.max(1, Math.abs(value)) * (stretch?.[j] ?? 1), upper[j] - lower[j] || 1),
    );
    this.gradient = this.slopes(program.objective);
    const rows = constraints.map(({ body }) => this.slopes(body));
    this.rowScale = violations(program, values).map((gap, i) => {
      const scale = Math.max(Math.sqrt(dot(rows[i], rows[i])), gap);
      return scale === 0 ? 1 : scale;
    });
    this.normals = rows.map((row, i) => row.map((entry) => entry / this.rowScale[i]));
    const room = (side: "min" | "max", bounds: Float64Array): Float64Array =>
      Float64Array.from([
        ...values.map((value, i) => (constraints[i][side] - value) / this.rowScale[i]),
        ...x.map((value, j) => (bounds[j] - value) / this.unit[j]),
      ]);
    this.low = room("min", lower);
    this.high = room("max", upper);
  }

  private slopes(of: SmoothFunction): Float64Array {
    const { x } = this.point;
    let gradient = of.gradient(x);
    if (!gradient.every(Number.isFinite)) {
      const { lower, upper } = this.program;
      const inward = (j: number): number => (x[j] === lower[j] ? 1 : x[j] === upper[j] ? -1 : 0);
      gradient = of.gradient(x.map((value, j) => value + inward(j) * INSIDE * this.unit[j]));
    }
    return gradient.map((slope, j) => slope * this.unit[j]);
  }

  /** normalₖ · step. */
  along(k: number, step: Float64Array): number {
    return k < this.m ? dot(this.normals[k], step) : step[k - this.m];
  }

  isEquality(k: number): boolean {
    return this.low[k] === this.high[k];
  }

  /** Every constraint's number, equalities first. */
  get all(): number[] {
    return [...this.low.keys()].sort((a, b) => Number(this.isEquality(b)) - Number(this.isEquality(a)));
  }

  after(step: Float64Array): Point | null {
    const { m, low, high, unit, program } = this;
    const x = this.point.x.map((value, j) => {
      if (step[j] <= low[m + j] + ROUNDING * Math.abs(step[j])) return program.lower[j];
      if (step[j] >= high[m + j] - ROUNDING * Math.abs(step[j])) return program.upper[j];
      return value + step[j] * unit[j];
    });
    return evaluate(program, x);
  }

  /**
   * The scaled ∇²f − Σ λᵢ ∇²cᵢ, for multipliers of the unscaled rows; ∇²f alone without them.
   * Entries that are undefined, as on the edge of a domain, count as zero.
   */
  hessian(multipliers?: Float64Array): Float64Array {
    const { n, unit, program, point } = this;
    const sum = new Float64Array(n * n);
    program.objective.addHessian(point.x, 1, sum);
    program.constraints.forEach(({ body }, i) => multipliers?.[i] && body.addHessian(point.x, -multipliers[i], sum));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const entry = sum[i * n + j] * (unit[i] * unit[j]);
        sum[i * n + j] = Number.isFinite(entry) ? entry : 0;
      }
    }
    return sum;
  }

  /** From multipliers of the scaled constraints to those of the program's own. */
  unscaled(multipliers: Float64Array): Float64Array {
    return multipliers.map((value, k) => value / (k < this.m ? this.rowScale[k] : this.unit[k - this.m]));
  }
}
