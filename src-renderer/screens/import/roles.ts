import type { AnyOptions } from "../../../src-solver/data/read-options.ts";
import type { Role, RowKind } from "../../../src-solver/data/roles.ts";
import type { TableKind } from "./settings.ts";

export const ROLE_NAMES: Record<Role, string> = {
  date: "Date",
  name: "Asset name",
  description: "Description",
  quantity: "Shares",
  price: "Price",
  return: "Return",
  value: "Value",
  weight: "Weight",
  currency: "Currency",
  rate: "Exchange rate",
  portfolio: "Portfolio",
  side: "Long or short",
  kind: "Kind of row",
  attribute: "Attribute",
  ignored: "Ignored",
};

export const KIND_NAMES: Record<RowKind, string> = {
  position: "Position",
  cash: "Cash",
  derivative: "Derivative",
  total: "Total",
  ignored: "Ignored",
};

/** The roles that each kind of file offers, and those of them that only one column can have. */
export const OFFERED: Record<TableKind, { roles: Role[]; single: Role[] }> = {
  prices: { roles: ["date", "name", "price", "return", "ignored"], single: ["date", "name"] },
  holdings: {
    roles: (Object.keys(ROLE_NAMES) as Role[]).filter((role) => role !== "return"),
    single: ["name", "quantity", "price", "value", "weight", "rate", "side"],
  },
  attributes: { roles: ["name", "attribute", "ignored"], single: ["name"] },
};

/** The change that gives a column its role, taking it from a column that was given it before if only one can have it. */
export function withRole(kind: TableKind, { roles = {} }: AnyOptions, column: number, role: Role): AnyOptions {
  const isTaken = OFFERED[kind].single.includes(role);
  const former = Object.keys(roles).filter((other) => isTaken && roles[other] === role);
  return { roles: { ...Object.fromEntries(former.map((other) => [other, "ignored"])), [column + 1]: role } };
}
