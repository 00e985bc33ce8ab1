import type { Control } from "../../base/control.ts";
import { counted } from "../../base/words.ts";
import { isDate } from "../cells/dates.ts";
import { isMissing, isPercent, type DecimalMark } from "../cells/numbers.ts";
import { checkSeriesSize, MAX_PRICES, tooManyPrices } from "../limits.ts";
import { quoted, type Reading } from "../reading.ts";
import { withPlainRows, type PlainRows } from "../table/plain-rows.ts";
import { RowCursor, type Place, type Table } from "../table/rows.ts";
import { Interruptions } from "./interruptions.ts";
import { Labels } from "./labels.ts";
import type { Block, Layout } from "./layout.ts";

const REPORT_EVERY_BYTES = 1 << 21;
/** Several times the days of four centuries: only prices within the day have more. */
const MAX_TIMESTAMPS = 500_000;

/** The fields of a record, which is one row's share of one block. A row of a minor trading series has LINE negated. */
export const [LINE, DATE, OWNER, RECORD_SIZE] = [0, 1, 2, 3];

/** Whether each row is a date, perhaps other cells, and then a figure in every column to its end. */
function isSimplyWide({
  blocks,
  width,
  assetColumn,
  mergedColumn,
  seriesColumn,
  dateParts,
  rowField,
}: Layout): boolean {
  const [{ dateColumn, columns }] = blocks;
  const first = width - columns.length;
  return (
    blocks.length === 1 &&
    !rowField &&
    Math.max(assetColumn, mergedColumn, seriesColumn) < 0 &&
    Math.max(dateColumn, ...dateParts) < first &&
    columns.every((column, index) => column === first + index)
  );
}

/** Reads a table's body once, keeping its figures in file order and its dates and names as numbers. */
export class Scan {
  readonly dates = new Labels(isDate);
  readonly names = new Labels((text) => text !== "" && text !== "." && text !== "-");
  /** OWNER is the asset in a long table, and otherwise the block. */
  records = new Int32Array(RECORD_SIZE << 10);
  recordCount = 0;
  /** A value for each column of each record's block. */
  values = new Float64Array(1 << 12);
  valueCount = 0;
  hasPercentSigns = false;
  /** Where another table begins. */
  rest: Place | undefined;
  readonly layout: Layout;
  private readonly cursor: RowCursor;
  private readonly reading: Reading;
  private readonly decimal: DecimalMark;
  private readonly short = { count: 0, line: 0, full: 0 };
  private readonly skipped = { count: 0, first: "" };
  private readonly nameless = { count: 0, line: 0 };
  /** What the merged column last held, and the first row that went by it. */
  private readonly carried = { id: -1, line: 0 };

  constructor(table: Table, from: Place, layout: Layout, decimal: DecimalMark, reading: Reading, control: Control) {
    this.layout = layout;
    this.reading = reading;
    this.decimal = decimal;
    const cursor = (this.cursor = new RowCursor(table, reading, from));
    cursor.mark = decimal.charCodeAt(0);
    const { columns } = layout.blocks[0];
    const shape = {
      from: from.offset,
      skipped: columns[0],
      count: isSimplyWide(layout) ? columns.length : 0,
      separator: table.separator.charCodeAt(0),
      mark: (table.typed ? "." : decimal).charCodeAt(0),
    };
    withPlainRows(table.bytes, shape, (plainRows) => this.readRows(plainRows, control));
    this.warn();
  }

  private readRows(plainRows: PlainRows | null, control: Control): void {
    const { cursor, layout, reading } = this;
    const interruptions = new Interruptions(layout, reading);
    let reportAt = cursor.offset + REPORT_EVERY_BYTES;
    for (;;) {
      const { offset, line } = cursor;
      if (offset > reportAt) {
        control.report({ phase: `Reading ${reading.name}`, fraction: offset / cursor.bytes.length });
        reportAt = offset + REPORT_EVERY_BYTES;
      }
      if (plainRows && !interruptions.pending && this.readPlainRow(plainRows)) continue;
      if (!cursor.next()) break;
      const knownDates = this.dates.texts.length;
      const firstDate = this.dateOf(layout.blocks[0]);
      if (firstDate < 0 && !layout.blocks.some((block) => this.dateOf(block) >= 0))
        interruptions.note(cursor, { offset, line });
      else if (interruptions.pending && (this.rest = interruptions.resume())) {
        this.dates.texts.length = knownDates;
        break;
      } else this.readRow(firstDate);
    }
    if (!this.rest) interruptions.finish();
  }

