// A fund's fact sheet gives its returns with a row for each year and a column for each month.
import { monthNumber } from "../cells/dates.ts";
import type { Reading } from "../reading.ts";
import { TextBuffer } from "../table/encoding.ts";
import { quoteCell, RowCursor, type Row, type Table } from "../table/rows.ts";

const MONTHS = 12;
const YEAR = /^(?:18|19|20)\d\d$/;

interface Grid {
  heading: Row;
  january: number;
}

export function monthsAcross(rows: Row[]): Grid | undefined {
  for (const [index, heading] of rows.slice(0, 30).entries()) {
    const january = 1 + (rows[index + 1]?.cells.slice(0, 3).findIndex((cell) => YEAR.test(cell)) ?? -1);
    const names = heading.cells.slice(january, january + MONTHS);
    if (january === 0 || names.length < MONTHS || !names.every((name) => /^(?:\p{L} ?){3,}\.?$/u.test(name))) continue;
    if (names.every((name, month) => monthNumber(name) === month + 1)) return { heading, january };
  }
  return undefined;
}

/** The grid as a row for each month, without the yearly totals beside it. */
export function unfolded(table: Table, { heading, january }: Grid, reading: Reading): Table {
  const cursor = new RowCursor(table, reading, heading.place);
  cursor.nextRow();
  const text = new TextBuffer();
  const years = new Set<string>();
  for (let row = cursor.nextRow(); row; row = cursor.nextRow()) {
    const year = row.cells[january - 1] ?? "";
    if (!YEAR.test(year) || years.has(year)) {
      reading.warn("further-table-ignored", `read the years above row ${row.line}, and left out the rest.`);
      break;
    }
    years.add(year);
    for (let month = 0; month < MONTHS; month++) {
      const cell = row.cells[january + month] ?? "";
      if (cell) text.add(`${year}-${month + 1}\t${cursor.isWritten(january + month) ? quoteCell(cell) : cell}\n`);
    }
  }
  reading.rowsAre = "month";
  return { ...table, bytes: text.bytes(), separator: "\t" };
}
