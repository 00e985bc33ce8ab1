import { InputError } from "../../src-solver/base/notices.ts";
import { numberIn, type Cell, type Table } from "./table.ts";

/** Without it Excel reads UTF-8 as the system's code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** Text that a spreadsheet would turn into a formula, a number, a date, a truth value or an error. */
const REINTERPRETED = [
  /^[\s=+\-@#']/,
  /^[\d\s.,:/%$€£¥()+\-e]*\d[\d\s.,:/%$€£¥()+\-e]*([ap]m?)?$/i,
  /^[\d\s/-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?<=\d.*|(?=.*\d))[\d\s,/-]*$/i,
  /^(true|false)$/i,
];

/** Text that a spreadsheet would run. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

/** A string inside an Excel formula holds at most 255 characters. */
const FORMULA_STRING = /[^]{1,120}/gu;

/**
 * The heads and rows as RFC 4180 in UTF-8, numbers unformatted and in full. Text that a spreadsheet would reinterpret
 * is written as ="000001", which Excel and LibreOffice show as the text itself. ISO dates are left to be read as dates.
 */
export function writeCsv(table: Pick<Table, "columns" | "rows">): Uint8Array {
  return new TextEncoder().encode(BYTE_ORDER_MARK + linesOf(table, guarded, String));
}

/** The same for a broker's upload: bare text, numbers with no exponent, and no byte-order mark. */
export function writePlainCsv(table: Pick<Table, "columns" | "rows">): Uint8Array {
  const digits = new Intl.NumberFormat("en-US", { useGrouping: false, maximumFractionDigits: 12 });
  return new TextEncoder().encode(linesOf(table, bare, (value) => digits.format(value)));
}

function linesOf(
  { columns, rows }: Pick<Table, "columns" | "rows">,
  text: (text: string) => string,
  number: (value: number) => string,
): string {
  const field = (cell: Cell, index: number): string => {
    const value = numberIn(cell, columns[index])?.value;
    const written = typeof cell === "string" ? text(cell) : value === undefined ? "" : number(value);
    return /[",;\t\r\n]/.test(written) ? quoted(written) : written;
  };
  return [columns.map(({ head }) => head), ...rows].map((row) => `${row.map(field).join(",")}\r\n`).join("");
}

function guarded(text: string): string {
  const atRisk = !ISO_DATE.test(text) && REINTERPRETED.some((pattern) => pattern.test(text));
  return atRisk ? `=${(text.match(FORMULA_STRING) ?? []).map(quoted).join("&")}` : text;
}

function bare(text: string): string {
  if (!FORMULA.test(text)) return text;
  const message = `A spreadsheet would run the name ${JSON.stringify(text)} as a formula, so it cannot go into a plain CSV. Rename the asset, or export the ordinary CSV.`;
  throw new InputError(message, { code: "name-is-formula", asset: text });
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
