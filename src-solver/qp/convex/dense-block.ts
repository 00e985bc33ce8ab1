import { allocateIndices, type Kernel } from "../../linalg/kernel.ts";
import type { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import { FreeBlock } from "./free-block.ts";
import { TOLERANCES } from "./program.ts";

/**
 * The free block of a dense H, by the null-space method: [Y Z] is orthogonal, A Z = 0 and ZᵀHZ = RᵀR, with R upper
 * triangular. Each update is a sweep of plane rotations: O(k²), and backward stable.
 */
export class DenseBlock extends FreeBlock {
  private readonly hessian: ResidentMatrix;
  /** The addresses of the vectors of Z. */
  private readonly nullSpace: Uint32Array;
  private readonly owners: Uint32Array;
  private readonly curvature: Float64Array;
  private readonly reduced: Float64Array;

  static doubles(capacity: number, rowCount: number): number {
    return FreeBlock.sharedDoubles(capacity, rowCount, capacity + 2) + (capacity + 2) * (capacity + 5);
  }

  constructor(kernel: Kernel, hessian: ResidentMatrix, capacity: number, rowCount: number) {
    super(kernel, hessian.largestEntry, capacity, rowCount, capacity + 2);
    const { stride } = this;
    this.hessian = hessian;
    this.curvature = kernel.allocate(stride * stride);
    [this.nullSpace, this.owners] = [0, 1].map(() => allocateIndices(kernel, stride));
    this.reduced = kernel.allocate(stride);
  }

  override clear(): void {
    this.spare.push(...this.nullSpace.subarray(0, this.nullity));
    super.clear();
  }

  project(): number {
    const { reduced, nullity } = this;
    this.routines.dots(reduced.byteOffset, this.nullSpace.byteOffset, this.vector.byteOffset, nullity, this.size);
    return this.routines.largestMagnitude(reduced.byteOffset, nullity);
  }

  newtonStep(): void {
    this.routines.forwardSubstitute(this.curvature.byteOffset, this.stride, this.reduced.byteOffset, this.nullity);
    this.routines.backSubstitute(this.curvature.byteOffset, this.stride, this.reduced.byteOffset, this.nullity);
    this.combine(this.nullSpace, this.reduced, this.nullity);
  }

  /** The variable that moves most along the last vector of Z. */
  leastConstrained(): number {
    const start = this.nullSpace[this.nullity - 1] / 8;
    let best = 0;
    for (let i = 1; i < this.size; i++)
      if (Math.abs(this.heap[start + i]) > Math.abs(this.heap[start + best])) best = i;
    return best;
  }

  protected enter(owner: number): void {
    const place = this.size - 1;
    this.owners[place] = owner;
    this.hessian.load(owner);
    for (let j = 0; j < this.nullity; j++) this.heap[this.nullSpace[j] / 8 + place] = 0;
  }

  protected leave(place: number): void {
    const { heap, nullSpace, size: last } = this;
    this.owners[place] = this.owners[last];
    for (let j = 0; j < this.nullity; j++) heap[nullSpace[j] / 8 + place] = heap[nullSpace[j] / 8 + last];
  }

  protected shrinkNullSpace(): number {
    const { nullSpace, reduced, curvature, nullity, size } = this;
    const stride = this.curved ? this.stride : 0;
    this.routines.concentrate(nullSpace.byteOffset, reduced.byteOffset, nullity, size, curvature.byteOffset, stride);
    return nullSpace[--this.nullity];
  }

  /** Appends z to Z and borders R with r = R⁻ᵀZᵀHz and ρ² = zᵀHz − rᵀr, the curvature along p = z − Z R⁻¹r. */
  protected extendNullSpace(z: number): boolean {
    const { routines, curvature, reduced, vector, stride, size, hessian } = this;
    const column = this.nullity++;
    this.nullSpace[column] = z;
    if (!this.curved) return true;
    const { byteOffset } = reduced;
    hessian.blockProduct(vector, this.owners, z, size);
    this.project();
    routines.forwardSubstitute(curvature.byteOffset, stride, byteOffset, column);
    const squared = reduced[column] - routines.dot(byteOffset, byteOffset, column);
    for (let j = 0; j < column; j++) curvature[j * stride + column] = reduced[j];
    curvature[column * stride + column] = Math.sqrt(Math.max(squared, 0));
    routines.backSubstitute(curvature.byteOffset, stride, byteOffset, column);
    const lengthSquared = 1 + routines.dot(byteOffset, byteOffset, column);
    if (squared > TOLERANCES.curvature * this.hessianScale * lengthSquared) return true;
    reduced[column] = -1;
    this.combine(this.nullSpace, reduced, column + 1);
    return false;
  }
}
