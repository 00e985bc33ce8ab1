/** Percentages are given as fractions. `quantity` and `price` show the decimals that they need. */
export type NumberFormat =
  | "money"
  | "wholeMoney"
  | "price"
  | "quantity"
  | "percent"
  | "percentChange"
  | "finePercent"
  | "ratio"
  | "ratioChange"
  | "countChange"
  | "fine"
  | "scientific";

/** A number takes its column's format unless it brings its own. Null is an empty cell. */
export type Cell = string | number | null | { value: number; format: NumberFormat };

export interface Column {
  head: string;
  format?: NumberFormat;
  /** Fixes the decimals of the column's format, so that its points line up. */
  decimals?: number;
}

/** A table as every output format receives it. Strings are text whatever they look like. */
export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** A last row that sums up the others. */
  total?: Cell[];
}

const DECIMALS: Record<Exclude<NumberFormat, "scientific">, [min: number, max: number]> = {
  money: [2, 2],
  wholeMoney: [0, 0],
  price: [2, 6],
  quantity: [0, 9],
  percent: [2, 2],
  percentChange: [2, 2],
  finePercent: [4, 6],
  ratio: [2, 2],
  ratioChange: [2, 2],
  countChange: [0, 0],
  fine: [4, 4],
};

const formatters = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number, format?: NumberFormat, decimals?: number): string {
  if (!format) return String(value);
  if (format === "scientific") return value === 0 ? "0" : value.toExponential(1);
  const key = `${format} ${decimals}`;
  if (!formatters.has(key)) {
    const [least, most] = DECIMALS[format];
    const formatter = new Intl.NumberFormat("en-US", {
      style: /percent/i.test(format) ? "percent" : "decimal",
      signDisplay: format.endsWith("Change") ? "exceptZero" : "negative",
      minimumFractionDigits: decimals ?? least,
      maximumFractionDigits: decimals ?? most,
    });
    formatters.set(key, formatter);
  }
  return formatters.get(key)!.format(value);
}

/** The head of a column or row of money: "Value, EUR". The cells stay numbers, which a spreadsheet can add up. */
export function inCurrency(head: string, currency: string | null | undefined): string {
  return currency ? `${head}, ${currency}` : head;
}

const FINEST_DECIMALS = 12;

/** The decimals that a column needs: up to its format's most, and beyond that until each value shows `digits` digits. */
export function decimalsFor(values: (number | null)[], format: keyof typeof DECIMALS, digits: number): number {
  const [least, most] = DECIMALS[format];
  const needed = (value: number): number => {
    const shown = Math.abs(/percent/i.test(format) ? 100 * value : value);
    const places = Math.min(FINEST_DECIMALS, Math.max(most, digits - 1 - Math.floor(Math.log10(shown))));
    return shown.toFixed(places).replace(/^\d*\.?|0+$/g, "").length;
  };
  return values.reduce<number>((decimals, value) => Math.max(decimals, value ? needed(value) : 0), least);
}

/** The number in a cell with the format that applies to it, or null for text and for what is not finite. */
export function numberIn(cell: Cell, column: Column): ({ value: number } & Omit<Column, "head">) | null {
  if (cell === null || typeof cell === "string") return null;
  const number = typeof cell === "number" ? { value: cell, format: column.format, decimals: column.decimals } : cell;
  return Number.isFinite(number.value) ? number : null;
}

export function cellText(cell: Cell, column: Column): string {
  if (typeof cell === "string") return cell;
  const number = numberIn(cell, column);
  return number ? formatNumber(number.value, number.format, number.decimals) : "";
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
