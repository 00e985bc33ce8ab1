import { Combination } from "../../../../linalg/combination.ts";
import type { Kernel } from "../../../../linalg/kernel.ts";

/** In an inversion, a pivot below this share of its column's largest original entry shows a singular matrix. */
const SINGULAR_PIVOT = 1e-15;

/**
 * A change to a symmetric matrix M, written as a border [M b; b' d] whose new row and column are then kept or
 * eliminated. Keeping them adds an index. Eliminating them subtracts bb'/d from M or, for b = eₖ and d = 0, deletes index k.
 */
export interface Border {
  /** b, in the kernel's memory. */
  column: Float64Array;
  /** M⁻¹b, which `schur` fills. */
  solved: Float64Array;
  diagonal: number;
  kept: boolean;
}

/** The explicit inverse W of a symmetric, indefinite matrix that changes by one or two borders at a time, in O(size²). */
export class BorderedInverse {
  size = 0;
  /** The largest entry after the last inversion, or of any update since. */
  largest = 0;
  readonly capacity: number;
  private readonly kernel: Kernel;
  private readonly entries: Float64Array;
  private readonly rows: Combination;

  static doubles(capacity: number): number {
    return capacity * capacity + Combination.doubles(capacity);
  }

  constructor(kernel: Kernel, capacity: number) {
    this.kernel = kernel;
    this.capacity = capacity;
    this.entries = kernel.allocate(capacity * capacity);
    this.rows = new Combination(kernel, capacity);
  }

  /** product ← W·vector, in the kernel's memory. */
  multiply(vector: Float64Array, product: Float64Array): void {
    for (let row = 0; row < this.size; row++) this.rows.push(this.address(row), vector[row]);
    this.rows.addTo(product.fill(0, 0, this.size), this.size);
  }

  /** The Schur complement d − b'Wb, which is 0 where the border alone would make the matrix singular. */
  schur(border: Border): number {
    this.multiply(border.column, border.solved);
    return border.diagonal - this.dot(border.column, border.solved);
  }

  /** W += uu'/pivot for u = Wb, with −1 in the new place if the border is kept. */
  applyOne(border: Border, pivot: number): void {
    this.grow([border]);
    this.addOuter(border.solved, border.solved, 1 / pivot);
  }

  /** The same for two borders with the Schur complement [0 c; c pivot], where `cross` is their shared entry of M. */
  applyPair(singular: Border, other: Border, pivot: number, cross: number): void {
    const coupling = cross - this.dot(singular.column, other.solved);
    this.grow([singular, other]);
    this.addOuter(singular.solved, other.solved, 1 / coupling);
    this.addOuter(other.solved, singular.solved, 1 / coupling);
    if (pivot !== 0) this.addOuter(singular.solved, singular.solved, -pivot / coupling ** 2);
  }

  /** Drops a deleted index, whose row and column are now 0. The last index takes its place. */
  drop(place: number): void {
    const { entries, capacity } = this;
    const last = --this.size;
    entries.copyWithin(place * capacity, last * capacity, last * capacity + last + 1);
    for (let row = 0; row < last; row++) entries[row * capacity + place] = entries[row * capacity + last];
  }

  /** Inverts afresh, by Gauss-Jordan elimination with partial pivoting. False where the matrix is singular. */
  invert(size: number, columnOf: (place: number) => Float64Array): boolean {
    const { entries, capacity } = this;
    const scales = new Float64Array(size);
    this.size = size;
    for (let row = 0; row < size; row++) {
      entries.set(columnOf(row).subarray(0, size), row * capacity);
      scales[row] = this.magnitude(this.address(row));
    }
    const swaps = new Int32Array(size);
    for (let column = 0; column < size; column++) {
      let best = column;
      for (let row = column + 1; row < size; row++) {
        if (Math.abs(entries[row * capacity + column]) > Math.abs(entries[best * capacity + column])) best = row;
      }
      const pivot = entries[best * capacity + column];
      if (!(Math.abs(pivot) > SINGULAR_PIVOT * scales[column])) return false;
      swaps[column] = best;
      this.swap(column * capacity, best * capacity, 1);
      entries[column * capacity + column] = 1;
      for (let k = 0; k < size; k++) entries[column * capacity + k] /= pivot;
      for (let row = 0; row < size; row++) {
        const factor = entries[row * capacity + column];
        if (row === column || factor === 0) continue;
        entries[row * capacity + column] = 0;
        this.kernel.routines.addScaled(this.address(row), -factor, this.address(column), size);
      }
    }
    for (let column = size - 1; column >= 0; column--) this.swap(column, swaps[column], capacity);
    this.largest = 0;
    for (let row = 0; row < size; row++) this.largest = Math.max(this.largest, this.magnitude(this.address(row)));
    return true;
  }

  private address(row: number): number {
    return this.entries.byteOffset + 8 * row * this.capacity;
  }

  private magnitude(address: number): number {
    return this.kernel.routines.largestMagnitude(address, this.size);
  }

  private dot(x: Float64Array, y: Float64Array): number {
    return this.kernel.routines.dot(x.byteOffset, y.byteOffset, this.size);
  }

  /** Gives each kept border a row and column of zeros. */
  private grow(borders: Border[]): void {
    const { entries, capacity } = this;
    for (const border of borders) {
      if (!border.kept) continue;
      const place = this.size++;
      entries.fill(0, place * capacity, place * capacity + this.size);
      for (let row = 0; row < place; row++) entries[row * capacity + place] = 0;
      for (const each of borders) each.solved[place] = each === border ? -1 : 0;
    }
  }

  /** W += factor·xy' */
  private addOuter(x: Float64Array, y: Float64Array, factor: number): void {
    const { addScaled } = this.kernel.routines;
    this.largest = Math.max(
      this.largest,
      Math.abs(factor) * this.magnitude(x.byteOffset) * this.magnitude(y.byteOffset),
    );
    for (let row = 0; row < this.size; row++) {
      if (x[row] !== 0) addScaled(this.address(row), factor * x[row], y.byteOffset, this.size);
    }
  }

  /** Swaps two rows, for a stride of 1, or two columns. */
  private swap(first: number, second: number, stride: number): void {
    const { entries } = this;
    for (let k = 0, offset = 0; first !== second && k < this.size; k++, offset += stride) {
      const entry = entries[first + offset];
      entries[first + offset] = entries[second + offset];
      entries[second + offset] = entry;
    }
  }
}
