import { normalised, withoutRounding } from "../../linalg/vectors.ts";
import { LinearSystem } from "../linear/system.ts";
import { Stalled, type Claim, type Run } from "../run.ts";
import { pointOf } from "../table/constraint-table.ts";

/** An entry of a ray below this share of the largest is rounding. */
export const RAY_ROUNDING = 1e-11;

/** Where the KKT conditions have no solution: the Farkas proof if the constraints have one, or else `ray` from a feasible point. */
export function withoutOptimum(run: Run, ray?: Float64Array): Claim {
  const system = new LinearSystem(run.aside());
  const proof = system.solve();
  if (proof) return proof;
  if (!ray) throw new Stalled();
  return { kind: "unbounded", x: pointOf(run, system.table), ray: normalised(withoutRounding(ray, RAY_ROUNDING)) };
}
