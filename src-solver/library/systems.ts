import { z } from "zod";
import { InputError } from "../base/notices.ts";
import { problemFromJson } from "../qp/formats/json.ts";
import { solveForEachSide } from "../qp/tasks/warm-systems.ts";
import { validated } from "../base/validate.ts";
import { counted } from "../base/words.ts";
import { startClock } from "./clock.ts";
import type { QpAnswer, QpProblem } from "./program-types.ts";
import type { RunOptions } from "./run-options.ts";

const side = z.number().nullish();
const rightHandSidesSchema = z.array(z.array(z.strictObject({ min: side, max: side })));

/**
 * For each right-hand side, a point that meets the problem's constraints or the proof that none does. A right-hand side
 * gives every constraint new sides. Each solve starts from the last one's basis, so small changes take few pivots.
 */
export function solveLinearSystems(
  problem: QpProblem,
  rightHandSides: { min?: number | null; max?: number | null }[][],
  options: RunOptions = {},
): QpAnswer[] {
  const control = startClock(options);
  const posed = problemFromJson(problem, "The problem").problem;
  validated(rightHandSidesSchema, rightHandSides, "The right-hand sides");
  const sides = rightHandSides.map((list, index) => {
    const source = `Right-hand side ${index + 1}`;
    if (list.length !== posed.rowLower.length) {
      const wanted = `Give ${posed.rowLower.length}, one for each constraint.`;
      throw new InputError(`${source} has ${counted(list.length, "entry", "entries")}. ${wanted}`, {
        code: "invalid-field",
        field: [index],
      });
    }
    // Only the sides are read here, so one variable will do.
    return problemFromJson({ c: [0], constraints: list.map((entry) => ({ ...entry, a: [0] })) }, source).problem;
  });
  return solveForEachSide(posed, sides, control);
}
