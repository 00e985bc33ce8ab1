import { requireTime, type Control } from "../../base/control.ts";
import { multiplyVector } from "../../linalg/dense.ts";
import { crossProduct } from "../../linalg/gram.ts";
import { HouseholderQr } from "../../linalg/householder.ts";
import type { Model } from "./model.ts";
import { principalAxes, type Axis } from "./hessians.ts";

/** A row within this angle of the span of earlier ones depends on them. */
const DEPENDENCE = 1e-10;

/**
 * The steps that keep some constraints where they are. Active bounds fix their variables; on the others, the active rows
 * are factorised as A′ = QR by Householder reflections, and Q's last columns span the face.
 */
export class Face {
  private readonly model: Model;
  private readonly control: Control;
  private readonly fixed: number[];
  private readonly free: number[];
  /** The independent rows, in the order of the factorisation. */
  private readonly rows: number[] = [];
  private readonly qr: HouseholderQr;

  constructor(model: Model, active: number[], control: Control) {
    this.model = model;
    this.control = control;
    const fixed = new Set(active.filter((k) => k >= model.m).map((k) => k - model.m));
    this.fixed = [...fixed];
    this.free = [...model.unit.keys()].filter((j) => !fixed.has(j));
    this.qr = new HouseholderQr(this.free.length);
    for (const row of active.filter((k) => k < model.m)) {
      requireTime(control);
      const rotated = this.qr.applyTranspose(this.onFree(model.normals[row]));
      if (!(this.qr.independence(rotated) > DEPENDENCE)) continue;
      this.qr.append(rotated);
      this.rows.push(row);
    }
  }

  private onFree(vector: Float64Array): Float64Array {
    return Float64Array.from(this.free, (j) => vector[j]);
  }

  /** A step in the free variables as one in all of them. */
  private stepOf(onFree: Float64Array): Float64Array {
    const step = new Float64Array(this.model.n);
    this.free.forEach((j, index) => (step[j] = onFree[index]));
    return step;
  }

  /** The multipliers of the active constraints that fit the gradient best, in least squares. */
  multipliers(gradient: Float64Array): Float64Array {
    const { m, n, normals } = this.model;
    const multipliers = new Float64Array(m + n);
    const fitted = this.qr.leastSquares(this.onFree(gradient));
    for (const j of this.fixed) multipliers[m + j] = gradient[j];
    for (let k = this.rows.length - 1; k >= 0; k--) {
      multipliers[this.rows[k]] = fitted[k];
      for (const j of this.fixed) multipliers[m + j] -= fitted[k] * normals[this.rows[k]][j];
    }
    return multipliers;
  }

  /** The shortest step that changes each active row by the given amount, to first order. */
  shortestStep(change: (row: number) => number): Float64Array {
    return this.stepOf(this.qr.shortestSolution(this.rows.map(change)));
  }

  /** The eigenvalues of the reduced Hessian Z′HZ, with their directions as steps. */
  axes(hessian: Float64Array): Axis[] {
    const { n } = this.model;
    const { rank } = this.qr;
    const dimension = this.free.length - rank;
    if (dimension === 0) return [];
    if (dimension === n) return principalAxes(hessian, n, this.control);
    const basis = new Float64Array(n * dimension);
    for (let k = 0; k < dimension; k++) {
      requireTime(this.control);
      this.stepOf(this.qr.basisVector(rank + k)).forEach((entry, j) => (basis[j * dimension + k] = entry));
    }
    const checkTime = (): void => requireTime(this.control);
    const reduced = crossProduct(basis, crossProduct(hessian, basis, n, checkTime), n, checkTime);
    return principalAxes(reduced, dimension, this.control).map(({ curvature, direction }) => {
      requireTime(this.control);
      return { curvature, direction: multiplyVector(basis, direction) };
    });
  }
}
