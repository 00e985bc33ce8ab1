/** Percentages are given as fractions. `quantity` and `price` show the decimals that they need. */
export type NumberFormat =
  "money" | "price" | "quantity" | "percent" | "percentChange" | "finePercent" | "ratio" | "fine" | "scientific";

/** A number takes its column's format unless it brings its own. Null is an empty cell. */
export type Cell = string | number | null | { value: number; format: NumberFormat };

export interface Column {
  head: string;
  format?: NumberFormat;
}

/** A table as every output format receives it. Strings are text whatever they look like. */
export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** A last row that sums up the others. */
  total?: Cell[];
}

const DECIMALS: Record<Exclude<NumberFormat, "scientific">, [least: number, most: number]> = {
  money: [2, 2],
  price: [2, 6],
  quantity: [0, 9],
  percent: [2, 2],
  percentChange: [2, 2],
  finePercent: [4, 6],
  ratio: [2, 2],
  fine: [4, 4],
};

const formatters = new Map(
  Object.entries(DECIMALS).map(([format, [minimumFractionDigits, maximumFractionDigits]]) => {
    const style = /percent/i.test(format) ? "percent" : "decimal";
    const signDisplay = format === "percentChange" ? "exceptZero" : "negative";
    const options = { style, minimumFractionDigits, maximumFractionDigits, signDisplay } as const;
    return [format, new Intl.NumberFormat("en-US", options)];
  }),
);

export function formatNumber(value: number, format?: NumberFormat): string {
  if (format === "scientific") return value === 0 ? "0" : value.toExponential(1);
  return (format && formatters.get(format)?.format(value)) ?? String(value);
}

/** The number in a cell with the format that applies to it, or null for text and for what is not finite. */
export function numberIn(cell: Cell, column: Column): { value: number; format?: NumberFormat } | null {
  if (cell === null || typeof cell === "string") return null;
  const number = typeof cell === "number" ? { value: cell, format: column.format } : cell;
  return Number.isFinite(number.value) ? number : null;
}

export function cellText(cell: Cell, column: Column): string {
  if (typeof cell === "string") return cell;
  const number = numberIn(cell, column);
  return number ? formatNumber(number.value, number.format) : "";
}

/** In widths of a digit: East Asian characters take two. */
export function textWidth(text: string): number {
  return [...text].reduce((width, character) => width + (character >= "\u2e80" ? 2 : 1), 0);
}

/** The text, cut to `width` with an ellipsis where it is wider. */
export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = [...text].slice(0, width);
  while (textWidth(letters.join("")) >= width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}
