import { unlimited } from "../../base/control.ts";
import type { Notice } from "../../base/notices.ts";
import { counted, listed } from "../../base/words.ts";
import { isMissing, isNumber, parseNumber } from "../cells/numbers.ts";
import { wordKey } from "../cells/vocabulary.ts";
import { attributeKey, holdingWords, rowWords } from "../headings/index.ts";
import type { HoldingsOptions } from "../read-options.ts";
import { quoted, Reading, type SourceFile } from "../reading.ts";
import { settleDecimal } from "../table/decimal-mark.ts";
import { NoTable, readTable } from "../table/open.ts";
import { RowCursor, type Row, type Table } from "../table/rows.ts";

export const MAX_ATTRIBUTE_ROWS = 50_000;
export const MAX_ATTRIBUTES = 100;
/** The headings are sought among this many rows, since titles and notes may stand above them. */
const MOST_PREAMBLE = 30;
/** Two-letter words such as "NA" are countries and regions here, not gaps. */
const CODE = /^[A-Z]{2}$/;

type Values = Record<string, string | number>;

export interface ReadAttributes {
  /** By the names that the file has. */
  attributes: Record<string, Values>;
  warnings: Notice[];
}

interface Line extends Row {
  /** False for a workbook's own numbers, which have a decimal point whatever the text around them has. */
  written: boolean[];
}

/** Reads a table with a row per asset and a column per attribute. `assets`, the data's names, help to find the tickers. */
export function readAttributes(
  file: SourceFile,
  options: HoldingsOptions = {},
  assets: readonly string[] = [],
): ReadAttributes {
  const reading = new Reading(file.name, options);
  return { attributes: readAttributesFile(file.bytes, reading, assets), warnings: reading.warnings };
}

export function readAttributesFile(
  bytes: Uint8Array,
  reading: Reading,
  assets: readonly string[],
): ReadAttributes["attributes"] {
  return readTable(bytes, reading, unlimited, {
    promiseOf: (sheet) => Number(/attrib|sector|asset|securit|constituent|universe|holding/i.test(sheet)),
    read: (table) => attributesIn(linesOf(table, reading), new Set(assets.map(wordKey)), reading),
  });
}

function linesOf(table: Table, reading: Reading): Line[] {
  const cursor = new RowCursor(table, reading);
  const lines: Line[] = [];
  for (let row = cursor.nextRow(); row; row = cursor.nextRow()) {
    if (lines.length > MAX_ATTRIBUTE_ROWS || row.cells.findLastIndex(Boolean) > MAX_ATTRIBUTES) {
      const limit = `${counted(MAX_ATTRIBUTE_ROWS, "asset")} and ${counted(MAX_ATTRIBUTES, "attribute")}`;
      throw reading.error("too-many-attributes", `the limit is ${limit}. Leave some out.`, row.line);
    }
    const cells = row.cells.slice(0, MAX_ATTRIBUTES + 1);
    lines.push({ ...row, cells, written: cells.map((_, column) => cursor.isWritten(column)) });
  }
  return lines;
}

/** The first row that heads a column of identifiers, or else the first that is about as wide as the table. */
function headingRow(lines: Line[]): number {
  const top = lines.slice(0, MOST_PREAMBLE);
  const widths = top.map(({ cells }) => cells.filter(Boolean).length);
  const widest = Math.max(...widths);
  const headed = top.findIndex(
    ({ cells }, at) => widths[at] > Math.max(1, widest / 2) && holdingWords.best(cells, "symbol", "code") >= 0,
  );
  // The corner above the tickers may be empty.
  return headed >= 0
    ? headed
    : widths.findIndex((width, at) => width + Number(!top[at].cells[0]) >= Math.max(2, 0.7 * widest));
}

/** The column with the most names of the data, or else the one whose heading says so, or else the first. */
function assetColumn(headings: string[], rows: Line[], known: Set<string>, reading: Reading): number {
  const named = [...reading.chosenRoles(headings)].find(([, role]) => role === "name");
  const chosen = named?.[0] ?? reading.chosenColumn(reading.options.assetColumn, headings) ?? -1;
  if (chosen >= 0) return chosen;
  const headed = Math.max(0, holdingWords.best(headings, "symbol", "code", "name"));
  const matches = headings.map(
    (_, column) =>
      new Set(rows.map(({ cells }) => wordKey(cells[column] ?? "")).filter((key) => key && known.has(key))).size,
  );
  const most = Math.max(...matches);
  return most > matches[headed] && most > 1 ? matches.indexOf(most) : headed;
}

