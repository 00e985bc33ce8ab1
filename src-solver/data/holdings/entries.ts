import { currencyIn, isNumber, isPercent, parseNumber, type DecimalMark } from "../cells/numbers.ts";
import { attributeWords, holdingWords, mentions, rowWords } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";
import type { RowKind } from "../roles.ts";
import type { Row } from "../table/rows.ts";
import { FOOTNOTE_MARK, kindOf } from "./row-kind.ts";
import { columnsWith, textAt, textsIn, type PositionTable } from "./table.ts";
import { QUOTE_TOLERANCE, sumsAgree } from "./tolerances.ts";
import { unitOf } from "./units.ts";

/** A row of a table of positions that has a figure. */
export interface Entry {
  kind: RowKind;
  /** Whether the kind is the user's choice or the data's, which no sum overrules. */
  isSettled: boolean;
  label: string;
  description: string;
  row: Row;
  shares?: number;
  value?: number;
  weight?: number;
  /** Whether the weight had a percent sign, and so is a fraction already. */
  hasPercentSign: boolean;
  price?: number;
  rate?: number;
  /** The currency that the value and the price are in, where it is not the account's. */
  currency?: string;
}

export interface EntryContext {
  reading: Reading;
  decimalOf(row: Row, column: number): DecimalMark;
  /** The assets of the price data. */
  assets: ReadonlySet<string>;
}

/** Where each thing stands in the table; −1 where the table lacks it. */
type Columns = Record<"shares" | "value" | "weight" | "price" | "rate" | "side" | "description", number> & {
  /** Those that can name the asset, the best first. */
  names: number[];
  types: number[];
};

function columnsOf(table: PositionTable): Columns {
  const { headings, roles } = table;
  const [shares, value, weight, price, rate, side] = (
    ["quantity", "value", "weight", "price", "rate", "side"] as const
  ).map((role) => roles.indexOf(role));
  const others = columnsWith(roles, "description");
  const codes = others.filter((column) => holdingWords.meaning(headings[column]) === "code");
  const classes = columnsWith(roles, "attribute").filter(
    (column) => attributeWords.meaning(headings[column]) === "assetClass",
  );
  const length = (column: number): number => textsIn(table, column).join("").length;
  const [description = -1] = others.filter((column) => !codes.includes(column)).sort((a, b) => length(b) - length(a));
  const [names, types] = [
    [...columnsWith(roles, "name"), ...codes],
    [...columnsWith(roles, "kind"), ...classes],
  ];
  return { shares, value, weight, price, rate, side, description, names, types };
}

export function entriesOf(table: PositionTable, context: EntryContext): Entry[] {
  const columns = columnsOf(table);
  const isTyped = (row: Row, type: RegExp): boolean => columns.types.some((column) => type.test(textAt(row, column)));
  const hasSummaries = table.rows.some((row) => isTyped(row, /^summary$/i));
  const entries = table.rows
    .filter((row) => !hasSummaries || !isTyped(row, /^lot$/i))
    .flatMap((row) => entryOf(row, table, columns, context) ?? []);
  for (const heading of [columns.shares, columns.value, columns.price].map((column) => table.headings[column])) {
    if (unitOf(heading) === 1) continue;
    context.reading.warn("unit-applied", `multiplied the figures under ${quoted(heading)} by ${unitOf(heading)}.`);
  }
  return entries;
}

function chosenKind({ options: { rows = {} } }: Reading, label: string, line: number): RowKind | undefined {
  const key = [`row ${line}`, label, String(line)].find((each) => Object.hasOwn(rows, each));
  return key === undefined ? undefined : rows[key];
}

