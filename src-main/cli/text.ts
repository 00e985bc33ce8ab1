// The pieces of the readable output.
import { cellText, type Table } from "../reports/table.ts";

/** Users' text must not steer the terminal, so control characters show as a mark. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\uFFFD");
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303F\uFF01-\uFF60\p{Emoji_Presentation}]/gu;

/** Terminal cells: two for an East Asian character, none for a combining mark. */
function width(text: string): number {
  return text.replace(WIDE, "..").replace(/\p{M}/gu, "").length;
}

/** As much of `text` as fits in `cells`. */
export function clipped(text: string, cells: number): string {
  if (width(text) <= cells) return text;
  const characters = [...text];
  while (characters.length > 0 && width(characters.join("")) >= cells) characters.pop();
  return `${characters.join("")}…`;
}

/** Columns under a ruled head. `textColumns`, a count of leading ones or a list, stand to the left; numbers to the right. */
export function table(head: string[], rows: string[][], textColumns: number | number[] = 1): string {
  const widths = head.map((title, at) => rows.reduce((most, row) => Math.max(most, width(row[at])), width(title)));
  const line = (cells: string[]): string => {
    const padded = cells.map((cell, at) => {
      const space = " ".repeat(widths[at] - width(cell));
      return (Array.isArray(textColumns) ? textColumns.includes(at) : at < textColumns) ? cell + space : space + cell;
    });
    return padded.join("  ").trimEnd();
  };
  return [line(head), line(widths.map((cells) => "-".repeat(cells))), ...rows.map(line)].join("\n");
}

/** A label and its value on each line. Pairs with no value are left out. */
export function facts(pairs: [label: string, value: string | undefined][]): string {
  const shown = pairs.filter(([, value]) => value !== undefined);
  const labelWidth = Math.max(...shown.map(([label]) => label.length));
  return shown.map(([label, value]) => `${label.padEnd(labelWidth)}  ${value}`).join("\n");
}

export function tableText({ columns, rows, total }: Table, textColumns = 1): string {
  const cells = (total ? [...rows, total] : rows).map((row) => row.map((cell, at) => cellText(cell, columns[at])));
  return table(
    columns.map(({ head }) => head),
    cells,
    textColumns,
  );
}

/** Blocks with an empty line between them. Empty ones are left out. */
export function sections(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** Fixed decimals, never "-0.00", and "n/a" where there is no number. */
export function fixed(value: number | null, decimals = 2): string {
  return value === null || !Number.isFinite(value) ? "n/a" : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");
}

export function fixedPercent(fraction: number, decimals = 2): string {
  return Number.isFinite(fraction) ? `${fixed(100 * fraction, decimals)}%` : "n/a";
}
