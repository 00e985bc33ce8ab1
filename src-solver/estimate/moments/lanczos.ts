import { seededRandom } from "../../base/random.ts";
import { dot } from "../../linalg/dense.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { addMultiple, combination } from "../../linalg/vectors.ts";

/** Relative to the largest eigenvalue, the residual ‖Av − λv‖ at which a pair is taken. */
const CONVERGED = 1e-10;
/** Relative to the largest Rayleigh quotient, a new vector this short shows that the Krylov space is used up. */
const EXHAUSTED = 1e-12;
const LEAST_SPARE_STEPS = 20;
const STEPS_GROWTH = 1.25;

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/** Takes the basis out of the vector, twice for rounding, and returns the length that is left. */
function orthogonalise(vector: Float64Array, basis: Float64Array[]): number {
  for (let pass = 0; pass < 2; pass++) for (const unit of basis) addMultiple(vector, -dot(unit, vector), unit);
  return Math.sqrt(dot(vector, vector));
}

/**
 * The `count` largest eigenvalues of a semidefinite matrix, descending, with unit eigenvectors, by Lanczos's method
 * with full reorthogonalisation. It needs only products with the matrix, a few times `count` of them.
 */
export function leadingEigenpairs(times: (x: Float64Array) => Float64Array, size: number, count: number): Eigenpair[] {
  const { normal } = seededRandom(1);
  const basis: Float64Array[] = [];
  const main: number[] = [];
  const beside: number[] = [];
  let next: Float64Array = new Float64Array(size);
  let length = 0;
  for (let goal = 2 * count + LEAST_SPARE_STEPS; ; goal = Math.ceil(STEPS_GROWTH * goal)) {
    while (basis.length < Math.min(goal, size)) {
      const exhausted = length <= EXHAUSTED * Math.max(0, ...main);
      beside.push(exhausted ? 0 : length);
      if (exhausted) length = orthogonalise((next = next.map(normal)), basis);
      const unit = next.map((entry) => entry / length);
      basis.push(unit);
      next = times(unit);
      main.push(dot(unit, next));
      length = orthogonalise(next, basis);
    }
    const steps = basis.length;
    const projected = new Float64Array(steps * steps);
    for (let k = 0; k < steps; k++) {
      projected[k * steps + k] = main[k];
      if (k > 0) projected[k * steps + k - 1] = projected[(k - 1) * steps + k] = beside[k];
    }
    const { values, vectors } = symmetricEigen(projected, steps);
    const wanted = Array.from({ length: count }, (_, rank) => steps - 1 - rank);
    const residual = (k: number): number => length * Math.abs(vectors[(k + 1) * steps - 1]);
    if (steps === size || wanted.every((k) => residual(k) <= CONVERGED * values[steps - 1])) {
      return wanted.map((k) => ({
        value: Math.max(0, values[k]),
        vector: combination(basis, vectors.subarray(k * steps, (k + 1) * steps)),
      }));
    }
  }
}
