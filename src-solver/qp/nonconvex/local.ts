import { descend } from "../classical/active-set.ts";
import type { Objective } from "../objective.ts";
import { Stalled, type Run, type Stationary, type Unbounded } from "../run.ts";
import { pointOf, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { RatioTest } from "../table/ratio-test.ts";
import { normalised } from "../../linalg/vectors.ts";
import { coneDescent } from "./cone.ts";

/** A multiplier counts as positive from this many times its rounding error. */
const SAFETY = 10;

/**
 * At a KKT point, a feasible direction with no slope and negative curvature. There is none exactly when the point is a
 * local minimum (Zhang, theorem 4.4.2). Such directions keep tight the constraints whose multipliers are positive,
 * whichever multipliers are taken at a degenerate point. `doubt` adds to the uncertainty of the gradient.
 */
export function criticalDescent(
  run: Run,
  table: PivotTable,
  objective: Objective,
  doubt?: Float64Array,
): Float64Array | undefined {
  const slopes = table.slopes(objective.gradient(table.values));
  const noise = objective.gradientNoise(table.values).map((value, j) => SAFETY * value + (doubt?.[j] ?? 0));
  const floors = table.slopes(noise, true);
  const held = table.columnIds.filter((id) => Math.abs(slopes[id]) > floors[id] && !table.canMove(id, -slopes[id]));
  return coneDescent(run.aside(), objective, table, held);
}

/**
 * From a feasible table to a proved local minimum. It makes the moves of Zhang's algorithm 4.4.1, but never leaves the
 * feasible set, so the objective only falls and nothing can cycle.
 */
export function localMinimum(run: Run, table: PivotTable, objective: Objective): Stationary | Unbounded {
  for (let lowest = Infinity; ;) {
    const claim = descend(run, table, objective);
    if (claim.kind === "unbounded") return claim;
    const value = objective.value(claim.x);
    if (value >= lowest) throw new Stalled();
    lowest = value;
    const rates = criticalDescent(run, table, objective);
    if (!rates) {
      run.note(() => tableNote(run, table, "No feasible direction without slope curves down: this is a local minimum"));
      return claim;
    }
    if (!new RatioTest(table).advance(rates)) {
      return { kind: "unbounded", x: pointOf(run, table), ray: normalised(rates.slice(0, objective.size)) };
    }
    run.step(() => tableNote(run, table, "This KKT point is no minimum: step along negative curvature"));
  }
}
