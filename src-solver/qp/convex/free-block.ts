import { allocateIndices, type Kernel, type Routines } from "../../linalg/kernel.ts";
import type { ResidentMatrix } from "../../linalg/resident-matrix.ts";
import { UNDERFLOW } from "../../linalg/vectors.ts";
import { TOLERANCES } from "./program.ts";

/**
 * The factors of the KKT matrix of k free variables and r active rows A. [Y Z] is orthogonal, A Y = Uᵀ, A Z = 0 and
 * ZᵀHZ = RᵀR, with U and R upper triangular. Each update is a sweep of plane rotations: O(k²), and backward stable.
 * Vectors over the free variables are in the order of their places.
 */
export class FreeBlock {
  /** k, r, and the dimension of the null space. */
  size = 0;
  rank = 0;
  nullity = 0;
  /** While false R is not kept, so ZᵀHZ may be singular. */
  curved = true;
  /** The largest diagonal entry of H. */
  readonly hessianScale: number;
  /** Operands and results: over the free variables, and over the active rows. */
  readonly vector: Float64Array;
  readonly rowVector: Float64Array;

  private readonly routines: Routines;
  private readonly hessian: ResidentMatrix;
  private readonly stride: number;
  private readonly rowStride: number;
  private readonly heap: Float64Array;
  /** Addresses of the vectors of Z and Y, and of those not in use. */
  private readonly nullSpace: Uint32Array;
  private readonly range: Uint32Array;
  private readonly spare: number[] = [];
  private readonly owners: Uint32Array;
  private readonly curvature: Float64Array;
  private readonly triangle: Float64Array;
  private readonly reduced: Float64Array;
  private readonly extraRow: Float64Array;

  static doubles(capacity: number, rowCount: number): number {
    const ranks = Math.min(capacity, rowCount) + 2;
    return 2 * (capacity + 2) ** 2 + ranks ** 2 + 8 * (capacity + 2);
  }

  /** `capacity` is the most variables that are ever free together. */
  constructor(kernel: Kernel, hessian: ResidentMatrix, capacity: number, rowCount: number) {
    this.routines = kernel.routines;
    this.hessian = hessian;
    // An odd stride keeps the rows from falling into one cache set.
    const stride = (this.stride = (capacity + 1) | 1);
    this.rowStride = (Math.min(capacity, rowCount) + 1) | 1;
    const vectors = kernel.allocate(stride * stride);
    this.heap = new Float64Array(vectors.buffer);
    for (let slot = stride - 1; slot >= 0; slot--) this.spare.push(vectors.byteOffset + 8 * slot * stride);
    this.curvature = kernel.allocate(stride * stride);
    this.triangle = kernel.allocate(this.rowStride ** 2);
    [this.nullSpace, this.range, this.owners] = [0, 1, 2].map(() => allocateIndices(kernel, stride));
    [this.vector, this.reduced] = [0, 1].map(() => kernel.allocate(stride));
    [this.rowVector, this.extraRow] = [0, 1].map(() => kernel.allocate(this.rowStride));
    this.hessianScale = hessian.largestEntry;
  }

  clear(): void {
    this.spare.push(...this.nullSpace.subarray(0, this.nullity), ...this.range.subarray(0, this.rank));
    this.size = this.rank = this.nullity = 0;
  }

  /**
   * Gives the last place to a variable whose entries in the active rows are `rowVector`. Returns false where H has no
   * curvature along the new direction; `vector` is then that direction, and the next update must activate a constraint.
   */
  addVariable(owner: number): boolean {
    const { heap, triangle, rowVector, rowStride, rank } = this;
    const place = this.size++;
    this.owners[place] = owner;
    this.hessian.load(owner);
    for (let j = 0; j < this.nullity; j++) heap[this.nullSpace[j] / 8 + place] = 0;
    for (let j = 0; j < rank; j++) heap[this.range[j] / 8 + place] = 0;
    const fresh = this.spare.pop()!;
    heap.fill(0, fresh / 8, fresh / 8 + place)[fresh / 8 + place] = 1;
    for (let j = 0; j < rank; j++) {
      const diagonal = j * rowStride + j;
      const [from, into] = [rowVector.byteOffset + 8 * j, triangle.byteOffset + 8 * diagonal];
      this.eliminate(rowVector[j], triangle[diagonal], fresh, this.range[j], from, into, rank - j);
    }
    return this.extendNullSpace(fresh);
  }

  /** Drops the active row at `place`; the later ones move up. Returns as `addVariable` does. */
  removeRow(place: number): boolean {
    const { triangle, rowStride, range } = this;
    const rank = --this.rank;
    for (let j = 0; j <= rank; j++) {
      const first = j * rowStride + Math.max(place, j - 1);
      triangle.copyWithin(first, first + 1, j * rowStride + rank + 1);
    }
    for (let j = place; j < rank; j++) {
      const [diagonal, below] = [j * rowStride + j, (j + 1) * rowStride + j];
      const [from, into] = [triangle.byteOffset + 8 * below, triangle.byteOffset + 8 * diagonal];
      this.eliminate(triangle[below], triangle[diagonal], range[j + 1], range[j], from, into, rank - j);
    }
    return this.extendNullSpace(range[rank]);
  }

