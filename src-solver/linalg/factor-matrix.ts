import { Combination } from "./combination.ts";
import { allocateIndices, allocateLines, type Kernel } from "./kernel.ts";
import type { SymmetricOperator } from "./resident-matrix.ts";

/** B F Bᵀ + D. B is n × K and F is K × K, both row-major; `specific` is the diagonal of D. */
export interface Factors {
  loadings: Float64Array;
  covariance: Float64Array;
  specific: Float64Array;
}

/** Rows of B that are transposed together, so that they stay in the first-level cache. */
const TRANSPOSE_BLOCK = 64;

/** B F Bᵀ + D in a kernel's memory, for many products of O(nK) each. */
export class FactorMatrix implements SymmetricOperator {
  readonly size: number;
  /** K */
  readonly rank: number;
  private readonly kernel: Kernel;
  private readonly source: Factors;
  /** The rows of B that have been used, and the address of each, or 0. */
  private readonly rows: Float64Array;
  private readonly addresses: Uint32Array;
  private copied = 0;
  /** The addresses of the columns of B, and of the rows of F. */
  private readonly columns: Uint32Array;
  private readonly covarianceRows: Uint32Array;
  private readonly queued: Combination;
  /** Dx, as its entries and their places. */
  private readonly specificTerms: Float64Array;
  private readonly specificPlaces: Uint32Array;
  private count = 0;
  private readonly exposures: Float64Array;
  private readonly factorTerms: Float64Array;

  static rankOf({ covariance }: Factors): number {
    return Math.sqrt(covariance.length);
  }

  static doubles(factors: Factors, size: number, terms: number): number {
    const rank = FactorMatrix.rankOf(factors);
    return 2 * (size + 1) * rank + size + rank * (rank + 4) + 2 * terms + Combination.doubles(terms) + 4;
  }

  /** With fewer rows than `size`, the matrix is padded with zeros. `terms` is the most terms that one product may have. */
  constructor(kernel: Kernel, factors: Factors, size: number, terms: number) {
    const { loadings, covariance, specific } = factors;
    const rank = (this.rank = FactorMatrix.rankOf(factors));
    this.kernel = kernel;
    this.source = factors;
    this.size = size;
    const stride = specific.length | 1;
    const transposed = kernel.allocate(rank * stride);
    for (let top = 0; top < specific.length; top += TRANSPOSE_BLOCK) {
      const bottom = Math.min(top + TRANSPOSE_BLOCK, specific.length);
      for (let factor = 0; factor < rank; factor++)
        for (let row = top; row < bottom; row++) transposed[factor * stride + row] = loadings[row * rank + factor];
    }
    const copy = kernel.allocate(rank * rank);
    copy.set(covariance);
    this.columns = allocateLines(kernel, transposed, rank, stride);
    this.covarianceRows = allocateLines(kernel, copy, rank, rank);
    this.addresses = allocateIndices(kernel, size).fill(0);
    this.queued = new Combination(kernel, terms);
    this.specificPlaces = allocateIndices(kernel, terms);
    this.specificTerms = kernel.allocate(terms);
    [this.exposures, this.factorTerms] = [kernel.allocate(rank), kernel.allocate(rank)];
    this.rows = kernel.allocate(specific.length * rank);
  }

  queue(index: number, factor: number): void {
    const { specific } = this.source;
    if (factor === 0 || index >= specific.length) return;
    this.queued.push(this.addresses[index] || this.load(index), factor);
    this.specificPlaces[this.count] = index;
    this.specificTerms[this.count++] = factor * specific[index];
  }

  addQueued(target: Float64Array): void {
    const { exposures, factorTerms, rank, count } = this;
    const { routines } = this.kernel;
    if (count === 0) return;
    this.queued.addTo(exposures.fill(0));
    routines.dots(factorTerms.byteOffset, this.covarianceRows.byteOffset, exposures.byteOffset, rank, rank);
    const { length } = this.source.specific;
    routines.addCombination(target.byteOffset, this.columns.byteOffset, factorTerms.byteOffset, rank, length);
    routines.addSparse(target.byteOffset, 1, this.specificPlaces.byteOffset, this.specificTerms.byteOffset, count);
    this.count = 0;
  }

  private load(index: number): number {
    const { rows, rank } = this;
    const start = rank * this.copied++;
    rows.set(this.source.loadings.subarray(index * rank, (index + 1) * rank), start);
    return (this.addresses[index] = rows.byteOffset + 8 * start);
  }
}
