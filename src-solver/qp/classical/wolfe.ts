import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import { noiseAlong, Objective } from "../objective.ts";
import { Stalled, Stopped, type Claim, type Run } from "../run.ts";
import { indices } from "../../linalg/vectors.ts";
import { KktTable } from "./kkt-table.ts";
import { withoutOptimum } from "./without-optimum.ts";

/** Wolfe's short form: phase 1 meets Ay = b, and phase 2 the rest of the KKT conditions. */
export function solveByWolfeShort(run: Run): Claim {
  if (!isLinearTermInRange(run)) {
    throw new Stopped(
      "Wolfe's short form needs a positive definite H, or a c within its range, but the objective slopes along a " +
        "direction in which H is flat. Use wolfe-long or pivoting.",
    );
  }
  const kkt = new KktTable(run, 1);
  return runShortForm(run, kkt) ?? kkt.solution();
}

/** Wolfe's long form: the short form without c, then phase 3 follows the minimum of x'Hx/2 + μc'x from μ = 0 to 1. */
export function solveByWolfeLong(run: Run): Claim {
  const kkt = new KktTable(run, 0);
  const failure = runShortForm(run, kkt);
  if (failure) return failure;
  const { table, ids } = kkt;
  // A z that is still basic, at 0, gives its place to a u, or to the v of a pair that has no basic member.
  const missing = ids.v.filter((_, at) => table.isColumn(ids.y[at]));
  kkt.exchange([...ids.z1, ...ids.z2], [...ids.u.filter((_, at) => table.isColumn(ids.w[at])), ...missing]);
  table.upper[ids.mu] = 1;
  run.note(() => kkt.note("Phase 3, μ = 0: raise μ, the weight of c, to 1"));
  return kkt.followPath((mu) => `Phase 3, μ = ${Number(mu.toPrecision(6))}`, ids.mu, 1);
}

/** Leaves the table at a solution of the KKT conditions, or returns the proof that there is no feasible point. */
function runShortForm(run: Run, kkt: KktTable): Claim | undefined {
  const { table, ids } = kkt;
  // v stays a free row in phase 1: it is z¹ − z², and is split once its sign is settled.
  for (const id of ids.v) table.lower[id] = -Infinity;
  if (!kkt.minimise("Phase 1", ids.w, (id) => id < ids.y.length)) return withoutOptimum(run);
  kkt.drop(ids.w);
  kkt.exchange(ids.w, ids.y);
  for (const id of ids.v) table.lower[id] = 0;
  const artificials = kkt.addArtificials(() => true);
  if (!kkt.minimise("Phase 2", artificials)) throw new Stalled();
  kkt.drop(artificials);
  return undefined;
}

/** Wolfe asks for H positive definite or c = 0. His proof needs only that c'd = 0 wherever Hd = 0. */
function isLinearTermInRange(run: Run): boolean {
  const { hessian, linear } = run.problem;
  const n = linear.length;
  const objective = new Objective(run.problem);
  const curvature = new Curvature(
    indices(n).map((row) => [...hessian.subarray(row * n, (row + 1) * n)]),
    indices(n).map((j) => Math.sqrt(hessian[j * n + j])),
    () => run.checkTime(),
  );
  const noise = objective.gradientNoise(new Float64Array(n));
  return curvature.rest.every((j) => {
    run.checkTime();
    const flat = curvature.conjugate(j);
    return Math.abs(dot(linear, flat)) <= 100 * noiseAlong(noise, flat);
  });
}
