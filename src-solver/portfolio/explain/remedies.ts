import type { FieldPath, Fix } from "../../base/notices.ts";
import { percent, shortNumber } from "../../base/words.ts";
import { boundSource } from "../problem/bounds.ts";
import { resolveLimits, type LimitSet } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { rowLabel, sideLabel } from "../problem/row-limits.ts";
import type { Member } from "./conflict.ts";

/** A field that can give: a number that moves in one direction, or a switch that is cleared. */
type Adjustable = { field: FieldPath; label: string } & (
  { from: number; direction: 1 | -1; format: "percent" | "number" | "count"; floor?: number } | { from: null }
);

const MOST_FIXES = 4;
const MOST_ADJUSTABLES = 12;

/** The fields that set the members, without repeats. */
export function fieldsOf(model: Model, members: Member[]): FieldPath[] {
  return distinct(members.flatMap((member) => adjustablesOf(model, member))).map(({ field }) => field);
}

/** The least changes of one field each, on a decimal grid, after which the limits hold. Each is tried on the edited portfolio. */
export function remediesFor(model: Model, members: Member[], hold: (limits: LimitSet) => boolean | undefined): Fix[] {
  // A user would sooner move a group or a cap than the budget.
  const adjustables = distinct(members.toReversed().flatMap((member) => adjustablesOf(model, member)));
  const fixes: Fix[] = [];
  for (const adjustable of adjustables.slice(0, MOST_ADJUSTABLES)) {
    const holds = (value: unknown): boolean =>
      hold(
        resolveLimits(
          { ...model, portfolio: edited(model.portfolio, adjustable.field, value) },
          model.costs.fromPortfolio,
        ),
      ) === true;
    if (fixes.length < MOST_FIXES) fixes.push(...leastChange(adjustable, holds));
  }
  return fixes;
}

function distinct(adjustables: Adjustable[]): Adjustable[] {
  const seen = new Set<string>();
  return adjustables.filter(
    (adjustable) =>
      seen.size < seen.add(JSON.stringify([adjustable.field, adjustable.from !== null && adjustable.direction])).size,
  );
}

function adjustablesOf(model: Model, member: Member): Adjustable[] {
  if (member.kind === "tracking") {
    const field = ["limits", "trackingError"];
    return [
      { field, label: "the cap on tracking error", from: model.maxTrackingError, direction: 1, format: "percent" },
    ];
  }
  if (member.kind === "names") {
    const field = ["limits", member.id];
    return member.id === "maxAssets"
      ? [{ field, label: "max holdings", from: model.maxAssets, direction: 1, format: "count" }]
      : [{ field, label: "the min position", from: model.minHolding, direction: -1, format: "percent", floor: 0 }];
  }
  if (member.kind === "bound") {
    const { asset, side } = member;
    const source = boundSource(model, asset, side);
    if (source.kind === "buyOnly") return [{ field: source.field, label: "Allow sales", from: null }];
    if (source.band)
      return [{ field: source.field, label: source.noun, from: source.band.width, direction: 1, format: "percent" }];
    if (source.kind === "lock") return [{ field: source.field, label: `Lift ${source.label}`, from: null }];
    const label = source.kind === "own" ? source.label : sideLabel(side, "every asset");
    const from = (side === "min" ? model.lower : model.upper)[asset];
    // A floor is not turned into leave to sell short.
    const bound =
      side === "min" ? { direction: -1 as const, floor: from >= 0 ? 0 : undefined } : { direction: 1 as const };
    return [{ field: source.field, label, from, format: "percent", ...bound }];
  }
  const row = model.rows[member.row];
  const format = row.inPercent ? "percent" : "number";
  return (["max", "min"] as const).flatMap((side): Adjustable[] => {
    if (!Number.isFinite(row[side]) || (row.id === "budget" && model.portfolio.costs?.paidFrom === "portfolio"))
      return [];
    const field = row.fields[side]!;
    const label = row.sided ? sideLabel(side, row.family?.[side] ?? row.name) : rowLabel(row);
    return [{ field, label, from: row[side], direction: side === "max" ? 1 : -1, format }];
  });
}

/** Doubles the change until it is enough, then bisects. The budget is an equality, so too much can fail as well. */
function leastChange(adjustable: Adjustable, holds: (value: unknown) => boolean): Fix[] {
  const fix = (label: string, value: unknown): Fix[] => [{ label, edits: [{ path: adjustable.field, value }] }];
  if (adjustable.from === null) return holds(undefined) ? fix(adjustable.label, undefined) : [];
  const { from, direction, format, floor = -Infinity } = adjustable;
  const perUnit = format === "count" ? 1 : from !== 0 && Math.abs(from) < 0.01 ? 1e6 : 1e4;
  const valueAt = (ticks: number): number =>
    Math.max((Math.round(from * perUnit) + direction * ticks) / perUnit, floor) + 0;
  const most = format === "count" ? 8192 : 4 * perUnit * Math.max(1, Math.abs(from));
  const growth = adjustable.field.at(-1) === "budget" || format === "count" ? 2 : 16;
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
  const value = valueAt(enough);
  const shown = format === "percent" ? `${Number((100 * value).toFixed(4))}%` : String(value);
  const was = format === "percent" ? percent(from) : shortNumber(from);
  return fix(`${direction > 0 ? "Raise" : "Lower"} ${adjustable.label} from ${was} to ${shown}`, value);
}

/** A copy with one field changed. */
function edited<T>(value: T, [key, ...rest]: FieldPath, replacement: unknown): T {
  const inner =
    rest.length > 0 ? edited((value as Record<string, unknown> | undefined)?.[key], rest, replacement) : replacement;
  return (Array.isArray(value) ? value.with(key as number, inner) : { ...value, [key]: inner }) as T;
}
