import type { Bars } from "./bars.ts";
import { isolated, markup, type Markup } from "./markup.ts";
import { cellText, numberIn, type Cell, type Table } from "./table.ts";

/** In characters: a shorter cell never wraps, and a longer one may run over a page break. */
const SHORT_TEXT = 10;
const LONG_TEXT = 600;

function withoutEmptyColumns({ title, columns, rows, total }: Table): Table {
  const filled = columns.map((_, column) => rows.some((row) => row[column] !== null));
  const pick = <T>(row: T[]): T[] => row.filter((_, column) => filled[column]);
  return { title, columns: pick(columns), rows: rows.map(pick), total: total && pick(total) };
}

export function tableHtml(table: Table, bars?: Bars): Markup {
  const { columns, rows, total } = withoutEmptyColumns(table);
  const numeric = columns.map((column, index) => column.format || rows.some((row) => numberIn(row[index], column)));
  const cell = (content: Cell, index: number): Markup => {
    const text = cellText(content, columns[index]);
    if (numeric[index]) return markup`<td class="number">${text}</td>`;
    return markup`<td${text.length <= SHORT_TEXT && markup` class="short"`}>${isolated(text)}</td>`;
  };
  const line = (row: Cell[], index: number): Markup => {
    const kind =
      row === total ? "total" : row.some((text) => typeof text === "string" && text.length > LONG_TEXT) && "long";
    return markup`<tr${kind && markup` class="${kind}"`}>${row.map(cell)}${bars && markup`<td class="bars">${bars.cells[index]}</td>`}</tr>\n`;
  };
  const heads = columns.map(
    ({ head }, index) => markup`<th${numeric[index] && markup` class="number"`}>${isolated(head)}</th>`,
  );
  return markup`<table>
${columns.length > 1 && markup`<thead><tr>${heads}${bars && markup`<th class="bars">${bars.key}</th>`}</tr></thead>`}
<tbody>${(total ? [...rows, total] : rows).map(line)}</tbody>
</table>`;
}
