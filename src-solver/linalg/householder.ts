import { dot } from "./dense.ts";

/** A = QR by Householder reflections, built a column at a time. The columns of Q past `rank` span the null space of Aᵀ. */
export class HouseholderQr {
  private readonly size: number;
  /** For each column of A, the unit vector u of its reflection I − 2uuᵀ, and its column of R. */
  private readonly factors: { reflector: Float64Array; column: Float64Array }[] = [];

  /** `size` is the length of a column. */
  constructor(size: number) {
    this.size = size;
  }

  get rank(): number {
    return this.factors.length;
  }

  /** Given Qᵀa, the sine of the angle between a and the span of A. */
  independence(rotated: Float64Array): number {
    const outside = rotated.subarray(this.rank);
    return Math.sqrt(dot(outside, outside) / (dot(rotated, rotated) || 1));
  }

  /** Appends a column a, which must be independent of the others, given Qᵀa. */
  append(rotated: Float64Array): void {
    const { rank } = this;
    const reflector = rotated.slice().fill(0, 0, rank);
    const length = Math.sqrt(dot(reflector, reflector));
    const diagonal = reflector[rank] > 0 ? -length : length;
    reflector[rank] -= diagonal;
    const norm = Math.sqrt(dot(reflector, reflector));
    this.factors.push({ reflector: reflector.map((entry) => entry / norm), column: rotated.with(rank, diagonal) });
  }

  /** v ← Qᵀv, for a v to which the first `done` reflections have been applied already. */
  applyTranspose(vector: Float64Array, done = 0): Float64Array {
    for (let k = done; k < this.rank; k++) reflect(vector, this.factors[k].reflector);
    return vector;
  }

  /** Column `index` of Q. */
  basisVector(index: number): Float64Array {
    return this.apply(new Float64Array(this.size).fill(1, index, index + 1));
  }

  /** R⁻¹Q₁ᵀv: the w that minimises ‖Aw − v‖. */
  leastSquares(vector: Float64Array): Float64Array {
    const weights = this.applyTranspose(vector.slice()).slice(0, this.rank);
    for (let k = this.rank - 1; k >= 0; k--) {
      const { column } = this.factors[k];
      weights[k] /= column[k];
      for (let above = 0; above < k; above++) weights[above] -= weights[k] * column[above];
    }
    return weights;
  }

  /** Q₁R⁻ᵀb: the shortest x with Aᵀx = b. */
  shortestSolution(sides: ArrayLike<number>): Float64Array {
    const y = new Float64Array(this.size);
    this.factors.forEach(({ column }, k) => (y[k] = (sides[k] - dot(y, column)) / column[k]));
    return this.apply(y);
  }

  /** v ← Qv. */
  private apply(vector: Float64Array): Float64Array {
    for (let k = this.rank - 1; k >= 0; k--) reflect(vector, this.factors[k].reflector);
    return vector;
  }
}

function reflect(vector: Float64Array, reflector: Float64Array): void {
  const twice = 2 * dot(reflector, vector);
  for (let index = 0; index < vector.length; index++) vector[index] -= twice * reflector[index];
}
