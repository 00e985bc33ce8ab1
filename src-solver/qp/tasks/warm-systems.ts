import type { Control } from "../../base/control.ts";
import type { QpAnswer } from "../answer.ts";
import { LinearSystem } from "../linear/system.ts";
import { defaultNames } from "../names.ts";
import type { QuadraticProgram } from "../problem.ts";
import { pointOf } from "../table/constraint-table.ts";
import { Context } from "./context.ts";

export type Sides = Pick<QuadraticProgram, "rowLower" | "rowUpper">;

/** Solves a problem's constraints for each right-hand side in turn, every time from the basis that the last one left. */
export function solveForEachSide(problem: QuadraticProgram, rightHandSides: Sides[], control: Control): QpAnswer[] {
  const posed = { ...problem, rowLower: problem.rowLower.slice(), rowUpper: problem.rowUpper.slice() };
  const context = new Context(posed, control, defaultNames(problem));
  const { run, units } = context;
  const system = new LinearSystem(run);
  return rightHandSides.map(({ rowLower, rowUpper }) =>
    context.answer(() => {
      run.checkTime();
      posed.rowLower.set(rowLower);
      posed.rowUpper.set(rowUpper);
      units.rows.forEach((unit, i) =>
        system.setSides(problem.linear.length + i, unit * rowLower[i], unit * rowUpper[i]),
      );
      const proof = system.solve();
      return proof ? context.checked(proof, "optimal") : context.feasible(pointOf(run, system.table));
    }),
  );
}
