import type { Claim, Run } from "../run.ts";
import { seededRandom } from "../../base/random.ts";
import { KktTable } from "./kkt-table.ts";

/**
 * Liu and Ling's method: a single phase. v starts basic wherever it is positive, a z stands in for the others, and the
 * simplex method minimises Σw + Σz while keeping each y and its v from being basic together.
 */
export function solveByLiuLing(run: Run): Claim {
  const kkt = new KktTable(run, 1);
  const artificials = [...kkt.ids.w, ...kkt.addArtificials((v) => v <= 0)];
  return kkt.minimise("One phase", artificials) ? kkt.solution() : finishFromStall(run, kkt.basicParts());
}

/**
 * The paper's proof overlooks that the restriction can bar every improving column while the sum is still positive.
 * We then keep the basic y, complete them to a basis with one of each pair, cover what that violates with a single
 * artificial t, and drive t out by complementary pivots (Lemke's method), which cannot stall on a convex problem.
 */
function finishFromStall(run: Run, basicParts: number[]): Claim {
  run.handOver(
    "lemke",
    "Liu and Ling's restriction bars every improving column before the artificial variables are gone.",
  );
  const kkt = new KktTable(run, 1);
  const { table, ids } = kkt;
  kkt.drop([...ids.w, ...ids.z1, ...ids.z2]);
  const [y, v] = [ids.y, ids.v].map((group) => basicParts.map((at) => group[at]));
  kkt.exchange(ids.w, y);
  kkt.exchange(v, [...y, ...ids.u.filter((_, at) => table.isColumn(ids.w[at]))]);
  for (const id of table.columnIds) if (id !== ids.mu) table.put(id, 0);

  const random = seededRandom(1);
  const cover = table.values.map((_, id) => table.shortfall(id) * (table.isFixed(id) ? 1 : 2 + random.uniform()));
  table.setEdge(ids.t, cover);
  table.upper[ids.t] = Infinity;
  table.put(ids.t, 1);
  run.note(() => kkt.note("The restriction bars every improving column, so one artificial, t, replaces the others"));
  return kkt.followPath(() => "Drive t out", ids.t, -1);
}
