import type { Step } from "../problem.ts";
import type { PivotTable } from "./pivot-table.ts";

/** Larger tables are left out of a trace: nobody could read them. */
const MOST_SHOWN = 40;

export interface PictureOptions {
  /** The heading of the last column, which holds each row's distance from its side. */
  last: string;
  /** The ids that the step exchanged, in either order. */
  exchanged?: [number, number];
  /** A last row: the slopes, by id, of an objective with this name and value. */
  objective?: { label: string; slopes: Float64Array; value: number };
  hidden?: (id: number) => boolean;
  /** Shows plain values, and negates nothing. */
  asWritten?: boolean;
}

/** The table as the book prints it. A quantity nearer to its upper side is negated, so that each reads "≥". */
export function picture(table: PivotTable, options: PictureOptions): Step["table"] {
  const { last, exchanged, objective, hidden, asWritten } = options;
  const [rowIds, columnIds] = [table.rowIds, table.columnIds].map((ids) => ids.filter((id) => !hidden?.(id)));
  if (Math.max(rowIds.length, columnIds.length) > MOST_SHOWN) return undefined;
  const sign = (id: number): number => (asWritten || table.nearestSide(id) === table.lower[id] ? 1 : -1);
  const label = (id: number): string => (sign(id) < 0 ? "−" : "") + table.labels[id];
  const deviation = (id: number): number =>
    table.values[id] - (asWritten || table.isFree(id) ? 0 : table.nearestSide(id));
  const rows = rowIds.map(label);
  const entries = rowIds.map((row) =>
    [...columnIds.map((column) => sign(column) * table.entry(row, column)), deviation(row)].map(
      (v) => sign(row) * v + 0,
    ),
  );
  if (objective) {
    rows.push(objective.label);
    entries.push([...columnIds.map((id) => sign(id) * objective.slopes[id] + 0), objective.value]);
  }
  const [row, column] = [rowIds, columnIds].map((ids) => ids.findIndex((id) => exchanged?.includes(id)));
  const shown = { rows, columns: [...columnIds.map(label), last], entries };
  return row < 0 || column < 0 ? shown : { ...shown, pivot: [row, column] };
}
