import { currencyCode } from "../cells/currencies.ts";
import { isNumber, parseNumber } from "../cells/numbers.ts";
import { attributeKey } from "../headings/index.ts";
import type { Entry, EntryContext } from "./entries.ts";
import { currencyColumn } from "./row-currency.ts";
import { columnsWith, textAt, type PositionTable } from "./table.ts";

export type Attributes = Record<string, Record<string, string | number>>;

/** What the table says of each position besides its figures. A column that differs between an asset's lots is the lot's. */
export function attributesOf(
  table: PositionTable,
  positions: Entry[],
  { decimalOf }: EntryContext,
): Attributes | undefined {
  const { headings, roles } = table;
  const currency = currencyColumn(table);
  const byAsset = new Map<string, Map<string, string | number>>();
  const taken = new Set<string>();
  for (const column of [...(currency < 0 ? [] : [currency]), ...columnsWith(roles, "attribute")]) {
    const known = column === currency ? "currency" : attributeKey(headings[column] || `Column ${column + 1}`);
    const key = taken.has(known) ? headings[column] : known;
    const given = positions.filter(({ row }) => textAt(row, column));
    // A sector's or a country's number is a code, which has no average.
    const isNumeric =
      !/sector|industry|country|region/i.test(key) && given.every(({ row }) => isNumber(row.cells[column]));
    const values = new Map<string, string | number>();
    const agrees = given.every(({ label, row }) => {
      const text = row.cells[column];
      const value =
        column === currency ? currencyCode(text) : isNumeric ? parseNumber(text, decimalOf(row, column)) : text;
      if (value === undefined || Number.isNaN(value)) return true;
      if (!values.has(label)) values.set(label, value);
      return values.get(label) === value || column === currency || key !== headings[column];
    });
    if (!agrees || taken.has(key)) continue;
    taken.add(key);
    for (const [asset, value] of values) byAsset.set(asset, (byAsset.get(asset) ?? new Map()).set(key, value));
  }
  if (byAsset.size === 0) return undefined;
  return Object.fromEntries([...byAsset].map(([asset, values]) => [asset, Object.fromEntries(values)]));
}
