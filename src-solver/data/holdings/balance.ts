import { rowWords } from "../headings/index.ts";
import { isNumber, parseNumber, type DecimalMark } from "../cells/numbers.ts";
import type { Row } from "../table/rows.ts";

export interface Balance {
  label: string;
  amount: number;
  line: number;
}

/** The cash that a statement gives outside its positions: a label with a figure after it, beside it or under it. */
export function statedBalance(rows: Row[], decimalOf: (row: Row, column: number) => DecimalMark): Balance | undefined {
  let best: Balance | undefined;
  rows.forEach((row, index) => {
    const offer = (
      label: string,
      source: Row | undefined,
      column: number,
      text = source?.cells[column] ?? "",
    ): void => {
      const meaning = rowWords.meaning(label);
      if (!source || (meaning !== "balance" && meaning !== "cash")) return;
      const amount = parseNumber(text, decimalOf(source, column));
      if (Number.isNaN(amount) || (best && rowWords.rank(best.label) <= rowWords.rank(label))) return;
      best = { label, amount, line: source.line };
    };
    const isHeadings = !row.cells.some(isNumber);
    row.cells.forEach((cell, column) => {
      if (cell.length > 200 || !/\p{L}/u.test(cell)) return;
      for (const [, label, text] of cell.matchAll(/([\p{L} ]+)[:：] *(\S*\d)/gu))
        offer(label.trim(), row, column, text);
      if (isHeadings) return offer(cell, rows[index + 1], column);
      // Where a row has figures from the start of a period to its end, the label says which is meant or none is taken.
      const figures = row.cells.map((_, each) => each).filter((each) => each > column && isNumber(row.cells[each]));
      if (figures.length === 1 || rowWords.meaning(cell) === "balance") offer(cell, row, figures[0] ?? -1);
    });
  });
  return best;
}
