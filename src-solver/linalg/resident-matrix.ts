import { allocateIndices, type Kernel } from "./kernel.ts";

/** A symmetric matrix in a kernel's memory, for products with sparse vectors. */
export interface SymmetricOperator {
  readonly size: number;
  /** Queues factor × the column `index`. */
  queue(index: number, factor: number): void;
  /** Adds the queued columns to `target`, which lies in the same kernel. */
  addQueued(target: Float64Array): void;
}

/**
 * A semidefinite matrix for many products with sparse vectors. A column is copied into the kernel's memory when it is
 * first used: most never are, and touching fresh memory costs more than the products do.
 */
export class ResidentMatrix implements SymmetricOperator {
  readonly size: number;
  readonly largestEntry: number = 0;
  private readonly kernel: Kernel;
  private readonly source: Float64Array;
  private readonly order: number;
  private readonly columns: Float64Array;
  /** The address of each column, or 0 where it is not there. A column of zeros, as a zero diagonal shows, never is. */
  private readonly addresses: Uint32Array;
  private readonly queued: Uint32Array;
  private readonly factors: Float64Array;
  private copied = 0;
  private count = 0;

  static doubles(size: number, terms: number): number {
    return size * (size + 1) + 2 * terms + 2;
  }

  /** A `matrix` of lower order is padded with zeros to `size`. `terms` is the most terms that one product may have. */
  constructor(kernel: Kernel, matrix: Float64Array, size: number, terms: number) {
    this.kernel = kernel;
    this.source = matrix;
    this.size = size;
    const order = (this.order = Math.sqrt(matrix.length));
    this.addresses = allocateIndices(kernel, size).fill(0);
    this.queued = allocateIndices(kernel, terms);
    this.factors = kernel.allocate(terms);
    this.columns = kernel.allocate(size * size);
    for (let i = 0; i < order; i++) this.largestEntry = Math.max(this.largestEntry, matrix[i * order + i]);
  }

  /** Makes a column resident, and gives its address. */
  load(index: number): number {
    const { addresses, source, size, order, columns } = this;
    if (addresses[index] !== 0 || index >= order || source[index * order + index] === 0) return addresses[index];
    const start = size * this.copied++;
    columns.fill(0, start + order, start + size).set(source.subarray(index * order, (index + 1) * order), start);
    return (addresses[index] = columns.byteOffset + 8 * start);
  }

  queue(index: number, factor: number): void {
    const address = factor === 0 ? 0 : this.addresses[index] || this.load(index);
    if (address === 0) return;
    this.queued[this.count] = address;
    this.factors[this.count++] = factor;
  }

  addQueued(target: Float64Array): void {
    const { queued, factors, count, size } = this;
    this.kernel.routines.addCombination(target.byteOffset, queued.byteOffset, factors.byteOffset, count, size);
    this.count = 0;
  }

  /** target ← the principal block of the first `count` indices, all loaded, times the vector at an address. */
  blockProduct(target: Float64Array, indices: Uint32Array, vector: number, count: number): void {
    this.kernel.routines.blockProduct(target.byteOffset, this.addresses.byteOffset, indices.byteOffset, vector, count);
  }
}
