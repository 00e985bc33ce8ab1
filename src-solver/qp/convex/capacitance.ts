import type { Kernel, Routines } from "../../linalg/kernel.ts";

/** Removing a term that leaves less than this share of the determinant would cancel too many digits. */
const LEAST_REMAINDER = 1e-3;

/**
 * The Cholesky factor R of the Woodbury identity's capacitance matrix I + Σ wᵢgᵢgᵢᵀ, for vectors gᵢ of K entries.
 * A term is added or removed by plane rotations in O(K²), as in LINPACK's dchud and dchdd.
 */
export class Capacitance {
  private readonly routines: Routines;
  private readonly order: number;
  private readonly upper: Float64Array;
  private readonly term: Float64Array;
  private readonly extraRow: Float64Array;

  static doubles(order: number): number {
    return order * (order + 2);
  }

  constructor(kernel: Kernel, order: number) {
    this.routines = kernel.routines;
    this.order = order;
    this.upper = kernel.allocate(order * order);
    [this.term, this.extraRow] = [kernel.allocate(order), kernel.allocate(order)];
  }

  /** Back to the identity. */
  reset(): void {
    this.upper.fill(0);
    for (let k = 0; k < this.order; k++) this.upper[k * (this.order + 1)] = 1;
  }

  /** Adds the term of the vector at an address. */
  add(vector: number, weight: number): void {
    const { routines, upper, term, order } = this;
    routines.addScaled(term.fill(0).byteOffset, Math.sqrt(weight), vector, order);
    for (let k = 0; k < order; k++) {
      const diagonal = k * (order + 1);
      const radius = Math.sqrt(upper[diagonal] ** 2 + term[k] ** 2);
      const row = upper.byteOffset + 8 * diagonal;
      routines.rotate(term.byteOffset + 8 * k, row, upper[diagonal] / radius, term[k] / radius, order - k);
    }
  }

  /** Removes a term, or returns false where the factor had better be built afresh. */
  remove(vector: number, weight: number): boolean {
    const { routines, upper, term, extraRow, order } = this;
    routines.addScaled(term.fill(0).byteOffset, Math.sqrt(weight), vector, order);
    this.forward(term.byteOffset);
    const remainder = 1 - routines.dot(term.byteOffset, term.byteOffset, order);
    if (!(remainder > LEAST_REMAINDER)) return false;
    extraRow.fill(0);
    for (let k = order - 1, length = Math.sqrt(remainder); k >= 0; k--) {
      const radius = Math.sqrt(length * length + term[k] ** 2);
      const row = upper.byteOffset + 8 * k * (order + 1);
      routines.rotate(row, extraRow.byteOffset + 8 * k, length / radius, term[k] / radius, order - k);
      length = radius;
    }
    return true;
  }

  /** x ← R⁻ᵀx, at an address. */
  forward(vector: number): void {
    this.routines.forwardSubstitute(this.upper.byteOffset, this.order, vector, this.order);
  }

  /** x ← R⁻¹x, at an address. */
  back(vector: number): void {
    this.routines.backSubstitute(this.upper.byteOffset, this.order, vector, this.order);
  }
}
