import { numberIn, type Table } from "./table.ts";

/** Without it Excel reads UTF-8 as the system's code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** Text that a spreadsheet would turn into a formula, a number, a date, a truth value or an error. */
const REINTERPRETED = [
  /^[\s=+\-@#']/,
  /^[\d\s.,:/%$€£¥()+\-e]*\d[\d\s.,:/%$€£¥()+\-e]*([ap]m?)?$/i,
  /^[\d\s/-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?<=\d.*|(?=.*\d))[\d\s,/-]*$/i,
  /^(true|false)$/i,
];

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

/** A string inside an Excel formula holds at most 255 characters. */
const FORMULA_STRING = /[^]{1,120}/gu;

/**
 * The heads and rows as RFC 4180 in UTF-8, numbers unformatted and in full. Text that a spreadsheet would reinterpret
 * is written as ="000001", which Excel and LibreOffice show as the text itself. ISO dates are left to be read as dates.
 */
export function writeCsv({ columns, rows }: Pick<Table, "columns" | "rows">): Uint8Array {
  const lines = [columns.map(({ head }) => head), ...rows].map((row) =>
    row
      .map((cell, index) =>
        typeof cell === "string" ? textField(cell) : (numberIn(cell, columns[index])?.value ?? ""),
      )
      .join(","),
  );
  return new TextEncoder().encode(`${BYTE_ORDER_MARK}${lines.join("\r\n")}\r\n`);
}

function textField(text: string): string {
  const atRisk = !ISO_DATE.test(text) && REINTERPRETED.some((pattern) => pattern.test(text));
  const field = atRisk ? `=${(text.match(FORMULA_STRING) ?? []).map(quoted).join("&")}` : text;
  return /[",;\t\r\n]/.test(field) ? quoted(field) : field;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
