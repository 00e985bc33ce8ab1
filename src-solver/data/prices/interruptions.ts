import { isMissing, isNumber } from "../cells/numbers.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Place, RowCursor } from "../table/rows.ts";
import type { Layout } from "./layout.ts";
import { isDateHeading } from "./locate.ts";

/** More rows than this with no date are not a footer or a title. */
const MOST_ROWS = 10_000;

/**
 * Judges the rows of a table that have no date. What they are shows only afterwards: figures with more dated rows to
 * come are a damaged row, and at the end a summary; headings with rows to come begin another table.
 */
export class Interruptions {
  /** Whether there has been such a row since the last dated one. */
  pending = false;
  private start: Place | undefined;
  private count = 0;
  private stray: { line: number; text: string } | undefined;
  private hasTitle = false;
  private headings: "none" | "same" | "other" = "none";
  private readonly layout: Layout;
  private readonly reading: Reading;

  constructor(layout: Layout, reading: Reading) {
    this.layout = layout;
    this.reading = reading;
  }

  note(cursor: RowCursor, place: Place): void {
    if (cursor.isBlank()) return;
    const { blocks, headings } = this.layout;
    const cells = cursor.cells();
    const text = cells[blocks[0].dateColumn] ?? "";
    const figures = blocks.flatMap(({ columns }) => columns.map((column) => cells[column] ?? ""));
    this.pending = true;
    this.start ??= place;
    if (++this.count > MOST_ROWS) throw this.notADate(this.stray ?? { line: cursor.line, text });
    if (cells.some(Boolean) && headings.every((heading, column) => heading === (cells[column] ?? "")))
      this.headings = "same";
    else if (!isDateHeading(text) && figures.some(isNumber)) this.stray ??= { line: cursor.line, text };
    else if (
      figures.filter((cell) => !isMissing(cell)).length >= figures.length / 2 &&
      (text === "" || isDateHeading(text))
    )
      this.headings = "other";
    else if (isDateHeading(text) && cells.filter(Boolean).length > 1) this.headings = "other";
    else this.hasTitle ||= !cells.every(isMissing);
  }

  /** At the next dated row: where a new table began, if one did. */
  resume(): Place | undefined {
    if (this.headings === "other" || (this.headings === "same" && this.hasTitle)) return this.start;
    if (this.stray) throw this.notADate(this.stray);
    [this.pending, this.hasTitle, this.start, this.headings, this.count] = [false, false, undefined, "none", 0];
    return undefined;
  }

  finish(): void {
    if (!this.stray) return;
    const { line, text } = this.stray;
    if (/^\d+\D\d|^\d{5}|\d\d\W+\d{4}$/.test(text)) throw this.notADate(this.stray);
    this.reading.warn(
      "undated-rows-ignored",
      `left out the figures from row ${line} on${text && ` (${quoted(text)})`}, which have no date.`,
    );
  }

  private notADate({ line, text }: { line: number; text: string }): Error {
    const cause = text ? `${quoted(text)} is not a date` : "the row has figures but no date";
    return this.reading.error("not-a-date", `${cause}. Write the date like 2024-01-31, or remove the row.`, line);
  }
}
