import { DATE_ORDERS, isBareNumber, isDate, parseDate } from "../cells/dates.ts";
import { priceWords } from "../headings/index.ts";
import { isMissing, isNumber } from "../cells/numbers.ts";
import { spacingOf } from "../frequency.ts";
import type { Reading } from "../reading.ts";
import { RowCursor, type Place, type Row, type Table } from "../table/rows.ts";
import { SEPARATORS } from "../table/separator.ts";

const SAMPLE = { datedRows: 30, cells: 20_000, leastDatedRows: 6, mostRows: 1000, mostCells: 1_000_000 };
/** Dates are looked for this far from either edge of a table. */
const EDGE = 40;

/** Where a table stands in a file. */
export interface Location {
  /** Titles and headings, with the headings shifted to stand over their columns. */
  above: string[][];
  /** The first rows of figures. */
  body: Row[];
  dateColumn: number;
  width: number;
}

/** The rows from `from` to some way into the first table of dated figures. */
export function sampleRows(table: Table, reading: Reading, from: Place): Row[] {
  const cursor = new RowCursor(table, reading, from);
  const rows: Row[] = [];
  let [dated, cells] = [0, 0];
  while (dated < SAMPLE.datedRows && rows.length < SAMPLE.mostRows && cells < SAMPLE.mostCells) {
    const row = cursor.nextRow();
    if (!row || (cells > SAMPLE.cells && dated >= SAMPLE.leastDatedRows)) break;
    rows.push(row);
    cells += row.cells.length;
    if (nearEdges(row.cells.length).some((column) => isDate(row.cells[column]))) dated++;
  }
  return rows;
}

/** A table is a run of dates in one column, with numbers beside them. */
export function locate(rows: Row[], reading: Reading): Location | undefined {
  const widest = Math.max(0, ...rows.map((row) => row.cells.length));
  const runs = nearEdges(widest).flatMap((column) => dateRun(rows, column) ?? []);
  const best = runs.sort((a, b) => b.score - a.score || a.start - b.start)[0];
  if (!best) return undefined;

  // A row just above with figures and a damaged date is no heading, and must be refused rather than passed over.
  let { start } = best;
  const isData = ({ cells }: Row): boolean =>
    (/^\d+\D\d|^\d{5}/.test(cells[best.column] ?? "") && hasNumber(cells, best.column)) ||
    cells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)).length >= Math.max(1, (cells.length - 1) / 2);
  while (
    start > 0 &&
    isData(rows[start - 1]) &&
    sameShape(rows[start - 1], rows[start]) &&
    (start > 1 || isDate(rows[0].cells[best.column] ?? ""))
  )
    start--;

  const dated = rows
    .slice(start)
    .filter((row, index) => index === 0 || row.cells.some((cell) => cell !== "" && isDate(cell)));
  const end = dated.findIndex((row) => priceWords.exact(row.cells[best.column] ?? "") === "date");
  const body = end > 0 ? dated.slice(0, end) : dated;
  const width = filledWidth(body.map((row) => row.cells));
  // Where spaces part the cells, they also cut a title into more words than there are columns.
  const isProse = (cells: string[], index: number): boolean =>
    reading.recognised.separator === "space" && index < start - 1 && filledWidth([cells]) > width;
  const above = rows
    .slice(0, start)
    .map(({ cells }, index) => (isProse(cells, index) ? [cells.join(" ")] : separated(cells, width)));
  const last = above.findLastIndex((cells) => filledWidth([cells]) > 1);
  if (last >= 0) above[last] = withCorner(above[last], body, best.column, width, reading);
  return {
    above: above.filter((cells) => cells.some((cell) => !/^[-:=_ +]*$/.test(cell))),
    body,
    dateColumn: best.column,
    width,
  };
}

export function filledWidth(rows: string[][]): number {
  return rows.reduce((width, cells) => Math.max(width, cells.findLastIndex(Boolean) + 1), 0);
}

function nearEdges(width: number): number[] {
  return Array.from({ length: Math.min(width, 2 * EDGE) }, (_, index) =>
    index < EDGE || width <= 2 * EDGE ? index : width - 2 * EDGE + index,
  );
}

