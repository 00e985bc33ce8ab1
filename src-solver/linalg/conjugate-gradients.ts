import { dot } from "./dense.ts";
import { addMultiple } from "./vectors.ts";

type Operator = (x: Float64Array) => Float64Array;

/**
 * Solves A x = b for a symmetric A, until the preconditioned squared residual has fallen by the factor `reduction`.
 * `converged` is false after `mostSteps`, or on meeting a direction along which A has no positive curvature.
 */
export function conjugateGradients(
  times: Operator,
  precondition: Operator,
  b: Float64Array,
  reduction: number,
  mostSteps: number,
): { x: Float64Array; converged: boolean } {
  const [x, residual] = [new Float64Array(b.length), b.slice()];
  let direction = precondition(residual);
  let energy = dot(residual, direction);
  const enough = reduction * energy;
  for (let step = 0; step < mostSteps && energy > enough; step++) {
    const image = times(direction);
    const length = energy / dot(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    addMultiple(x, length, direction);
    addMultiple(residual, -length, image);
    const [next, before] = [precondition(residual), energy];
    energy = dot(residual, next);
    addMultiple(next, energy / before, direction);
    direction = next;
  }
  return { x, converged: energy <= enough };
}
