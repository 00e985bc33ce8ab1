import { attributeKey } from "../../data/headings/index.ts";
import type { AssetTable } from "./assets.ts";
import type { Attributes } from "./schema.ts";

export type AttributeValue = string | number;

/** One attribute over the optimised assets. */
export interface AttributeColumn {
  name: string;
  /** True where every value is a number, so that it can be averaged. Otherwise every value is text. */
  numeric: boolean;
  /** In the order of the table's `names`; undefined where an asset lacks the attribute. */
  values: (AttributeValue | undefined)[];
}

/** "Sector" and "sector" are one attribute, and so are "Asset class" and "assetClass". */
export function attributeId(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** An asset's value of an attribute. Blank text is no value. */
export function attributeIn(row: Attributes[string] | undefined, name: string): AttributeValue | undefined {
  if (!row) return undefined;
  const key = Object.hasOwn(row, name) ? name : Object.keys(row).find((key) => attributeId(key) === attributeId(name));
  const value = key === undefined ? undefined : row[key];
  return typeof value === "string" ? value.trim() || undefined : value;
}

/** Each attribute once, as it is first spelt. */
export function namesAmong(rows: Iterable<Attributes[string]>): string[] {
  const spellings = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) spellings.add(name);
  const names = new Map<string, string>();
  for (const name of spellings) if (!names.has(attributeId(name))) names.set(attributeId(name), name);
  return [...names.values()];
}

function statedNames({ names, all }: AssetTable): string[] {
  return namesAmong(names.map((name) => all.get(name)!.attributes));
}

/** The attributes that some optimised asset has, and then the factors. */
export function attributeNames(table: AssetTable): string[] {
  return [...statedNames(table), ...(table.factors?.names ?? [])];
}

function loadingsColumn({ names, indices, factors }: AssetTable, by: string): AttributeColumn | undefined {
  const factor = factors?.names.findIndex((name) => attributeId(name) === attributeId(by)) ?? -1;
  if (!factors || factor < 0) return undefined;
  const loading = (row: number | undefined): number | undefined =>
    row === undefined ? row : factors.loadings[row * factors.names.length + factor];
  return { name: factors.names[factor], numeric: true, values: names.map((asset) => loading(indices.get(asset))) };
}

/** The same for every heading of one known attribute, such as "sector", "GICS Sector" and "Secteur". */
export function attributeKind(name: string): string {
  return attributeId(attributeKey(name));
}

/** The attribute or factor of that name, or else the only attribute of its kind. Undefined where there is none. */
export function attributeColumn(table: AssetTable, by: string): AttributeColumn | undefined {
  const names = statedNames(table);
  const exact = names.find((name) => attributeId(name) === attributeId(by));
  const factor = exact === undefined ? loadingsColumn(table, by) : undefined;
  const alike = names.filter((name) => attributeKind(name) === attributeKind(by));
  const name = exact ?? (alike.length === 1 ? alike[0] : undefined);
  if (factor || name === undefined) return factor;
  const values = table.names.map((asset) => attributeIn(table.all.get(asset)!.attributes, name));
  const numeric = values.every((value) => typeof value !== "string");
  return { name, numeric, values: numeric ? values : values.map((value) => value?.toString()) };
}

/** `under`, with the values of `over` added to it or put in the place of its own, under the names that `over` spells. */
export function mergedAttributes(under: Attributes = {}, over: Attributes = {}): Attributes {
  const spelling = new Map(
    namesAmong([...Object.values(over), ...Object.values(under)]).map((name) => [attributeId(name), name]),
  );
  const rows = new Map<string, Attributes[string]>();
  for (const [asset, row] of [...Object.entries(under), ...Object.entries(over)]) {
    const values = Object.entries(row).map(([name, value]) => [spelling.get(attributeId(name)), value]);
    rows.set(asset, { ...rows.get(asset), ...Object.fromEntries(values) });
  }
  return Object.fromEntries(rows);
}
