import { isPositiveSemidefinite } from "../linalg/cholesky.ts";
import { submatrix } from "../linalg/dense.ts";
import { CURVATURE_TOLERANCE } from "./objective.ts";
import type { QuadraticProgram } from "./problem.ts";

/** A large block that is far from convex shows it among this many variables, at a small part of the cost. */
const SAMPLE = 200;

/**
 * Whether H is positive semidefinite, to a tolerance on its scaling to a unit diagonal; the default allows for rounding
 * alone. Each block of coupled variables is tested by itself, and needs no factorisation if its diagonal dominates.
 */
export function isConvex(
  { hessian, linear }: Pick<QuadraticProgram, "hessian" | "linear">,
  tolerance?: number,
  checkTime?: () => void,
): boolean {
  const n = linear.length;
  const seen = new Uint8Array(n);
  for (let first = 0; first < n; first++) {
    if (seen[first]) continue;
    seen[first] = 1;
    const block = [first];
    let isDominant = true;
    for (const i of block) {
      let others = 0;
      for (let j = 0; j < n; j++) {
        if (hessian[i * n + j] === 0 || j === i) continue;
        others += Math.abs(hessian[i * n + j]);
        if (!seen[j]) block.push(j);
        seen[j] = 1;
      }
      isDominant &&= hessian[i * n + i] >= others;
    }
    if (isDominant) continue;
    const allowed = tolerance ?? CURVATURE_TOLERANCE * (1 + block.length / 10);
    const holdsOn = (part: number[]): boolean =>
      isPositiveSemidefinite(submatrix(hessian, n, part), part.length, allowed, checkTime);
    if ((block.length > SAMPLE && !holdsOn(block.slice(0, SAMPLE))) || !holdsOn(block)) return false;
  }
  return true;
}
