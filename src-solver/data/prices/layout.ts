import { listed } from "../../base/words.ts";
import { isDate } from "../cells/dates.ts";
import { isPriceField, priceWords } from "../headings/index.ts";
import { isNumber } from "../cells/numbers.ts";
import { checkSeriesSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import type { Role } from "../roles.ts";
import { assetColumns } from "./asset-columns.ts";
import { readHeadings, type Headings } from "./headings.ts";
import { isDateHeading, type Location } from "./locate.ts";
import { priceColumns, type PriceColumn } from "./price-columns.ts";
import { chosenColumns, countsRows, isChosenFigure, surveyOf, type Survey } from "./survey.ts";

/** Columns of prices that share a column of dates. */
export interface Block {
  dateColumn: number;
  columns: number[];
  /** Each column's place in `Layout.assets`. */
  assets: number[];
}

/** What each column of a table holds. A column that the table lacks is −1. */
export interface Layout {
  blocks: Block[];
  /** Empty in a long table, whose rows name their assets in `assetColumn`. */
  assets: string[];
  assetColumn: number;
  /** In a long table, the column whose cell is written once for each run of rows, as merged cells leave it. */
  mergedColumn: number;
  /** The month and day, where the date column has the year alone. */
  dateParts: number[];
  /** Where each row names its own field, only the rows of one field are read. */
  rowField?: { column: number; text: string };
  /** An exchange's trading series, whose ordinary rows outrank the rest. */
  seriesColumn: number;
  /** A column of text that may turn out to name the assets. */
  spareColumn: number;
  /** The heading of the prices, where they have one. */
  field: string;
  headings: string[];
  width: number;
}

export function layOut(location: Location, reading: Reading, knownAssetColumn?: number): Layout {
  const survey = surveyOf(location, reading);
  const { headings, cells, dateColumns } = survey;
  const rest = headings.map((_, column) => column).filter((column) => !dateColumns.includes(column));
  const isPlain = (cell: string): boolean => Number.isFinite(Number(cell));
  const isText = (column: number): boolean =>
    !cells[column].every(isPlain) && cells[column].filter(isNumber).length < cells[column].length / 2;
  const textColumns = new Set(rest.filter(isText));
  const textHeaded = (word: "field" | "series"): number =>
    rest.find(
      (column) =>
        textColumns.has(column) && !survey.chosen.has(column) && priceWords.meaning(headings[column]) === word,
    ) ?? -1;

  const [named, ...namedToo] = chosenColumns(survey, "name");
  if (namedToo.length > 0)
    throw reading.error(
      "repeated-role",
      `columns ${named + 1} and ${namedToo[0] + 1} are both given the role name. Give it to one.`,
    );
  const free = rest.filter((column) => !survey.chosen.has(column));
  const assetColumn =
    knownAssetColumn ??
    named ??
    reading.chosenColumn(reading.options.assetColumn, headings) ??
    findAssetColumn(survey, free, rest, textColumns);
  const isLong = assetColumn >= 0;
  const dateParts = findDateParts(survey);
  const isFigure = (column: number): boolean => !textColumns.has(column) && holdsFigures(survey, column);
  const figures = rest.filter(
    (column) => column !== assetColumn && (isFigure(column) || isChosenFigure(survey, column)),
  );
  // A preview that stops at a question shows the roles that are settled by then.
  reading.roles = headings.map((_, column): Role => {
    if (dateColumns.includes(column) || dateParts.includes(column)) return "date";
    return column === assetColumn ? "name" : (survey.chosen.get(column) ?? "ignored");
  });
  const { columns, described, isWide } = describedFigures(survey, figures, isLong, reading);
  const unread = free
    .filter((column) => isWide && textColumns.has(column))
    .map((column) => headings[column] || `column ${column + 1}`);
  if (unread.length > 0)
    reading.warn("column-ignored", `left out ${listed(unread)}, for holding text and not numbers.`);
  const chosen = priceColumns(survey, columns, described, isLong, reading);
  for (const column of figures) reading.roles[column] = "ignored";
  for (const { column } of chosen) reading.roles[column] = "price";
  checkSeriesSize(reading.name, chosen.length, 1);

  const blocks = blocksOf(chosen);
  const isAccountedFor = (heading: string, column: number): boolean =>
    heading !== "" ||
    survey.chosen.has(column) ||
    dateColumns.includes(column) ||
    (cells[column].length > 3 && countsRows(cells[column])) ||
    chosen.some((each) => each.column === column);
  const isFull = (column: number): boolean => cells[column].length === survey.body.length && !isDate(cells[column][0]);
  const spare = [...textColumns].filter(
    (column) => isFull(column) && !survey.chosen.has(column) && !priceWords.meaning(headings[column]),
  );
  return {
    blocks,
    assets: assetColumn < 0 ? chosen.map(({ name }) => name) : [],
    assetColumn,
    mergedColumn: assetColumn < 0 ? -1 : findMergedColumn(survey, assetColumn),
    dateParts,
    rowField: bestRowField(survey, textHeaded("field")),
    seriesColumn: textHeaded("series"),
    spareColumn:
      assetColumn < 0 && chosen.length === 1 && reading.options.assetColumn === undefined ? (spare[0] ?? -1) : -1,
    field: chosen[0].field,
    headings,
    width: survey.above.length > 0 ? 1 + headings.findLastIndex(isAccountedFor) : headings.length,
  };
}

/** The columns that may hold prices, with what the headings say of them. A table is wide if each of them is an asset. */
function describedFigures(
  survey: Survey,
  figures: number[],
  isLong: boolean,
  reading: Reading,
): { columns: number[]; described: Headings; isWide: boolean } {
  const describe = (columns: number[]): Headings => readHeadings(survey.above, columns, survey.dateColumn, isLong);
  const described = describe(figures);
  const wanted = chosenColumns(survey, "price", "return");
  if (isLong && wanted.length > 1) {
    const message = `each row is about one asset, so only one of columns ${listed(wanted.map((column) => `${column + 1}`))} can hold its price. Ignore the others.`;
    throw reading.error("repeated-role", message);
  }
  // Several fields that are all wanted are assets after all, such as "Close" beside "Value".
  if (new Set(wanted.map((column) => described.fields?.get(column))).size > 1)
    return { columns: wanted, described: { nameRows: [survey.headings] }, isWide: false };
  if (described.fields || isLong) return { columns: figures, described, isWide: false };
  const kept = figures.filter((column) => survey.chosen.get(column) !== "ignored");
  if (reading.options.priceColumn !== undefined) return { columns: kept, described, isWide: false };
  const columns = assetColumns(survey, kept, reading);
  // What is left may be one asset's "NAV".
  const isLone =
    columns.length === 1 && figures.length > 1 && isPriceField(priceWords.meaning(survey.headings[columns[0]]));
  return { columns, described: isLone ? describe(columns) : described, isWide: true };
}

/** A heading such as "ID" or "Stock" over prices is an asset's name, so the cells must be names or codes too. */
function findAssetColumn(
  { headings, cells }: Survey,
  free: number[],
  rest: number[],
  textColumns: Set<number>,
): number {
  const hasPriceField = rest.some((column) => isPriceField(priceWords.meaning(headings[column])));
  const holdsCodes = (column: number): boolean =>
    (hasPriceField || rest.length === 2) &&
    cells[column].length > 0 &&
    cells[column].every((cell) => /^\d+$/.test(cell) || !isNumber(cell));
  const candidates = headings.map((heading, column) =>
    free.includes(column) && (textColumns.has(column) || holdsCodes(column)) ? heading : "",
  );
  const column = priceWords.best(candidates, "symbol", "code", "name");
  const isOnlyARowNumber = column >= 0 && countsRows(cells[column]) && priceWords.meaning(headings[column]) === "code";
  return isOnlyARowNumber ? priceWords.best(candidates.with(column, ""), "symbol", "code", "name") : column;
}

/** The body holds only the dated rows, so dates that are written once show as rows that lie apart. */
function findMergedColumn({ body, cells, dateColumn }: Survey, assetColumn: number): number {
  const isEachOnce = (column: number): boolean => new Set(cells[column]).size === cells[column].length;
  if (body.length < 3 || !body[0].cells[assetColumn]) return -1;
  if (isEachOnce(assetColumn) && cells[assetColumn].length <= body.length / 3) return assetColumn;
  const lieApart = body.every(({ line }, index) => index === 0 || line > body[index - 1].line + 1);
  return lieApart && isEachOnce(dateColumn) ? dateColumn : -1;
}

/** Not a row number, a part of the date, or an empty column with no heading. */
function holdsFigures({ headings, cells, above, dateColumn }: Survey, column: number): boolean {
  const heading = headings[column];
  if (cells[column].length === 0) return heading !== "" || (above.length === 0 && column > 0);
  if (!cells[column].every((cell) => /^\d+$/.test(cell))) return !/^(?:date|year)$/i.test(heading);
  const isBlank = /^(?:|#|Unnamed: [\d.]+)$/.test(heading);
  const leads = column < dateColumn;
  const mayCount = isBlank || priceWords.meaning(heading) === "rowNumber" || (leads && Number(cells[column][0]) <= 1);
  return !isDateHeading(heading) && !(mayCount && countsRows(cells[column])) && !(leads && isBlank);
}

function findDateParts({ headings, cells, dateColumn }: Survey): number[] {
  if (!cells[dateColumn].every((cell) => /^\d{4}$/.test(cell))) return [];
  const [month, day] = [priceWords.best(headings, "month"), priceWords.best(headings, "day")];
  return month < 0 ? [] : day < 0 ? [month] : [month, day];
}

function bestRowField({ cells }: Survey, column: number): Layout["rowField"] {
  if (column < 0) return undefined;
  const best = priceWords.best(cells[column], "adjusted", "close", "price");
  return best < 0 ? undefined : { column, text: cells[column][best] };
}

function blocksOf(chosen: PriceColumn[]): Block[] {
  const blocks = new Map<number, Block>();
  chosen.forEach(({ column, dateColumn }, asset) => {
    const block = blocks.get(dateColumn) ?? { dateColumn, columns: [], assets: [] };
    blocks.set(dateColumn, block);
    block.columns.push(column);
    block.assets.push(asset);
  });
  return [...blocks.values()];
}
