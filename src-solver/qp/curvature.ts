import { dot } from "../linalg/dense.ts";
import { CURVATURE_TOLERANCE, type Objective } from "./objective.ts";
import { highest, indices } from "../linalg/vectors.ts";

/** A pivot this large beside its weight needs no closer look at its rounding error. */
const SAFE_PIVOT = 1e-6;

/**
 * Splits a symmetric matrix G by pivoting on positive diagonals, the largest first (Cholesky's factorisation, with
 * Zhang's "forward pivots"). The pivots span a positive definite block; the Schur complement of the rest is flat or
 * shows negative curvature. `weights` bound the terms behind G: entry ij is known to a share of weightsᵢ · weightsⱼ.
 */
export class Curvature {
  /** The pivots, in order. */
  readonly positive: number[] = [];
  readonly rest: number[] = [];
  private readonly matrix: number[][];
  private readonly checkTime?: () => void;
  private readonly weights: number[] = [];
  /** By index, its row of the factor: an entry for each pivot up to its own. */
  private readonly factor: number[][] = [];
  /** By index, its diagonal entry in the Schur complement. */
  private readonly remainder: number[] = [];

  constructor(matrix: number[][], weights: readonly number[], checkTime?: () => void) {
    this.matrix = matrix;
    this.checkTime = checkTime;
    for (const weight of weights) this.admit(weight);
    while (this.pivot()) checkTime?.();
  }

  /** The curvature of an objective over the span of some directions. */
  static along(objective: Objective, directions: readonly Float64Array[], checkTime?: () => void): Curvature {
    const weights = directions.map((direction) => objective.weight(direction));
    return new Curvature(objective.reduced(directions, checkTime), weights, checkTime);
  }

  /** Takes in a last row and column that the caller has added to the matrix, in O(k²). */
  extend(weight: number): void {
    this.admit(weight);
    while (this.pivot());
  }

  /** The p that minimises p'Gp/2 + slopes'p while it is zero outside the pivots. */
  newtonStep(slopes: ArrayLike<number>): Float64Array {
    return this.backSubstitute(this.forwardSubstitute(slopes));
  }

  /** For an index among the rest, the direction with a 1 there that G does not couple with any pivot. */
  conjugate(index: number): Float64Array {
    const direction = this.backSubstitute(this.factor[index]);
    direction[index] = 1;
    return direction;
  }

  /** A p with p'Gp < 0: from a negative diagonal (Zhang's type I), or two flat ones that are coupled (type II). */
  negativeDirection(): Float64Array | undefined {
    const { rest, remainder, weights } = this;
    const bent = rest.filter((i) => remainder[i] < -CURVATURE_TOLERANCE * weights[i] ** 2);
    for (const index of bent.sort((i, j) => remainder[i] / weights[i] ** 2 - remainder[j] / weights[j] ** 2)) {
      this.checkTime?.();
      const direction = this.conjugate(index);
      if (remainder[index] < -this.noise(direction)) return direction;
    }
    const curved = rest.filter((index) => weights[index] > 0);
    for (const [at, i] of curved.entries()) {
      this.checkTime?.();
      for (const j of curved.slice(0, at)) {
        const coupling = (this.matrix[i][j] - dot(this.factor[i], this.factor[j])) / (weights[i] * weights[j]);
        const curvature = remainder[i] / weights[i] ** 2 + remainder[j] / weights[j] ** 2 - 2 * Math.abs(coupling);
        if (curvature >= -4 * CURVATURE_TOLERANCE) continue;
        const other = this.conjugate(j);
        const direction = this.conjugate(i).map(
          (v, k) => v / weights[i] - (Math.sign(coupling) * other[k]) / weights[j],
        );
        if (curvature < -this.noise(direction)) return direction;
      }
    }
    return undefined;
  }

  private noise(direction: Float64Array): number {
    return CURVATURE_TOLERANCE * dot(this.weights, direction.map(Math.abs)) ** 2;
  }

  private admit(weight: number): void {
    const index = this.weights.push(weight) - 1;
    const row = this.forwardSubstitute(this.matrix[index]);
    this.factor.push(row);
    this.remainder.push(this.matrix[index][index] - dot(row, row));
    this.rest.push(index);
  }

  private pivot(): boolean {
    const { rest, remainder, weights, factor } = this;
    const share = (index: number): number => (weights[index] > 0 ? remainder[index] / weights[index] ** 2 : 0);
    const index = highest(rest, share, CURVATURE_TOLERANCE);
    if (index === undefined) return false;
    if (share(index) < SAFE_PIVOT && remainder[index] <= this.noise(this.conjugate(index))) return false;
    rest.splice(rest.indexOf(index), 1);
    const root = Math.sqrt(remainder[index]);
    const pivotRow = factor[index];
    for (const other of rest) {
      const row = factor[other];
      let entry = this.matrix[index][other];
      for (let at = 0; at < pivotRow.length; at++) entry -= pivotRow[at] * row[at];
      row.push(entry / root);
      remainder[other] -= (entry / root) ** 2;
    }
    pivotRow.push(root);
    this.positive.push(index);
    return true;
  }

  /** L⁻¹b, over the pivots. */
  private forwardSubstitute(values: ArrayLike<number>): number[] {
    const solution: number[] = [];
    for (const [at, index] of this.positive.entries()) {
      const row = this.factor[index];
      let sum = values[index];
      for (let before = 0; before < at; before++) sum -= row[before] * solution[before];
      solution.push(sum / row[at]);
    }
    return solution;
  }

  /** −L⁻ᵀb, spread out to the pivots' indices. */
  private backSubstitute(values: readonly number[]): Float64Array {
    const left = Float64Array.from(values);
    const solution = new Float64Array(this.weights.length);
    for (const at of indices(left.length).reverse()) {
      const row = this.factor[this.positive[at]];
      const value = left[at] / row[at];
      for (let before = 0; before < at; before++) left[before] -= value * row[before];
      solution[this.positive[at]] = 0 - value;
    }
    return solution;
  }
}
