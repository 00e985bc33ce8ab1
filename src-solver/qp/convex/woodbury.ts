import { allocateLines, type Kernel, type Routines } from "../../linalg/kernel.ts";
import { luSolver } from "../../linalg/lu.ts";
import type { FreeFactors } from "./free-factors.ts";

/** A correction this small beside the solution leaves an error of about its square, which is rounding. */
const CONVERGED = 1e-8;
const MOST_REFINEMENTS = 6;

/**
 * Solves (G Gᵀ + D) p + Y y = g, Yᵀp = 0 for k free variables, K factors and r orthonormal columns Y, in O(kKr).
 * With u = Gᵀp, a regular variable is pᵢ = (g − G u − Y y)ᵢ/dᵢ. That leaves u, y and the s irregular variables:
 *
 *     [ C   X ] [ u      ]        C = I + GᵀD⁻¹G          N = [ YᵀD⁻¹Y  −Yₛᵀ ]
 *     [ Xᵀ  N ] [ y; pₛ  ],       X = [ GᵀD⁻¹Y  −Gₛᵀ ]        [ −Yₛ     −Dₛ  ]
 *
 * which C = RᵀR reduces to N − XᵀC⁻¹X, of order r + s. A variable that is not its owner's lead moves against the lead,
 * so it has no G or D, and the difference of their rows of Y. Dividing by D loses digits, which refinement wins back.
 */
export class Woodbury {
  private readonly routines: Routines;
  private readonly free: FreeFactors;
  private readonly heap: Float64Array;
  /** The addresses of the columns of R⁻ᵀX. */
  private readonly border: Uint32Array;
  /** Over the factors: u, and its correction. */
  private readonly exposures: Float64Array;
  private readonly exposureStep: Float64Array;
  /** Over y and pₛ: their correction, and scratch. */
  private readonly step: Float64Array;
  private readonly products: Float64Array;
  /** Over the free variables: g − G u − Y y, and scratch. */
  private readonly remainder: Float64Array;
  private readonly change: Float64Array;

  /** `order` is the most that r + s can be. */
  static doubles(rank: number, capacity: number, order: number): number {
    return order * (rank + 3) + 2 * (rank + capacity) + 1;
  }

  constructor(kernel: Kernel, free: FreeFactors, capacity: number, order: number) {
    this.routines = kernel.routines;
    this.free = free;
    [this.exposures, this.exposureStep] = [kernel.allocate(free.rank), kernel.allocate(free.rank)];
    [this.step, this.products] = [kernel.allocate(order), kernel.allocate(order)];
    [this.remainder, this.change] = [kernel.allocate(capacity), kernel.allocate(capacity)];
    this.border = allocateLines(kernel, kernel.allocate(order * free.rank), order, free.rank);
    this.heap = new Float64Array(this.step.buffer);
  }

  /** `vector` is g on entry and p on return. Y is the first `count` of the addresses `columns`. */
  solve(vector: Float64Array, columns: Uint32Array, count: number): void {
    const { routines, free, border, exposures, exposureStep, step, products, remainder, change } = this;
    const { size, rank, inverse, irregular, leads } = free;
    const order = count + irregular.length;
    const capacitance = free.capacitance();
    const solveReduced = luSolver(this.reducedMatrix(columns, count), order);
    const irregularMoves = new Float64Array(irregular.length);
    exposures.fill(0);
    for (let i = 0; i < size; i++) vector[i] = inverse[i] * (remainder[i] = vector[i]);

    for (let round = 0; round <= MOST_REFINEMENTS; round++) {
      free.expose(exposureStep, vector.byteOffset);
      routines.addScaled(exposureStep.byteOffset, -1, exposures.byteOffset, rank);
      capacitance.forward(exposureStep.byteOffset);
      routines.dots(step.byteOffset, columns.byteOffset, vector.byteOffset, count, size);
      for (let s = 0; s < irregular.length; s++) {
        const place = irregular[s];
        const owed = leads[place] === place ? free.specific(place) * irregularMoves[s] : remainder[leads[place]];
        step[count + s] = owed - remainder[place];
      }
      routines.dots(products.byteOffset, border.byteOffset, exposureStep.byteOffset, order, rank);
      routines.addScaled(step.byteOffset, -1, products.byteOffset, order);
      solveReduced(step);
      for (let j = 0; j < order; j++) products[j] = -step[j];
      routines.addCombination(exposureStep.byteOffset, border.byteOffset, products.byteOffset, order, rank);
      capacitance.back(exposureStep.byteOffset);

      routines.addScaled(exposures.byteOffset, 1, exposureStep.byteOffset, rank);
      routines.dots(change.byteOffset, free.rows.byteOffset, exposureStep.byteOffset, size, rank);
      routines.addCombination(change.byteOffset, columns.byteOffset, step.byteOffset, count, size);
      routines.addScaled(remainder.byteOffset, -1, change.byteOffset, size);
      for (let i = 0; i < size; i++) change[i] *= -inverse[i];
      for (let s = 0; s < irregular.length; s++) {
        const place = irregular[s];
        irregularMoves[s] += step[count + s];
        change[place] += step[count + s];
        if (leads[place] !== place) change[leads[place]] -= step[count + s];
      }
      routines.addScaled(vector.byteOffset, 1, change.byteOffset, size);
      const corrected = routines.largestMagnitude(change.byteOffset, size);
      if (round > 0 && !(corrected > CONVERGED * routines.largestMagnitude(vector.byteOffset, size))) return;
    }
  }

  /** Sets the border, and returns N − XᵀC⁻¹X. */
  private reducedMatrix(columns: Uint32Array, count: number): Float64Array {
    const { routines, free, heap, border, products, change } = this;
    const { size, rank, inverse, irregular, leads } = free;
    const order = count + irregular.length;
    const matrix = new Float64Array(order * order);
    const capacitance = free.capacitance();
    for (let j = 0; j < order; j++) {
      const column = heap.subarray(border[j] / 8, border[j] / 8 + rank);
      if (j < count) {
        for (let i = 0, start = columns[j] / 8; i < size; i++) change[i] = inverse[i] * heap[start + i];
        free.expose(column, change.byteOffset);
        routines.dots(products.byteOffset, columns.byteOffset, change.byteOffset, j + 1, size);
        for (let i = 0; i <= j; i++) matrix[j * order + i] = products[i];
      } else {
        const place = irregular[j - count];
        const isLead = leads[place] === place;
        column.fill(0);
        if (isLead) routines.addScaled(border[j], -1, free.rows[place], rank);
        if (isLead) matrix[j * order + j] = -free.specific(place);
        for (let i = 0; i < count; i++)
          matrix[j * order + i] = (isLead ? 0 : heap[columns[i] / 8 + leads[place]]) - heap[columns[i] / 8 + place];
      }
      capacitance.forward(border[j]);
      routines.dots(products.byteOffset, border.byteOffset, border[j], j + 1, rank);
      for (let i = 0; i <= j; i++) matrix[i * order + j] = matrix[j * order + i] -= products[i];
    }
    return matrix;
  }
}
