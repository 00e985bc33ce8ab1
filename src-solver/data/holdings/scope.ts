// A file may hold several portfolios, or one portfolio on several dates. Adding those up would be wrong.
import { listed } from "../../base/words.ts";
import { DATE_ORDERS, parseDate } from "../cells/dates.ts";
import { holdingWords, mentions } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import { columnsWith, textAt, textsIn, type PositionTable } from "./table.ts";

const ALL = "all";
const MOST_CHOICES = 4;

/** The table with the rows of the chosen date or portfolio alone. It asks where most assets are listed under several. */
export function inOneScope(table: PositionTable, reading: Reading): PositionTable {
  const { headings, roles } = table;
  const isLotDate = (heading: string): boolean =>
    mentions(heading, "cost") || holdingWords.meaning(heading) === "activity";
  const columns = columnsWith(roles, "date", "portfolio").filter((column) => !isLotDate(headings[column]));
  const chosen = reading.options.portfolio;
  if (chosen === ALL || reading.options.asPositions) return table;
  let { rows } = table;
  // A date and a portfolio may both be needed: "Growth; 2024-01-31".
  for (const part of chosen?.split(/; ?/) ?? []) {
    const isChosen = (row: Row): boolean => columns.some((column) => textAt(row, column) === part);
    if (!rows.some(isChosen)) {
      throw reading.error(
        "unknown-portfolio",
        `no row is of the date or portfolio ${quoted(part)}. Give it as the file writes it.`,
      );
    }
    rows = rows.filter(isChosen);
  }
  const kept = { ...table, rows };
  for (const column of columns) {
    const scopes = [...new Set(textsIn(kept, column))];
    if (scopes.length < 2) continue;
    if (repeatsAssets(kept, column)) throw whichScope(kept, column, scopes, reading);
    if (roles[column] !== "portfolio") continue;
    const message = `added up the rows of ${listed(scopes.map(quoted), 3)}. To read one of them alone, use --portfolio.`;
    reading.warn("several-portfolios", message);
  }
  return kept;
}

/** Lots of several dates have one price, which is today's. */
function repeatsAssets({ rows, roles }: PositionTable, column: number): boolean {
  const [name, price] = [roles.indexOf("name"), roles.indexOf("price")];
  const first = new Map<string, Row>();
  const repeated = new Set<string>();
  for (const row of rows) {
    const asset = textAt(row, name);
    if (!asset || !textAt(row, column)) continue;
    const earlier = first.get(asset) ?? row;
    first.set(asset, earlier);
    const isLot =
      roles[column] === "date" && textAt(row, price) !== "" && textAt(row, price) === textAt(earlier, price);
    if (textAt(row, column) !== textAt(earlier, column) && !isLot) repeated.add(asset);
  }
  return repeated.size > first.size / (roles[column] === "date" ? 4 : 2);
}

function whichScope(table: PositionTable, column: number, scopes: string[], reading: Reading): Error {
  const isDated = table.roles[column] === "date";
  const order = DATE_ORDERS.find((each) => scopes.every((text) => !Number.isNaN(parseDate(text, each))));
  if (isDated && order) scopes.sort((a, b) => parseDate(b, order) - parseDate(a, order));
  const earlier = reading.options.portfolio ? `${reading.options.portfolio}; ` : "";
  const texts = textsIn(table, column);
  const choices = [
    ...scopes.slice(0, isDated ? 2 : MOST_CHOICES).map((scope) => ({
      label: scope,
      options: { portfolio: earlier + scope },
      sample: [String(texts.filter((text) => text === scope).length)],
    })),
    { label: "Add them all up", options: { portfolio: ALL }, sample: [String(table.rows.length)] },
  ];
  const prompt = `the same assets are listed for several ${isDated ? "dates" : "portfolios"}: ${listed(scopes.map(quoted), 4)}.`;
  const remedy = `Choose one with --portfolio "${earlier}${scopes[0]}", or add them up with --portfolio all.`;
  return reading.ask("several-portfolios", { prompt, written: ["Rows"], choices }, remedy);
}
