import { dot } from "../../linalg/dense.ts";
import { Objective } from "../objective.ts";
import type { QuadraticProgram } from "../problem.ts";

/** x = middle + radius ∘ y maps the unit box onto a box. A variable without bounds has a middle of 0 and a radius of 1. */
export class UnitBox {
  readonly middle: Float64Array;
  readonly radius: Float64Array;

  constructor(lower: Float64Array, upper: Float64Array) {
    const isBounded = (j: number): boolean => Number.isFinite(upper[j] - lower[j]);
    this.middle = lower.map((low, j) => (isBounded(j) ? (low + upper[j]) / 2 : 0));
    this.radius = lower.map((low, j) => (isBounded(j) ? (upper[j] - low) / 2 : 1));
  }

  point(y: ArrayLike<number>): Float64Array {
    return this.middle.map((middle, j) => middle + this.radius[j] * y[j]);
  }

  /** The C with x'Hx/2 + c'x = (1, y)'C(1, y). */
  form(problem: QuadraticProgram): Float64Array {
    const { middle, radius } = this;
    const [n, size] = [middle.length, middle.length + 1];
    const gradient = new Objective(problem).gradient(middle);
    const matrix = new Float64Array(size * size);
    matrix[0] = (dot(gradient, middle) + dot(problem.linear, middle)) / 2;
    for (let i = 0; i < n; i++) {
      matrix[i + 1] = matrix[(i + 1) * size] = (gradient[i] * radius[i]) / 2;
      for (let j = 0; j < n; j++) {
        matrix[(i + 1) * size + j + 1] = (problem.hessian[i * n + j] * radius[i] * radius[j]) / 2;
      }
    }
    return matrix;
  }
}
