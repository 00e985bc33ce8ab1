import type { Control } from "../../../base/control.ts";
import type { TurningPoint } from "../../problem/kkt-point.ts";
import { stopped, turningPointOf, type Answer } from "../shared/answer.ts";
import { CriticalLine, type ParametricProblem } from "./critical-line.ts";

/**
 * Every turning point from θ = 0 to the maximum-return point. The critical line starts high, climbs to its end, and then comes down: where the least
 * risk is not unique, it thus arrives at the portfolio of most return among them.
 */
export function traceTurningPoints(
  problem: ParametricProblem,
  control: Control,
): TurningPoint[] | (Answer & { kind: "infeasible" | "stopped" }) {
  return CriticalLine.with(problem, control, (line) => {
    const { program } = line;
    const start = line.solveNearTop();
    if (start !== "optimal") return start === "infeasible" ? { kind: start } : stopped(start);

    const upper: TurningPoint[] = [];
    let end: string = program.travelTo(Infinity, (theta, _, length) => {
      upper.push(line.turningPoint(theta));
      if (length === Infinity) upper.push(turningPointOf(line.maxReturn()));
      return false;
    });
    if (end === "optimal") end = line.solveAt(program.steep);
    if (end !== "optimal") return stopped(end);

    const lower: TurningPoint[] = [];
    end = program.travelTo(0, (theta) => {
      if (lower.push(line.turningPoint(theta)) % 200 === 0) {
        // Corners come at an even pace in the logarithm of θ, over about five decades.
        control.report({
          phase: "Tracing the frontier",
          fraction: Math.min(Math.log10(program.steep / theta) / 5, 0.95),
        });
      }
      return false;
    });
    if (end !== "optimal") return stopped(end);
    lower.push(line.turningPoint(0));
    return lower.reverse().concat(upper);
  });
}