function entryOf(row: Row, table: PositionTable, columns: Columns, context: EntryContext): Entry | undefined {
  const { headings } = table;
  const { reading, assets } = context;
  const text = (column: number): string => textAt(row, column);
  const inUnits = (amount: number | undefined, column: number): number | undefined => {
    const unit = column === columns.weight ? 1 : unitOf(headings[column]);
    return amount === undefined || unit === 1 ? amount : Number((amount * unit).toPrecision(15));
  };
  const figure = (column: number): number | undefined => {
    const value = parseNumber(text(column), context.decimalOf(row, column));
    return inUnits(Number.isNaN(value) ? undefined : value, column);
  };
  // "NA" and "NAN" are tickers too.
  const identifier = (column: number): string =>
    /^[A-Z]{2,4}$/.test(row.cells[column] ?? "") ? row.cells[column] : text(column);
  const lotOf = rowWords.exact(row.cells[0]) ? undefined : table.asset;
  const symbol = columns.names.map(identifier).find(Boolean) ?? lotOf ?? "";
  // A row of cash may have its one sum of money under another heading.
  const mayStray = !text(columns.value) && !text(columns.shares) && rowWords.exact(symbol) === "cash";
  const sums = mayStray
    ? [...row.cells.keys()].filter((at) => currencyIn(row.cells[at]) && figure(at) !== undefined)
    : [];
  const [value, weight, price] = [sums.length === 1 ? sums[0] : columns.value, columns.weight, columns.price].map(
    figure,
  );
  const implied = Math.abs((value ?? NaN) / (price ?? NaN)) / unitOf(headings[columns.shares]);
  const shares = inUnits(
    sharesIn(text(columns.shares), context.decimalOf(row, columns.shares), implied),
    columns.shares,
  );
  const description = text(columns.description);
  const labels = [symbol, description, ...row.cells.slice(0, 2)].filter(
    (cell) => cell && (/\p{L}/u.test(cell) || cell === symbol),
  );
  const types = columns.types.map(text).filter(Boolean);
  const [hasShares, isValued] = [columns.shares >= 0, columns.value >= 0 && columns.price >= 0];
  const proposed = kindOf({ symbol, labels, types, shares, value, price, hasShares, isValued });
  const label = assets.has(symbol) ? symbol : (labels[0] ?? "").replace(FOOTNOTE_MARK, "");
  const isAsset =
    assets.has(labels[0]) && (proposed === "cash" || (proposed === "total" && hasShares && shares !== undefined));
  const settled = chosenKind(reading, label, row.line) ?? (isAsset ? "position" : undefined);
  const kind = settled ?? proposed;

  if (value === 0 && shares === undefined && / /.test(symbol) && !settled) return undefined;
  const hasFigure = shares !== undefined || value !== undefined || weight !== undefined;
  if (kind === "position") {
    const read = new Map([
      [columns.shares, shares],
      [columns.value, figure(columns.value)],
      [columns.weight, weight],
    ]);
    const unreadable = [...read.keys()].find((column) => text(column) !== "" && read.get(column) === undefined);
    checkPosition(
      row,
      table,
      { label, hasFigure, unreadable, isShifted: isValued && value === undefined && isNumber(description) },
      reading,
    );
  }
  if (!hasFigure) return undefined;

  const isShort =
    mentions(text(columns.side), "short", "sell") || types.some((type) => /^short$/i.test(type)) || (shares ?? 0) < 0;
  const signed = (amount: number | undefined): number | undefined => (amount && isShort ? -Math.abs(amount) : amount);
  // The quantity of a row of cash is its money, and not a count of the asset that it is taken for.
  const isMoney =
    proposed === "cash" &&
    value !== undefined &&
    (price === undefined || price === 1 || sumsAgree(shares ?? NaN, value));
  return {
    kind,
    isSettled: settled !== undefined,
    label,
    description: description || text(columns.names[1] ?? -1),
    row,
    shares: isMoney && kind === "position" ? undefined : signed(shares),
    value: signed(value),
    weight: signed(weight),
    hasPercentSign: isPercent(text(columns.weight)),
    price: price !== undefined && price > 0 && !(isMoney && kind === "position") ? price : undefined,
    rate: figure(columns.rate) || undefined,
  };
}

interface Findings {
  label: string;
  hasFigure: boolean;
  /** A column of figures whose cell is no number. */
  unreadable: number | undefined;
  isShifted: boolean;
}

function checkPosition(row: Row, { headings }: PositionTable, findings: Findings, reading: Reading): void {
  const { label: asset, hasFigure, unreadable, isShifted } = findings;
  const { cells, line } = row;
  if (unreadable !== undefined && asset && (hasFigure || /\d/.test(cells[unreadable]) || /^[A-Z0-9.]+$/.test(asset))) {
    const place = `${quoted(cells[unreadable])} under ${headings[unreadable] || `column ${unreadable + 1}`}`;
    throw reading.error("not-a-number", `${place} is not a number. Mend or clear the cell.`, line, { asset });
  }
  if (!hasFigure) {
    if (!/^(?!-?\d+\.\d+$)[A-Z0-9.-]{1,12}$/.test(asset) || cells.length < 2) return;
    return reading.warn(
      "row-without-figures",
      `left out ${asset} (row ${line}), which has no shares, value or weight.`,
      { asset },
    );
  }
  if (!asset)
    throw reading.error("unnamed-position", "the row has no name, so it cannot be a position. Give it one.", line);
  if (isShifted) {
    const message = `${asset} has a number for its description and no value, so its cells seem to be shifted. Put them under their headings.`;
    throw reading.error("row-shifted", message, line, { asset });
  }
  if (cells.slice(headings.length).some((cell) => /^\d/.test(cell))) {
    const message =
      "the row has more figures than the table has headings. Put quotes round any number that has the separator in it.";
    throw reading.error("row-too-long", message, line);
  }
}

/** Some exports write shares with one decimal mark and money with the other. Value ÷ price shows which is meant. */
function sharesIn(text: string, decimal: DecimalMark, implied: number): number | undefined {
  const [own, other] = [parseNumber(text, decimal), parseNumber(text, decimal === "." ? "," : ".")];
  if (Math.abs(Math.abs(other) / implied - 1) < QUOTE_TOLERANCE) return other;
  if (Number.isNaN(own)) return Number.isInteger(other) ? other : undefined;
  return own;
}
