import type { Control } from "../../base/control.ts";
import { sum } from "../../linalg/dense.ts";
import { addMultiple, largestMagnitude } from "../../linalg/vectors.ts";
import { withLocks, type Bounds } from "../problem/bounds.ts";
import type { Model } from "../problem/model.ts";
import { linear } from "../problem/piecewise.ts";
import type { RowLimit } from "../problem/row-limits.ts";
import { CriticalLine } from "../solve/critical-line/critical-line.ts";
import { provesInfeasible } from "../verify/limits.ts";
import { membersOf, type Conflict } from "./conflict.ts";

/** A weight below this share of the largest in a certificate is rounding. */
const ROUNDING = 1e-10;

/** Sums of bounds that come nearer than this to the budget are left to the engine. */
export const CLEAR_MARGIN = 1e-9;

/**
 * By how much the floors fall short of the budget, and the caps exceed it. Where either is below 0 the limits cannot
 * hold, which the engine would find with a pivot for every asset.
 */
export function budgetMargins({ lower, upper }: Bounds, { min, max }: RowLimit): [ofFloors: number, ofCaps: number] {
  return [max - sum(lower), sum(upper) - min];
}

/**
 * The limits that a Farkas certificate uses, where the verifier accepts one for the bounds and rows; otherwise null.
 * The engine's certificate writes one constraint in terms of others that are linearly independent. So where the rows
 * in it are linear, none of its limits is spare (Gleeson and Ryan, 1990).
 */
export function farkasConflict(model: Model, control: Control): Conflict | null {
  const members = membersOf(model, false);
  if (provesInfeasible(model, null)) return { members, minimal: false };
  const { rows } = model;
  const zeros = new Float64Array(model.assets.length);
  const problem = {
    ...withLocks(model, model.locks),
    rows,
    hessian: null,
    fixed: [],
    gain: linear(zeros),
    costRate: 0,
    costOffset: 0,
  };
  const [ofFloors, ofCaps] = budgetMargins(problem, rows[0]);
  const side = ofCaps < -CLEAR_MARGIN ? 1 : ofFloors < -CLEAR_MARGIN ? -1 : 0;
  const ray =
    side !== 0
      ? new Float64Array(rows.length).fill(side, 0, 1)
      : CriticalLine.with(problem, control, (line) =>
          line.solveAt(0) === "infeasible" ? line.maxReturn().multipliers.rows : null,
        );
  if (!ray || !provesInfeasible(model, ray)) return null;

  const sizes = ray.map(
    (weight, row) => Math.abs(weight) * largestMagnitude(rows[row].total.slope ?? rows[row].total.kinks!.above),
  );
  const least = ROUNDING * largestMagnitude(sizes);
  const kinked = rows.some(({ total }, row) => total.kinks && sizes[row] > least);
  const slopes = zeros.slice();
  rows.forEach(({ total }, row) => total.slope && addMultiple(slopes, ray[row], total.slope));
  const used = members.filter((member) => {
    if (member.kind === "row") return sizes[member.row] > least || (least === 0 && ray[member.row] !== 0);
    return member.kind === "bound" && (kinked || (member.side === "max" ? 1 : -1) * slopes[member.asset] > least);
  });
  return { members: used, minimal: !kinked };
}
