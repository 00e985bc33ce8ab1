import type { Control } from "../../base/control.ts";
import { counted, listed } from "../../base/words.ts";
import { checkFileSize } from "../limits.ts";
import type { Separator } from "../read-options.ts";
import { OpenQuestion, quoted, ReadError, type Reading } from "../reading.ts";
import { concatenate, TextBuffer, toUtf8 } from "./encoding.ts";
import { gunzipped, isGzip } from "./gzip.ts";
import { RowCursor, type Table } from "./rows.ts";
import { detectSeparator, SEPARATORS } from "./separator.ts";
import { Workbook } from "./workbook.ts";
import { excelXmlSheets, isExcelXml, openDocumentSheets } from "./xml-workbooks.ts";
import { damaged, isZip, openZip } from "./zip.ts";

/** A format shows within this many bytes. */
const START_BYTES = 1000;
const PREVIEW = { rows: 12, columns: 20 };

/** Formats that are not read, by how they begin, with what to do about each. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, "an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV"],
  [/^%PDF/, "a PDF. Export the data as CSV or .xlsx, or paste the cells"],
  [
    /^(?:.\x8b|PAR1[^ -~]|7z\xbc|Rar!|BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd)|^.{257}ustar/s,
    "an archive of a kind that is not read. Unpack it first",
  ],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|\?xml|table|meta)/i,
    "a web page or XML. Open it in a spreadsheet and save it as .xlsx or CSV",
  ],
  [/^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[{[])/, "JSON, not a table. Export the data as CSV or .xlsx"],
];

/** A workbook's sheets or an archive's files, by name. */
export type Sheets = Map<string, () => Table>;

export interface TableReader<Result> {
  /** How well a sheet's name says that it holds what is sought. Sheets are tried from the highest. */
  promiseOf(sheet: string): number;
  /** It may read some of the `others` as well, and then deletes them there. */
  read(table: Table, others: Sheets): Result;
}

/**
 * Gives the file's table to the reader. Of a workbook's sheets, or an archive's files, it takes the one that the options
 * name, or else the first that the reader can make sense of, those with a promising name first.
 */
export function readTable<Result>(
  source: Uint8Array,
  reading: Reading,
  control: Control,
  { promiseOf, read }: TableReader<Result>,
): Result {
  checkFileSize(reading.name, source.length);
  // A plain view: the byte loops run faster when they never meet a subclass.
  const packed = new Uint8Array(source.buffer, source.byteOffset, source.length);
  const bytes = isGzip(packed) ? gunzipped(packed, reading) : packed;
  const sheets = openSheets(bytes, reading, control);
  if (!sheets) return read(previewed(textTable(bytes, reading), reading), new Map());

  reading.sheets = [...sheets.keys()];
  const wanted = reading.options.sheet === undefined ? undefined : namedSheet(reading.options.sheet, reading);
  const candidates = [...sheets].filter(([name]) => (wanted ?? name) === name);
  const inOrder = candidates.toSorted(([a], [b]) => promiseOf(b) - promiseOf(a));
  const attempt = ([name, table]: (typeof candidates)[number]): Result => {
    reading.recognised.sheet = name;
    reading.warnings.length = 0;
    [reading.headings, reading.roles] = [[], []];
    const others = new Map(candidates.filter(([other]) => other !== name));
    const result = read(previewed(table(), reading), others);
    if (others.size > 0) {
      const count = candidates.length - others.size;
      const what = count > 1 ? counted(count, "sheet") : `the sheet ${quoted(name)}`;
      const message = `read ${what}, and not ${listed([...others.keys()].map(quoted))}. Choose another with --sheet.`;
      reading.warn("sheets-ignored", message);
    }
    return result;
  };
  const failures: ReadError[] = [];
  for (const sheet of inOrder) {
    try {
      return attempt(sheet);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      if (error.isWrongTable) {
        failures.push(error);
        continue;
      }
      if (candidates.length > 1) {
        error.option ??= "sheet";
        error.message += ` This is in the sheet ${quoted(reading.recognised.sheet ?? "")}; --sheet chooses another.`;
      }
      throw error;
    }
  }
  // The sheet that an answer would make readable is read once more, so that the preview shows that one.
  const open = failures.findIndex((error) => error instanceof OpenQuestion);
  if (open >= 0) return attempt(inOrder[open]);
  throw failures[0];
}

