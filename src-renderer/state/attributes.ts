import type { Attributes, Portfolio } from "../../src-solver/portfolio/problem/schema.ts";

export type AttributeValue = string | number;

export interface AttributeEdit {
  asset: string;
  name: string;
  /** Undefined clears it. */
  value: AttributeValue | undefined;
}

/** "Sector" and "sector" are one attribute, as they are to the solver. */
export function sameAttribute(one: string, other: string): boolean {
  const id = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  return one === other || id(one) === id(other);
}

/** "assetClass" is headed "Asset class". */
export function attributeLabel(name: string): string {
  const words = /^[a-z]+(?:[A-Z][a-z]+)+$/.test(name) ? name.replace(/[A-Z]/g, " $&").toLowerCase() : name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Each attribute once, as it is first spelt. */
export function attributeNames(attributes: Attributes = {}): string[] {
  const spellings = [...new Set(Object.values(attributes).flatMap(Object.keys))];
  return spellings.filter((name, at) => spellings.findIndex((other) => sameAttribute(other, name)) === at);
}

export function attributeOf(attributes: Attributes = {}, asset: string, name: string): AttributeValue | undefined {
  const row = Object.hasOwn(attributes, asset) ? attributes[asset] : {};
  return Object.hasOwn(row, name) ? row[name] : Object.entries(row).find(([key]) => sameAttribute(key, name))?.[1];
}

/** The values of the named attributes in a table, as edits. `rename` gives an asset's name in the data, if it is to stay. */
export function editsFrom(
  table: Attributes,
  names: readonly string[],
  rename: (asset: string) => string | undefined,
): AttributeEdit[] {
  return Object.entries(table).flatMap(([written, row]) => {
    const asset = rename(written);
    const kept = Object.entries(row).filter(([name]) => names.includes(name));
    return asset === undefined ? [] : kept.map(([name, value]) => ({ asset, name, value }));
  });
}

/** Throws where two rows of a table have become one asset, and disagree. */
export function refuseRivals(edits: AttributeEdit[]): void {
  const seen = new Map<string, AttributeValue | undefined>();
  for (const { asset, name, value } of edits) {
    const key = JSON.stringify([asset, name]);
    if ((seen.get(key) ?? value) !== value) {
      throw new Error(`Two rows are taken as ${asset}, with the ${name} ${seen.get(key)} and ${value}. Leave one out.`);
    }
    seen.set(key, value);
  }
}

/** An attribute keeps the spelling that it has, and an asset with no value left goes. */
export function setAttributes(draft: Pick<Portfolio, "attributes">, edits: AttributeEdit[]): void {
  const known = attributeNames(draft.attributes);
  const spellings = new Map<string, string>();
  const spelt = (name: string): string => {
    if (!spellings.has(name)) spellings.set(name, known.find((each) => sameAttribute(each, name)) ?? name);
    return spellings.get(name)!;
  };
  const rows = new Map(
    Object.entries(draft.attributes ?? {}).map(([asset, row]) => [
      asset,
      new Map(Object.entries(row).map(([name, value]) => [spelt(name), value])),
    ]),
  );
  for (const { asset, name, value } of edits) {
    const row = rows.get(asset) ?? new Map<string, AttributeValue>();
    rows.set(asset, row);
    if (value === undefined) row.delete(spelt(name));
    else row.set(spelt(name), value);
  }
  const kept = [...rows].filter(([, row]) => row.size > 0).map(([asset, row]) => [asset, Object.fromEntries(row)]);
  draft.attributes = kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
