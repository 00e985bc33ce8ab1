/** An entry below this share of its vector's largest is rounding: in general, and in a sum of several directions. */
const ROUNDING = 1e-13;
export const DIRECTION_ROUNDING = 1e-12;
/** The rounding of numbers near 1, after a few operations. */
const UNIT_ROUNDING = 4e-15;
/** The square of a number below this may underflow, so the number counts as zero. */
export const UNDERFLOW = 1e-100;

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, Math.abs(values[index]));
  return largest;
}

/** target += factor · source, over the length of `target`. */
export function addMultiple(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  if (factor === 0) return;
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

export function times(factor: number, vector: Float64Array): Float64Array {
  return vector.map((value) => factor * value + 0);
}

/** Σ weightsᵢ · vectorsᵢ. There must be at least one vector. */
export function combination(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, index) => addMultiple(sum, weights[index], vector));
  return sum;
}

/** Zeroes, in place, the entries so small beside the largest, or beside `scale`, that they can only be rounding. */
export function withoutRounding(vector: Float64Array, relative = ROUNDING, scale = 0): Float64Array {
  const negligible = relative * Math.max(scale, largestMagnitude(vector));
  for (let index = 0; index < vector.length; index++) if (Math.abs(vector[index]) <= negligible) vector[index] = 0;
  return vector;
}

/** The same for values in balanced units, which carry the rounding of numbers near 1 even when all are small. */
export function cleanValues(values: Float64Array): Float64Array {
  return withoutRounding(values, UNIT_ROUNDING, 1);
}

/** The same direction, with 1 as its largest magnitude. */
export function normalised(vector: Float64Array): Float64Array {
  const largest = largestMagnitude(vector) || 1;
  return vector.map((value) => value / largest + 0);
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The first item with the highest score above `floor`. */
export function highest<T>(items: Iterable<T>, score: (item: T) => number, floor = 0): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    const value = score(item);
    if (value > floor) [best, floor] = [item, value];
  }
  return best;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** x + factor · y. */
export function plus(x: Float64Array, y: Float64Array, factor = 1): Float64Array {
  return x.map((entry, index) => entry + factor * y[index]);
}

export function countNonzero(values: Float64Array): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) count++;
  return count;
}
