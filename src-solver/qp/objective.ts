import { dot } from "../linalg/dense.ts";
import type { QuadraticProgram } from "./problem.ts";
import { addMultiple, largestMagnitude } from "../linalg/vectors.ts";

/** Curvature below this share of the terms that make it up is rounding. */
export const CURVATURE_TOLERANCE = 1e-12;
/** Likewise for a slope. */
const SLOPE_TOLERANCE = 1e-12;
/** A point at the origin still carries the rounding of the steps that led there. */
const SMALLEST_EXTENT = 1e-2;

/** x'Hx/2 + c'x, with the size of its rounding errors. Vectors may be longer than n; the rest is ignored. */
export class Objective {
  readonly size: number;
  private readonly linear: Float64Array;
  private readonly rows: Float64Array[];
  /** The square root of each row's largest entry, so that |Hᵢⱼ| ≤ rootsᵢ · rootsⱼ. */
  private readonly roots: Float64Array;

  constructor({ hessian, linear }: Pick<QuadraticProgram, "hessian" | "linear">) {
    const n = (this.size = linear.length);
    this.linear = linear;
    this.rows = Array.from(linear, (_, row) => hessian.subarray(row * n, (row + 1) * n));
    this.roots = Float64Array.from(this.rows, (row) => Math.sqrt(largestMagnitude(row)));
  }

  /** Hd. */
  hessianTimes(direction: Float64Array): Float64Array {
    const product = new Float64Array(this.size);
    for (let j = 0; j < this.size; j++) if (this.roots[j] > 0) addMultiple(product, direction[j], this.rows[j]);
    return product;
  }

  gradient(x: Float64Array): Float64Array {
    const gradient = this.hessianTimes(x);
    addMultiple(gradient, 1, this.linear);
    return gradient;
  }

  value(x: Float64Array): number {
    return dot(this.hessianTimes(x), x) / 2 + dot(this.linear, x);
  }

  /** A w with |d|'|H||d| ≤ w². */
  weight(direction: Float64Array): number {
    let weight = 0;
    for (let j = 0; j < this.size; j++) weight += this.roots[j] * Math.abs(direction[j]);
    return weight;
  }

  /** d'Hd, or 0 where that is rounding. */
  curvature(direction: Float64Array): number {
    const curvature = dot(this.hessianTimes(direction), direction);
    return Math.abs(curvature) > CURVATURE_TOLERANCE * this.weight(direction) ** 2 ? curvature : 0;
  }

  /** How far rounding can move each entry of the gradient at x. */
  gradientNoise(x: Float64Array): Float64Array {
    const extent = Math.max(SMALLEST_EXTENT, largestMagnitude(x.subarray(0, this.size)));
    const reach = Math.max(this.weight(x), largestMagnitude(this.roots) * extent);
    const floor = largestMagnitude(this.linear) / 100;
    return this.roots.map((root, j) => SLOPE_TOLERANCE * (root * reach + Math.abs(this.linear[j]) + floor));
  }

  /** How far rounding can move the value at x. */
  valueNoise(x: Float64Array): number {
    return noiseAlong(this.gradientNoise(x), x);
  }

  /** Z'HZ for the directions Z, with rounding set to 0. */
  reduced(directions: readonly Float64Array[], checkTime?: () => void): number[][] {
    const weights = directions.map((direction) => this.weight(direction));
    const matrix = directions.map(() => new Array<number>(directions.length).fill(0));
    directions.forEach((direction, i) => {
      if (i % 4 === 3) checkTime?.();
      const bent = this.hessianTimes(direction);
      for (let j = 0; j <= i; j++) {
        const entry = dot(bent, directions[j]);
        if (Math.abs(entry) > CURVATURE_TOLERANCE * weights[i] * weights[j]) matrix[i][j] = matrix[j][i] = entry;
      }
    });
    return matrix;
  }
}

/** The rounding error of a slope along `direction`, given that of each entry of the gradient. */
export function noiseAlong(noise: Float64Array, direction: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < noise.length; j++) sum += noise[j] * Math.abs(direction[j]);
  return sum;
}