/** Nothing in the table is of the kind sought, so that another sheet is worth a try. */
export class NoTable extends ReadError {
  constructor(reading: Reading, code: string, message: string) {
    super(code, `${reading.name}: ${message}`);
    this.isWrongTable = true;
  }
}

function namedSheet(wanted: string, reading: Reading): string {
  const { sheets } = reading;
  const name = sheets.find((sheet) => sheet.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (name !== undefined) return name;
  throw reading.error(
    "unknown-sheet",
    `there is no sheet ${quoted(wanted)}. Choose from ${listed(sheets.map(quoted), 12)}.`,
  );
}

function openSheets(bytes: Uint8Array, reading: Reading, control: Control): Sheets | undefined {
  const progress = (fraction: number): void => control.report({ phase: `Unpacking ${reading.name}`, fraction });
  const asSheets = (tables: Map<string, Table>): Sheets => {
    if (tables.size === 0) throw damaged(reading);
    return new Map([...tables].map(([name, table]) => [name, () => table]));
  };
  if (!isZip(bytes)) {
    if (!isExcelXml(String.fromCharCode(...bytes.subarray(0, START_BYTES)))) return undefined;
    const text = toUtf8(bytes, reading);
    delete reading.recognised.encoding;
    return asSheets(excelXmlSheets(text, reading, progress));
  }
  const entries = openZip(bytes, reading);
  const content = entries.get("content.xml");
  if (content) return asSheets(openDocumentSheets(content, reading, progress));
  if (entries.has("xl/workbook.xml")) {
    const workbook = new Workbook(entries, reading);
    return new Map([...workbook.sheets.keys()].map((name) => [name, () => workbook.table(name, control)]));
  }
  const sheets: Sheets = new Map();
  for (const [path, entry] of entries) {
    if (!/\.(csv|tsv|txt)$/i.test(path) || path.startsWith("__MACOSX/")) continue;
    sheets.set(path, () => {
      const pieces: Uint8Array[] = [];
      entry.stream((piece) => pieces.push(piece));
      return textTable(concatenate(pieces), reading);
    });
  }
  if (sheets.size === 0)
    throw reading.error(
      "unsupported-format",
      "this is no .xlsx or .ods workbook, and has no CSV file in it. Save it as .xlsx or CSV.",
    );
  return sheets;
}

function textTable(source: Uint8Array, reading: Reading): Table {
  const start = String.fromCharCode(...source.subarray(0, START_BYTES));
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw reading.error("unsupported-format", `the file is ${other[1]}.`);
  const bytes = toUtf8(source, reading);
  return delimited(bytes, reading.options.separator ?? detectSeparator(bytes), reading);
}

function delimited(bytes: Uint8Array, separator: Separator, reading: Reading): Table {
  reading.recognised.separator = separator;
  return { bytes, separator: SEPARATORS[separator], typed: false };
}

/** A spreadsheet that expects another separator puts each line of a file into one cell, and saves it so. */
function unwrapped(table: Table, reading: Reading): Table {
  let cursor = new RowCursor(table, reading);
  const counts: number[] = [];
  for (let row = cursor.nextRow(); row && counts.length < PREVIEW.rows; row = cursor.nextRow()) {
    if (row.cells.slice(1).some(Boolean)) return table;
    counts.push(row.cells[0].split(/[,;\t]/).length);
  }
  if (counts.length < 2 || counts.some((count) => count < 2)) return table;
  const text = new TextBuffer();
  for (cursor = new RowCursor(table, reading); cursor.next();) {
    const [line, ...rest] = cursor.cells();
    if (rest.some(Boolean) || cursor.isCut(0)) return table;
    text.add(`${line}\n`);
  }
  const bytes = text.bytes();
  return delimited(bytes, detectSeparator(bytes), reading);
}

function previewed(source: Table, reading: Reading): Table {
  const table = unwrapped(source, reading);
  const cursor = new RowCursor(table, reading);
  reading.firstRows = [];
  while (reading.firstRows.length < PREVIEW.rows && cursor.next()) {
    if (cursor.isBlank()) continue;
    reading.firstRows.push(
      Array.from({ length: Math.min(cursor.count, PREVIEW.columns) }, (_, column) => cursor.text(column)),
    );
  }
  if (reading.firstRows.length === 0)
    throw new NoTable(reading, "empty-file", "the file is empty. Export or download it again.");
  return table;
}
