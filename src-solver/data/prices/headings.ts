import { isDate } from "../cells/dates.ts";
import { isPriceField, mentions, priceWords } from "../headings/index.ts";
import type { PriceWord } from "../headings/words.ts";
import { CURRENCY, looksLikeTicker } from "../table/titles.ts";

/** Vendors put a dozen rows of notes at most between the names and the figures. */
const MOST_HEADING_ROWS = 14;
const INITIALS: Record<string, string> = { o: "open", h: "high", l: "low", c: "close", v: "volume" };

function isField(word: PriceWord | undefined): boolean {
  return word === "other" || isPriceField(word);
}

/** What the rows above a table say of each column of figures. */
export interface Headings {
  /** "Close", "Volume"; absent where the columns are simply assets. */
  fields?: Map<number, string>;
  /** The rows that may hold the assets' names, the likeliest first. */
  nameRows: string[][];
}

export function readHeadings(above: string[][], columns: number[], labelColumn: number, isLong: boolean): Headings {
  const rows = above.slice(-MOST_HEADING_ROWS).reverse();
  const fieldRow = rows.find((cells) => isFieldRow(cells, columns, isLong)) ?? rows.slice(0, 1).find(hasInitials);
  const nameRows = rows
    .filter((cells) => cells !== fieldRow)
    .map((cells, distance) => ({ cells, score: nameScore(cells, columns, labelColumn) - distance / 100 }))
    .sort((a, b) => b.score - a.score)
    .map(({ cells }) => cells);
  if (fieldRow) {
    const field = (text = ""): string =>
      hasInitials(fieldRow) && Object.hasOwn(INITIALS, text.toLowerCase()) ? INITIALS[text.toLowerCase()] : text;
    // A field in a merged cell, above a row of names, stands in the first column that it spans.
    const isMerged = rows.slice(0, rows.indexOf(fieldRow)).some((cells) => columns.every((column) => cells[column]));
    let last = "";
    const fieldOf = (column: number): string => (last = field(fieldRow[column]) || (isMerged ? last : ""));
    return { fields: new Map(columns.map((column) => [column, fieldOf(column)])), nameRows };
  }
  const names = nameRows.map((cells) => withoutCommonField(cells, columns));
  return (!isLong && names.length > 0 && compoundHeadings(names[0], columns)) || { nameRows: names };
}

/** Where every heading describes the price in the same words beside a ticker, the ticker alone is the name. */
function withoutCommonField(cells: string[], columns: number[]): string[] {
  const split = (column: number, end: number): [string, string] => {
    const words = (cells[column] ?? "").split(/[ |]/);
    return [words.splice(end, 1)[0], words.join(" ")];
  };
  const end = [-1, 0].find((each) => {
    const [, field] = split(columns[0], each);
    const isAlike = (column: number): boolean =>
      split(column, each)[1] === field &&
      looksLikeTicker(split(column, each)[0]) &&
      !CURRENCY.test(split(column, each)[0]);
    const isDescribed =
      columns.length > 1 || (each < 0 && field.split(" ").length > 2 && mentions(field.split(" ")[0], "price"));
    return isDescribed && columns.every(isAlike) && mentions(field, "price");
  });
  const named = new Set(columns);
  return end === undefined ? cells : cells.map((cell, column) => (named.has(column) ? split(column, end)[0] : cell));
}

/** In capitals each is a ticker too, so they count only in their usual order. */
function hasInitials(cells: string[]): boolean {
  return [..."ohlc"].every((initial) => cells.includes(initial)) || `,${cells.join()},`.includes(",O,H,L,C,");
}

/** LOW, NAV and OPEN are tickers too, so that short capitals alone make a row of fields only if nothing else is in it. */
function isFieldRow(cells: string[], columns: number[], isLong: boolean): boolean {
  const texts = columns.map((column) => cells[column] ?? "").filter(Boolean);
  const known = texts.filter((text) => isField(priceWords.meaning(text)));
  const prices = known.filter((text) => isPriceField(priceWords.meaning(text)));
  const isShort = (text: string): boolean => /^[A-Z]{1,4}$/.test(text);
  if (known.length === 0 || isLong) return known.length > 0;
  if (known.every(isShort) && known.length < 3 && known.some((text) => text === "LOW" || text === "OPEN")) return false;
  if (known.length === texts.length) return prices.length > 0 || !known.every(isShort);
  // "Value" and "Return" also name funds and factors.
  const isTelling = prices.some(
    (text) => !isShort(text) && !/^(?:value|level|mid|returns?|total return|nav|last)$/i.test(text),
  );
  return known.length > Math.max(2, texts.length / 2) || (isTelling && (known.length > 1 || texts.length < 12));
}

/** A row of names fills its columns, differs from column to column, and may be labelled as one. */
function nameScore(cells: string[], columns: number[], labelColumn: number): number {
  const names = columns.map((column) => cells[column] ?? "").filter((text) => !CURRENCY.test(text) && text !== "");
  const label = priceWords.meaning(cells[labelColumn] ?? "");
  const labelled = label === "symbol" ? 0.5 : label === "code" || label === "name" || label === "date" ? 0.3 : 0;
  const share = (count: number): number => count / columns.length;
  // The commas of a sentence cut it into cells too.
  const prose = label ? 0 : (cells[labelColumn] ?? "").split(" ").length - 1;
  if (names.length === 0 || prose > 4) return labelled - 1;
  return (
    labelled -
    0.3 * Math.sign(prose) +
    share(names.length) +
    share(new Set(names).size) +
    share(names.filter(looksLikeTicker).length) / 4 -
    2 * share(names.filter((name) => /\D/.test(name) && isDate(name)).length)
  );
}

/** Headings that join a name and a field: "AAA.Close", "Close_AAA", "AAA (Adj Close)", "('Close', 'AAA')". */
function compoundHeadings(cells: string[], columns: number[]): Headings | undefined {
  const fields = new Map<number, string>();
  const names: string[] = [];
  let failures = 0;
  for (const column of columns) {
    const split = splitHeading(cells[column] ?? "");
    if (!split && ++failures > Math.min(50, columns.length / 2)) return undefined;
    names[column] = split?.name ?? cells[column] ?? "";
    fields.set(column, split?.field ?? "");
  }
  const words = [...fields.values()].map((field) => priceWords.exact(field));
  // Alone, "Value" or "Return" is more likely the end of a fund's name than a field.
  const hasPrice = words.some((word) => word === "adjusted" || word === "close" || word === "price");
  return hasPrice && (failures === 0 || words.includes("other")) ? { fields, nameRows: [names] } : undefined;
}

/** The split that gives the longest field. */
export function splitHeading(heading: string): { name: string; field: string } | undefined {
  if (heading.length > 100) return undefined;
  const text = heading.replace(/^\('(.*)'\)$/, "$1").replace("', '", "|");
  let best: { name: string; field: string } | undefined;
  for (const gap of text.matchAll(/[\s._:|(/-]+/g)) {
    const [left, right] = [text.slice(0, gap.index), text.slice(gap.index + gap[0].length)];
    for (const [name, field] of [
      [left, right],
      [right, left],
    ]) {
      if (name && field.length > (best?.field.length ?? 0) && isField(priceWords.exact(field))) best = { name, field };
    }
  }
  return best;
}