function attributesIn(lines: Line[], known: Set<string>, reading: Reading): ReadAttributes["attributes"] {
  const top = headingRow(lines);
  if (top < 0 || top === lines.length - 1) {
    const need = "It needs a row of headings, a column of tickers and a column for each attribute, such as Sector.";
    throw new NoTable(reading, "no-attribute-table", `found no table of attributes. ${need}`);
  }
  const body = lines.slice(top + 1).filter(({ cells }) => cells.join() !== lines[top].cells.join());
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), lines[top].cells.length);
  const headings = Array.from({ length: width }, (_, column) => lines[top].cells[column] ?? "");
  const key = assetColumn(headings, body, known, reading);
  reading.headings = headings;
  const chosen = reading.chosenRoles(headings);
  reading.roles = headings.map((heading, column) =>
    column === key ? "name" : heading && chosen.get(column) !== "ignored" ? "attribute" : "ignored",
  );
  if (headings[key] && known.has(wordKey(headings[key])) && !holdingWords.meaning(headings[key])) {
    const message = `the first row is already about ${headings[key]}. Put a row of headings above it, such as Ticker and Sector.`;
    throw reading.error("attributes-without-headings", message, lines[top].line);
  }
  const isTotal = (name: string): boolean => rowWords.exact(name) === "total" && !known.has(wordKey(name));
  const filled = body.filter(
    ({ cells }) => cells.some((cell, column) => cell && column !== key) && !isTotal(cells[key] ?? ""),
  );
  const rows = filled.filter(({ cells }) => /[\p{L}\p{N}]/u.test(cells[key] ?? ""));
  if (rows.length < filled.length) {
    const unnamed = filled
      .filter(({ cells }) => !/[\p{L}\p{N}]/u.test(cells[key] ?? ""))
      .map(({ line }) => String(line));
    reading.warn(
      "attributes-without-asset",
      `left out ${unnamed.length > 1 ? "rows" : "row"} ${listed(unnamed)}, with no ticker.`,
    );
  }
  const columns = columnsOf(headings, key, rows, reading);
  if (columns.length === 0)
    throw new NoTable(
      reading,
      "no-attribute-table",
      "the table has no attributes. Add a headed column, such as Sector.",
    );

  const byAsset = new Map<string, Map<string, string | number>>();
  for (const [index, { cells, line }] of rows.entries()) {
    const own = byAsset.get(cells[key]) ?? new Map<string, string | number>();
    byAsset.set(cells[key], own);
    for (const { name, values } of columns) {
      const value = values[index];
      if (value === undefined) continue;
      if (own.has(name) && own.get(name) !== value) {
        const message = `${cells[key]} has the ${name} ${quoted(String(value))} here and ${quoted(String(own.get(name)))} above. Keep one row for each asset.`;
        throw reading.error("conflicting-attribute", message, line, { asset: cells[key] });
      }
      own.set(name, value);
    }
  }
  return Object.fromEntries([...byAsset].map(([asset, values]) => [asset, Object.fromEntries(values)]));
}

interface Column {
  name: string;
  values: (string | number | undefined)[];
}

function columnsOf(headings: string[], key: number, rows: Line[], reading: Reading): Column[] {
  const textsOf = (column: number): (string | undefined)[] => {
    const texts = rows.map(({ cells }) => cells[column] ?? "");
    const hasCodes = texts.some((text) => CODE.test(text) && !isMissing(text));
    return texts.map((text) => (isMissing(text) && !(hasCodes && CODE.test(text)) ? undefined : text));
  };
  const filled = headings
    .map((heading, column) => ({ heading, column, texts: textsOf(column) }))
    .filter(
      ({ column, texts }) =>
        column !== key && !(reading.headings[column] && reading.roles[column] === "ignored") && texts.some(Boolean),
    );
  const numeric = new Set(filled.filter(({ heading, texts }) => isNumeric(heading, texts, reading)));
  const numbers = [...numeric].flatMap(({ column, texts }) =>
    texts.flatMap((text, row) => (text && rows[row].written[column] ? [{ text, column }] : [])),
  );
  const decimal = settleDecimal(reading, numbers, []);
  const columns = new Map<string, Column>();
  for (const each of filled) {
    const { heading, column, texts } = each;
    const name = attributeKey(heading) === "currency" ? "currency" : heading;
    if (!name || columns.has(name.toLowerCase())) {
      reading.warn(
        "attribute-column-left-out",
        `left out column ${column + 1}, ${name ? `a second one headed ${quoted(heading)}` : "which has no heading"}.`,
      );
      continue;
    }
    const numberAt = (text: string, { written, line }: Line): number => {
      const value = parseNumber(text, written[column] ? decimal : ".");
      if (!Number.isNaN(value)) return value;
      const message = `${quoted(text)} under ${heading} is no number where "${decimal}" marks decimals. Write every number alike.`;
      throw reading.error("mixed-decimal-marks", message, line);
    };
    const values = numeric.has(each)
      ? texts.map((text, row) => (text === undefined ? text : numberAt(text, rows[row])))
      : oneSpelling(texts, heading, name, reading);
    columns.set(name.toLowerCase(), { name, values });
  }
  return [...columns.values()];
}

/** A column of numbers, unless they are codes: a sector's number has no average. */
function isNumeric(heading: string, cells: (string | undefined)[], reading: Reading): boolean {
  const texts = cells.filter((text) => text !== undefined);
  const words = texts.filter((text) => !isNumber(text));
  if (words.length > 0 && words.length < texts.length / 2) {
    const message = `${heading} is read as text, since it has ${listed([...new Set(words)].map(quoted), 3)} among its numbers. Clear those cells to average it.`;
    reading.warn("attribute-read-as-text", message);
  }
  const isCode =
    /\b(?:sector|industry|gics|icb|sic|naics|code|id|group|class|country|region)\b/i.test(heading) &&
    texts.every((text) => /^\d+$/.test(text));
  return words.length === 0 && !isCode && !texts.some((text) => /^0\d+$/.test(text));
}

/**
 * "Tech" and "TECH" would be two sectors, each with a cap of its own. Letter case is kept where it carries meaning,
 * as in GBp against GBP, and Moody's Aaa against AAA.
 */
function oneSpelling(
  texts: (string | undefined)[],
  heading: string,
  name: string,
  reading: Reading,
): (string | undefined)[] {
  if (name === "currency") return texts;
  const first = new Map<string, string>();
  const merged = new Set<string>();
  const values = texts.map((text) => {
    if (text === undefined) return text;
    const key = text.length > 3 ? text.toLowerCase().replace(/\s+/g, " ") : text;
    if (!first.has(key)) first.set(key, text);
    if (first.get(key) !== text) merged.add(`${quoted(text)} as ${quoted(first.get(key)!)}`);
    return first.get(key);
  });
  if (merged.size > 0) reading.warn("attribute-spellings-merged", `under ${heading}, read ${listed([...merged], 3)}.`);
  return values;
}
