import { cholesky } from "../../linalg/cholesky.ts";
import { seededRandom } from "../../base/random.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";

/** The least shift of the diagonal, as a share of the problem's scale. */
const LEAST_SHIFT = 1e-12;
/** The length of each variable's vector. The relaxation's solution seldom has a higher rank, and any gives a true bound. */
export const RANK = 8;
/** Each unit vector overshoots by this share of its move, which about halves the sweeps needed. */
const OVERSHOOT = 0.6;
const MOST_SWEEPS = 300;

/** The least of y'Cy with y₀ = 1 and every other y in [−1, 1]. */
export interface UnitBoxProblem {
  /** C, size × size. */
  matrix: Float64Array;
  size: number;
  /** By index: y is −1 or 1. */
  isSign: boolean[];
}

/** C + diag(shifts) is positive definite, so y'Cy ≥ −Σ shiftsᵢ yᵢ² ≥ bound. */
export interface Relaxation {
  shifts: Float64Array;
  bound: number;
}

export function randomVectors(size: number): Float64Array {
  const random = seededRandom(1);
  return new Float64Array(size * RANK).map(() => random.normal() / RANK);
}

/**
 * Shor's semidefinite relaxation, in which each y becomes a vector no longer than 1, by coordinate descent on
 * `vectors`. It works as hard as it takes to tell the bound from `cutoff`. However far it got, the bound is proved by a
 * Cholesky factorisation.
 */
export function relax(
  problem: UnitBoxProblem,
  vectors: Float64Array,
  cutoff: number,
  checkTime: () => void,
): Relaxation {
  const shifts = new Float64Array(problem.size);
  const total = (): number => shifts.reduce((sum, shift) => sum - shift, 0);
  for (let sweeps = 0, previous = Infinity; sweeps < MOST_SWEEPS; sweeps++) {
    checkTime();
    sweep(problem, vectors, shifts);
    const value = total();
    const margin = value - cutoff;
    if (sweeps > 1 && Math.abs(previous - value) < Math.abs(margin) / (margin > 0 ? 30 : 100)) {
      if (margin <= 0) break;
      const even = margin / problem.size;
      if (isDefinite(problem, shifts, even, checkTime))
        return { shifts: shifts.map((shift) => shift + even), bound: cutoff };
    }
    previous = value;
  }
  const scale = largestMagnitude(problem.matrix) || 1;
  let extra = Math.max(Math.abs(total() - cutoff) / problem.size / 16, LEAST_SHIFT * scale);
  for (; !isDefinite(problem, shifts, extra, checkTime); extra *= 3) checkTime();
  return { shifts: shifts.map((shift) => shift + extra), bound: total() - extra * problem.size };
}

function isDefinite(
  { matrix, size }: UnitBoxProblem,
  shifts: Float64Array,
  extra: number,
  checkTime: () => void,
): boolean {
  const shifted = matrix.slice();
  for (let i = 0; i < size; i++) shifted[i * size + i] += shifts[i] + extra;
  return cholesky(shifted, size, 0, checkTime) !== null;
}

const pull = new Float64Array(RANK);

/** Gives each vector in turn its best value against the others, and its multiplier in `shifts`. */
function sweep({ matrix, size, isSign }: UnitBoxProblem, vectors: Float64Array, shifts: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const own = i * RANK;
    const diagonal = matrix[i * size + i];
    pullOn(matrix, i * size, size, vectors);
    let length = 0;
    for (let k = 0; k < RANK; k++) length += (pull[k] += diagonal * vectors[own + k]) ** 2;
    length = Math.sqrt(length);
    const isUnit = isSign[i] || length >= diagonal;
    shifts[i] = isUnit ? length - diagonal : 0;
    if (length === 0 && isUnit) continue;
    let norm = 0;
    for (let k = 0; k < RANK; k++) {
      const moved = isUnit ? ((1 + OVERSHOOT) * pull[k]) / length - OVERSHOOT * vectors[own + k] : pull[k] / diagonal;
      norm += (vectors[own + k] = moved) ** 2;
    }
    if (isUnit) for (let k = 0, scale = 1 / Math.sqrt(norm); k < RANK; k++) vectors[own + k] *= scale;
  }
}

/** pull = −Σⱼ Cᵢⱼ vⱼ. This is the hot loop, so it is written out for a RANK of 8. */
function pullOn(matrix: Float64Array, rowStart: number, size: number, vectors: Float64Array): void {
  let [a, b, c, d, e, f, g, h] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let j = 0, at = 0; j < size; j++, at += RANK) {
    const entry = matrix[rowStart + j];
    a -= entry * vectors[at];
    b -= entry * vectors[at + 1];
    c -= entry * vectors[at + 2];
    d -= entry * vectors[at + 3];
    e -= entry * vectors[at + 4];
    f -= entry * vectors[at + 5];
    g -= entry * vectors[at + 6];
    h -= entry * vectors[at + 7];
  }
  pull[0] = a;
  pull[1] = b;
  pull[2] = c;
  pull[3] = d;
  pull[4] = e;
  pull[5] = f;
  pull[6] = g;
  pull[7] = h;
}

/** The y that the vectors suggest: each one's share along the first. */
export function projection(vectors: Float64Array, index: number): number {
  let sum = 0;
  for (let k = 0; k < RANK; k++) sum += vectors[k] * vectors[index * RANK + k];
  return sum;
}

/** Adds weight · (h'y)², which changes nothing where h'y = 0 but lifts the relaxation elsewhere. */
export function addPenalty({ matrix, size }: UnitBoxProblem, normal: Float64Array, weight: number): void {
  for (let i = 0; i < size; i++) {
    if (normal[i] !== 0) for (let j = 0; j < size; j++) matrix[i * size + j] += weight * normal[i] * normal[j];
  }
}
