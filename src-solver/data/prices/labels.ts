import type { RowCursor } from "../table/rows.ts";

/** Numbers the distinct texts of a column. A cell seen before is known by its bytes, with no string made. */
export class Labels {
  readonly texts: string[] = [];
  /** The row on which each was first seen. */
  readonly lines: number[] = [];
  private readonly byText = new Map<string, number>();
  private readonly byHash = new Map<number, { start: number; length: number; id: number }>();
  private readonly accepts: (text: string) => boolean;

  constructor(accepts: (text: string) => boolean) {
    this.accepts = accepts;
  }

  /** −1 for a cell that is not accepted. */
  idAt(cursor: RowCursor, column: number): number {
    if (cursor.isEmpty(column)) return -1;
    const { bytes } = cursor;
    const start = cursor.starts[column];
    const length = cursor.ends[column] - start;
    let hash = 0;
    for (let at = 0; at < length; at++) hash = Math.imul(hash ^ bytes[start + at], 0x01000193);
    hash >>= 2;
    const known = this.byHash.get(hash);
    if (known?.length === length) {
      let at = 0;
      while (at < length && bytes[start + at] === bytes[known.start + at]) at++;
      if (at === length) return known.id;
    }
    const id = this.idOf(cursor.text(column), cursor.line);
    if (id >= 0 && this.byHash.size < 1 << 20) this.byHash.set(hash, { start, length, id });
    return id;
  }

  idOf(text: string, line: number): number {
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    if (!this.accepts(text)) return -1;
    this.byText.set(text, this.texts.length);
    this.lines.push(line);
    return this.texts.push(text) - 1;
  }
}
