import { unlimited } from "../../base/control.ts";
import type { Notice } from "../../base/notices.ts";
import { listed } from "../../base/words.ts";
import { settleDecimal } from "../table/decimal-mark.ts";
import { hasCurrency, type DecimalMark } from "../cells/numbers.ts";
import { statedBalance } from "./balance.ts";
import { entriesOf, type Entry } from "./entries.ts";
import { positionTables } from "./tables.ts";
import { checkTotals, settleWeights, summedPositions, sumOf, warnOfLeftOut, type ReadPosition } from "./totals.ts";
import { checkSeriesSize } from "../limits.ts";
import type { HoldingsOptions } from "../read-options.ts";
import { quoted, Reading, type SourceFile } from "../reading.ts";
import { NoTable, readTable } from "../table/open.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";

const MAX_CELLS = 1_000_000;
const HOLDINGS_SHEET = /^(?:open |current )?(?:holding|position|posici|posiç|bestand|持仓|保有)/i;

export interface ReadHoldings {
  positions: ReadPosition[];
  cash?: number;
}

/** Reads a broker's export, or a typed list of positions. */
export function readHoldings(file: SourceFile, options: HoldingsOptions = {}): ReadHoldings & { warnings: Notice[] } {
  const reading = new Reading(file.name, options);
  return { ...readHoldingsFile(file.bytes, reading), warnings: reading.warnings };
}

export function readHoldingsFile(bytes: Uint8Array, reading: Reading): ReadHoldings {
  return readTable(bytes, reading, unlimited, {
    isPromising: (sheet) => HOLDINGS_SHEET.test(sheet),
    read: (table) => holdingsIn(table, reading),
  });
}

function holdingsIn(table: Table, reading: Reading): ReadHoldings {
  const { rows, isWritten } = allRows(table, reading);
  const [main, ...others] = positionTables(rows, reading);
  if (!main) {
    throw new NoTable(
      reading,
      "no-positions",
      "found no table of positions. It needs a column of symbols and one headed Shares, Value or Weight; a list of trades will not do.",
    );
  }
  const { shares, value, weight, price } = main.columns;
  const cellsIn = (columns: number[]): { text: string; column: number }[] =>
    main.rows.flatMap((row) =>
      columns.filter((column) => isWritten(row, column)).map((column) => ({ text: row.cells[column] ?? "", column })),
    );
  const everyCell = cellsIn(main.headings.map((_, column) => column)).map(({ text }) => text);
  // Positions differ in size as prices from day to day do not, so each cell is a column of its own.
  const decimal = settleDecimal(
    reading,
    cellsIn([shares, value, weight, price]).map(({ text }, column) => ({ text, column })),
    everyCell,
  );
  const decimalOf = (row: Row, column: number): DecimalMark => (isWritten(row, column) ? decimal : ".");

  const entries = entriesOf(main, decimalOf, reading);
  settleWeights(entries, main.headings[weight] ?? "", reading);
  checkTotals(entries, reading);
  const listedAlready = new Set(entries.map(({ label }) => label));
  for (const other of others) {
    const found = entriesOf(other, decimalOf, reading).filter(({ kind }) => kind !== "total");
    settleWeights(found, other.headings[other.columns.weight] ?? "", reading);
    warnOfLeftOut(
      found.filter(({ label }) => listedAlready.has(label)),
      () => "the main table lists it already",
      reading,
    );
    const further = found.filter(({ label }) => !listedAlready.has(label));
    for (const entry of further) entries.push(entry);
    if (further.length > 0)
      reading.warn("further-table-read", `also read the table from row ${further[0].line}, which has other headings.`);
  }
  const ofKind = (...kinds: Entry["kind"][]): Entry[] => entries.filter(({ kind }) => kinds.includes(kind));
  warnOfLeftOut(
    ofKind("derivative", "unnamed"),
    ({ kind }) => (kind === "unnamed" ? "it has no symbol" : "options and futures are not positions here"),
    reading,
  );
  const currencies = [...new Set(ofKind("position", "cash").map(({ currency }) => currency.toUpperCase()))].filter(
    Boolean,
  );
  if (currencies.length > 1 && !hasCurrency(main.headings[value] ?? "") && !/base/i.test(main.headings[value] ?? "")) {
    reading.warn(
      "mixed-currencies",
      `the positions are in ${listed(currencies)}, and are not converted. Check that every value and price is in the account's currency.`,
    );
  }

  const positions = summedPositions(ofKind("position"), reading);
  checkSeriesSize(reading.name, positions.length, 1);
  reading.warnOfTwins(positions.map(({ asset }) => asset));
  const entryLines = new Set(entries.map(({ line }) => line));
  const cash = cashOf(
    ofKind("cash"),
    rows.filter(({ line, cells }) => !entryLines.has(line) && cells !== main.headings),
    decimalOf,
    reading,
  );
  if (positions.length === 0 && cash === undefined)
    throw new NoTable(reading, "no-positions", "the table has no positions in it. Check the export.");
  return cash === undefined ? { positions } : { positions, cash };
}

function allRows(table: Table, reading: Reading): { rows: Row[]; isWritten: (row: Row, column: number) => boolean } {
  const cursor = new RowCursor(table, reading);
  const rows: Row[] = [];
  const written = new Map<number, boolean[]>();
  for (let row = cursor.nextRow(), cells = 0; row; row = cursor.nextRow()) {
    if ((cells += row.cells.length) > MAX_CELLS) {
      throw reading.error(
        "too-many-cells",
        "there are over a million cells, which is too many for a list of positions. Export the positions alone.",
      );
    }
    rows.push(row);
    if (table.typed)
      written.set(
        row.line,
        row.cells.map((_, column) => cursor.isWritten(column)),
      );
  }
  return { rows, isWritten: (row, column) => written.get(row.line)?.[column] ?? true };
}

/** The cash rows' money. Cash given as a weight alone is simply what the other weights leave. */
function cashOf(
  cashRows: Entry[],
  otherRows: Row[],
  decimalOf: (row: Row, column: number) => DecimalMark,
  reading: Reading,
): number | undefined {
  const amounts = cashRows.flatMap(({ value, shares }) => value ?? shares ?? []);
  if (amounts.length > 0) return sumOf(amounts);
  const balance = cashRows.length === 0 ? statedBalance(otherRows, decimalOf) : undefined;
  if (balance)
    reading.warn(
      "cash-from-balance",
      `took the cash, ${balance.amount}, from ${quoted(balance.label)} in row ${balance.line}.`,
    );
  return balance?.amount;
}
