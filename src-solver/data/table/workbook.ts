import type { Control } from "../../base/control.ts";
import { isoDate } from "../cells/dates.ts";
import { checkFileSize } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { TextBuffer } from "./encoding.ts";
import { quoteCell, type Table } from "./rows.ts";
import { visitXml, type Attributes } from "./xml.ts";
import { damaged, type ZipEntry } from "./zip.ts";

type CellFormat = "date" | "percent" | "number" | { digits: number };

const LAST_ROW = 1 << 20;
const LAST_COLUMN = 1 << 14;

/** An .xlsx file. A sheet is streamed into delimited text, so that no object is made per cell. */
export class Workbook {
  /** The visible sheets' parts, by name. */
  readonly sheets = new Map<string, ZipEntry>();
  private readonly strings: string[] = [];
  private readonly formats: CellFormat[] = [];
  /** The serial of 1970-01-01. */
  private epoch = 25569;
  private readonly reading: Reading;

  constructor(entries: Map<string, ZipEntry>, reading: Reading) {
    this.reading = reading;
    const parts = new Map<string | undefined, ZipEntry | undefined>();
    visitXml(entries.get("xl/_rels/workbook.xml.rels"), this.reading, {
      open(tag, attributes) {
        const { Id, Target = "", Type = "" } = attributes();
        const part = entries.get(Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
        if (tag === "Relationship") parts.set(Type.endsWith("/worksheet") ? Id : Type.split("/").at(-1), part);
      },
    });
    visitXml(entries.get("xl/workbook.xml"), this.reading, {
      open: (tag, read, decode) => {
        const attributes = read();
        if (tag === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) this.epoch = 24107;
        if (tag !== "sheet" || /hidden/i.test(attributes.state ?? "")) return;
        const part = parts.get(attributes[Object.keys(attributes).find((key) => key.endsWith(":id")) ?? ""]);
        if (part) this.sheets.set(decode(attributes.name ?? ""), part);
      },
    });
    if (this.sheets.size === 0) throw damaged(reading);
    this.readStrings(parts.get("sharedStrings"));
    this.readFormats(parts.get("styles"));
  }

  table(sheet: string, control: Control): Table {
    const text = new TextBuffer();
    let [row, column, written] = [1, -1, 0];
    let rowsSeen = 0;
    let cell: Attributes = {};
    let value = "";
    let inValue = false;
    visitXml(this.sheets.get(sheet), this.reading, {
      open: (tag, attributes) => {
        if (tag === "c") {
          [cell, value] = [attributes(), ""];
          column = cell.r ? columnOf(cell.r) : column + 1;
        } else if (tag === "row") {
          rowsSeen = Number(attributes().r ?? rowsSeen + 1);
          if (!(rowsSeen >= row && rowsSeen <= LAST_ROW)) throw damaged(this.reading);
          text.add("\n".repeat(rowsSeen - row));
          [row, column, written] = [rowsSeen, -1, 0];
          checkFileSize(this.reading.name, text.length, " unpacked");
        }
        inValue = tag === "v" || tag === "t";
      },
      text: (piece) => (value += inValue ? piece : ""),
      close: (tag) => {
        inValue = false;
        if (tag !== "c" || value === "") return;
        if (!(column >= written && column < LAST_COLUMN)) throw damaged(this.reading);
        text.add("\t".repeat(column - written) + this.spell(value, cell));
        written = column;
      },
      progress: (fraction) => control.report({ phase: `Unpacking ${this.reading.name}`, fraction }),
    });
    text.add("\n");
    return { bytes: text.bytes(), separator: "\t", typed: true };
  }

  private spell(value: string, { t: type = "n", s: style }: Attributes): string {
    if (type === "s") return quoteCell(this.strings[Number(value)] ?? "");
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type !== "n") return quoteCell(value);
    const format = this.formats[Number(style ?? 0)] ?? "number";
    const number = Number(value);
    if (!Number.isFinite(number)) return quoteCell(value);
    // Half a second keeps midnight, stored as 45299.99999999, on its own day.
    if (format === "date" && number >= 1 && number < 1e5)
      return isoDate(Math.floor(number + 0.5 / 86_400) - this.epoch);
    if (format === "percent") return `${Number((100 * number).toPrecision(15))}%`;
    return typeof format === "object" && /^\d+$/.test(value) ? value.padStart(format.digits, "0") : value.trim();
  }

  private readStrings(part: ZipEntry | undefined): void {
    let [text, inText, inPhonetic] = ["", false, false];
    visitXml(part, this.reading, {
      open(tag) {
        inPhonetic ||= tag === "rPh";
        inText = tag === "t" && !inPhonetic;
      },
      text: (piece) => (text += inText ? piece : ""),
      close: (tag) => {
        inText = false;
        if (tag === "rPh") inPhonetic = false;
        if (tag !== "si") return;
        this.strings.push(text.replaceAll("_x000D_", ""));
        text = "";
      },
    });
  }

  private readFormats(part: ZipEntry | undefined): void {
    const codes = new Map<number, string>();
    let inCellFormats = false;
    visitXml(part, this.reading, {
      open: (tag, attributes, decode) => {
        const id = Number(attributes().numFmtId ?? 0);
        if (tag === "numFmt" && this.formats.length === 0) codes.set(id, decode(attributes().formatCode ?? ""));
        if (tag === "xf" && inCellFormats) this.formats.push(formatOf(id, codes.get(id)));
        inCellFormats ||= tag === "cellXfs";
      },
      close: (tag) => (inCellFormats &&= tag !== "cellXfs"),
    });
  }
}

/** From 0, for a reference such as "AB12". */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = 26 * column + reference.charCodeAt(at) - 64;
  return column - 1;
}

/** A format with no code is one of the standard's own, known by its number. */
function formatOf(id: number, code: string | undefined): CellFormat {
  if (code === undefined) {
    if ((id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58))
      return "date";
    return id === 9 || id === 10 ? "percent" : "number";
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
  if (/[dy]|mmm/i.test(symbols)) return "date";
  if (/^0{4,}$/.test(symbols)) return { digits: symbols.length };
  return symbols.includes("%") ? "percent" : "number";
}
