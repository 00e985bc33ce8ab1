import type { Snippet } from "svelte";

export interface Column<Row> {
  key: string;
  label: string;
  /** The cell as it is shown and copied. */
  text(row: Row, index: number): string;
  /** Right-aligned, in tabular figures. */
  numeric?: boolean;
  /** The least width in pixels. */
  width?: number;
  /** The column's share of the spare width. By default 1 for numbers and 2 for text. */
  grow?: number;
  /** Shown on hovering over the head. */
  help?: string;
  /** Makes the column sortable. Missing values go last. */
  sort?(row: Row): number | string | null | undefined;
  /** Draws the cell in place of its text. */
  cell?: Snippet<[Row, number]>;
  editable?: boolean;
  /** The text to start an edit from, where that is not the one shown. */
  editText?(row: Row, index: number): string;
  /** Edits by choosing. The edit's text is the option's value. */
  options?: readonly { value: string; label: string }[];
  /** Shown faintly in an empty cell. */
  placeholder?(row: Row, index: number): string;
  /** What is wrong with a typed or pasted text. One wrong cell refuses the whole paste. */
  validate?(text: string): string | undefined;
  /** Marks the cell, and is shown under the grid while the cell is active. */
  error?(row: Row, index: number): string | undefined;
}

export interface CellEdit {
  /** An index into `rows`, however they are sorted. In a growable grid it may lie past their end. */
  row: number;
  /** The column's key. */
  column: string;
  /** Empty where the cell is cleared. */
  text: string;
}

/** A place on screen. Row −1 is the head. */
export interface Cell {
  row: number;
  column: number;
}

export interface Sorting {
  key: string;
  descending: boolean;
}