  /** Takes the next row if it is a date and numbers that were parsed ahead, and otherwise leaves the cursor before it. */
  private readPlainRow(plainRows: PlainRows): boolean {
    const { cursor, layout } = this;
    const [block] = layout.blocks;
    const { offset, line } = cursor;
    const row = cursor.next(block.columns[0]) && cursor.count === block.columns[0] && plainRows(cursor.offset);
    const date = row ? this.dateOf(block) : -1;
    if (!row || date < 0) {
      [cursor.offset, cursor.line] = [offset, line];
      return false;
    }
    cursor.offset = row.next;
    this.short.full++;
    this.checkDateCount();
    this.addRecord(cursor.line, date, 0, row.values.length);
    this.values.set(row.values, this.valueCount);
    this.valueCount += row.values.length;
    return true;
  }

  private dateOf(block: Block): number {
    const { cursor, layout } = this;
    if (layout.dateParts.length === 0) return this.labelAt(this.dates, block.dateColumn);
    return this.dates.idOf(
      [block.dateColumn, ...layout.dateParts].map((column) => cursor.text(column)).join("-"),
      cursor.line,
    );
  }

  private labelAt(labels: Labels, column: number): number {
    const { cursor, carried, layout } = this;
    if (column !== layout.mergedColumn) return labels.idAt(cursor, column);
    if (!cursor.isEmpty(column)) return (carried.id = labels.idAt(cursor, column));
    if (column !== layout.assetColumn && cursor.isEmpty(layout.assetColumn)) return -1;
    carried.line ||= cursor.line;
    return carried.id;
  }

  private readRow(firstDate: number): void {
    const { cursor, layout } = this;
    const { blocks, assetColumn, seriesColumn, rowField } = layout;
    if (rowField && cursor.text(rowField.column) !== rowField.text) return;
    this.checkWidth();
    this.checkDateCount();
    for (let index = 0; index < blocks.length; index++) {
      const block = blocks[index];
      const date = index === 0 ? firstDate : this.dateOf(block);
      const owner = assetColumn < 0 ? index : this.labelAt(this.names, assetColumn);
      if (date < 0 || owner < 0) {
        this.passOver(block, date);
        continue;
      }
      if (assetColumn >= 0 && owner + 1 === this.names.texts.length) checkSeriesSize(this.reading.name, owner + 1, 1);
      const isMinor = seriesColumn >= 0 && cursor.text(seriesColumn) !== "EQ";
      this.addRecord(isMinor ? -cursor.line : cursor.line, date, owner, block.columns.length);
      this.readValues(block.columns);
    }
  }

  private checkDateCount(): void {
    if (this.dates.texts.length <= MAX_TIMESTAMPS) return;
    throw this.reading.error(
      "too-many-dates",
      "there are over 500,000 different times. Export one closing price a day.",
    );
  }

  /** Also makes room for the record's `count` values. */
  private addRecord(line: number, date: number, owner: number, count: number): void {
    this.makeRoom(count);
    const at = RECORD_SIZE * this.recordCount++;
    this.records[at + LINE] = line;
    this.records[at + DATE] = date;
    this.records[at + OWNER] = owner;
  }

  private readValues(columns: number[]): void {
    const { cursor, values } = this;
    const at = this.valueCount;
    this.valueCount += columns.length;
    if (!cursor.readPlain(columns, values, at)) return;
    for (let index = 0; index < columns.length; index++) {
      if (Number.isNaN(values[at + index]) && !cursor.isEmpty(columns[index]))
        values[at + index] = this.spelledValue(columns[index]);
    }
  }

