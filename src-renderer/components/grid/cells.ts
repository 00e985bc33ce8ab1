import type { Cell, Column, Sorting } from "./types.ts";

/** Tab-separated text as spreadsheets put it on the clipboard, where a cell may be quoted. */
export function parseClipboard(text: string): string[][] {
  const rows: string[][] = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, plain, end] of text.replace(/[\r\n]+$/, "").matchAll(cell)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "") break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

/** Cells for a spreadsheet, which must take numbers as numbers and must not take a name for a formula. */
export function toClipboard(rows: string[][]): string {
  const safe = (text: string): string => {
    if (/^[+−-]?[\d.,]+(e[+-]?\d+)?%?$/.test(text)) return text.replace("−", "-");
    const plain = /^[=+@-]/.test(text) ? `'${text}` : text;
    return /["\t\r\n]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
  };
  return rows.map((row) => row.map(safe).join("\t")).join("\n");
}

/** The places of the rectangle with these two corners, row by row. */
export function rectangle(one: Cell, other: Cell): Cell[][] {
  const span = (a: number, b: number): number[] =>
    Array.from({ length: Math.abs(a - b) + 1 }, (_, step) => Math.min(a, b) + step);
  return span(one.row, other.row).map((row) => span(one.column, other.column).map((column) => ({ row, column })));
}

const collator = new Intl.Collator("en", { numeric: true });

/** The indices of `rows` in the order in which they are shown. */
export function sortedOrder<Row>(rows: readonly Row[], columns: Column<Row>[], sorting: Sorting | null): number[] {
  const order = rows.map((_, index) => index);
  const sort = columns.find((column) => column.key === sorting?.key)?.sort;
  if (!sorting || !sort) return order;
  const keys = rows.map((row) => sort(row)).map((key) => (Number.isNaN(key) ? null : key));
  const sign = sorting.descending ? -1 : 1;
  return order.sort((left, right) => {
    const [a, b] = [keys[left], keys[right]];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));
  });
}

/** Where a navigation key leads, before clamping to the grid; null for any other key. */
export function moved({ row, column }: Cell, event: KeyboardEvent, pageRows: number): Cell | null {
  const far = event.ctrlKey || event.metaKey;
  const moves: Record<string, Cell> = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? Infinity : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? Infinity : column + 1 },
    PageUp: { row: Math.max(0, row - pageRows), column },
    PageDown: { row: row + pageRows, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return moves[event.key] ?? null;
}

/** The pixels that a figure needs, by the widths of the window's tabular digits and signs. */
export function figureWidth(text: string): number {
  let width = 0;
  for (const character of text) width += character === "%" ? 13 : ".,".includes(character) ? 3.6 : 8.45;
  return Math.ceil(width);
}
