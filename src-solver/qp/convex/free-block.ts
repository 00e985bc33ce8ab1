import { allocateIndices, type Kernel, type Routines } from "../../linalg/kernel.ts";
import { UNDERFLOW } from "../../linalg/vectors.ts";

/**
 * The factors of the KKT matrix of k free variables and r active rows A. Y has orthonormal columns, and A Y = Uᵀ with U
 * upper triangular; plane rotations update both. A subclass for each form of H handles the null space of A, with an
 * orthonormal basis Z. Vectors over the free variables are in the order of their places.
 */
export abstract class FreeBlock {
  /** k, r, and the dimension of the null space. */
  size = 0;
  rank = 0;
  nullity = 0;
  /** While false ZᵀHZ is not factored, so it may be singular. */
  curved = true;
  /** The largest diagonal entry of H. */
  readonly hessianScale: number;
  /** Operands and results: over the free variables, and over the active rows. */
  readonly vector: Float64Array;
  readonly rowVector: Float64Array;

  protected readonly routines: Routines;
  protected readonly stride: number;
  protected readonly heap: Float64Array;
  /** Addresses of the vectors of Y, and of those not in use. */
  protected readonly range: Uint32Array;
  protected readonly spare: number[] = [];
  private readonly rowStride: number;
  private readonly triangle: Float64Array;
  private readonly extraRow: Float64Array;

  protected static sharedDoubles(capacity: number, rowCount: number, vectorCount: number): number {
    const ranks = Math.min(capacity, rowCount) + 2;
    return (vectorCount + 2) * (capacity + 2) + ranks * (ranks + 2);
  }

  /** `capacity` is the most variables that are ever free together, and `vectorCount` the most vectors of Y and Z kept. */
  protected constructor(kernel: Kernel, hessianScale: number, capacity: number, rowCount: number, vectorCount: number) {
    this.routines = kernel.routines;
    this.hessianScale = hessianScale;
    // An odd stride keeps the rows from falling into one cache set.
    const stride = (this.stride = (capacity + 1) | 1);
    this.rowStride = (Math.min(capacity, rowCount) + 1) | 1;
    const vectors = kernel.allocate(vectorCount * stride);
    this.heap = new Float64Array(vectors.buffer);
    for (let slot = vectorCount - 1; slot >= 0; slot--) this.spare.push(vectors.byteOffset + 8 * slot * stride);
    this.triangle = kernel.allocate(this.rowStride ** 2);
    this.range = allocateIndices(kernel, stride);
    this.vector = kernel.allocate(stride);
    [this.rowVector, this.extraRow] = [0, 1].map(() => kernel.allocate(this.rowStride));
  }

  /**
   * Projects `vector` on the null space, and returns the largest entry. A constraint's normal is then ready for `addRow`
   * or `removeVariable`, and a gradient for `newtonStep`.
   */
  abstract project(): number;
  /** vector ← Z (ZᵀHZ)⁻¹ Zᵀ vector: Newton's step, negated, for the gradient that was just projected. */
  abstract newtonStep(): void;
  /** The place of a variable that the active rows leave well free to move. */
  abstract leastConstrained(): number;
  /** A variable has taken the last place. */
  protected abstract enter(owner: number): void;
  /** The variable that was last, at `size`, takes `place`. */
  protected abstract leave(place: number): void;
  /** Takes the direction that was just projected out of the null space, and gives the address of its unit vector. */
  protected abstract shrinkNullSpace(): number;
  /** Adds the unit vector at the address z to the null space. Returns as `addVariable` does. */
  protected abstract extendNullSpace(z: number, isNewVariable: boolean): boolean;

  clear(): void {
    this.spare.push(...this.range.subarray(0, this.rank));
    this.size = this.rank = this.nullity = 0;
  }

  /**
   * Gives the last place to a variable whose entries in the active rows are `rowVector`. Returns false where H has no
   * curvature along the new direction; `vector` is then that direction, and the next update must activate a constraint.
   */
  addVariable(owner: number): boolean {
    const { heap, triangle, rowVector, rowStride, rank } = this;
    const place = this.size++;
    this.enter(owner);
    for (let j = 0; j < rank; j++) heap[this.range[j] / 8 + place] = 0;
    const fresh = this.spare.pop()!;
    heap.fill(0, fresh / 8, fresh / 8 + place)[fresh / 8 + place] = 1;
    for (let j = 0; j < rank; j++) {
      const diagonal = j * rowStride + j;
      const [from, into] = [rowVector.byteOffset + 8 * j, triangle.byteOffset + 8 * diagonal];
      this.eliminate(rowVector[j], triangle[diagonal], fresh, this.range[j], from, into, rank - j);
    }
    return this.extendNullSpace(fresh, true);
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
    return this.extendNullSpace(range[rank], false);
  }

  /** Activates the row that was just projected, in the last place. */
  addRow(): void {
    const entering = this.shrinkNullSpace();
    const rank = this.rank++;
    this.range[rank] = entering;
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
    for (let j = 0; j < rank; j++) heap[range[j] / 8 + place] = heap[range[j] / 8 + last];
    this.leave(place);
  }

  /** vector ← the shortest p with A p = rowVector. */
  meetRows(): void {
    this.routines.forwardSubstitute(this.triangle.byteOffset, this.rowStride, this.rowVector.byteOffset, this.rank);
    this.combine(this.range, this.rowVector, this.rank);
  }

  /** rowVector ← the y with Aᵀy = vector, in least squares. */
  fitRows(): void {
    const { rowVector, rank } = this;
    this.routines.dots(rowVector.byteOffset, this.range.byteOffset, this.vector.byteOffset, rank, this.size);
    this.routines.backSubstitute(this.triangle.byteOffset, this.rowStride, rowVector.byteOffset, rank);
  }

  protected combine(list: Uint32Array, factors: Float64Array, count: number): void {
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
}
