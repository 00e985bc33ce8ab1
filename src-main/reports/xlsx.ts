import writeExcelFile, { type Cell as SheetCell } from "write-excel-file/node";
import { cellText, numberIn, textWidth, type Cell, type Column, type NumberFormat, type Table } from "./table.ts";

const FORMAT_CODES: Record<NumberFormat, string> = {
  money: "#,##0.00",
  price: "#,##0.00####",
  quantity: "#,##0.0########",
  percent: "0.00%",
  percentChange: "+0.00%;-0.00%;0.00%",
  finePercent: "0.0000##%",
  ratio: "0.00",
  ratioChange: "+0.00;-0.00;0.00",
  countChange: "+#,##0;-#,##0;0",
  fine: "0.0000",
  scientific: "0.0E+00",
};

/** In characters. Longer text wraps. */
const WIDEST_COLUMN = 64;
/** Excel shows about this much of a cell in its tallest row. */
const CELL_TEXT = /[^]{1,1200}(?:\s|$)|[^]{1200}/gu;
const LINE_POINTS = 15;
/** Leaves room for scripts that are taller than Latin. */
const ROW_PADDING_POINTS = 4;
const LONGEST_SHEET_NAME = 31;

const HEAD_STYLE = { fontWeight: "bold", backgroundColor: "#E8ECF2", bottomBorderStyle: "thin" } as const;
const TOTAL_STYLE = { fontWeight: "bold", topBorderStyle: "thin" } as const;

/** A workbook with a sheet per table: real numbers with formats, text typed as text, and frozen heads. */
export async function writeXlsx(tables: Table[]): Promise<Uint8Array> {
  const taken = new Set<string>();
  const sheets = tables.map(({ title, columns, rows, total }) => {
    const body = [...rows.flatMap(continued), ...(total ? [total] : [])];
    // A column that mixes text and numbers reads as text. Text that follows numbers is set off from them.
    const numeric = columns.map(
      ({ format }, index) =>
        format !== undefined || (body.some((row) => row[index]) && body.every((row) => typeof row[index] !== "string")),
    );
    const alignment = (index: number): object =>
      numeric[index] ? { align: "right" } : { align: "left", indent: numeric[index - 1] ? 1 : undefined };
    const heads = columns.map(({ head }, index) => ({ ...textCell(head), ...HEAD_STYLE, ...alignment(index) }));
    const cells = body.map((row) =>
      row.map((cell, index) => ({
        ...sheetCell(cell, columns[index]),
        ...alignment(index),
        ...(row === total && TOTAL_STYLE),
      })),
    );
    return {
      sheet: sheetName(title, taken),
      data: [heads, ...cells] as SheetCell[][],
      columns: columns.map((column, index) => ({ width: columnWidth(column, index, body) })),
      stickyRowsCount: 1,
      orientation: "landscape" as const,
    };
  });
  return new Uint8Array(await writeExcelFile(sheets, { fontFamily: "Calibri", fontSize: 11 }).toBuffer());
}

/** A title may hold an attribute's name. Excel refuses some characters, and two names that differ only in case. */
function sheetName(title: string, taken: Set<string>): string {
  const allowed = title.replace(/[[\]:*?/\\'\p{Cc}]/gu, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` ${copy}`;
    const name = allowed.slice(0, LONGEST_SHEET_NAME - suffix.length).trim() + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

/** A row that ends in a very long text goes on in further rows. */
function continued(row: Cell[]): Cell[][] {
  const last = row.at(-1);
  const pieces = typeof last === "string" ? (last.match(CELL_TEXT) ?? []) : [];
  if (pieces.length < 2) return [row];
  return pieces.map((piece, index) => [...row.slice(0, -1).map((cell) => (index === 0 ? cell : null)), piece]);
}

function sheetCell(cell: Cell, column: Column): object {
  if (typeof cell === "string") return textCell(cell);
  const number = numberIn(cell, column);
  if (!number) return {};
  const { value, format, decimals = format === "quantity" && Number.isInteger(value) ? 0 : undefined } = number;
  const code = format && FORMAT_CODES[format];
  const fixed =
    decimals === undefined ? code : code?.replace(/\.[0#]+/g, decimals > 0 ? `.${"0".repeat(decimals)}` : "");
  return { type: Number, value, format: fixed, alignVertical: "center" };
}

function textCell(text: string): object {
  // The library looks strings up in a plain object, where "constructor" is always found. It drops the NUL on writing.
  const value = text in Object.prototype ? `${text}\0` : text;
  const wrap = textWidth(text) > WIDEST_COLUMN;
  const height = LINE_POINTS * Math.max(1, Math.ceil(textWidth(text) / WIDEST_COLUMN)) + ROW_PADDING_POINTS;
  // Excel shows hashes for a long string in the Text format.
  return { type: String, value, format: wrap ? undefined : "@", wrap, height, alignVertical: "center" };
}

function columnWidth(column: Column, index: number, rows: Cell[][]): number {
  const widest = (most: number, row: Cell[]): number => Math.max(most, textWidth(cellText(row[index] ?? null, column)));
  return Math.min(WIDEST_COLUMN, rows.reduce(widest, textWidth(column.head))) + 4;
}
