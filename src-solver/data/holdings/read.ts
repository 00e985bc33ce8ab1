import { unlimited } from "../../base/control.ts";
import type { Notice } from "../../base/notices.ts";
import { listed } from "../../base/words.ts";
import { currencyCode } from "../cells/currencies.ts";
import type { DecimalMark } from "../cells/numbers.ts";
import { holdingWords, mentions } from "../headings/index.ts";
import { checkSeriesSize } from "../limits.ts";
import type { HoldingsOptions } from "../read-options.ts";
import { quoted, Reading, type SourceFile } from "../reading.ts";
import { settleDecimal } from "../table/decimal-mark.ts";
import { NoTable, readTable } from "../table/open.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";
import { attributesOf, type Attributes } from "./attributes.ts";
import { statedBalance } from "./balance.ts";
import { settleCurrencies } from "./currencies.ts";
import { entriesOf, type Entry, type EntryContext } from "./entries.ts";
import { summedPositions, type ReadPosition } from "./positions.ts";
import { withoutRepeats } from "./repeats.ts";
import { FOOTNOTE_MARK } from "./row-kind.ts";
import { inOneScope } from "./scope.ts";
import { columnsWith, FIGURES, textAt, type PositionTable } from "./table.ts";
import { positionTables } from "./tables.ts";
import { checkTotals, settleWeights, sumOf, warnOfLeftOut } from "./totals.ts";

const MAX_CELLS = 1_000_000;

export interface ReadHoldings {
  positions: ReadPosition[];
  cash?: number;
  /** The account's, where the file shows it. Cash, values and prices are in it, unless a position has its own. */
  currency?: string;
  /** Cash in other currencies that the file gives no rate for. It is no part of `cash`. */
  balances?: Record<string, number>;
  /** The price of one unit of each other currency in the account's. */
  rates?: Record<string, number>;
  /** By asset. `currency` here is the one that the asset trades in. */
  attributes?: Attributes;
}

/** Reads a broker's export, or a typed list of positions. A row that is named as one of `assets` is never cash. */
export function readHoldings(
  file: SourceFile,
  options: HoldingsOptions = {},
  assets: readonly string[] = [],
): ReadHoldings & { warnings: Notice[] } {
  const reading = new Reading(file.name, options);
  return { ...readHoldingsFile(file.bytes, reading, assets), warnings: reading.warnings };
}

export function readHoldingsFile(bytes: Uint8Array, reading: Reading, assets: readonly string[] = []): ReadHoldings {
  return readTable(bytes, reading, unlimited, {
    promiseOf: (sheet) => Number(mentions(sheet, "positions") && !/closed/i.test(sheet)),
    read: (table) => holdingsIn(table, reading, new Set(assets)),
  });
}

