import type { Column } from "../../../components/grid/types.ts";
import { parseNumber } from "../../../format.ts";
import { figure } from "../shared/words.ts";

/** A cell's number, or null for an empty one. */
export function cellNumber(text: string): number | null {
  return text.trim() === "" ? null : parseNumber(text);
}

/** In pixels: room for the longest of these names, within reason. */
export function nameWidth(names: string[]): number {
  return Math.min(140, Math.max(56, ...names.map(({ length }) => 16 + 8 * length)));
}

/** An editable column of numbers. `empty` is shown faintly in place of none. */
export function numberColumn<Row>(
  key: string,
  label: string,
  read: (row: Row, index: number) => number | null | undefined,
  empty: string,
): Column<Row> {
  const shown = (format: (value: number) => string) => (row: Row, index: number) => {
    const value = read(row, index);
    return value === null || value === undefined ? "" : format(value);
  };
  return {
    key,
    label,
    numeric: true,
    width: nameWidth([label]),
    editable: true,
    text: shown((value) => figure(value, 12)),
    editText: shown(String),
    placeholder: () => empty,
    validate: (text) => (text.trim() !== "" && cellNumber(text) === null ? `"${text}" is not a number.` : undefined),
  };
}

/** The list with one entry set, and any gap before it filled. */
export function withEntry<Entry>(list: Entry[], at: number, entry: Entry, blank: (index: number) => Entry): Entry[] {
  return Array.from({ length: Math.max(list.length, at + 1) }, (_, index) =>
    index === at ? entry : (list[index] ?? blank(index)),
  );
}

/** The first of x1, x2, … from `from` on that is not taken. */
export function unusedName(prefix: string, from: number, others: { name: string }[]): string {
  const name = `${prefix}${from}`;
  return others.some((other) => other.name === name) ? unusedName(prefix, from + 1, others) : name;
}
