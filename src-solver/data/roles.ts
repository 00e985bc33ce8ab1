// Every column of a table has a role, and every row of holdings a kind. The readers propose them, and the user's win.

export const PRICE_ROLES = ["date", "name", "price", "return", "ignored"] as const;
// prettier-ignore
export const HOLDING_ROLES = [
  "name", "description", "quantity", "price", "value", "weight", "currency", "rate", "date", "portfolio", "side", "kind",
  "attribute", "ignored",
] as const;
export const ROW_KINDS = ["position", "cash", "derivative", "total", "ignored"] as const;

export type Role = (typeof PRICE_ROLES)[number] | (typeof HOLDING_ROLES)[number];
export type RowKind = (typeof ROW_KINDS)[number];

/** The roles that only one column of a holdings file can have. */
export const SINGLE_ROLES: readonly Role[] = ["name", "quantity", "price", "value", "weight", "rate", "side"];

export interface ColumnRole {
  /** Blank where the column has none. */
  heading: string;
  role: Role;
}

export interface RowOfKind {
  /** Its number in the file, from 1. */
  row: number;
  label: string;
  kind: RowKind;
}