function hasNumber(cells: string[], besides: number): boolean {
  return cells.some((cell, column) => column !== besides && isNumber(cell));
}

function sameShape(a: Row, b: Row): boolean {
  return a.cells.length === b.cells.length;
}

/** The column's first run of dates, scored by how sure it is that they are dates and the table's own. */
function dateRun(rows: Row[], column: number): { column: number; start: number; score: number } | undefined {
  let longest: Row[] = [];
  for (let index = 0, run: Row[] = []; index <= rows.length; index++) {
    const row = rows[index];
    if (row && isDate(row.cells[column] ?? "")) {
      run.push(row);
      continue;
    }
    const hasFigures = run.some(({ cells }) => hasNumber(cells, column));
    if (hasFigures && run.length > longest.length) longest = run;
    if (longest.length >= 3 || (hasFigures && isNamed(rows, rows.indexOf(run[0]), column))) break;
    run = [];
  }
  if (longest.length === 0) return undefined;
  const start = rows.indexOf(longest[0]);
  const texts = longest.map((row) => row.cells[column]);
  const named = isNamed(rows, start, column);
  const spelt = !texts.every(isBareNumber);
  if (!named && !spelt && !runsLikeDates(texts)) return undefined;
  const heading = Math.min(priceWords.rank(rows[start - 1]?.cells[column] ?? ""), 999);
  const varies = new Set(texts).size > 1;
  return {
    column,
    start,
    score: 4 * Number(named) + 2 * Number(longest.length >= 3) + Number(spelt) + Number(varies) / 2 - heading / 1e4,
  };
}

function isNamed(rows: Row[], start: number, column: number): boolean {
  return rows.slice(Math.max(0, start - 3), start).some(({ cells }) => isDateHeading(cells[column] ?? ""));
}

export function isDateHeading(heading: string): boolean {
  return ["date", "day", "month", "year", "calendar"].includes(priceWords.meaning(heading) ?? "");
}

/** Numbers with no heading count as dates only if they run one way, at a usual frequency. */
export function runsLikeDates(texts: string[]): boolean {
  if (
    texts.some((text) => /^\d{4,5}[.,]\d*[1-9]/.test(text)) &&
    !texts.every((text) => /^[2-4]\d{4}\D|^\d{4}\.(?:[01]\d|1)$/.test(text))
  )
    return false;
  return DATE_ORDERS.some((order) => {
    const days = [...new Set(texts.map((text) => parseDate(text, order)))];
    if (days[0] > days[1]) days.reverse();
    return (
      days.length >= 3 &&
      days.every((day, index) => index === 0 || day > days[index - 1]) &&
      spacingOf(days) !== undefined
    );
  });
}

/** Mends a heading row that is separated otherwise than its table. */
function separated(cells: string[], width: number): string[] {
  if (filledWidth([cells]) !== 1 || width === 1) return cells;
  const splits = Object.values(SEPARATORS).map((mark) =>
    cells[0].split(mark === " " ? /\s{2,}/ : mark).map((cell) => cell.trim()),
  );
  return (
    splits.find((split) => filledWidth([split]) === width && split.some((cell) => priceWords.meaning(cell))) ?? cells
  );
}

/** Mends a heading row that has no cell over the first column. */
function withCorner(cells: string[], body: Row[], dateColumn: number, width: number, reading: Reading): string[] {
  const oneShort = cells.length === width - 1 && width > 2 && body.every((row) => row.cells.length === width);
  const lacksCorner =
    dateColumn === 0 ? !isDateHeading(cells[0]) && !isMissing(cells[0]) : isDateHeading(cells[dateColumn - 1] ?? "");
  if (!oneShort || !lacksCorner || priceWords.meaning(cells[0]) === "symbol") return cells;
  if (dateColumn === 0)
    reading.warn(
      "headings-shifted",
      "the headings are one fewer than the columns, so the dates are taken to have none.",
    );
  return ["", ...cells];
}