  private spelledValue(column: number): number {
    const { cursor, layout } = this;
    const text = cursor.text(column);
    if (isMissing(text)) return NaN;
    const value = cursor.number(column, this.decimal);
    this.hasPercentSigns ||= isPercent(text);
    // CRSP gives a letter as the reason why a return is missing.
    if (!Number.isNaN(value) || (layout.field === "RET" && /^[A-E]$/.test(text))) return value;
    if (this.reading.options.badPrices === "skip") {
      if (this.skipped.count++ === 0) this.skipped.first = `${quoted(text)} in row ${cursor.line}`;
      return value;
    }
    const other = this.decimal === "." ? "," : ".";
    const remedy = Number.isNaN(cursor.number(column, other))
      ? 'Mend the cell, or read such cells as missing with --bad-prices skip (badPrices: "skip").'
      : `The file is read with "${this.decimal}" as its decimal mark. Mend the cell, or set --decimal.`;
    const prompt = `${quoted(text)} under ${layout.headings[column] || `column ${column + 1}`} is not a number.`;
    const choices = [
      { label: "Read such cells as missing", options: { badPrices: "skip" as const }, sample: ["missing"] },
    ];
    throw this.reading.ask("not-a-number", { prompt, written: [text], choices }, remedy, cursor.line);
  }

  /** A block may have no date or name on a row, provided that it has no figure there. */
  private passOver(block: Block, date: number): void {
    const { cursor } = this;
    const column = block.columns.find((each) => !cursor.isEmpty(each) && !isMissing(cursor.text(each)));
    if (column === undefined) return;
    if (date < 0) {
      const text = quoted(cursor.text(block.dateColumn));
      throw this.reading.error(
        "not-a-date",
        `${quoted(cursor.text(column))} stands beside ${text}, which is not a date. Mend or clear both cells.`,
        cursor.line,
      );
    }
    if (this.nameless.count++ === 0) this.nameless.line = cursor.line;
  }

  /** A row with too many cells or too few may have its figures under the wrong headings. */
  private checkWidth(): void {
    const { cursor, layout, short } = this;
    if (cursor.count >= layout.width) short.full++;
    else if (short.count++ === 0) short.line = cursor.line;
    for (let column = layout.width; column < cursor.count; column++) {
      if (cursor.isEmpty(column) || Number.isNaN(cursor.number(column, this.decimal))) continue;
      throw this.reading.error(
        "row-too-long",
        `the row has more figures than the table has headings, from ${quoted(cursor.text(column))} on. ` +
          "Put quotes round any number that has the separator in it, or add the missing heading.",
        cursor.line,
      );
    }
  }

  /** Grows the arrays to what the rest of the file seems to need, so that they are seldom copied. */
  private makeRoom(count: number): void {
    if (this.valueCount + count <= this.values.length && RECORD_SIZE * this.recordCount < this.records.length) return;
    const growth = Math.min(64, Math.max(1.5, (1.05 * this.cursor.bytes.length) / this.cursor.offset));
    if (this.valueCount + count > this.values.length) {
      if (this.valueCount + count > MAX_PRICES) throw tooManyPrices(this.reading.name);
      const values = new Float64Array(Math.min(MAX_PRICES, Math.ceil((this.valueCount + count) * growth)));
      values.set(this.values);
      this.values = values;
    }
    if (RECORD_SIZE * this.recordCount === this.records.length) {
      const records = new Int32Array(RECORD_SIZE * Math.min(MAX_PRICES, Math.ceil(this.recordCount * growth)));
      records.set(this.records);
      this.records = records;
    }
  }

  private warn(): void {
    const { short, skipped, nameless, carried, layout, reading } = this;
    if (carried.line > 0) {
      const what = layout.mergedColumn === layout.assetColumn ? "asset" : "date";
      reading.warn("merged-cells", `rows with no ${what}, from row ${carried.line} on, take the one above them.`);
    }
    if (skipped.count > 0)
      reading.warn(
        "bad-prices-skipped",
        `read ${counted(skipped.count, "cell")} with no number as missing, from ${skipped.first} on.`,
      );
    if (short.count > 0 && short.full > 0 && !this.cursor.typed) {
      reading.warn(
        "short-rows",
        `row ${short.line} has fewer cells than the table has headings (${counted(short.count, "row")} in all). The last cells are read as missing: check that none was lost in between.`,
      );
    }
    if (nameless.count > 0)
      reading.warn(
        "unnamed-rows-ignored",
        `left out ${counted(nameless.count, "row")} with a price but no asset, from row ${nameless.line}.`,
      );
  }
}
