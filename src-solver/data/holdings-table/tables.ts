import { holdingWords, rowWords } from "../cells/headings.ts";
import { hasCurrency, isMissing, isNumber, isPercent } from "../cells/numbers.ts";
import type { Choice, Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";

/** Where each thing stands in a table of positions; −1 where the table lacks it. */
export interface Columns {
  /** Those that can name the asset, the best first. */
  asset: number[];
  name: number;
  shares: number;
  value: number;
  weight: number;
  price: number;
  currency: number;
  exchangeRate: number;
  type: number;
  side: number;
  detail: number;
}

export interface PositionTable {
  headings: string[];
  rows: Row[];
  columns: Columns;
}

const FIGURES = ["shares", "value", "weight"] as const;

/** Cuts a statement at each row of headings, and keeps the tables that list positions rather than trades. */
export function positionTables(rows: Row[], reading: Reading): PositionTable[] {
  const sections: { headings: string[]; rows: Row[] }[] = [];
  for (const row of rows) {
    if (isHeadingRow(row.cells)) sections.push({ headings: row.cells, rows: [] });
    else sections.at(-1)?.rows.push(row);
  }
  const listings = sections.filter(
    ({ headings }) =>
      holdingWords.best(headings, "activity") < 0 || holdingWords.best(headings, "value", "weight") >= 0,
  );
  const tables = listings
    .filter(
      ({ headings }) =>
        holdingWords.best(headings, "symbol", "code", "name") >= 0 &&
        !headings.some((heading) => /^(?:proceeds|buy\/sell|transaction type)$/i.test(heading)),
    )
    .filter(
      ({ headings }) => holdingWords.best(headings, ...FIGURES, "localValue", "amount") >= 0 && sections.length > 0,
    );
  const known = (table: { headings: string[] }): number =>
    new Set(table.headings.map((heading) => holdingWords.meaning(heading))).size +
    100 * Number(holdingWords.best(table.headings, "symbol", "code") >= 0);
  const [main] = tables.filter((table) => table.rows.length > 0).sort((a, b) => known(b) - known(a));
  if (!main)
    return sections.some(({ headings }) => holdingWords.best(headings, "activity") >= 0)
      ? []
      : plainList(rows, reading);

  // A table with other headings counts only if it lists values too: a statement's dividends and notes do not.
  const isAlike = ({ headings }: { headings: string[] }): boolean => headings.join() === main.headings.join();
  const others = tables.filter(
    (table) =>
      !isAlike(table) &&
      holdingWords.best(table.headings, "shares") >= 0 &&
      holdingWords.best(table.headings, "value") >= 0 &&
      holdingWords.best(table.headings, "activity") < 0,
  );
  const merged = { headings: main.headings, rows: tables.filter(isAlike).flatMap((table) => table.rows) };
  return [
    { ...merged, columns: mainColumns(merged, reading) },
    ...others.map((table) => ({ ...table, columns: columnsOf(table.headings) })),
  ];
}

function isHeadingRow(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  if (filled.length < 2 || filled.some(isNumber)) return false;
  const known = filled.filter((cell) => holdingWords.meaning(cell)).length;
  return cells[1] === "Header" || known >= (rowWords.exact(filled[0]) ? 3 : 2);
}

function columnsOf(headings: string[]): Columns {
  const best = holdingWords.best.bind(holdingWords, headings);
  const identifiers = [best("symbol"), best("code")].filter((column) => column >= 0);
  const columns = {
    asset: identifiers.length > 0 ? identifiers : [best("name")].filter((column) => column >= 0),
    name: best("name"),
    shares: best("shares"),
    value: valueColumn(headings),
    weight: best("weight"),
    price: best("price"),
    currency: best("currency"),
    exchangeRate: best("exchangeRate"),
    type: best("type"),
    side: best("side"),
    detail: best("detail"),
  };
  // "Amount" is whichever of shares and value the table does not have under another name.
  if (columns.shares < 0 && columns.value >= 0) columns.shares = best("amount");
  else if (columns.shares >= 0 && columns.value < 0) columns.value = best("amount");
  return columns;
}

/** Of several values, the one stated in a single currency is in the account's. */
function valueColumn(headings: string[]): number {
  const inOneCurrency = headings.map((heading) => (hasCurrency(heading) || /base/i.test(heading) ? heading : ""));
  const notLocal = headings.map((heading) => (/local/i.test(heading) ? "" : heading));
  const found = [
    holdingWords.best(inOneCurrency, "value"),
    holdingWords.best(notLocal, "value"),
    holdingWords.best(headings, "value", "localValue"),
  ];
  return found.find((column) => column >= 0) ?? -1;
}

/** The columns as recognised, with the user's choices on top. */
function mainColumns(
  { headings, rows }: Omit<PositionTable, "columns">,
  reading: Reading,
  columns = columnsOf(headings),
): Columns {
  reading.headings = headings;
  // Some exports put a currency under the heading and the figure in the next column, which has none.
  const holds = (column: number): boolean => rows.some(({ cells }) => isNumber(cells[column] ?? ""));
  for (const key of ["value", "price"] as const) {
    if (columns[key] >= 0 && !holds(columns[key]) && !headings[columns[key] + 1] && holds(columns[key] + 1))
      columns[key]++;
  }
  for (const key of FIGURES) if (!rows.some(({ cells }) => /\d/.test(cells[columns[key]] ?? ""))) columns[key] = -1;
  const asset = reading.chosenColumn(reading.options.assetColumn, headings) ?? -1;
  if (asset >= 0) columns.asset = [asset];
  for (const key of [...FIGURES, "price"] as const) {
    const chosen = reading.chosenColumn(reading.options[`${key}Column`], headings);
    if (chosen === undefined) continue;
    for (const other of FIGURES) if (columns[other] === chosen) columns[other] = -1;
    columns[key] = chosen;
  }
  const report = (): void => {
    reading.recognised.assetColumn = String(columns.asset[0] + 1);
    for (const key of [...FIGURES, "price"] as const) reading.recognised[`${key}Column`] = String(columns[key] + 1);
  };
  report();
  if (FIGURES.every((key) => columns[key] < 0)) {
    const amount = holdingWords.best(headings, "amount");
    const column =
      amount >= 0
        ? amount
        : headings.findIndex((_, each) => !columns.asset.includes(each) && each !== columns.price && holds(each));
    if (column >= 0) columns[meaningOf(rows, column, reading)] = column;
    report();
  }
  return columns;
}

/** A list with no headings that we know: a name, then a figure. */
function plainList(all: Row[], reading: Reading): PositionTable[] {
  const hasFigure = ({ cells }: Row): boolean => cells.slice(cells.findIndex(Boolean) + 1).some(isNumber);
  const start = all.findIndex(hasFigure);
  if (start < 0) return [];
  const spaced = reading.recognised.separator === "space";
  const rows = all.slice(start).map((row) => (spaced ? { ...row, cells: withWholeName(row.cells) } : row));
  const above = all[start - 1]?.cells ?? [];
  const headings = rows[0].cells.map((_, column) => (above.filter(Boolean).length > 1 ? (above[column] ?? "") : ""));
  const columns = columnsOf(headings);
  const isName = (cell: string): boolean => !isMissing(cell) && !isNumber(cell);
  if (columns.asset.length === 0)
    columns.asset = [rows[0].cells.findIndex(rows[0].cells.some(isName) ? isName : Boolean)];
  const table = { headings, rows };
  const recognised = mainColumns(table, reading, columns);
  const used = [...recognised.asset, recognised.shares, recognised.value, recognised.weight, recognised.price];
  const unread = rows[0].cells.findIndex((cell, column) => isNumber(cell) && !used.includes(column));
  if (unread >= 0)
    reading.warn(`left out column ${unread + 1}, which has no heading such as Shares, Value, Weight or Price.`);
  return [{ ...table, columns: recognised }];
}

/** Spaces cut a name such as "US Bonds" in two. */
function withWholeName(cells: string[]): string[] {
  const figure = cells.findIndex((cell, column) => column > 0 && isNumber(cell));
  return figure < 0 ? [cells.join(" ")] : [cells.slice(0, figure).join(" "), ...cells.slice(figure)];
}

/** What a column with no telling heading measures: its signs say, or its sum, or else the user. */
function meaningOf(rows: Row[], column: number, reading: Reading): (typeof FIGURES)[number] {
  const listed = rows.filter(
    ({ cells }) => isNumber(cells[column] ?? "") && !cells.some((cell) => rowWords.exact(cell) === "total"),
  );
  const texts = listed.map(({ cells }) => cells[column]);
  if (texts.some(isPercent)) return "weight";
  if (texts.every(hasCurrency)) return "value";
  const sum = texts.reduce((total, text) => total + Number(text.replace(",", ".")), 0);
  if (texts.length > 1 && Math.abs(sum - 1) < 0.005) return "weight";
  const shown = listed.slice(0, 5);
  const choice = (label: string, key: (typeof FIGURES)[number], say: (text: string) => string): Choice => ({
    label,
    options: { [`${key}Column`]: String(column + 1) },
    sample: shown.map(({ cells }) => say(cells[column])),
  });
  const choices = [
    choice("Shares", "shares", (text) => `${text} shares`),
    choice("Values", "value", (text) => `worth ${text}`),
    choice("Weights", "weight", (text) => (sum > 1.5 ? `${text}%` : `a weight of ${text}`)),
  ];
  const flags = FIGURES.map((key) => `--${key}-column ${column + 1}`);
  throw reading.ask(
    {
      prompt: `column ${column + 1} may hold shares, values or weights.`,
      written: shown.map(({ cells }) => cells.filter(Boolean).slice(0, 3).join(" ")),
      choices,
    },
    `Head it Shares, Value or Weight, or use ${flags[0]}, ${flags[1]} or ${flags[2]}.`,
  );
}
