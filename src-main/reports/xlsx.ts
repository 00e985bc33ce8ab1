import writeExcelFile, { type Cell as SheetCell, type Feature, type Image } from "write-excel-file/node";
import type { Logo } from "./logo.ts";
import { withoutDirectionMarks } from "./markup.ts";
import type { Paper } from "./report-settings.ts";
import { cellText, numberIn, textWidth, type Cell, type Column, type NumberFormat, type Table } from "./table.ts";

const FORMAT_CODES: Record<NumberFormat, string> = {
  money: "#,##0.00",
  wholeMoney: "#,##0",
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
/** In widths of a digit: what Excel's tallest row shows of a cell. */
const MOST_IN_CELL = 1200;
const LINE_POINTS = 15;
/** Leaves room for scripts that are taller than Latin. */
const ROW_PADDING_POINTS = 4;
const TALLEST_ROW_POINTS = 409;
/** The codes of the paper sizes in a workbook. */
const PAPER_SIZES = { a4: 9, letter: 1 };
const MOST_COLUMNS_ON_A_PAGE = 17;
const LONGEST_SHEET_NAME = 31;

const HEAD_STYLE = { fontWeight: "bold", backgroundColor: "#E8ECF2", bottomBorderStyle: "thin" } as const;
const TOTAL_STYLE = { fontWeight: "bold", topBorderStyle: "thin" } as const;

/** A workbook with a sheet per table: real numbers with formats, text typed as text, and frozen heads. The logo stands beside the first. */
export async function writeXlsx(
  tables: Table[],
  { logo, paper = "a4" }: { logo?: Logo | null; paper?: Paper } = {},
): Promise<Uint8Array> {
  const taken = new Set<string>();
  const sheets = tables.map(({ title, columns, rows, total }, place) => {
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
      images: logo && place === 0 ? [imageOf(logo, columns.length + 1)] : undefined,
    };
  });
  return new Uint8Array(
    await writeExcelFile(sheets, {
      fontFamily: "Calibri",
      fontSize: 11,
      features: [printedOn(paper, tables)],
    }).toBuffer(),
  );
}

function imageOf({ bytes, type, width, height }: Logo, column: number): Image {
  const size = { width: Math.ceil(width), height: Math.ceil(height), dpi: 96 };
  return { content: bytes, contentType: type, ...size, anchor: { row: 2, column }, offsetX: 16, description: "Logo" };
}

/** A sheet is printed one page wide, unless it has so many columns that it could not be read. */
function printedOn(paper: Paper, tables: Table[]): Feature<Image["content"]> {
  const transformElementAttributes = <Attributes>(tag: string, attributes: Attributes): Attributes =>
    tag === "pageSetup" ? { ...attributes, paperSize: PAPER_SIZES[paper], fitToHeight: 0 } : attributes;
  const transform = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string =>
    tables[sheetIndex].columns.length > MOST_COLUMNS_ON_A_PAGE
      ? xml
      : xml.replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>');
  return { files: { transform: { "xl/worksheets/sheet{id}.xml": { transformElementAttributes, transform } } } };
}

/** A spreadsheet reads _x0041_ as the code of a character, unless its first underscore is written as such a code. */
function literal(text: string): string {
  return text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
}

/** A title may hold an attribute's name. Excel refuses some characters, and two names that differ only in case. */
function sheetName(title: string, taken: Set<string>): string {
  const allowed = title.replace(/[[\]:*?/\\'\p{Cc}]|_(?=x[\da-f]{4}_)/giu, " ");
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` ${copy}`;
    const name = allowed.slice(0, LONGEST_SHEET_NAME - suffix.length).trim() + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

/** A row with a very long text goes on in further rows. */
function continued(row: Cell[]): Cell[][] {
  const pieces = row.map((cell) => (typeof cell === "string" ? piecesOf(cell) : [cell]));
  const count = pieces.reduce((most, { length }) => Math.max(most, length), 1);
  return count === 1 ? [row] : Array.from({ length: count }, (_, index) => pieces.map((own) => own[index] ?? null));
}

/** Parted after a space where there is one. East Asian characters are twice as wide, so half as many fit. */
function piecesOf(text: string): string[] {
  const width = textWidth(text);
  if (width <= MOST_IN_CELL) return [text];
  const most = width > text.length ? MOST_IN_CELL / 2 : MOST_IN_CELL;
  return text.match(new RegExp(`[^]{1,${most}}(?:\\s|$)|[^]{${most}}`, "gu"))!;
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
  const value = text in Object.prototype ? `${text}\0` : literal(withoutDirectionMarks(text));
  const wrap = textWidth(text) > WIDEST_COLUMN;
  const lines = Math.max(1, Math.ceil(textWidth(text) / WIDEST_COLUMN));
  const height = Math.min(TALLEST_ROW_POINTS, LINE_POINTS * lines + ROW_PADDING_POINTS);
  // Excel shows hashes for a long string in the Text format.
  return { type: String, value, format: wrap ? undefined : "@", wrap, height, alignVertical: "center" };
}

function columnWidth(column: Column, index: number, rows: Cell[][]): number {
  const widest = (most: number, row: Cell[]): number => Math.max(most, textWidth(cellText(row[index] ?? null, column)));
  return Math.min(WIDEST_COLUMN, rows.reduce(widest, textWidth(column.head))) + 4;
}
