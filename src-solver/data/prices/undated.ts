// A table of prices or returns may have no dates. Once the user gives its frequency, its rows get nominal ones.
import { isoDate } from "../cells/dates.ts";
import { isMissing, isNumber } from "../cells/numbers.ts";
import type { ReadOptions } from "../read-options.ts";
import type { Reading } from "../reading.ts";
import { concatenate } from "../table/encoding.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";
import { filledWidth } from "./locate.ts";

type Frequency = NonNullable<ReadOptions["undated"]>;

const FREQUENCIES: Frequency[] = ["daily", "weekly", "monthly", "quarterly", "yearly"];
const LEAST_ROWS = 3;
const DAY_MS = 86_400_000;
/** Long before any market data, so that nominal dates are never taken for real ones. The first is a Monday. */
const FIRST_YEAR = 1601;
const LAST_DAY = Date.UTC(2199, 11, 31) / DAY_MS;
/** "T1", "Week 12". */
const PERIOD_LABEL = /^\p{L}+[ _-]?\d+$/u;

function nominalDay(frequency: Frequency, row: number): number {
  const monday = Date.UTC(FIRST_YEAR, 0, 1) / DAY_MS;
  if (frequency === "daily") return monday + row + 2 * Math.floor(row / 5);
  if (frequency === "weekly") return monday + 4 + 7 * row;
  return Date.UTC(FIRST_YEAR, { monthly: 1, quarterly: 3, yearly: 12 }[frequency] * (row + 1), 0) / DAY_MS;
}

function holdsFigures({ cells }: Row): boolean {
  const filled = cells.filter((cell, column) => !isMissing(cell) && !(column === 0 && PERIOD_LABEL.test(cell)));
  return filled.length > 0 && filled.every(isNumber);
}

/** The table with a last column of nominal dates; undefined if it is no table of figures. `rows` are its first. */
export function withNominalDates(table: Table, rows: Row[], reading: Reading): Table | undefined {
  let start = rows.findIndex(
    (_, at) => at + LEAST_ROWS <= rows.length && rows.slice(at, at + LEAST_ROWS).every(holdsFigures),
  );
  if (start < 0) return undefined;
  // pandas heads columns that have no names with their numbers.
  if (
    rows[start].cells.filter(Boolean).length > 1 &&
    rows[start].cells.filter(Boolean).every((cell, at) => cell === String(at))
  )
    start++;
  const frequency = reading.options.undated;
  if (!frequency) throw whichFrequency(reading);
  const width = filledWidth(rows.slice(Math.max(0, start - 1)).map(({ cells }) => cells));
  const first = rows[Math.max(0, start - 1)];
  const cursor = new RowCursor(table, reading, first.place);
  const encoder = new TextEncoder();
  const pieces = [table.bytes.subarray(0, first.place.offset)];
  const filler = table.separator === " " ? " -" : table.separator;
  let count = 0;
  for (let { offset, line } = cursor; cursor.next(); { offset, line } = cursor) {
    let end = Math.min(cursor.offset, table.bytes.length);
    while (end > offset && table.bytes[end - 1] <= 32 && table.bytes[end - 1] !== 9) end--;
    const isBody = line >= rows[start].place.line;
    // A row such as "Mean" under the figures gets no date, and is then reported as left out.
    const label = cursor.text(0);
    const isDated = isBody && !cursor.isBlank() && (isMissing(label) || isNumber(label) || PERIOD_LABEL.test(label));
    const day = isDated ? nominalDay(frequency, count++) : 0;
    if (day > LAST_DAY)
      throw reading.error("too-many-dates", `there are too many rows to be ${frequency}. Check the frequency.`);
    const last = isDated ? isoDate(day) : isBody || cursor.isBlank() ? "" : "Date";
    pieces.push(
      table.bytes.subarray(offset, end),
      encoder.encode(`${filler.repeat(Math.max(0, width - cursor.count))}${table.separator}${last}\n`),
    );
  }
  reading.recognised.undated = frequency;
  const message = `the table has no dates. Its rows are read as ${frequency}, oldest first, with nominal dates from ${FIRST_YEAR} on.`;
  reading.warn("nominal-dates", message);
  return { ...table, bytes: concatenate(pieces) };
}

function whichFrequency(reading: Reading): Error {
  const choices = FREQUENCIES.map((undated) => ({
    label: undated.replace(/^./, (initial) => initial.toUpperCase()),
    options: { undated },
    sample: [],
  }));
  const prompt =
    "found no rows with a date. If the figures run from the oldest to the newest, how often were they taken?";
  const error = reading.ask(
    "undated-table",
    { prompt, written: [], choices },
    "Say so with --undated daily, weekly, monthly, quarterly or yearly.",
  );
  error.isWrongTable = true;
  return error;
}
