import type { Step } from "../problem.ts";
import { cleanValues } from "../../linalg/vectors.ts";
import type { PivotTable } from "./pivot-table.ts";

/** Larger tables are left out of a trace: nobody could read them. */
const MOST_SHOWN = 40;

/** A row beneath the table, such as the objective's: its slope along each column, by id, and its value. */
export interface FooterRow {
  label: string;
  slopes: Float64Array;
  value: number;
}

export interface PictureOptions {
  /** The heading of the last column, which holds each row's distance from its side. */
  last: string;
  /** The ids that the step exchanged, in either order. */
  exchanged?: [number, number];
  footer?: FooterRow[];
  hidden?: (id: number) => boolean;
  /** A quantity is shown as sign · (value − side). By default that is its distance from the nearer side. */
  measure?: (id: number) => { sign: number; side: number };
}

/** The table as the book prints it. A quantity measured from its upper side is negated, so that each reads "≥". */
export function picture(table: PivotTable, options: PictureOptions): Step["table"] {
  const { last, exchanged, footer = [], hidden, measure = (id) => fromNearerSide(table, id) } = options;
  const [rowIds, columnIds] = [table.rowIds, table.columnIds].map((ids) => ids.filter((id) => !hidden?.(id)));
  if (rowIds.length + footer.length === 0 || Math.max(rowIds.length, columnIds.length) > MOST_SHOWN) return undefined;
  const sign = (id: number): number => measure(id).sign;
  const label = (id: number): string => (sign(id) < 0 ? "−" : "") + table.labels[id];
  const deviation = (id: number): number => table.values[id] - measure(id).side;
  const rows = rowIds.map(label);
  const entries = rowIds.map((row) =>
    [...columnIds.map((column) => sign(column) * table.entry(row, column)), deviation(row)].map((v) => sign(row) * v),
  );
  for (const { label: name, slopes, value } of footer) {
    rows.push(name);
    entries.push([...columnIds.map((id) => sign(id) * slopes[id]), value]);
  }
  const [row, column] = [rowIds, columnIds].map((ids) => ids.findIndex((id) => exchanged?.includes(id)));
  const shown = {
    rows,
    columns: [...columnIds.map(label), last],
    entries: entries.map((line) => [...cleanValues(Float64Array.from(line))]),
  };
  return row < 0 || column < 0 ? shown : { ...shown, pivot: [row, column] };
}

function fromNearerSide(table: PivotTable, id: number): { sign: number; side: number } {
  const side = table.nearestSide(id);
  return { sign: side === table.lower[id] ? 1 : -1, side: table.isFree(id) ? 0 : side };
}
