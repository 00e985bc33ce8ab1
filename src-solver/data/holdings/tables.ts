import { isMissing, isNumber } from "../cells/numbers.ts";
import { holdingWords, rowWords } from "../headings/index.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import { firstTicker } from "../table/titles.ts";
import { plainList } from "./plain-list.ts";
import { proposeRoles, rolesByHeading } from "./propose-roles.ts";
import { applyChosenRoles, settleRoles } from "./settle-roles.ts";
import { columnsWith, FIGURES, type PositionTable, type Section } from "./table.ts";
import { signOfTrades, tradesQuestion } from "./trades.ts";

/** Cuts a statement at each row of headings. Gives the main table of positions, and then any others that list values. */
export function positionTables(rows: Row[], reading: Reading): PositionTable[] {
  const all = sectionsOf(rows).map((section): PositionTable => ({ ...section, roles: proposeRoles(section) }));
  const trades = new Set(all.filter((table) => signOfTrades(table)));
  const tables = all
    .filter((table) => !trades.has(table) && listsAssets(table))
    .sort((a, b) => fullness(b) - fullness(a));
  const [largestOfTrades] = [...trades].sort((a, b) => b.rows.length - a.rows.length);
  const main = tables[0] ?? largestOfTrades ?? lotsOfOneAsset(all, rows, reading) ?? plainList(rows, reading);
  if (!main) return [];
  const named = main.headings.filter(Boolean);
  if (named.length > 0 && named.every((heading) => named.indexOf(heading) !== named.lastIndexOf(heading))) {
    const message = "there are several lists side by side. Put them one under the other.";
    throw reading.error("tables-side-by-side", message, main.rows[0].line);
  }
  applyChosenRoles(main, reading);
  const sign = signOfTrades(main);
  if (sign && !reading.options.asPositions) throw tradesQuestion(main, sign, reading);
  if (sign && sign.sides >= 0 && !main.roles.includes("side")) main.roles[sign.sides] = "side";

  // A table with other headings counts only if it lists values too: a statement's dividends and notes do not.
  const others = tables
    .slice(1)
    .filter(({ headings }) => holdingWords.best(headings, "shares") >= 0 && holdingWords.best(headings, "value") >= 0)
    .filter(({ headings }) => holdingWords.best(headings, "activity") < 0);
  settleRoles(main, reading);
  const unread = columnsWith(main.roles, "ignored").find((column) => isNumber(main.rows[0].cells[column] ?? ""));
  if (!all.includes(main) && main.asset === undefined && unread !== undefined && !reading.options.roles) {
    const message = `left out column ${unread + 1}, which has no heading such as Shares, Value, Weight or Price.`;
    reading.warn("column-ignored", message);
  }
  return [main, ...others];
}

/** Sections with the same headings, such as one for each account, make one. */
function sectionsOf(rows: Row[]): Section[] {
  const sections = new Map<string, Section>();
  let current: Section | undefined;
  for (const row of rows) {
    if (!isHeadingRow(row.cells)) current?.rows.push(row);
    else
      sections.set(row.cells.join(), (current = sections.get(row.cells.join()) ?? { headings: row.cells, rows: [] }));
  }
  return [...sections.values()].filter((section) => section.rows.length > 0).map(withCorner);
}

function listsAssets({ headings, roles }: PositionTable): boolean {
  const hasFigure = columnsWith(rolesByHeading(headings), ...FIGURES).length > 0;
  return roles.includes("name") && (hasFigure || holdingWords.best(headings, "amount") >= 0);
}

/** The table of positions has symbols, and says more about them than a summary does. */
function fullness({ headings }: Section): number {
  const words = new Set(headings.map((heading) => holdingWords.meaning(heading)));
  for (const word of ["asOf", "portfolio", "account", "action"] as const) words.delete(word);
  return words.size + 100 * Number(words.has("symbol") || words.has("code"));
}

function lotsOfOneAsset(tables: PositionTable[], rows: Row[], reading: Reading): PositionTable | undefined {
  const table = tables.find(
    ({ roles }) => roles.includes("quantity") && roles.includes("date") && !roles.includes("name"),
  );
  if (!table) return undefined;
  const titles = rows.slice(
    0,
    rows.findIndex(({ cells }) => cells === table.headings),
  );
  const asset = firstTicker(titles.map(({ cells }) => cells.join(" ")));
  if (!asset || Object.values(reading.options.roles ?? {}).includes("name") || reading.options.assetColumn)
    return undefined;
  reading.warn(
    "asset-from-title",
    `no column names an asset, so the rows are read as lots of ${asset}, which the title names.`,
    { asset },
  );
  return { ...table, asset };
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
