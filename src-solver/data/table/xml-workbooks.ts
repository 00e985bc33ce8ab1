// Workbooks whose sheets are all in one XML document: OpenDocument (.ods), and Excel 2003 XML, which fund sites name .xls.
import { checkFileSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { TextBuffer } from "./encoding.ts";
import { quoteCell, type Table } from "./rows.ts";
import { visitXml, type Attributes } from "./xml.ts";
import { damaged, type ZipEntry } from "./zip.ts";

/** Writes sheets as delimited text. Empty cells and rows cost nothing until something follows them. */
class SheetWriter {
  readonly tables = new Map<string, Table>();
  /** From 0. */
  column = 0;
  row = 0;
  private text = new TextBuffer();
  private line = "";
  private written = { columns: 0, rows: 0, length: 0 };
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  addCell(spelt: string, times = 1): void {
    const gap = this.column - this.written.columns;
    this.column += times;
    if (spelt === "") return;
    this.makeRoom(gap, times, spelt.length);
    this.line += "\t".repeat(gap) + spelt + `\t${spelt}`.repeat(times - 1);
    this.written.columns = this.column - 1;
  }

  endRow(times = 1): void {
    const gap = this.row - this.written.rows;
    this.row += times;
    if (this.line !== "") {
      this.written.length += this.makeRoom(gap, times, this.line.length);
      this.text.add("\n".repeat(gap) + `${this.line}\n`.repeat(times));
      this.written.rows = this.row;
    }
    [this.line, this.column, this.written.columns] = ["", 0, 0];
  }

  /** A sheet with no name is dropped. */
  endSheet(name: string | undefined): void {
    if (name !== undefined) this.tables.set(name, { bytes: this.text.bytes(), separator: "\t", typed: true });
    [this.text, this.row, this.written.rows] = [new TextBuffer(), 0, 0];
  }

  /** A few bytes can repeat a cell a million times, so the size is checked before the text is made. */
  private makeRoom(gap: number, times: number, length: number): number {
    if (!(gap >= 0 && times >= 1 && Number.isInteger(gap + times))) throw damaged(this.reading);
    const size = gap + times * (length + 1);
    checkFileSize(this.reading.name, this.written.length + this.line.length + size, " unpacked");
    return size;
  }
}

function unprefixed(attributes: Attributes): Attributes {
  const local: Attributes = Object.create(null);
  // Of two with one name, such as office:value-type and an extension's, the first is the standard's.
  for (const name in attributes) local[name.slice(name.indexOf(":") + 1)] ??= attributes[name];
  return local;
}

function spellNumber(value: string): string {
  return /^[-+\d.eE]+$/.test(value) ? value : quoteCell(value);
}

function openDocumentCell(
  { "value-type": type, value = "", "date-value": date = "" }: Attributes,
  shown: string,
): string {
  if (type === "date") return quoteCell(date.slice(0, 10));
  if (type === "percentage") return spellNumber(String(Number((100 * Number(value)).toPrecision(15)))) + "%";
  // A code keeps its leading zeros, and a formula that failed is stored as 0 and shown as its error.
  if ((type === "float" || type === "currency") && !/^(?:0\d+$|#[A-Z]|Err:)/.test(shown)) return spellNumber(value);
  return shown && quoteCell(shown);
}

export function openDocumentSheets(
  content: ZipEntry,
  reading: Reading,
  progress: (fraction: number) => void,
): Map<string, Table> {
  const writer = new SheetWriter(reading);
  const hiddenStyles = new Set<string | undefined>();
  let [style, sheet]: (string | undefined)[] = [];
  let [rowRepeats, shown, inParagraph, inNote] = [1, "", false, false];
  let cell: Attributes = {};
  visitXml(content, reading, {
    open(tag, read, decode) {
      const attributes = unprefixed(read());
      if (tag === "table-cell" || tag === "covered-table-cell") [cell, shown] = [attributes, ""];
      else if (tag === "table-row") rowRepeats = Number(attributes["number-rows-repeated"] ?? 1);
      else if (tag === "table")
        sheet = hiddenStyles.has(attributes["style-name"] ?? "") ? undefined : decode(attributes.name ?? "");
      else if (tag === "style") style = attributes.name;
      else if (tag === "table-properties" && attributes.display === "false") hiddenStyles.add(style);
      else if (tag === "annotation") inNote = true;
      else if (!inNote && shown && (tag === "p" || tag === "s" || tag === "line-break")) shown += " ";
      inParagraph ||= tag === "p";
    },
    text: (piece) => (shown += inParagraph && !inNote ? piece : ""),
    close(tag) {
      if (tag === "table-cell" || tag === "covered-table-cell")
        writer.addCell(openDocumentCell(cell, shown), Number(cell["number-columns-repeated"] ?? 1));
      else if (tag === "table-row") writer.endRow(rowRepeats);
      else if (tag === "table") writer.endSheet(sheet);
      else if (tag === "annotation") inNote = false;
      else if (tag === "p") inParagraph = false;
    },
    progress,
  });
  return writer.tables;
}

export function isExcelXml(start: string): boolean {
  return start.includes("urn:schemas-microsoft-com:office:spreadsheet") && /<(?:\w+:)?Workbook\b/.test(start);
}

export function excelXmlSheets(
  text: Uint8Array,
  reading: Reading,
  progress: (fraction: number) => void,
): Map<string, Table> {
  const PIECE = 1 << 20;
  const stream = (receive: (piece: Uint8Array) => void): void => {
    for (let at = 0; at < text.length; at += PIECE) receive(text.subarray(at, at + PIECE));
  };
  const writer = new SheetWriter(reading);
  let [sheet, type]: (string | undefined)[] = [];
  let [value, merged, inData, inNote] = ["", 0, false, false];
  visitXml({ size: text.length, stream }, reading, {
    open(tag, read, decode) {
      const attributes = unprefixed(read());
      if (tag === "Cell") {
        if (attributes.Index) writer.column = Number(attributes.Index) - 1;
        [value, type, merged] = ["", undefined, Number(attributes.MergeAcross ?? 0)];
      } else if (tag === "Data" && !inNote) [type, inData] = [attributes.Type, true];
      else if (tag === "Row" && attributes.Index) writer.row = Number(attributes.Index) - 1;
      else if (tag === "Worksheet") sheet = decode(attributes.Name ?? "");
      else if (tag === "Comment") inNote = true;
    },
    text: (piece) => (value += inData ? piece : ""),
    close(tag) {
      if (tag === "Cell") {
        const text = type === "DateTime" ? value.slice(0, 10) : value.trim();
        writer.addCell(text && (type === "Number" ? spellNumber(text) : quoteCell(text)));
        writer.column += merged;
      } else if (tag === "Data") inData = false;
      else if (tag === "Row") writer.endRow();
      else if (tag === "Worksheet") writer.endSheet(sheet);
      else if (tag === "Comment") inNote = false;
    },
    progress,
  });
  return writer.tables;
}
