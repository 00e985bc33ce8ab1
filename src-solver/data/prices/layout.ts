import { listed } from "../../base/words.ts";
import { isBareNumber, isDate } from "../cells/dates.ts";
import { isPriceField, priceWords } from "../headings/index.ts";
import { isMissing, isNumber } from "../cells/numbers.ts";
import { checkSeriesSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { assetColumns } from "./asset-columns.ts";
import { readHeadings } from "./headings.ts";
import { filledWidth, isDateHeading, runsLikeDates, type Location } from "./locate.ts";
import { priceColumns, type PriceColumn } from "./price-columns.ts";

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

/** A table's first rows, seen column by column. */
export interface Survey extends Location {
  /** The nearest heading of each column. */
  headings: string[];
  /** Each column's cells that are not missing. */
  cells: string[][];
  dateColumns: number[];
}

export function layOut(location: Location, reading: Reading, knownAssetColumn?: number): Layout {
  const survey = surveyOf(location, reading);
  const { headings, cells, dateColumns } = survey;
  const rest = headings.map((_, column) => column).filter((column) => !dateColumns.includes(column));
  const isText = (column: number): boolean => cells[column].filter(isNumber).length < cells[column].length / 2;
  const textColumns = new Set(rest.filter(isText));
  const textHeaded = (word: "field" | "series"): number =>
    rest.find((column) => textColumns.has(column) && priceWords.meaning(headings[column]) === word) ?? -1;

  const assetColumn =
    knownAssetColumn ??
    reading.chosenColumn(reading.options.assetColumn, headings) ??
    findAssetColumn(survey, rest, textColumns);
  const dateParts = findDateParts(survey);
  let figures = rest.filter(
    (column) => column !== assetColumn && !textColumns.has(column) && holdsFigures(survey, column),
  );
  const described = readHeadings(survey.above, figures, survey.dateColumn, assetColumn >= 0);
  const isWide = !described.fields && assetColumn < 0;
  if (isWide && reading.options.priceColumn === undefined) {
    figures = assetColumns(survey, figures, reading);
    const unread = [...textColumns].map((column) => headings[column] || `column ${column + 1}`);
    if (unread.length > 0)
      reading.warn("column-ignored", `left out ${listed(unread)}, for holding text and not numbers.`);
  }
  const chosen = priceColumns(survey, figures, described, assetColumn >= 0, reading);
  checkSeriesSize(reading.name, chosen.length, 1);

  const blocks = blocksOf(chosen);
  const isAccountedFor = (heading: string, column: number): boolean =>
    heading !== "" ||
    dateColumns.includes(column) ||
    (cells[column].length > 3 && countsRows(cells[column])) ||
    chosen.some((each) => each.column === column);
  const isFull = (column: number): boolean => cells[column].length === survey.body.length && !isDate(cells[column][0]);
  const spare = [...textColumns].filter((column) => isFull(column) && !priceWords.meaning(headings[column]));
  Object.assign(reading.recognised, {
    dateColumn: blocks.length === 1 ? String(blocks[0].dateColumn + 1) : undefined,
    assetColumn: String(assetColumn + 1),
    priceColumn: chosen.length === 1 || chosen[0].field ? String(chosen[0].column + 1) : undefined,
  });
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

function surveyOf(location: Location, reading: Reading): Survey {
  const { above, body } = location;
  const nearest = above.slice(-3).reverse();
  // Units or glosses may stand between the headings and the figures.
  const known = (row: string[]): number => row.slice(0, 50).filter((cell) => priceWords.meaning(cell)).length;
  if (nearest.length > 1 && known(nearest[0]) === 0 && known(nearest[1]) > 1) nearest.shift();
  const width = Math.max(location.width, filledWidth(nearest));
  const headings = Array.from(
    { length: width },
    (_, column) => nearest.find((row) => row[column] && filledWidth([row]) > 1)?.[column] ?? "",
  );
  reading.headings = headings;
  const cells = headings.map((_, column) =>
    body.map((row) => row.cells[column] ?? "").filter((cell) => !isMissing(cell)),
  );
  const chosen = reading.chosenColumn(reading.options.dateColumn, headings) ?? -1;
  const dateColumn = chosen < 0 ? location.dateColumn : chosen;

  // Further columns of dates must look like the first: numbers could be prices, and need its very heading.
  const isBare = cells[dateColumn].every(isBareNumber);
  const holdsDates = (column: number): boolean => {
    const texts = cells[column];
    const sameHeading = headings[column].replace(/\.\d+$/, "") === headings[dateColumn];
    if (texts.length === 0) return isDateHeading(headings[column]) && sameHeading;
    if (!isBareNumber(texts[0]))
      return isDate(texts[0]) && isDate(texts[texts.length - 1]) && (sameHeading || new Set(texts).size > 1);
    return (
      isBare &&
      texts.slice(0, 3).every(isDate) &&
      (isDateHeading(headings[column])
        ? sameHeading
        : texts.every((text) => !/[.,]/.test(text)) && runsLikeDates(texts))
    );
  };
  const dateColumns = headings
    .map((_, column) => column)
    .filter((column) => column === dateColumn || (chosen < 0 && holdsDates(column)));
  return { ...location, dateColumn, headings, cells, dateColumns };
}

/** A heading such as "ID" or "Stock" over prices is an asset's name, so the cells must be names or codes too. */
function findAssetColumn({ headings, cells }: Survey, rest: number[], textColumns: Set<number>): number {
  const hasPriceField = rest.some((column) => isPriceField(priceWords.meaning(headings[column])));
  const holdsCodes = (column: number): boolean =>
    (hasPriceField || rest.length === 2) &&
    cells[column].length > 0 &&
    cells[column].every((cell) => /^\d+$/.test(cell) || !isNumber(cell));
  const candidates = headings.map((heading, column) =>
    rest.includes(column) && (textColumns.has(column) || holdsCodes(column)) ? heading : "",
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

function countsRows(texts: string[]): boolean {
  const step = Number(texts[1]) - Number(texts[0]);
  return (
    Math.abs(step) === 1 &&
    texts.every((text, row) => /^\d+$/.test(text) && Number(text) === Number(texts[0]) + row * step)
  );
}

/** Not a row number, a part of the date, or an empty column with no heading. */
function holdsFigures({ headings, cells, above, dateColumn }: Survey, column: number): boolean {
  const heading = headings[column];
  if (cells[column].length === 0) return heading !== "" || (above.length === 0 && column > 0);
  if (!cells[column].every((cell) => /^\d+$/.test(cell))) return true;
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
