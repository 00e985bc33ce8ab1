import type { Column } from "../../components/grid/types.ts";

/** In pixels: a tabular digit, and a cell's padding at its widest. */
const DIGIT = 8.5;
const PADDING = 22;
/** Points and thousands marks are about half as wide as a digit. */
const NARROW = /[.,]/g;

const widthOf = (text: string): number => PADDING + DIGIT * (text.length - (text.match(NARROW)?.length ?? 0) / 2);

/** Widens each column of numbers to its longest, since a number that is cut short reads as another. */
export function fitted<Row>(columns: Column<Row>[], rows: readonly Row[]): Column<Row>[] {
  return columns.map((column) => {
    if (!column.numeric) return column;
    const widest = (most: number, row: Row, index: number): number => Math.max(most, widthOf(column.text(row, index)));
    return { ...column, width: Math.ceil(rows.reduce(widest, column.width ?? 0)) };
  });
}
