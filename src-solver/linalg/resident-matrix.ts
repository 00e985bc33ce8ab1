import { allocateIndices, type Kernel } from "./kernel.ts";

/** A symmetric matrix in a kernel's memory, for many products with sparse vectors. */
export class ResidentMatrix {
  readonly entries: Float64Array;
  readonly size: number;
  private readonly kernel: Kernel;
  private readonly lines: Uint32Array;
  private readonly factors: Float64Array;
  private count = 0;

  static doubles(size: number, terms: number): number {
    return size * size + 2 * terms + 2;
  }

  /** `terms` is the most terms that one product may have. */
  constructor(kernel: Kernel, matrix: Float64Array, size: number, terms: number) {
    this.kernel = kernel;
    this.size = size;
    this.entries = kernel.allocate(size * size);
    this.entries.set(matrix);
    this.lines = allocateIndices(kernel, terms);
    this.factors = kernel.allocate(terms);
  }

  /** Queues factor × the column `index`. The matrix is semidefinite, so a zero on the diagonal has a column of zeros. */
  queue(index: number, factor: number): void {
    const start = index * this.size;
    if (factor === 0 || this.entries[start + index] === 0) return;
    this.lines[this.count] = this.entries.byteOffset + 8 * start;
    this.factors[this.count++] = factor;
  }

  /** Adds the queued columns to `target`, which lies in the same kernel. */
  addQueued(target: Float64Array): void {
    const { lines, factors, count, size } = this;
    this.kernel.routines.addCombination(target.byteOffset, lines.byteOffset, factors.byteOffset, count, size);
    this.count = 0;
  }
}
