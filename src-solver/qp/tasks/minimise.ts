import type { QpAnswer, QpMethod } from "../answer.ts";
import { solveByActiveSet } from "../classical/active-set.ts";
import { solveByLagrange } from "../classical/lagrange.ts";
import { solveByLiuLing } from "../classical/liu-ling.ts";
import { solveByNullSpace } from "../classical/null-space.ts";
import { solveByWolfeLong, solveByWolfeShort } from "../classical/wolfe.ts";
import { solveByZhang } from "../classical/zhang.ts";
import { FREE, SUPERBASIC } from "../convex/program.ts";
import type { WarmStart } from "../convex/solve.ts";
import { Curvature } from "../curvature.ts";
import type { Names } from "../names.ts";
import { Objective } from "../objective.ts";
import type { QpResult, QuadraticProgram } from "../problem.ts";
import { Stopped, type Claim, type Run } from "../run.ts";
import { constraintTable, activateEqualities } from "../table/constraint-table.ts";
import { infeasible, plain, plainMultipliers, unbounded, type Context, type Finding } from "./context.ts";
import { minimiseNonconvex } from "./nonconvex.ts";

const SOLVERS: Record<QpMethod, (run: Run, start?: Float64Array) => Claim> = {
  // The default engine needs H itself to be convex; the active-set method takes over where it is not.
  pivoting: solveByActiveSet,
  "active-set": solveByActiveSet,
  "null-space": solveByNullSpace,
  lagrange: solveByLagrange,
  "wolfe-short": solveByWolfeShort,
  "wolfe-long": solveByWolfeLong,
  "liu-ling": solveByLiuLing,
  zhang: solveByZhang,
};
const NEED_CONVEX_H: QpMethod[] = ["wolfe-short", "wolfe-long", "liu-ling", "zhang"];

export interface Request {
  method: QpMethod;
  isGlobal: boolean;
  isConvex: boolean;
  start?: Float64Array;
}

/** The `solve` and `global` tasks, wherever the default convex engine is not the answer. */
export function minimise(context: Context, { method, isGlobal, isConvex, start }: Request): Finding {
  const { run } = context;
  if (method === "pivoting" && !isGlobal)
    run.handOver("active-set", "Principal pivoting needs a convex H, and this one is not.");
  const needsConvexH = NEED_CONVEX_H.includes(method);
  // The null-space method finds negative curvature for itself, and proves with it that there is no minimum.
  if (isConvex || method === "null-space" || (!needsConvexH && isConvexOnEqualities(run))) {
    return context.checked(SOLVERS[method](run, start), "optimal");
  }
  if (method === "active-set") return minimiseNonconvex(context, "descend", start);
  if (method === "pivoting") return minimiseNonconvex(context, isGlobal ? "prove" : "search", start);
  throw new Stopped(`The ${method} method needs a convex objective, and this one is not. Use pivoting or active-set.`);
}

/** Starts the default engine at a point, with no constraint active. */
export function warmAt({ lower, upper, rowLower }: QuadraticProgram, start: ArrayLike<number>): WarmStart {
  const side = new Int8Array(lower.length + rowLower.length).fill(SUPERBASIC).fill(FREE, lower.length);
  return { side, x: lower.map((low, j) => Math.min(Math.max(start[j], low), upper[j])) };
}

/** The default engine's result, which it has checked, as an answer. */
export function engineAnswer(result: QpResult, names: Names): QpAnswer {
  const { iterations } = result;
  if (result.status === "stopped") return { status: "stopped", message: result.message, iterations };
  if (result.status === "infeasible") return { ...infeasible(result.certificate, names), iterations };
  if (result.status === "unbounded") return { ...unbounded(result.x, result.ray), iterations };
  const { status, x, objective, multipliers, check } = result;
  return { status, x: plain(x), objective, multipliers: plainMultipliers(multipliers), check, iterations };
}

/** Whether the objective is convex wherever the equalities hold, though H itself may be indefinite. */
function isConvexOnEqualities(run: Run): boolean {
  const table = constraintTable(run);
  if (![...table.rowIds, ...table.columnIds].some((id) => table.isFixed(id))) return false;
  activateEqualities(run, table);
  const edges = table.columnIds.filter((id) => !table.isFixed(id)).map((id) => table.edge(id));
  const objective = new Objective(run.problem);
  if (edges.some((edge) => objective.curvature(edge) < 0)) return false;
  return !Curvature.along(objective, edges, () => run.checkTime()).negativeDirection();
}
