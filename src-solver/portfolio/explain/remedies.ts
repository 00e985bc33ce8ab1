import type { Control } from "../../base/control.ts";
import type { Fix } from "../../base/notices.ts";
import type { LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { adjustablesOf, changeOf, distinct, gridOf, withEdits, type Adjustable } from "./adjustables.ts";
import type { Member } from "./conflict.ts";

const MOST_FIXES = 4;
const MOST_ADJUSTABLES = 12;

/** The least changes of one field each, on a decimal grid, after which the limits hold. Each is tried on the edited portfolio. */
export function remediesFor(
  model: Model,
  members: Member[],
  hold: (limits: LimitSet) => boolean | undefined,
  control: Control,
): Fix[] {
  // A user would sooner move a group or a cap than the budget.
  const adjustables = distinct(members.toReversed().flatMap((member) => adjustablesOf(model, member)));
  const fixes: Fix[] = [];
  for (const adjustable of adjustables.slice(0, MOST_ADJUSTABLES)) {
    const holds = (value: unknown): boolean =>
      !control.expired() && hold(withEdits(model, [{ path: adjustable.field, value }])) === true;
    if (fixes.length < MOST_FIXES) fixes.push(...leastChange(adjustable, holds));
  }
  return fixes;
}

/** Doubles the change until it is enough, then bisects. The budget is an equality, so too much can fail as well. */
function leastChange(adjustable: Adjustable, holds: (value: unknown) => boolean): Fix[] {
  if (adjustable.from === null)
    return holds(undefined) ? [{ label: adjustable.label, edits: [{ path: adjustable.field, value: undefined }] }] : [];
  const { from, direction, format, floor = -Infinity } = adjustable;
  const perUnit = gridOf(adjustable);
  const valueAt = (ticks: number): number =>
    Math.max((Math.round(from * perUnit) + direction * ticks) / perUnit, floor) + 0;
  const most = format === "count" ? 8192 : 4 * perUnit * Math.max(1, Math.abs(from));
  const growth = adjustable.field.at(-1) === "budget" || format === "count" ? 2 : 16;
  // A limit that is not enough when moved all the way needs no search.
  if (growth > 2 && !holds(valueAt(Math.ceil(most)))) return [];
  let [short, enough] = [0, 1];
  while (!holds(valueAt(enough))) {
    if (enough >= most || valueAt(enough) === floor) return [];
    [short, enough] = [enough, Math.min(enough * growth, Math.ceil(most))];
  }
  while (enough - short > 1) {
    const middle = Math.floor((short + enough) / 2);
    if (holds(valueAt(middle))) enough = middle;
    else short = middle;
  }
  return [changeOf(adjustable, valueAt(enough))];
}
