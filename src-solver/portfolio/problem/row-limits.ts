import type { FieldPath } from "../../base/notices.ts";
import type { AssetTable } from "./assets.ts";
import type { Benchmark } from "./benchmark.ts";
import type { Book } from "./holdings.ts";
import type { Piecewise } from "./piecewise.ts";
import type { Portfolio } from "./schema.ts";

export type Side = "min" | "max";

/** All that a kind of limit is resolved from. */
export interface LimitContext {
  portfolio: Portfolio;
  table: AssetTable;
  book: Book;
  benchmark: Benchmark | null;
}

/** min ≤ total ≤ max, for a total over the weights. An absent side is infinite, and a total with kinks has only a max. */
export interface RowLimit {
  id: string;
  total: Piecewise;
  min: number;
  max: number;
  /** The limit's noun, as "turnover limit"; or, if `sided`, what its floor and cap are on, as "Bonds". */
  name: string;
  sided: boolean;
  /** The field that sets each side. */
  fields: Partial<Record<Side, FieldPath>>;
  /** By side, what else the same field limits, as "every sector". */
  family?: Partial<Record<Side, string>>;
  /** False for a total that is no share of the portfolio, such as a beta. */
  inPercent: boolean;
}

export function sideLabel(side: Side, subject: string): string {
  return `the ${side === "min" ? "floor" : "cap"} on ${subject}`;
}

export function rowLabel(row: RowLimit, side?: Side): string {
  if (!row.sided) return `the ${row.name}`;
  if (row.min === row.max) return `the total of ${row.name}`;
  const only = row.min === -Infinity ? "max" : row.max === Infinity ? "min" : side;
  return only ? sideLabel(only, row.name) : `the limits on ${row.name}`;
}

/** The fields of a range that is written as { min, max } at `field`. */
export function rangeFields(field: FieldPath): RowLimit["fields"] {
  return { min: [...field, "min"], max: [...field, "max"] };
}
