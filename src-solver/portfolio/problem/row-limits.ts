import { InputError, type FieldPath } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Book } from "./holdings.ts";
import type { Group, Portfolio } from "./schema.ts";
import type { Side } from "./bounds.ts";
import { distanceFrom, linear, type Piecewise } from "./piecewise.ts";
import { findAsset, type AssetTable } from "./assets.ts";

/** min ≤ total ≤ max, for a total over the weights. An absent side is infinite. */
export interface RowLimit {
  id: string;
  total: Piecewise;
  min: number;
  max: number;
  /** The group's name, or the noun for the limit. */
  name: string;
  /** The field that holds the number; for a group, the one that holds `min` and `max`. */
  field: FieldPath;
  /** False for a total that is no share of the portfolio, such as a beta. */
  inPercent: boolean;
}

export const isGroup = (row: RowLimit): boolean => row.id.startsWith("group:");

export function rowLabel(row: RowLimit, side?: Side): string {
  if (!isGroup(row)) return `the ${row.name}`;
  const only = row.min === -Infinity ? "max" : row.max === Infinity ? "min" : side;
  if (row.min === row.max) return `the total of ${row.name}`;
  return `the ${only === "min" ? "floor" : only === "max" ? "cap" : "limits"} on ${row.name}`;
}

/** The budget, then the groups, turnover and gross exposure. */
export function resolveRowLimits({ limits = {} }: Portfolio, table: AssetTable, book: Book): RowLimit[] {
  const size = table.names.length;
  const limit = (id: string, name: string, total: Piecewise, min: number, max: number): RowLimit => {
    return { id, name, total, min, max, field: ["limits", id], inPercent: true };
  };
  const { budget = 1, groups = [], turnover, gross } = limits;
  const rows = [
    limit("budget", "budget", linear(new Float64Array(size).fill(1)), budget, budget),
    ...groups.map((group, index) => groupLimit(group, index, groups, table)),
  ];
  if (turnover !== undefined) {
    if (!book.hasHoldings) {
      const field = ["limits", "turnover"];
      const message = `The turnover limit (limits.turnover) is ${percent(turnover)}, but there are no holdings to trade from. Enter the holdings, or remove the turnover limit.`;
      const fixes = [{ label: "Remove the turnover limit", edits: [{ path: field, value: undefined }] }];
      throw new InputError(message, { field, fixes });
    }
    rows.push(limit("turnover", "turnover limit", turnoverFrom(book), -Infinity, turnover));
  }
  if (gross !== undefined) {
    rows.push(limit("gross", "gross limit", distanceFrom(new Float64Array(size), 1, 0), -Infinity, gross));
  }
  return rows;
}

/** Half the sum of |new − old|, the positions that are left out of the estimate included. */
export function turnoverFrom({ weights, leftOut }: Book): Piecewise {
  return distanceFrom(weights, 0.5, leftOut.reduce((total, { weight }) => total + Math.abs(weight), 0) / 2);
}

function groupLimit(group: Group, index: number, groups: Group[], table: AssetTable): RowLimit {
  const { name, assets, weights, min = -Infinity, max = Infinity } = group;
  const field = ["limits", "groups", index];
  if (groups.findIndex((other) => other.name === name) < index) {
    throw new InputError(`limits.groups has two groups named "${name}". Rename one.`, { field: [...field, "name"] });
  }
  if ((assets === undefined) === (weights === undefined)) {
    const fault = assets ? "has both assets and weights" : "has neither assets nor weights";
    throw new InputError(`The group "${name}" in limits.groups ${fault}. Give one of the two.`, { field });
  }
  const slope = new Float64Array(table.names.length);
  const place = `The group "${name}" names`;
  for (const member of assets ?? []) {
    const asset = findAsset(table, member, place, [...field, "assets"], () =>
      assets!.filter((other) => other !== member),
    );
    if (asset >= 0) slope[asset] = 1;
  }
  for (const [member, coefficient] of Object.entries(weights ?? {})) {
    const asset = findAsset(table, member, place, [...field, "weights", member]);
    if (asset >= 0) slope[asset] = coefficient;
  }
  return { id: `group:${name}`, name, total: linear(slope), min, max, field, inPercent: assets !== undefined };
}
