import { isBareNumber, isDate } from "../cells/dates.ts";
import { rowWords } from "../headings/index.ts";
import { isMissing, isNumber, isPercent } from "../cells/numbers.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import { proposeRoles, rolesByHeading } from "./propose-roles.ts";
import { columnsWith, FIGURES, type PositionTable } from "./table.ts";

const BULLET = /^(?:[-–•*]|\d+[.)])$/;

/** A list with no headings that we know: a name, then a figure. */
export function plainList(written: Row[], reading: Reading): PositionTable | undefined {
  const spaced = reading.recognised.separator === "space";
  const items = runTogether(written, spaced);
  const all = items || spaced ? typedLines(items ?? written) : written;
  const hasFigure = ({ cells }: Row): boolean => cells.slice(cells.findIndex(Boolean) + 1).some(isNumber);
  const start = all.findIndex(hasFigure);
  if (start < 0) return undefined;
  const rows = all.slice(start);
  const above = all[start - 1]?.cells ?? [];
  const headings = rows[0].cells.map((_, column) => (above.filter(Boolean).length > 1 ? (above[column] ?? "") : ""));
  const roles = rolesByHeading(headings);
  const isName = (cell: string): boolean => !isMissing(cell) && !isNumber(cell);
  if (!roles.includes("name")) {
    const column = rows[0].cells.findIndex(rows[0].cells.some(isName) ? isName : Boolean);
    if (columnsWith(roles, ...FIGURES).includes(column)) return undefined;
    roles[column] = "name";
  }
  // Rows that begin with dates are prices, not positions.
  const names = rows.slice(0, 3).map(({ cells }) => cells[roles.indexOf("name")] ?? "");
  if (names.every((name) => !isBareNumber(name) && isDate(name))) return undefined;
  return { headings, rows, roles: proposeRoles({ headings, rows }, roles) };
}

/** Positions that share lines, as in "AAA 60%, BBB 40%", each as a row of words. */
function runTogether(rows: Row[], spaced: boolean): Row[] | undefined {
  const items = rows.flatMap((row) =>
    (spaced ? row.cells.join(" ").split(/(?<=[\d%])[,;] (?=\S+ )/) : row.cells.filter(Boolean)).map((item) => ({
      ...row,
      cells: item.replace(/[,;.]$/, "").split(" "),
    })),
  );
  const isPosition = ({ cells }: Row): boolean =>
    cells.length > 1 && isNumber(cells[cells.length - 1]) && !isNumber(cells[0]);
  return items.length > rows.length && items.every(isPosition) ? items : undefined;
}

function typedLines(rows: Row[]): Row[] {
  const lines = rows.filter(({ cells }) => cells.some(isNumber));
  const figureCount = lines
    .filter(({ cells }) => !rowWords.exact(cells[0]))
    .map(({ cells }) => withWholeName(cells, Infinity).length - 1)
    .reduce((least, count) => (count > 0 ? Math.min(least, count) : least), Infinity);
  return rows.map((row) => (row.cells.some(isNumber) ? { ...row, cells: withWholeName(row.cells, figureCount) } : row));
}

/** A typed line, such as "1. US Bonds: 40%" or "40% US Bonds", as its name and its figures. */
function withWholeName(written: string[], figureCount: number): string[] {
  const words = written.filter((word, index) => word !== "" && !(index === 0 && BULLET.test(word)));
  if (isPercent(words[0] ?? "")) return [words.slice(1).join(" "), words[0]];
  const first = words.findIndex((word, index) => index > 0 && isNumber(word));
  if (first < 0) return [words.join(" ")];
  // Where other lines have fewer figures, the first ones here are part of the name, as in "S&P 500 40%".
  const figure = Math.max(first, words.length - figureCount);
  return [
    words
      .slice(0, figure)
      .join(" ")
      .replace(/ ?[:=]$| [-–—]$/, ""),
    ...words.slice(figure),
  ];
}