function holdingsIn(table: Table, reading: Reading, assets: Set<string>): ReadHoldings {
  const { rows, isWritten } = allRows(table, reading);
  const [whole, ...others] = positionTables(rows, reading);
  if (!whole) {
    const message = "found no table of positions. It needs a column of symbols and one headed Shares, Value or Weight.";
    throw new NoTable(reading, "no-positions", message);
  }
  const main = inOneScope(whole, reading);
  const cellsIn = (columns: number[]): string[] =>
    main.rows.flatMap((row) =>
      columns.filter((column) => isWritten(row, column)).map((column) => row.cells[column] ?? ""),
    );
  // Positions differ in size as prices from day to day do not, so each cell is a column of its own.
  const figures = cellsIn(columnsWith(main.roles, ...FIGURES, "price")).map((text, column) => ({ text, column }));
  const decimal = settleDecimal(reading, figures, cellsIn([...main.headings.keys()]));
  const decimalOf = (row: Row, column: number): DecimalMark => (isWritten(row, column) ? decimal : ".");
  const context = { reading, decimalOf, assets };

  reading.rows = [];
  const entries = kindedEntries(main, context);
  const money = settleCurrencies(main, entries, statedCurrency(rows), reading);
  checkTotals(entries, reading);
  const ofKind = (list: Entry[], ...kinds: Entry["kind"][]): Entry[] => list.filter(({ kind }) => kinds.includes(kind));
  const all = [...entries, ...others.flatMap((other) => furtherEntries(other, entries, money.currency, context))];
  refuseUnknownRows(reading);
  warnOfLeftOut(
    ofKind(all, "derivative", "ignored").filter(({ isSettled }) => !isSettled),
    ({ kind }) => (kind === "ignored" ? "it has no symbol" : "derivatives are not positions here"),
    reading,
  );
  warnOfFootnotes(main, entries, reading);

  const positions = summedPositions(ofKind(all, "position"), reading);
  checkSeriesSize(reading.name, positions.length, 1);
  reading.warnOfTwins(positions.map(({ asset }) => asset));
  const listedRows = new Set(main.rows.length < whole.rows.length ? whole.rows : all.map(({ row }) => row));
  const rest = rows.filter((row) => !listedRows.has(row) && row.cells !== main.headings);
  const hasCashRow = all.some(
    ({ kind, isSettled, label }) => kind === "cash" || (isSettled && mentions(label, "cash")),
  );
  const { cash, balances } = cashOf(ofKind(all, "cash"), hasCashRow ? [] : rest, context);
  if (positions.length === 0 && cash === undefined && !balances)
    throw new NoTable(
      reading,
      "no-positions",
      all.some(({ kind }) => kind === "ignored")
        ? "no row has a symbol. Fill that column in, or choose another with --asset-column."
        : "the table has no positions in it. Check the export.",
    );
  const attributes = attributesOf(main, ofKind(entries, "position"), context);
  const rates = money.rates.size > 0 ? Object.fromEntries(money.rates) : undefined;
  const given = Object.entries({ cash, currency: money.currency, balances, rates, attributes });
  return { positions, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
}

/** The table's entries, with their kinds and weights settled. */
function kindedEntries(table: PositionTable, context: EntryContext): Entry[] {
  const { reading } = context;
  const found = entriesOf(table, context);
  const entries = withoutRepeats(found, table.rows, reading);
  for (const { row, label, kind } of found) reading.rows.push({ row: row.line, label, kind });
  settleWeights(entries, table.headings[table.roles.indexOf("weight")] ?? "", reading);
  return entries;
}

/** What a table with other headings adds to the main one. */
function furtherEntries(
  table: PositionTable,
  main: Entry[],
  account: string | undefined,
  context: EntryContext,
): Entry[] {
  const { reading } = context;
  const known = new Set(main.map(({ label }) => label));
  const entries = kindedEntries(table, context);
  const { currency } = settleCurrencies(table, entries, account, reading);
  const found = entries.filter(({ kind }) => kind !== "total");
  if (currency !== account) for (const entry of found) entry.currency ??= currency;
  const repeated = found.filter(({ label }) => known.has(label));
  warnOfLeftOut(repeated, () => "the main table lists it already", reading);
  const lines = new Set(repeated.map(({ row }) => row.line));
  for (const shown of reading.rows) if (lines.has(shown.row)) shown.kind = "ignored";
  const further = found.filter(({ label }) => !known.has(label));
  if (further.length > 0)
    reading.warn(
      "further-table-read",
      `also read the table from row ${further[0].row.line}, which has other headings.`,
    );
  return further;
}

function refuseUnknownRows(reading: Reading): void {
  const keys = new Set(reading.rows.flatMap(({ row, label }) => [label, `${row}`, `row ${row}`]));
  const unknown = Object.keys(reading.options.rows ?? {}).find((key) => !keys.has(key));
  if (unknown === undefined) return;
  throw reading.error(
    "unknown-row",
    `there is no row ${quoted(unknown)} with a figure. Give its label, or its number in the file.`,
  );
}

function warnOfFootnotes({ roles }: PositionTable, entries: Entry[], reading: Reading): void {
  const symbolOf = ({ row }: Entry): string => textAt(row, roles.indexOf("name"));
  const marked = entries.filter(
    (entry) => !entry.isSettled && FOOTNOTE_MARK.test(symbolOf(entry)) && symbolOf(entry) !== entry.label,
  );
  const readings = marked
    .filter(({ kind, description }) => kind === "position" || (kind === "cash" && !mentions(description, "sweep")))
    .map((entry) => `${symbolOf(entry)} as ${entry.kind === "cash" ? "cash" : entry.label}`);
  if (readings.length > 0)
    reading.warn("footnote-mark", `read ${listed(readings)}. See what the statement's footnote says.`);
}

/** "Base Currency, USD", anywhere in the statement. */
function statedCurrency(rows: Row[]): string | undefined {
  for (const { cells } of rows) {
    const at = cells.findLastIndex(Boolean);
    const code = at > 0 ? currencyCode(cells[at]) : undefined;
    if (code && holdingWords.meaning(cells[at - 1]) === "accountCurrency") return code;
  }
  return undefined;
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

/** The cash rows' money, or else a balance in the other rows. Cash given as a weight is what the other weights leave. */
function cashOf(
  cashRows: Entry[],
  otherRows: Row[],
  { decimalOf, reading }: EntryContext,
): Pick<ReadHoldings, "cash" | "balances"> {
  const sums = new Map<string | undefined, number>();
  for (const { value, shares, currency } of cashRows) {
    const amount = value ?? shares;
    if (amount !== undefined) sums.set(currency, sumOf([sums.get(currency) ?? 0, amount]));
  }
  const foreign = [...sums].filter(([currency]) => currency !== undefined);
  const balance = statedBalance(otherRows, decimalOf);
  if (balance)
    reading.warn(
      "cash-from-balance",
      `took the cash, ${balance.amount}, from ${quoted(balance.label)} in row ${balance.line}.`,
    );
  return {
    cash: balance?.amount ?? sums.get(undefined),
    balances: foreign.length > 0 ? Object.fromEntries(foreign) : undefined,
  };
}
