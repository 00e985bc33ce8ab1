import type { Control } from "../../../base/control.ts";
import { stopped, type Answer, type Knot, type Spot } from "../shared/answer.ts";
import { Path, type PathProblem } from "./critical-line.ts";

export function sparseKnot({ weights, certificate }: Spot): Knot {
  const held = Int32Array.from(weights.keys()).filter((asset) => weights[asset] !== 0);
  return { held, weights: Float64Array.from(held, (asset) => weights[asset]), certificate };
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

    const upper: Knot[] = [];
    let end: string = program.travelTo(Infinity, (theta, _, length) => {
      upper.push(path.knot(theta));
      if (length === Infinity) upper.push(sparseKnot(path.summit()));
      return false;
    });
    if (end === "optimal") end = path.solveAt(program.steep);
    if (end !== "optimal") return stopped(end);

    const lower: Knot[] = [];
    end = program.travelTo(0, (theta) => {
      if (lower.push(path.knot(theta)) % 200 === 0) {
        // Corners come at an even pace in the logarithm of θ, over about five decades.
        control.report({
          phase: "Tracing the frontier",
          fraction: Math.min(Math.log10(program.steep / theta) / 5, 0.95),
        });
      }
      return false;
    });
    if (end !== "optimal") return stopped(end);
    lower.push(path.knot(0));
    return lower.reverse().concat(upper);
  });
}
