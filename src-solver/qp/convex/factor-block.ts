import { FactorMatrix } from "../../linalg/factor-matrix.ts";
import type { Kernel } from "../../linalg/kernel.ts";
import { FreeBlock } from "./free-block.ts";
import { FreeFactors } from "./free-factors.ts";
import { TOLERANCES, type FactorHessian } from "./program.ts";
import { Woodbury } from "./woodbury.ts";

/** A new direction whose curvature from the new variable's own specific variance is above this needs no further test. */
const EVIDENT_CURVATURE = 1e-9;

/**
 * The free block where H = B F Bᵀ + D. Z is never formed: a vector is projected on the null space as v − Y Yᵀv, and
 * Newton's step comes from the Woodbury identity. An update or a solve costs O(kK), and the memory grows as k does.
 */
export class FactorBlock extends FreeBlock {
  private readonly free: FreeFactors;
  private readonly woodbury: Woodbury;
  private readonly projected: Float64Array;
  private readonly coefficients: Float64Array;

  static doubles(hessian: FactorHessian, owners: number, capacity: number, rowCount: number): number {
    const [length, ranks] = [capacity + 2, Math.min(capacity, rowCount) + 2];
    return (
      FreeBlock.sharedDoubles(capacity, rowCount, ranks) +
      FreeFactors.doubles(hessian, owners, length) +
      Woodbury.doubles(FactorMatrix.rankOf(hessian), length, length + ranks) +
      length +
      ranks
    );
  }

  constructor(kernel: Kernel, hessian: FactorHessian, owners: number, capacity: number, rowCount: number) {
    const ranks = Math.min(capacity, rowCount) + 2;
    super(kernel, hessian.largestEntry, capacity, rowCount, ranks);
    this.projected = kernel.allocate(this.stride);
    this.coefficients = kernel.allocate(ranks);
    this.free = new FreeFactors(kernel, hessian, hessian.largestEntry, owners, this.stride);
    this.woodbury = new Woodbury(kernel, this.free, this.stride, this.stride + ranks);
  }

  override clear(): void {
    this.free.clear();
    super.clear();
  }

  project(): number {
    if (this.nullity === 0) return 0;
    this.projected.set(this.vector.subarray(0, this.size));
    // The second pass removes what rounding left of the first.
    this.orthogonalise(this.projected, this.rank);
    this.orthogonalise(this.projected, this.rank);
    return this.routines.largestMagnitude(this.projected.byteOffset, this.size);
  }

  newtonStep(): void {
    const { vector, projected, size } = this;
    for (let i = 0, scale = 1 / this.free.unit; i < size; i++) vector[i] = scale * projected[i];
    this.woodbury.solve(vector, this.range, this.rank);
    this.orthogonalise(vector, this.rank);
  }

  /** The last variable whose leverage on the active rows is no more than the mean. */
  leastConstrained(): number {
    const { heap, range, rank, size } = this;
    let [best, least] = [0, Infinity];
    for (let place = size - 1; place >= 0 && least * size > rank; place--) {
      let leverage = 0;
      for (let j = 0; j < rank; j++) leverage += heap[range[j] / 8 + place] ** 2;
      if (leverage < least) [best, least] = [place, leverage];
    }
    return best;
  }

  protected enter(owner: number): void {
    this.free.add(owner);
  }

  protected leave(place: number): void {
    this.free.remove(place);
  }

  protected shrinkNullSpace(): number {
    const { routines, projected, size } = this;
    const address = this.spare.pop()!;
    this.orthogonalise(projected, this.rank);
    const length = Math.sqrt(routines.dot(projected.byteOffset, projected.byteOffset, size));
    this.heap.fill(0, address / 8, address / 8 + size);
    routines.addScaled(address, 1 / length, projected.byteOffset, size);
    this.nullity--;
    return address;
  }

  /** The former null space is that of [Y z], on which H is definite. The direction p is z less its Newton step there. */
  protected extendNullSpace(z: number, isNewVariable: boolean): boolean {
    const { routines, free, vector, projected, range, rank, size } = this;
    const direction = this.heap.subarray(z / 8, z / 8 + size);
    this.spare.push(z);
    this.nullity++;
    if (!this.curved || free.irregular.length === 0) return true;
    const inverse = free.inverse[size - 1];
    if (isNewVariable && inverse > 0 && direction[size - 1] ** 2 > EVIDENT_CURVATURE * inverse) return true;
    vector.set(direction);
    if (this.nullity > 1) {
      range[rank] = z;
      free.multiply(projected, direction);
      this.orthogonalise(projected, rank + 1);
      this.woodbury.solve(projected, range, rank + 1);
      this.orthogonalise(projected, rank + 1);
      routines.addScaled(vector.byteOffset, -1, projected.byteOffset, size);
    }
    const lengthSquared = routines.dot(vector.byteOffset, vector.byteOffset, size);
    return free.multiply(projected, vector) > TOLERANCES.curvature * lengthSquared;
  }

  /** v ← v − Y Yᵀv, for the first `count` vectors of the range. */
  private orthogonalise(vector: Float64Array, count: number): void {
    const { routines, coefficients, range, size } = this;
    routines.dots(coefficients.byteOffset, range.byteOffset, vector.byteOffset, count, size);
    for (let j = 0; j < count; j++) coefficients[j] = -coefficients[j];
    routines.addCombination(vector.byteOffset, range.byteOffset, coefficients.byteOffset, count, size);
  }
}
