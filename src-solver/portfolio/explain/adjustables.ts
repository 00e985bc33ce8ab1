// The fields of a portfolio that set its limits, and how each can give way.
import type { FieldPath, Fix } from "../../base/notices.ts";
import { percent, shortNumber } from "../../base/words.ts";
import { boundSource } from "../problem/bounds.ts";
import { resolveLimits } from "../problem/limits.ts";
import type { Model } from "../problem/model.ts";
import { rowLabel, sideLabel } from "../problem/row-limits.ts";
import type { Member } from "./conflict.ts";

/** A number that moves in one direction, and no lower than `floor`. */
export interface Numeric {
  field: FieldPath;
  label: string;
  from: number;
  direction: 1 | -1;
  format: "percent" | "number" | "count";
  floor?: number;
}

/** A field that can give: a number, or a switch that is cleared. */
export type Adjustable = Numeric | { field: FieldPath; label: string; from: null };

/** The fields that set the members, without repeats. */
export function fieldsOf(model: Model, members: Member[]): FieldPath[] {
  return distinct(members.flatMap((member) => adjustablesOf(model, member))).map(({ field }) => field);
}

export function distinct(adjustables: Adjustable[]): Adjustable[] {
  const seen = new Set<string>();
  return adjustables.filter(
    (adjustable) =>
      seen.size < seen.add(JSON.stringify([adjustable.field, adjustable.from !== null && adjustable.direction])).size,
  );
}

export function adjustablesOf(model: Model, member: Member): Adjustable[] {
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

/** The steps to a unit in which a change is stated: hundredths of a point, or finer for a limit below one point. */
export function gridOf({ format, from }: Numeric): number {
  return format === "count" ? 1 : from !== 0 && Math.abs(from) < 0.01 ? 1e6 : 1e4;
}

export function changeOf({ field, label, from, direction, format }: Numeric, value: number): Fix {
  const shown = format === "percent" ? `${Number((100 * value).toFixed(4))}%` : String(value);
  const was = format === "percent" ? percent(from) : shortNumber(from);
  return {
    label: `${direction > 0 ? "Raise" : "Lower"} ${label} from ${was} to ${shown}`,
    edits: [{ path: field, value }],
  };
}

/** The model with the limits that its portfolio has after the edits. */
export function withEdits(model: Model, edits: Fix["edits"]): Model {
  const portfolio = edits.reduce((before, { path, value }) => edited(before, path, value), model.portfolio);
  return { ...model, portfolio, ...resolveLimits({ ...model, portfolio }, model.costs.fromPortfolio) };
}

/** A copy with one field changed. */
function edited<T>(value: T, [key, ...rest]: FieldPath, replacement: unknown): T {
  const inner =
    rest.length > 0 ? edited((value as Record<string, unknown> | undefined)?.[key], rest, replacement) : replacement;
  return (Array.isArray(value) ? value.with(key as number, inner) : { ...value, [key]: inner }) as T;
}
