import { parseNumber } from "../cells/numbers.ts";
import { plainNumber } from "../cells/plain-number.ts";
import type { DecimalMark } from "../read-options.ts";
import type { Reading } from "../reading.ts";

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, POINT] = [9, 10, 13, 32, 34, 46];
const MAX_COLUMNS = 100_000;
const MAX_CELL_BYTES = 1000;
/** A quotation mark that is not closed within this many bytes is an ordinary character. */
const MAX_QUOTED_BYTES = 1 << 14;
const decoder = new TextDecoder();

/** Delimited UTF-8 text. Workbooks are rewritten as this, so that one reader serves every format. */
export interface Table {
  bytes: Uint8Array;
  separator: string;
  /** From a workbook: text is quoted, and any other cell is a number with a decimal point, or a date. */
  typed: boolean;
}

/** Where a row begins, and the number of the row before it. */
export interface Place {
  offset: number;
  line: number;
}

export const START: Place = { offset: 0, line: 0 };

/** A row as strings. */
export interface Row {
  cells: string[];
  line: number;
  place: Place;
}

/** Steps through a table, marking where each cell of the current row lies. A string is made only when asked for. */
export class RowCursor {
  readonly bytes: Uint8Array;
  /** Cells in the current row. */
  count = 0;
  /** The current row's number, from 1. */
  line: number;
  /** Where the next row begins. */
  offset: number;
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  private readonly separator: number;
  readonly typed: boolean;
  private readonly reading: Reading;

  constructor(table: Table, reading: Reading, from: Place = START) {
    this.bytes = table.bytes;
    this.separator = table.separator.charCodeAt(0);
    this.typed = table.typed;
    this.reading = reading;
    this.offset = from.offset;
    this.line = from.line;
  }

  /** Moves to the next line that is not empty. */
  next(): boolean {
    const { bytes, separator } = this;
    const length = bytes.length;
    let at = this.offset;
    for (; at < length && (bytes[at] === LINE_FEED || bytes[at] === RETURN); at = this.afterLineEnd(at)) this.line++;
    if (at >= length) return false;
    this.line++;
    let count = 0;
    for (; ; at++) {
      while (at < length && bytes[at] === SPACE) at++;
      let start = at;
      let end = at < length && bytes[at] === QUOTE ? this.closingQuote(at) : -1;
      if (end >= 0) {
        start++;
        at = end;
      }
      let byte = LINE_FEED;
      while (
        at < length &&
        (byte = bytes[at]) !== separator &&
        (byte > RETURN || (byte !== LINE_FEED && byte !== RETURN))
      )
        at++;
      if (end < 0) for (end = at; end > start && bytes[end - 1] <= SPACE;) end--;
      if (count === this.starts.length) this.widen();
      this.starts[count] = start;
      this.ends[count++] = end;
      if (at >= length || byte !== separator) break;
    }
    this.count = count;
    this.offset = this.afterLineEnd(at);
    return true;
  }

  isEmpty(column: number): boolean {
    return column >= this.count || this.starts[column] === this.ends[column];
  }

  /** Whether the cell's decimal mark is the file's own, which a workbook's numbers do not have. */
  isWritten(column: number): boolean {
    return !this.typed || this.bytes[this.starts[column] - 1] === QUOTE;
  }

  /** Trimmed, and without the apostrophe or ="…" that keeps a spreadsheet from dropping leading zeros. */
  text(column: number): string {
    if (this.isEmpty(column)) return "";
    const [start, end] = [this.starts[column], this.ends[column]];
    if (end - start > MAX_CELL_BYTES) return `${decoder.decode(this.bytes.subarray(start, start + MAX_CELL_BYTES))}…`;
    let text = "";
    for (let at = start; at < end; at++) {
      if (this.bytes[at] > 127 || end - start > 12) {
        text = decoder.decode(this.bytes.subarray(start, end)).replace(/[\u200b-\u200f\ufeff]/g, "");
        break;
      }
      text += String.fromCharCode(this.bytes[at]);
    }
    if (this.bytes[start - 1] === QUOTE) text = text.replaceAll('""', '"').replace(/[\r\n]+/g, " ");
    text = text.trim();
    return text[0] === "'" || text[0] === "=" ? text.replace(/^="(.*)"$|^'(.*?)'?$/, "$1$2").trim() : text;
  }

  /** The cell's value if it is spelt in the plainest way, else NaN. `mark` is the decimal mark's character code. */
  plain(column: number, mark: number): number {
    return plainNumber(this.bytes, this.starts[column], this.ends[column], this.isWritten(column) ? mark : POINT);
  }

  number(column: number, decimal: DecimalMark): number {
    return parseNumber(this.text(column), this.isWritten(column) ? decimal : ".");
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.text(column));
  }

  /** The next row that has anything in it. */
  nextRow(): Row | undefined {
    for (;;) {
      const { offset, line } = this;
      if (!this.next()) return undefined;
      if (this.isBlank()) continue;
      const cells = this.cells();
      if (cells.some(Boolean)) return { cells, line: this.line, place: { offset, line } };
    }
  }

  isBlank(): boolean {
    for (let column = 0; column < this.count; column++) if (!this.isEmpty(column)) return false;
    return true;
  }

  private afterLineEnd(at: number): number {
    return this.bytes[at] === RETURN && this.bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
  }

  /** The quotation mark that ends the cell opened at `open`, or −1. */
  private closingQuote(open: number): number {
    const { bytes, separator } = this;
    const limit = Math.min(bytes.length, open + MAX_QUOTED_BYTES);
    for (let at = open + 1; at < limit; at++) {
      if (bytes[at] !== QUOTE) continue;
      let after = at + 1;
      if (after < limit && bytes[after] === QUOTE) {
        at++;
        continue;
      }
      while (after < limit && bytes[after] !== separator && (bytes[after] === SPACE || bytes[after] === TAB)) after++;
      const byte = after < bytes.length ? bytes[after] : LINE_FEED;
      return byte === separator || byte === LINE_FEED || byte === RETURN ? at : -1;
    }
    return -1;
  }

  private widen(): void {
    if (this.starts.length >= MAX_COLUMNS) {
      throw this.reading.error(
        "the row has over 100,000 cells, and the limit is 5,000 assets. Leave some out.",
        this.line,
      );
    }
    const length = Math.min(4 * this.starts.length, MAX_COLUMNS);
    const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
    starts.set(this.starts);
    ends.set(this.ends);
    [this.starts, this.ends] = [starts, ends];
  }
}

export function quoteCell(text: string): string {
  return `"${text.slice(0, MAX_CELL_BYTES).replaceAll('"', '""')}"`;
}
