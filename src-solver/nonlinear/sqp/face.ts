import { requireTime, type Control } from "../../base/control.ts";
import { dot, multiplyVector } from "../../linalg/dense.ts";
import { crossProduct } from "../../linalg/gram.ts";
import type { Model } from "./model.ts";
import { principalAxes, type Axis } from "./hessians.ts";

/** A row within this angle of the span of earlier ones depends on them. */
const DEPENDENCE = 1e-10;

/**
 * The steps that keep some constraints where they are. Held bounds fix their variables; on the others, the held rows
 * are factorised as A′ = QR by Householder reflections, and Q's last columns span the face.
 */
export class Face {
  private readonly model: Model;
  private readonly control: Control;
  private readonly fixed: number[];
  private readonly free: number[];
  /** The independent rows, each with its reflection and its column of R. */
  private readonly factors: { row: number; mirror: Float64Array; column: Float64Array }[] = [];

  constructor(model: Model, held: number[], control: Control) {
    this.model = model;
    this.control = control;
    const fixed = new Set(held.filter((k) => k >= model.m).map((k) => k - model.m));
    this.fixed = [...fixed];
    this.free = [...model.unit.keys()].filter((j) => !fixed.has(j));
    for (const row of held) if (row < model.m) this.add(row);
  }

  private add(row: number): void {
    requireTime(this.control);
    const rank = this.factors.length;
    const column = this.rotated(this.model.normals[row]);
    const mirror = column.slice().fill(0, 0, rank);
    const length = Math.sqrt(dot(mirror, mirror));
    if (!(length > DEPENDENCE * Math.sqrt(dot(column, column)))) return;
    column[rank] = mirror[rank] > 0 ? -length : length;
    mirror[rank] -= column[rank];
    const norm = Math.sqrt(dot(mirror, mirror));
    this.factors.push({ row, mirror: mirror.map((entry) => entry / norm), column });
  }

  /** Q′v, on the free variables. */
  private rotated(vector: Float64Array): Float64Array {
    const result = Float64Array.from(this.free, (j) => vector[j]);
    for (const { mirror } of this.factors) reflect(result, mirror);
    return result;
  }

  /** Qy as a step in all the variables. Overwrites y. */
  private stepOf(y: Float64Array): Float64Array {
    for (let k = this.factors.length - 1; k >= 0; k--) reflect(y, this.factors[k].mirror);
    const step = new Float64Array(this.model.n);
    this.free.forEach((j, index) => (step[j] = y[index]));
    return step;
  }

  /** The multipliers of the held constraints that come nearest to making up the gradient. */
  multipliers(gradient: Float64Array): Float64Array {
    const { m, n, normals } = this.model;
    const multipliers = new Float64Array(m + n);
    const rest = this.rotated(gradient);
    for (const j of this.fixed) multipliers[m + j] = gradient[j];
    for (let k = this.factors.length - 1; k >= 0; k--) {
      const { row, column } = this.factors[k];
      multipliers[row] = rest[k] / column[k];
      for (let above = 0; above < k; above++) rest[above] -= multipliers[row] * column[above];
      for (const j of this.fixed) multipliers[m + j] -= multipliers[row] * normals[row][j];
    }
    return multipliers;
  }

  /** The shortest step that changes each held row by the given amount, to first order. */
  shortestStep(change: (row: number) => number): Float64Array {
    const y = new Float64Array(this.free.length);
    this.factors.forEach(({ row, column }, k) => (y[k] = (change(row) - dot(y, column)) / column[k]));
    return this.stepOf(y);
  }

  /** The eigenvalues of the reduced Hessian Z′HZ, with their directions as steps. */
  axes(hessian: Float64Array): Axis[] {
    const { n } = this.model;
    const rank = this.factors.length;
    const dimension = this.free.length - rank;
    if (dimension === 0) return [];
    if (dimension === n) return principalAxes(hessian, n, this.control);
    const basis = new Float64Array(n * dimension);
    for (let k = 0; k < dimension; k++) {
      requireTime(this.control);
      const y = new Float64Array(this.free.length);
      y[rank + k] = 1;
      this.stepOf(y).forEach((entry, j) => (basis[j * dimension + k] = entry));
    }
    const reduced = crossProduct(basis, crossProduct(hessian, basis, n), n);
    return principalAxes(reduced, dimension, this.control).map(({ curvature, direction }) => {
      requireTime(this.control);
      return { curvature, direction: multiplyVector(basis, direction) };
    });
  }
}

function reflect(vector: Float64Array, mirror: Float64Array): void {
  const twice = 2 * dot(mirror, vector);
  for (let index = 0; index < vector.length; index++) vector[index] -= twice * mirror[index];
}
