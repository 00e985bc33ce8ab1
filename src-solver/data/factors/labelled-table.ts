import type { Control } from "../../base/control.ts";
import { counted } from "../../base/words.ts";
import { isNumber, isPercent, parseNumber } from "../cells/numbers.ts";
import { quoted, type Reading } from "../reading.ts";
import { settleDecimal, type NumberCell } from "../table/decimal-mark.ts";
import { NoTable, readTable } from "../table/open.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";

const MOST_CELLS = 12_000_000;
/** Most cells are like this, and need none of the slower rules. */
const PLAIN_NUMBER = /^-?\d{1,15}(?:\.\d+)?$/;

/** Numbers by the name of their row and their column. An empty cell has no entry. */
export interface LabelledTable {
  columns: string[];
  rows: Map<string, Map<string, number>>;
  /** The columns whose cells carry a percent sign, and so are fractions already. */
  inPercent: Set<string>;
}

interface Line extends Row {
  /** False for a workbook's own numbers, which have a decimal point whatever the text around them has. */
  written: boolean[];
}

function linesOf(table: Table, reading: Reading): Line[] {
  const cursor = new RowCursor(table, reading);
  const lines: Line[] = [];
  for (let row = cursor.nextRow(), cells = 0; row; row = cursor.nextRow()) {
    if ((cells += row.cells.length) > MOST_CELLS)
      throw reading.error("table-too-large", `the limit is ${counted(MOST_CELLS, "cell")}. Leave some assets out.`);
    // A line with one cell is a title or a note.
    if (row.cells.slice(1).some(Boolean))
      lines.push({ ...row, written: row.cells.map((_, column) => cursor.isWritten(column)) });
  }
  return lines;
}

function* writtenCells(lines: Line[], columns: number[]): Generator<NumberCell> {
  for (const { cells, written } of lines)
    for (const column of columns) if (cells[column] && written[column]) yield { text: cells[column], column };
}

function labelled(table: Table, reading: Reading, mayBeLong: boolean): LabelledTable {
  const [{ cells: headings } = { cells: [] }, ...body] = linesOf(table, reading);
  const isNumeric = (column: number): boolean => body.some(({ cells }) => isNumber(cells[column] ?? ""));
  const numeric = [...headings.keys()].filter((column) => column > 0 && headings[column] && isNumeric(column));
  if (
    numeric.length === 0 ||
    headings.slice(1).every((heading) => !heading || (isNumber(heading) && /[.,]/.test(heading)))
  ) {
    const need = "It needs a row of headings, a first column of names, and numbers beside them.";
    throw new NoTable(reading, "no-factor-table", `found no table. ${need}`);
  }
  const isLong =
    mayBeLong &&
    numeric.join() === "2" &&
    (/factor/i.test(headings[1]) || new Set(body.map(({ cells }) => cells[0])).size < body.length);
  const decimal = settleDecimal(reading, writtenCells(body, numeric), []);
  const found: LabelledTable = { columns: [], rows: new Map(), inPercent: new Set() };
  const columns = new Set(isLong ? [] : numeric.map((column) => headings[column]));
  for (const { cells, written, line } of body) {
    const [name] = cells;
    if (!name) throw reading.error("row-without-name", "the row has no name in its first column. Give it one.", line);
    const row = found.rows.get(name) ?? new Map<string, number>();
    found.rows.set(name, row);
    for (const column of numeric) {
      const [heading, text = ""] = [isLong ? cells[1] : headings[column], cells[column]];
      if (!text) continue;
      const mark = written[column] ? decimal : ".";
      const isPlain = mark === "." && PLAIN_NUMBER.test(text);
      const value = isPlain ? Number(text) : parseNumber(text, mark);
      if (Number.isNaN(value))
        throw reading.error("not-a-number", `${name} has ${quoted(text)} under ${heading}. Give a number.`, line);
      if (row.has(heading))
        throw reading.error("repeated-entry", `${name} has a second value of ${heading}. Keep one.`, line);
      if (!isPlain && isPercent(text)) found.inPercent.add(heading);
      row.set(heading, value);
      columns.add(heading);
    }
  }
  return { ...found, columns: [...columns] };
}

/**
 * Reads a table with names down its first column and across its first row. Columns of text are passed over. With
 * `mayBeLong`, it may instead have a line for each entry: row, column, value.
 */
export function readLabelledTable(
  bytes: Uint8Array,
  reading: Reading,
  control: Control,
  sheet: RegExp,
  mayBeLong: boolean,
): LabelledTable {
  return readTable(bytes, reading, control, {
    promiseOf: (name) => Number(sheet.test(name)),
    read: (table) => labelled(table, reading, mayBeLong),
  });
}
