import { isBareNumber, isDate } from "../cells/dates.ts";
import { isMissing, isNumber } from "../cells/numbers.ts";
import { MAX_PRICES, tooManyPrices } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";
import { runsLikeDates } from "./locate.ts";

const [LINE_FEED, QUOTE, HYPHEN] = [10, 34, 45];

/** A row of dates with figures under them: the heading of a table with a row per asset. */
export function datesAcross(rows: Row[]): Row | undefined {
  return rows.slice(0, 30).find(({ cells }, index) => {
    const first = cells.findIndex((cell, column) => column < 20 && isDate(cell));
    if (first < 1) return false;
    const dates = cells.slice(first, first + 30).filter(Boolean);
    const under = rows[index + 1]?.cells.slice(first, first + 30) ?? [];
    const overFigures = under.length > 0 && under.every((cell) => isNumber(cell) || isMissing(cell));
    return (
      dates.length >= 3 &&
      dates.every(isDate) &&
      overFigures &&
      !cells.slice(0, first).some(isDate) &&
      (!dates.every(isBareNumber) || runsLikeDates(dates))
    );
  });
}

/** The table from `heading` on, with its rows as columns. */
export function transposed(table: Table, heading: Row, reading: Reading): Table {
  const { bytes } = table;
  const cursor = new RowCursor(table, reading, heading.place);
  const rows: { starts: Int32Array; ends: Int32Array }[] = [];
  const width = heading.cells.length;
  while (cursor.next()) {
    let filled = 0;
    for (let column = 0; column < cursor.count && filled < 2; column++) filled += Number(!cursor.isEmpty(column));
    if (filled < 2) continue;
    for (let column = width; column < cursor.count; column++) {
      if (!cursor.isEmpty(column))
        throw reading.error(
          "row-too-long",
          "the row has more cells than there are dates. Mend or remove it.",
          cursor.line,
        );
    }
    rows.push({ starts: cursor.starts.slice(0, cursor.count), ends: cursor.ends.slice(0, cursor.count) });
    if (rows.length * width > 1.1 * MAX_PRICES || rows.length > 100_000) throw tooManyPrices(reading.name);
  }
  const turned = new Uint8Array(bytes.length + 2 * rows.length * width);
  let at = 0;
  for (let column = 0; column < width; column++) {
    for (const { starts, ends } of rows) {
      if (column < starts.length && starts[column] < ends[column]) {
        const quotes = Number(bytes[starts[column] - 1] === QUOTE);
        for (let from = starts[column] - quotes; from < ends[column] + quotes; from++) turned[at++] = bytes[from];
      } else if (table.separator === " ") turned[at++] = HYPHEN;
      turned[at++] = table.separator.charCodeAt(0);
    }
    turned[at - 1] = LINE_FEED;
  }
  reading.rowsAre = "column";
  return { ...table, bytes: turned.subarray(0, at) };
}
