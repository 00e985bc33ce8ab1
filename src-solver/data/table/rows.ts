import { parseNumber, type DecimalMark } from "../cells/numbers.ts";
import { plainNumber, POWERS_OF_TEN } from "../cells/plain-number.ts";
import type { Reading } from "../reading.ts";

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, POINT, ZERO] = [9, 10, 13, 32, 34, 46, 48];
/** So many digits always fit a 32-bit integer. */
const SHORT_DIGITS = 9;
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
  /** The character code of the decimal mark that `readPlain` goes by. */
  mark = POINT;
  /** The value of each cell that is a few digits and a mark, and NaN for any other. */
  private shortNumbers = new Float64Array(64);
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

  /** Moves to the next line that is not empty. Where it has more than `most` cells, `offset` stops at the first of the rest. */
  next(most = MAX_COLUMNS + 1): boolean {
    const { bytes, separator } = this;
    const length = bytes.length;
    let at = this.offset;
    for (; at < length && (bytes[at] === LINE_FEED || bytes[at] === RETURN); at = this.afterLineEnd(at)) this.line++;
    if (at >= length) return false;
    this.line++;
    const mark = this.typed ? POINT : this.mark;
    let { starts, ends, shortNumbers } = this;
    for (let count = 0; ; at++) {
      if (count === starts.length) ({ starts, ends, shortNumbers } = this.widened());
      // Most cells are short numbers, so each is read as one on the way to its end.
      const start = at;
      let digits = 0;
      let markAt = -1;
      let byte = LINE_FEED;
      for (; at < length; at++) {
        byte = bytes[at];
        if ((byte - ZERO) >>> 0 <= 9) digits = (Math.imul(digits, 10) + byte - ZERO) | 0;
        else if (byte === mark && markAt < 0 && byte !== separator) markAt = at;
        else break;
      }
      const digitCount = at - start - (markAt < 0 ? 0 : 1);
      if (digitCount > 0 && (byte === separator || byte === LINE_FEED || byte === RETURN)) {
        shortNumbers[count] =
          digitCount > SHORT_DIGITS ? NaN : digits / POWERS_OF_TEN[markAt < 0 ? 0 : at - markAt - 1];
        starts[count] = start;
        ends[count++] = at;
      } else {
        shortNumbers[count] = NaN;
        at = this.markCell(count++, start);
      }
      if (at < length && bytes[at] === separator && count < most) continue;
      this.count = count;
      this.offset = this.afterLineEnd(at);
      return true;
    }
  }

  /** Marks a cell of any form, without its padding and quotes. Gives where the separator or line end after it is. */
  private markCell(column: number, from: number): number {
    const { bytes, separator } = this;
    const length = bytes.length;
    let at = from;
    while (at < length && bytes[at] === SPACE) at++;
    let start = at;
    let end = at < length && bytes[at] === QUOTE ? this.closingQuote(at) : -1;
    if (end >= 0) {
      start++;
      at = end;
    }
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === separator || byte === LINE_FEED || byte === RETURN) break;
    }
    if (end < 0) for (end = at; end > start && bytes[end - 1] <= SPACE;) end--;
    this.starts[column] = start;
    this.ends[column] = end;
    return at;
  }

  isEmpty(column: number): boolean {
    return column >= this.count || this.starts[column] === this.ends[column];
  }

  /** Whether the cell is too long for `text` to be sure to give all of it. */
  isCut(column: number): boolean {
    return this.ends[column] - this.starts[column] >= MAX_CELL_BYTES;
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
        text = decoder
          .decode(this.bytes.subarray(start, end))
          .replace(/[\u200b-\u200f\ufeff]/g, "")
          .replaceAll("\u00a0", " ")
          .normalize();
        break;
      }
      text += String.fromCharCode(this.bytes[at]);
    }
    if (this.bytes[start - 1] === QUOTE) text = text.replaceAll('""', '"').replace(/[\r\n]+/g, " ");
    text = text.trim();
    return text[0] === "'" || text[0] === "=" ? text.replace(/^="(.*)"$|^'(.*?)'?$/, "$1$2").trim() : text;
  }

  /**
   * Writes the columns' values into `values` from `at` on. A cell that is empty, or not spelt in the plainest way, gives
   * NaN; the result says whether any was of the second kind.
   */
  readPlain(columns: number[], values: Float64Array, at: number): boolean {
    const { bytes, count, starts, ends, shortNumbers } = this;
    let needsMore = false;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const short = column < count ? shortNumbers[column] : NaN;
      values[at + index] = short;
      if (short === short || this.isEmpty(column)) continue;
      values[at + index] = plainNumber(bytes, starts[column], ends[column], this.isWritten(column) ? this.mark : POINT);
      needsMore ||= Number.isNaN(values[at + index]);
    }
    return needsMore;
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

  private widened(): {
    starts: Int32Array<ArrayBuffer>;
    ends: Int32Array<ArrayBuffer>;
    shortNumbers: Float64Array<ArrayBuffer>;
  } {
    if (this.starts.length >= MAX_COLUMNS) {
      throw this.reading.error(
        "too-many-cells",
        "the row has over 100,000 cells, and the limit is 5,000 assets. Leave some out.",
        this.line,
      );
    }
    const length = Math.min(4 * this.starts.length, MAX_COLUMNS);
    const wider = {
      starts: new Int32Array(length),
      ends: new Int32Array(length),
      shortNumbers: new Float64Array(length),
    };
    wider.starts.set(this.starts);
    wider.ends.set(this.ends);
    wider.shortNumbers.set(this.shortNumbers);
    Object.assign(this, wider);
    return wider;
  }
}

export function quoteCell(text: string): string {
  return `"${text.slice(0, MAX_CELL_BYTES).replaceAll('"', '""')}"`;
}
