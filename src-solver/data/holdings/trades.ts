// Trades have dates and sides. Lots have dates too, but they are all purchases, and say what they are worth today.
import { isNumber } from "../cells/numbers.ts";
import { holdingWords, mentions } from "../headings/index.ts";
import { quoted, type OpenQuestion, type Reading } from "../reading.ts";
import { columnsWith, FIGURES, shareOf, textsIn, type PositionTable } from "./table.ts";

const ROWS_JUDGED = 300;

export interface SignOfTrades {
  /** As a clause: "Type has purchases and sales". */
  evidence: string;
  isSure: boolean;
  /** The column that says "buy" or "sell", or −1. */
  sides: number;
}

export function signOfTrades(whole: PositionTable): SignOfTrades | undefined {
  const table = { ...whole, rows: whole.rows.slice(0, ROWS_JUDGED).filter(({ cells }) => cells.some(isNumber)) };
  const { headings, roles } = table;
  const named = (column: number): string => (headings[column] ? quoted(headings[column]) : `column ${column + 1}`);
  const dates = columnsWith(roles, "date");
  const varying = dates.filter((column) => new Set(textsIn(table, column)).size > 1);
  const isValued =
    roles.includes("weight") || columnsWith(roles, "value", "price").some((at) => mentions(headings[at], "today"));
  const telling = headings.findIndex((heading) => mentions(heading, "transaction"));
  const sides = headings.findIndex((_, column) => holdsSides(table, column));
  const hasSales = textsIn(table, sides).some((text) => text === "S" || mentions(text, "sell"));

  if (sides >= 0 && (isValued ? hasSales && varying.length > 0 : dates.length > 0 || telling >= 0)) {
    return { evidence: `${named(sides)} has ${hasSales ? "sales" : "purchases"}`, isSure: true, sides };
  }
  const isActivity = holdingWords.meaning(headings[telling] ?? "") === "activity";
  if (
    telling >= 0 &&
    (isValued
      ? isActivity && !mentions(headings[telling], "cost") && !roles.includes("price")
      : dates.length > 0 || isActivity)
  ) {
    return { evidence: `it has a column headed ${named(telling)}`, isSure: true, sides };
  }
  if (isValued) return undefined;
  if (hasSales) return { evidence: `${named(sides)} has sales`, isSure: false, sides };
  const sales = headings.findIndex((heading) => mentions(heading, "sell") && !heading.includes(" "));
  if (dates.length > 0 && textsIn(table, sales).length > 0)
    return { evidence: `it has a column headed ${named(sales)}`, isSure: false, sides };
  const hasNegatives = columnsWith(roles, "quantity", "value").some((at) =>
    textsIn(table, at).some((text) => /^[-−(]/.test(text)),
  );
  const dated = dates.find((column) => {
    const heading = headings[column];
    if (holdingWords.meaning(heading) === "activity") return hasNegatives || !roles.includes("value");
    // A few dates with many rows each are statements, and a date of purchase is a lot's.
    const isEachOwn = new Set(textsIn(table, column)).size > Math.max(1, table.rows.length / 2);
    const isDeal = roles.includes("price") || columnsWith(roles, ...FIGURES).length === 0;
    return isEachOwn && !mentions(heading, "cost", "term") && (hasNegatives || isDeal);
  });
  return dated === undefined ? undefined : { evidence: `each row has its own ${named(dated)}`, isSure: false, sides };
}

/** A name may have "Buy" or "Dividend" in it by chance, and a recommendation may be to hold. */
function holdsSides(table: PositionTable, column: number): boolean {
  const texts = textsIn(table, column).filter((text) => !isNumber(text));
  if (table.roles[column] !== "name" && texts.includes("B") && texts.includes("S") && new Set(texts).size === 2)
    return true;
  const part = (texts.length / table.rows.length) * shareOf(texts, (text) => mentions(text, "buy", "sell"));
  if (part === 0 || table.roles[column] === "name" || texts.some((text) => text.length < 10 && mentions(text, "hold")))
    return false;
  if (table.roles[column] === "description") return part > 0.5;
  return (
    part > 0.25 ||
    (texts.length > table.rows.length / 2 && shareOf(texts, (text) => mentions(text, "buy", "sell", "payment")) > 0.5)
  );
}

export function tradesQuestion(
  { rows }: PositionTable,
  { evidence, isSure }: SignOfTrades,
  reading: Reading,
): OpenQuestion {
  const prompt = `this ${isSure ? "is" : "may be"} a list of trades, not of positions: ${evidence}. Export today's positions instead.`;
  const shown = rows.filter(({ cells }) => cells.some(isNumber)).slice(0, 3);
  const written = shown.map(({ cells }) => cells.filter(Boolean).slice(0, 6).join(" "));
  const choices = [
    { label: "These rows are positions", options: { asPositions: true }, sample: shown.map(() => "held today") },
  ];
  const error = reading.ask(
    "list-of-trades",
    { prompt, written, choices },
    "If the rows are positions, use --as-positions.",
  );
  error.isWrongTable = true;
  return error;
}
