import { OutOfTime, requireTime, silenced } from "../../base/control.ts";
import { percent } from "../../base/words.ts";
import { phaseOne } from "../classical/phase-one.ts";
import { solveConvex } from "../convex/solve.ts";
import { isConvex } from "../convexity.ts";
import { proveGlobal, searchWidely } from "../nonconvex/global.ts";
import { EndlessDescent, Search } from "../nonconvex/search.ts";
import { isStop, type Run } from "../run.ts";
import { constraintTable, tableNote } from "../table/constraint-table.ts";
import type { Context, Finding } from "./context.ts";

/** One descent; the best of many; or that and a proof that it is global. */
export type Effort = "descend" | "search" | "prove";

/** Above this many variables, a problem that is convex but for one of these shares starts from its convex neighbour. */
const FEWEST_FOR_CONVEX_START = 50;
const SLIGHT_CURVATURES = [1e-8, 1e-6, 1e-4, 1e-2];
const REPORT_EVERY_MS = 250;

/** Minimises a non-convex problem. Whenever it stops, it answers with the best point that it has, and no more than it has proved. */
export function minimiseNonconvex(context: Context, effort: Effort, start?: Float64Array): Finding {
  const { run, units } = context;
  const table = constraintTable(run, start ?? (run.strict ? undefined : convexNeighbour(run)));
  run.note(() => tableNote(run, table, "Start"));
  const proof = phaseOne(run, table);
  if (proof) return context.checked(proof, "optimal");

  let [scaledBound, reportedAt] = [-Infinity, -Infinity];
  const soFar = (): Finding => {
    const found = search.minimum ? context.checked(search.minimum, "local") : context.feasible(search.point());
    const { objective = 0 } = found;
    const bound = Math.min(objective, (scaledBound + run.problem.constant) / units.objective);
    return bound > -Infinity
      ? { ...found, bound, gap: (objective - bound) / (Math.abs(objective) || -bound || 1) }
      : found;
  };
  const report = (): void => {
    const best = soFar();
    const phase =
      best.gap === undefined ? "Searching for a better minimum" : `Closing the gap, now ${percent(best.gap)}`;
    run.control.report({ phase, best: { ...best, iterations: run.iterations } });
    reportedAt = performance.now();
  };
  const search = new Search(run, table, report);
  try {
    search.settle();
    if (effort === "search") searchWidely(search);
    if (effort !== "prove") {
      return {
        ...soFar(),
        message: "The objective is not convex, so a better point may exist. The global task settles that.",
      };
    }
    proveGlobal(search, (bound) => {
      scaledBound = Math.max(scaledBound, bound);
      if (performance.now() - reportedAt > REPORT_EVERY_MS) report();
    });
  } catch (error) {
    if (error instanceof EndlessDescent) return context.checked(error.claim, "local");
    if (!isStop(error)) throw error;
    const cause = error instanceof OutOfTime ? "The time limit ran out" : "Rounding errors stopped the search";
    const unproved = search.minimum ? "the global optimum" : "even a local optimum";
    return { ...soFar(), message: `${cause}. This is the best point found; it is not proved to be ${unproved}.` };
  }
  run.note(() => tableNote(run, search.table, "No part of the feasible set is left that could hold a better point"));
  return { ...soFar(), status: "optimal" };
}

/** Where H is only slightly indefinite, the optimum with its diagonal raised a little: the default engine is much faster. */
function convexNeighbour({ problem, control }: Run): Float64Array | undefined {
  const isConvexTo = (tolerance?: number): boolean => isConvex(problem, tolerance, () => requireTime(control));
  const n = problem.linear.length;
  if (n <= FEWEST_FOR_CONVEX_START || !isConvexTo(SLIGHT_CURVATURES.at(-1))) return undefined;
  const share = SLIGHT_CURVATURES.find(isConvexTo) ?? 0;
  const hessian = problem.hessian.map((entry, at) => (at % (n + 1) === 0 ? entry * (1 + 2 * share) : entry));
  const result = solveConvex({ ...problem, hessian }, { control: silenced(control) });
  return result.status === "optimal" ? result.x : undefined;
}