  /** Projects the normal `vector` of a constraint on Z, ready for one of the next two, and returns its largest entry. */
  project(): number {
    const { reduced, nullity } = this;
    this.routines.dots(reduced.byteOffset, this.nullSpace.byteOffset, this.vector.byteOffset, nullity, this.size);
    return this.routines.largestMagnitude(reduced.byteOffset, nullity);
  }

  /** Activates the row that was just projected, in the last place. */
  addRow(): void {
    const rank = this.rank++;
    this.range[rank] = this.shrinkNullSpace();
    this.routines.dots(this.extraRow.byteOffset, this.range.byteOffset, this.vector.byteOffset, rank + 1, this.size);
    for (let j = 0; j <= rank; j++) this.triangle[j * this.rowStride + rank] = this.extraRow[j];
  }

  /** Activates the variable at `place`, whose unit vector was just projected. The last variable takes its place. */
  removeVariable(place: number): void {
    const { heap, triangle, extraRow, rowStride, rank, range } = this;
    const leaving = this.shrinkNullSpace();
    extraRow.fill(0, 0, rank);
    for (let j = rank - 1; j >= 0; j--) {
      const [from, into] = [triangle.byteOffset + 8 * (j * rowStride + j), extraRow.byteOffset + 8 * j];
      this.eliminate(heap[range[j] / 8 + place], heap[leaving / 8 + place], range[j], leaving, from, into, rank - j);
    }
    this.spare.push(leaving);
    const last = --this.size;
    this.owners[place] = this.owners[last];
    for (let j = 0; j < rank; j++) heap[range[j] / 8 + place] = heap[range[j] / 8 + last];
    for (let j = 0; j < this.nullity; j++) heap[this.nullSpace[j] / 8 + place] = heap[this.nullSpace[j] / 8 + last];
  }

  /** The place of the variable that moves most along the last vector of Z. */
  leastConstrained(): number {
    const start = this.nullSpace[this.nullity - 1] / 8;
    let best = 0;
    for (let i = 1; i < this.size; i++)
      if (Math.abs(this.heap[start + i]) > Math.abs(this.heap[start + best])) best = i;
    return best;
  }

  /** vector ← the shortest p with A p = rowVector. */
  meetRows(): void {
    this.routines.forwardSubstitute(this.triangle.byteOffset, this.rowStride, this.rowVector.byteOffset, this.rank);
    this.combine(this.range, this.rowVector, this.rank);
  }

  /** vector ← Z (ZᵀHZ)⁻¹ Zᵀ vector: Newton's step, negated, for the gradient that was just projected. */
  newtonStep(): void {
    this.routines.forwardSubstitute(this.curvature.byteOffset, this.stride, this.reduced.byteOffset, this.nullity);
    this.routines.backSubstitute(this.curvature.byteOffset, this.stride, this.reduced.byteOffset, this.nullity);
    this.combine(this.nullSpace, this.reduced, this.nullity);
  }

  /** rowVector ← the y with Aᵀy = vector, in least squares. */
  fitRows(): void {
    const { rowVector, rank } = this;
    this.routines.dots(rowVector.byteOffset, this.range.byteOffset, this.vector.byteOffset, rank, this.size);
    this.routines.backSubstitute(this.triangle.byteOffset, this.rowStride, rowVector.byteOffset, rank);
  }

  private combine(list: Uint32Array, factors: Float64Array, count: number): void {
    this.vector.fill(0, 0, this.size);
    this.routines.addCombination(this.vector.byteOffset, list.byteOffset, factors.byteOffset, count, this.size);
  }

  /** The rotation that turns (small, large) into (0, ·), applied to two basis vectors and to their rows of U. */
  private eliminate(
    small: number,
    large: number,
    a: number,
    b: number,
    aRow: number,
    bRow: number,
    count: number,
  ): void {
    if (Math.abs(small) < UNDERFLOW) return;
    const radius = Math.sqrt(small * small + large * large);
    this.routines.rotate(a, b, large / radius, small / radius, this.size);
    this.routines.rotate(aRow, bRow, large / radius, small / radius, count);
  }

  private shrinkNullSpace(): number {
    const { nullSpace, reduced, curvature, nullity, size } = this;
    const stride = this.curved ? this.stride : 0;
    this.routines.concentrate(nullSpace.byteOffset, reduced.byteOffset, nullity, size, curvature.byteOffset, stride);
    return nullSpace[--this.nullity];
  }

  /** Appends z to Z and borders R with r = R⁻ᵀZᵀHz and ρ² = zᵀHz − rᵀr, the curvature along p = z − Z R⁻¹r. */
  private extendNullSpace(z: number): boolean {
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
