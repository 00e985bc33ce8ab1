import { allocateIndices, type Kernel } from "./kernel.ts";

/** A list of vectors in a kernel's memory, each with a factor, to be added to another in one pass. */
export class Combination {
  private readonly kernel: Kernel;
  private readonly addresses: Uint32Array;
  private readonly factors: Float64Array;
  private count = 0;

  static doubles(terms: number): number {
    return 2 * terms + 1;
  }

  constructor(kernel: Kernel, terms: number) {
    this.kernel = kernel;
    this.addresses = allocateIndices(kernel, terms);
    this.factors = kernel.allocate(terms);
  }

  get empty(): boolean {
    return this.count === 0;
  }

  /** Lists factor × the vector at a byte address. A factor of 0 costs nothing. */
  push(address: number, factor: number): void {
    if (factor === 0) return;
    this.addresses[this.count] = address;
    this.factors[this.count++] = factor;
  }

  /** Adds the listed vectors to the first `length` entries of `target`, and empties the list. */
  addTo(target: Float64Array, length = target.length): void {
    const { addresses, factors, count } = this;
    this.kernel.routines.addCombination(target.byteOffset, addresses.byteOffset, factors.byteOffset, count, length);
    this.count = 0;
  }
}
