import type { Control } from "../../control.ts";
import { stopped, type Answer, type Certificate, type Spot } from "./answer.ts";
import { Path, type PathProblem } from "./path.ts";

/** A point where the path or its multipliers turn, with its weights other than 0. */
export interface Knot {
  held: Int32Array;
  weights: Float64Array;
  certificate: Certificate;
}

/** Overwrites `spot.weights`, and the scratch array `held` of as many entries. */
export function sparseKnot({ weights, certificate }: Spot, held = new Int32Array(weights.length)): Knot {
  let count = 0;
  for (let asset = 0; asset < weights.length; asset++) {
    held[count] = asset;
    weights[count] = weights[asset];
    count += weights[asset] === 0 ? 0 : 1;
  }
  return { held: held.slice(0, count), weights: weights.slice(0, count), certificate };
}

/**
 * Every knot from θ = 0 to the summit. The path starts high, climbs to its end, and then comes down: where the least
 * risk is not unique, it thus arrives at the portfolio of most return among them.
 */
export function traceKnots(
  problem: PathProblem,
  control: Control,
): Knot[] | (Answer & { kind: "infeasible" | "stopped" }) {
  return Path.with(problem, control, (path) => {
    const { program } = path;
    const start = path.solveSteep();
    if (start !== "optimal") return start === "infeasible" ? { kind: start } : stopped(start);
    const scratch = new Float64Array(problem.lower.length);
    const held = new Int32Array(scratch.length);
    const knotAt = (theta: number): Knot => sparseKnot(path.spot(theta, 0, scratch), held);

    const upper: Knot[] = [];
    let end: string = program.travelTo(Infinity, (theta, _, length) => {
      upper.push(knotAt(theta));
      if (length === Infinity) upper.push(sparseKnot(path.summit()));
      return false;
    });
    if (end === "optimal") end = path.solveAt(program.steep);
    if (end !== "optimal") return stopped(end);

    const lower: Knot[] = [];
    end = program.travelTo(0, (theta) => {
      if (lower.push(knotAt(theta)) % 200 === 0) {
        // Corners come at an even pace in the logarithm of θ, over about five decades.
        control.report({
          phase: "Tracing the frontier",
          fraction: Math.min(Math.log10(program.steep / theta) / 5, 0.95),
        });
      }
      return false;
    });
    if (end !== "optimal") return stopped(end);
    lower.push(knotAt(0));
    return lower.reverse().concat(upper);
  });
}
