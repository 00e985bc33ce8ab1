import { isMissing, isNumber } from "../cells/numbers.ts";
import type { Role } from "../roles.ts";
import type { Row } from "../table/rows.ts";

/** Rows under one row of headings. */
export interface Section {
  headings: string[];
  rows: Row[];
}

export interface PositionTable extends Section {
  /** Of each column. */
  roles: Role[];
  /** The one asset that the rows are lots of, where the title names it and no column does. */
  asset?: string;
}

/** A position needs one of these. */
export const FIGURES = ["quantity", "value", "weight"] as const;

export function columnsWith(roles: Role[], ...wanted: Role[]): number[] {
  return [...roles.keys()].filter((column) => wanted.includes(roles[column]));
}

/** Blank for a missing value, and for the column −1. */
export function textAt({ cells }: Row, column: number): string {
  return isMissing(cells[column] ?? "") ? "" : cells[column];
}

export function textsIn({ rows }: Section, column: number): string[] {
  return rows.map((row) => textAt(row, column)).filter(Boolean);
}

export function holdsNumbers({ rows }: Section, column: number): boolean {
  return rows.some(({ cells }) => isNumber(cells[column] ?? ""));
}

/** The part of the texts that pass, and 0 where there are none. */
export function shareOf(texts: string[], passes: (text: string) => boolean): number {
  return texts.filter(passes).length / Math.max(1, texts.length);
}
