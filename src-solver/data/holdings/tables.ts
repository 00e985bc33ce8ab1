import { isBareNumber, isDate } from "../cells/dates.ts";
import { holdingWords, rowWords } from "../headings/index.ts";
import { isMissing, isNumber } from "../cells/numbers.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import { columnsOf, FIGURES, mainColumns, type PositionTable } from "./columns.ts";
import { plainList } from "./plain-list.ts";

type Section = Omit<PositionTable, "columns">;

const TRADE =
  /\b(?:buy|bought|sell|sold|purchase|sale|kauf|verkauf|achat|vente|compra|venta|venda|koop|verkoop)\b|买入|卖出|買付|売却/i;

/** Cuts a statement at each row of headings, and keeps the tables that list positions rather than trades. */
export function positionTables(rows: Row[], reading: Reading): PositionTable[] {
  const sections: Section[] = [];
  for (const row of rows) {
    if (isHeadingRow(row.cells)) sections.push({ headings: row.cells, rows: [] });
    else sections.at(-1)?.rows.push(row);
  }
  const tables = sections
    .filter(
      (section) =>
        !listsTrades(section) &&
        holdingWords.best(section.headings, "symbol", "code", "name") >= 0 &&
        holdingWords.best(section.headings, ...FIGURES, "localValue", "amount") >= 0,
    )
    .map(withCorner);
  const known = (table: { headings: string[] }): number =>
    new Set(
      table.headings
        .map((heading) => holdingWords.meaning(heading))
        .filter((word) => word !== "scope" && word !== "action"),
    ).size +
    100 * Number(holdingWords.best(table.headings, "symbol", "code") >= 0);
  const [main] = tables.filter((table) => table.rows.length > 0).sort((a, b) => known(b) - known(a));
  if (!main) return sections.some(listsTrades) ? [] : plainList(rows, reading);
  const named = main.headings.filter(Boolean);
  if (named.every((heading) => named.indexOf(heading) !== named.lastIndexOf(heading)))
    throw reading.error(
      "tables-side-by-side",
      "there are several lists side by side. Put them one under the other.",
      main.rows[0].line,
    );

  // A table with other headings counts only if it lists values too: a statement's dividends and notes do not.
  const isAlike = ({ headings }: { headings: string[] }): boolean => headings.join() === main.headings.join();
  const others = tables.filter(
    (table) =>
      !isAlike(table) &&
      holdingWords.best(table.headings, "shares") >= 0 &&
      holdingWords.best(table.headings, "value") >= 0 &&
      holdingWords.best(table.headings, "activity") < 0,
  );
  const merged = { headings: main.headings, rows: tables.filter(isAlike).flatMap((table) => table.rows) };
  return [
    { ...merged, columns: mainColumns(merged, reading) },
    ...others.map((table) => ({ ...table, columns: columnsOf(table.headings) })),
  ];
}

/** A list of lots has trade dates too, but it says what they are worth today. */
function listsTrades({ headings, rows }: Section): boolean {
  const has = (pattern: RegExp): boolean => headings.some((heading) => pattern.test(heading));
  if (has(/^(?:proceeds|buy\/sell|transaction type|xfer price)$/i)) return true;
  const isValued = holdingWords.best(headings, "value", "weight") >= 0 || has(/^current price$/i);
  if (holdingWords.best(headings, "activity") >= 0 && !isValued) return true;
  return headings.some(
    (heading, column) =>
      /^(?:action|type)$/.test(holdingWords.meaning(heading) ?? "") &&
      rows.filter(({ cells }) => TRADE.test(cells[column] ?? "")).length > rows.length / 4 &&
      !rows.some(({ cells }) => /^(?:hold|keep|halten)$/i.test(cells[column] ?? "")) &&
      rows[0].cells.some((cell) => !isBareNumber(cell) && isDate(cell)),
  );
}

/** R numbers the rows in a first column that has no heading. */
function withCorner({ headings, rows }: Section): Section {
  const isNumbered = rows.every(({ cells }, row) => cells.length === headings.length + 1 && cells[0] === `${row + 1}`);
  return { headings: isNumbered ? ["", ...headings] : headings, rows };
}

function isHeadingRow(cells: string[]): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  if (filled.length < 2 || filled.some(isNumber)) return false;
  const known = filled.filter((cell) => holdingWords.meaning(cell)).length;
  return cells[1] === "Header" || known >= (rowWords.exact(filled[0]) ? 3 : 2);
}
