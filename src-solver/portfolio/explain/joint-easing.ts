// The smallest change of several limits at once after which all of them hold.
import type { Control } from "../../base/control.ts";
import type { Fix } from "../../base/notices.ts";
import { counted, listed } from "../../base/words.ts";
import { largestMagnitude } from "../../linalg/vectors.ts";
import { withLocks } from "../problem/bounds.ts";
import type { LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { extendedTo, linear, padded } from "../problem/piecewise.ts";
import { CriticalLine } from "../solve/critical-line/critical-line.ts";
import { adjustablesOf, changeOf, gridOf, withEdits, type Numeric } from "./adjustables.ts";
import { findConflict, membersOf, only, type Member } from "./conflict.ts";
import type { Probe } from "./probes.ts";
import { remediesFor } from "./remedies.ts";

/** Bounds that cross are mended one at a time, up to this many. */
const MOST_BOUND_FIXES = 20;

const MOST_LISTED = 6;

/** A slack below this share of a step of the grid is rounding. */
const GRID_ROUNDING = 1e-6;

/**
 * Eases the limits in the order in which they depend on one another: the bounds until they can fill the budget, then
 * the limits on totals by the least sum of changes, then the cap on tracking error, then the limits on names. The result
 * has been tried with `probe`. Null where that fails, or time runs out.
 */
export function jointEasing(stated: Model, probe: Probe, withNames: boolean, control: Control): Fix | null {
  let model = stated;
  const changes = new Map<string, Fix>();
  const apply = (fixes: Fix[]): void => {
    for (const fix of fixes) changes.set(JSON.stringify(fix.edits[0].path), fix);
    model = withEdits(
      model,
      fixes.flatMap(({ edits }) => edits),
    );
  };
  /** Changes one field at a time until the members that `isIncluded` picks hold together. */
  const mend = (isIncluded: (member: Member) => boolean, isEased: (member: Member) => boolean): boolean => {
    for (let count = 0; count < MOST_BOUND_FIXES && !control.expired(); count++) {
      const members = membersOf(model, withNames).filter(isIncluded);
      const holds = probe(only(model, members), false);
      if (holds !== false) return holds === true;
      const eased = members.filter(isEased);
      const needed =
        eased.length < members.length ? members : findConflict(model, members, probe, false, control).members;
      const hold = (limits: LimitSet): boolean | undefined => probe(only(limits, needed), false);
      const [fix] = remediesFor(model, needed.filter(isEased), hold, control);
      if (!fix) return false;
      apply([fix]);
    }
    return false;
  };

  if (
    !mend(
      (member) => member.kind === "bound" || member.id === "budget",
      () => true,
    )
  )
    return null;
  const ofTotals = easeTotals(model, control);
  if (!ofTotals) return null;
  apply(ofTotals);
  if (
    !mend(
      ({ kind }) => kind !== "names",
      ({ kind }) => kind === "tracking",
    )
  )
    return null;
  if (
    withNames &&
    !mend(
      () => true,
      ({ kind }) => kind === "names",
    )
  )
    return null;

  const fixes = [...changes.values()];
  if (fixes.length < 2) return fixes[0] ?? null;
  const phrases = fixes.map(({ label }) => label[0].toLowerCase() + label.slice(1));
  return {
    label: `Ease ${counted(fixes.length, "limit")} together: ${listed(phrases, MOST_LISTED)}`,
    edits: fixes.flatMap(({ edits }) => edits),
  };
}

/**
 * A linear program in the weights and a slack for each field that sets a side of a total. It minimises the sum of the
 * slacks, each over its total's largest linear coefficient, within the bounds and the budget. The largest come first.
 */
function easeTotals(model: Model, control: Control): Fix[] | null {
  const assets = model.assets.length;
  const slacks = new Map<string, { index: number; adjustable: Numeric; unit: number }>();
  const sides = model.rows.slice(1).flatMap((row, index) =>
    (adjustablesOf(model, { id: row.id, kind: "row", row: index + 1 }) as Numeric[]).map((adjustable) => {
      const key = JSON.stringify(adjustable.field);
      const unit = (row.total.slope && largestMagnitude(row.total.slope)) || 1;
      if (!slacks.has(key)) slacks.set(key, { index: assets + slacks.size, adjustable, unit });
      return { row, direction: adjustable.direction, slack: slacks.get(key)! };
    }),
  );
  if (slacks.size === 0) return [];
  const size = assets + slacks.size;
  const rows = sides.map(({ row, direction, slack }) => {
    const total = extendedTo(row.total, size);
    total.slope[slack.index] = -direction * slack.unit;
    return {
      id: row.id,
      total,
      ...(direction > 0 ? { min: -Infinity, max: row.max } : { min: row.min, max: Infinity }),
    };
  });
  const [budget] = model.rows;
  const { lower, upper } = withLocks(model, model.locks);
  const problem = {
    lower: padded(lower, size),
    upper: padded(upper, size, Infinity),
    rows: [{ ...budget, total: extendedTo(budget.total, size) }, ...rows],
    hessian: null,
    fixed: [linear(new Float64Array(size).fill(1, assets))],
    ...{ gain: linear(new Float64Array(size)), costRate: 0, costOffset: 0 },
  };
  const values = CriticalLine.with(problem, control, (line) =>
    line.solveAt(0) === "optimal" ? line.kktPoint(0).weights : null,
  );
  if (!values) return null;
  return [...slacks.values()]
    .sort((a, b) => values[b.index] - values[a.index])
    .flatMap(({ index, adjustable, unit }) => {
      const { from, direction } = adjustable;
      const grid = gridOf(adjustable);
      if (values[index] * unit * grid <= GRID_ROUNDING) return [];
      const steps = Math.ceil((direction * from + values[index] * unit) * grid - GRID_ROUNDING);
      return [changeOf(adjustable, (direction * steps) / grid + 0)];
    });
}
