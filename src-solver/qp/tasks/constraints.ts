import { counted } from "../../base/words.ts";
import type { EnteringRule } from "../answer.ts";
import { CHECK_TOLERANCES, feasibilityResidual } from "../check.ts";
import { implicitEqualities, redundantRows } from "../linear/classify.ts";
import { LinearSystem } from "../linear/system.ts";
import { corners, moveToVertex } from "../linear/vertices.ts";
import type { QuadraticProgram } from "../problem.ts";
import { isStop, Stopped } from "../run.ts";
import { constraintTable, pointOf, tableNote } from "../table/constraint-table.ts";
import { plain, requireChecked, type Context, type Finding } from "./context.ts";

/** Sorting the constraints takes a linear program each, so it is left out above this many variables plus rows. */
const MOST_CLASSIFIED = 500;
/** Listing stops when the vertices and rays hold this many numbers. */
const MOST_LISTED_NUMBERS = 5e6;

/** The `feasible` task. */
export function findSolution(context: Context, rule?: EnteringRule, start?: Float64Array): Finding {
  const { run } = context;
  const system = new LinearSystem(run, constraintTable(run, start), rule);
  const { table } = system;
  run.note(() => tableNote(run, table, "Start"));
  const proof = system.solve();
  if (proof) return context.checked(proof, "optimal");
  const found = context.feasible(pointOf(run, table));
  const leftOut = "Redundant rows and implicit equalities were not looked for";
  if (table.values.length > MOST_CLASSIFIED) {
    return { ...found, message: `${leftOut}: there are more than ${MOST_CLASSIFIED} variables plus rows.` };
  }
  try {
    const named = (ids: number[]): string[] => ids.map((id) => table.labels[id]);
    const aside = run.aside();
    return {
      ...found,
      redundant: named(redundantRows(aside, table)),
      implicitEqualities: named(implicitEqualities(aside, table)),
    };
  } catch (error) {
    if (!isStop(error)) throw error;
    return { ...found, message: `${leftOut} to the end. ${error.message}` };
  }
}

export function isCone({ lower, upper, rowLower, rowUpper }: QuadraticProgram): boolean {
  return [lower, upper, rowLower, rowUpper].every((sides) =>
    sides.every((side) => side === 0 || !Number.isFinite(side)),
  );
}

/** The same constraints with every side at 0: the directions in which the feasible set goes on for ever. */
export function recessionCone(problem: QuadraticProgram): QuadraticProgram {
  const atZero = (sides: Float64Array): Float64Array => sides.map((side) => (Number.isFinite(side) ? 0 : side));
  const { lower, upper, rowLower, rowUpper } = problem;
  return {
    ...problem,
    lower: atZero(lower),
    upper: atZero(upper),
    rowLower: atZero(rowLower),
    rowUpper: atZero(rowUpper),
  };
}

/** The `vertices` task. */
export function listVertices(context: Context): Finding {
  const { run, units, problem } = context;
  const [vertices, rays]: number[][][] = [[], []];
  const system = new LinearSystem(run.aside());
  const proof = system.solve();
  if (proof) return { ...context.checked(proof, "optimal"), vertices, rays };
  const lines = moveToVertex(run, system.table).map((line) => plain(units.direction(line)));
  if (lines.length > 0) {
    const message = `The set holds whole lines, so it has no vertex. Fix ${counted(lines.length, "variable")} that the lines move to see a cross-section.`;
    return { message, vertices, rays, lines };
  }
  const cone = recessionCone(problem);
  try {
    for (const corner of corners(run, system.table)) {
      if (!corner) continue;
      const found = corner.ray ? units.direction(corner.ray) : units.point(corner.x);
      requireChecked(feasibilityResidual(corner.ray ? cone : problem, found) <= CHECK_TOLERANCES.feasibility);
      (corner.ray ? rays : vertices).push(plain(found));
      if (vertices.length % 1000 === 0)
        run.control.report({ phase: `Found ${counted(vertices.length, "vertex", "vertices")}` });
      if ((vertices.length + rays.length) * found.length > MOST_LISTED_NUMBERS) {
        throw new Stopped("There are too many to list. Add constraints, or fix some variables.");
      }
    }
  } catch (error) {
    if (!isStop(error)) throw error;
    const message = `The list is not complete: it has ${counted(vertices.length, "vertex", "vertices")} so far. ${error.message}`;
    return { status: "stopped", message, vertices, rays };
  }
  return { vertices, rays };
}
