import { listed } from "../../base/words.ts";
import { isDate } from "../cells/dates.ts";
import { isPriceField, priceWords } from "../headings/index.ts";
import { quoted, type Choice, type Question, type Reading } from "../reading.ts";
import { NoTable } from "../table/open.ts";
import { tickerInTitle } from "../table/titles.ts";
import type { Headings } from "./headings.ts";
import { chosenColumns, type Survey } from "./survey.ts";
import { isDateHeading } from "./locate.ts";

/** An unknown heading of this kind may be a better price than the close. */
const ADJUSTED = /(?<!un)adj|bereinigt|ajust|total.?return|reinvest|复权|調整|再投資/i;
const NOT_THE_CLOSE = /open|high|low|vol|fac|flag|因子/i;

export const EVERY_COLUMN: Choice = { label: "Each column is an asset", options: { priceColumn: "0" }, sample: [] };

export interface PriceColumn {
  column: number;
  dateColumn: number;
  /** The asset's; blank in a long table. */
  name: string;
  /** Such as "Adj Close"; blank where the column is headed by its asset alone. */
  field: string;
}

/** Of the columns of figures, the one for each asset, in file order. */
export function priceColumns(
  survey: Survey,
  figures: number[],
  headings: Headings,
  isLong: boolean,
  reading: Reading,
): PriceColumn[] {
  const dateColumnOf = pairing(survey, figures, isLong);
  const all = figures.map((column) => ({
    column,
    dateColumn: dateColumnOf(column),
    name: "",
    field: headings.fields?.get(column) ?? "",
  }));
  const candidates = pricesAmong(
    all.filter(({ column }) => survey.chosen.get(column) !== "ignored"),
    survey,
    headings,
    isLong,
    reading,
  );
  const single = (column: PriceColumn, name: string): PriceColumn[] => [
    { ...column, dateColumn: survey.dateColumn, name },
  ];
  if (isLong) return single(bestOf(candidates, survey, reading), "");

  const names = namesOf(survey, all, candidates, headings);
  if (!names) {
    const wanted = candidates.filter(({ column }) => survey.chosen.has(column));
    const assets = reading.options.priceColumn === "0" ? candidates : wanted;
    if (!headings.fields && assets.length > 1)
      return assets
        .filter(({ column }) => survey.cells[column].length > 0)
        .map((each) => ({ ...each, name: `Column ${each.column + 1}` }));
    if (!headings.fields && candidates.length > 1 && wanted.length === 0)
      throw whichColumn(candidates, survey, reading);
    const ticker = tickerInTitle(
      survey.above.filter((cells) => !cells.some(isDateHeading) || cells.filter(Boolean).length === 1),
    );
    reading.unnamed = ticker === undefined;
    return single(
      bestOf(headings.fields || wanted.length === 0 ? candidates : wanted, survey, reading),
      ticker ?? reading.stem,
    );
  }
  const byName = new Map<string, PriceColumn[]>();
  for (const candidate of candidates) {
    const name = names.get(candidate.column) ?? "";
    if (name) byName.set(name, [...(byName.get(name) ?? []), { ...candidate, name }]);
    else if (survey.cells[candidate.column].length > 0) {
      throw reading.error(
        "missing-heading",
        `column ${candidate.column + 1} has figures but no heading. Put the asset's name above it, or put quotes round any number that has the separator in it.`,
        survey.body[0].line,
      );
    }
  }
  return [...byName.values()].map((columns) => bestOf(columns, survey, reading));
}

/** Each column goes with the dates to its left, unless the table puts its dates on the right. */
function pairing({ dateColumns, dateColumn }: Survey, figures: number[], isLong: boolean): (column: number) => number {
  if (isLong || dateColumns.length === 1) return () => dateColumn;
  const [first, last] = [figures[0], figures[figures.length - 1]];
  const onRight = first < dateColumns[0] && last < dateColumns[dateColumns.length - 1];
  const pair = (column: number): number =>
    (onRight ? dateColumns.find((date) => date > column) : dateColumns.findLast((date) => date < column)) ?? dateColumn;
  return pair(first) === pair(last) ? () => dateColumn : pair;
}

function pricesAmong(
  all: PriceColumn[],
  survey: Survey,
  { fields }: Headings,
  isLong: boolean,
  reading: Reading,
): PriceColumn[] {
  // Where each column is an asset, a role adds its column. Where the columns are fields, it chooses among them.
  const [wanted] = fields || isLong ? chosenColumns(survey, "price", "return") : [];
  const chosen = wanted ?? reading.chosenColumn(reading.options.priceColumn, survey.headings) ?? -1;
  if (chosen >= 0) {
    const match = all.find(({ column }) => column === chosen);
    if (!match)
      throw reading.error(
        "not-a-price-column",
        `column ${chosen + 1} does not hold prices. Choose another with --price-column.`,
      );
    return match.field ? all.filter(({ field }) => field === match.field) : [match];
  }
  if (all.length === 0)
    throw new NoTable(
      reading,
      "no-prices",
      "there are dates but no column of prices. Check the separator (--separator) and the export.",
    );
  const prices = fields ? all.filter(({ field }) => isPriceField(priceWords.meaning(field))) : all;
  if (prices.length === 0 || (isLong && !fields && all.length > 1)) throw whichColumn(all, survey, reading);
  const strangers = all.filter(
    ({ field, column }) => fields && !priceWords.meaning(field) && survey.cells[column].length > 0,
  );
  const mayBeBetter = strangers.some(({ field }) => ADJUSTED.test(field) && !NOT_THE_CLOSE.test(field));
  const isAdjusted = prices.some(({ field }) => priceWords.meaning(field) === "adjusted");
  if (strangers.length > 0 && (strangers.length + prices.length === all.length || (mayBeBetter && !isAdjusted))) {
    reading.warn(
      "column-ignored",
      `read the column ${quoted(prices[0].field)}, and left out ${listed(strangers.map(({ column }) => quoted(survey.headings[column])))}.`,
    );
  }
  return prices;
}

/** Each column's asset; undefined where the headings name none. */
function namesOf(
  survey: Survey,
  all: PriceColumn[],
  candidates: PriceColumn[],
  { fields, nameRows }: Headings,
): Map<number, string> | undefined {
  const isPaired = new Set(all.map(({ dateColumn }) => dateColumn)).size > 1;
  const assetCount = Math.max(...countsOf(candidates.map(({ field }) => field)));
  const isName = (text: string | undefined): text is string =>
    !!text && (!isDateHeading(text) || /^[A-Z]{2,4}$/.test(text.replace("DATE", "")));
  const fill = (cells: string[]): Map<number, string> => {
    const names = new Map<number, string>();
    let previous: PriceColumn | undefined;
    for (const current of all) {
      const { column, dateColumn } = current;
      const overDates = isPaired && isName(cells[dateColumn]) ? cells[dateColumn] : "";
      // A merged cell leaves its name in the first column that it spans.
      const carried = fields && previous?.dateColumn === dateColumn ? names.get(previous.column) : "";
      names.set(column, cells[column] || carried || overDates);
      previous = current;
    }
    return names;
  };
  const namesAll = (names: Map<number, string>): boolean =>
    new Set(candidates.map(({ column }) => names.get(column)).filter(Boolean)).size >= assetCount;
  if (fields && assetCount === 1) {
    // One asset is named in the headings only by a row that says the same over every field.
    const row = nameRows.find((cells) =>
      all.every(({ column }) => cells[column] && cells[column] === cells[all[0].column]),
    );
    const label = priceWords.meaning(row?.[survey.dateColumn] ?? "");
    const isLabelled =
      all.length > 1 || !row?.[survey.dateColumn] || label === "symbol" || label === "name" || label === "code";
    const mixed = nameRows.length === 1 && !survey.above.includes(nameRows[0]);
    return mixed
      ? fill(nameRows[0])
      : row && isLabelled && (/^\d+$/.test(row[all[0].column]) || !isDate(row[all[0].column]))
        ? fill(row)
        : undefined;
  }
  // pandas and R head a lone column that has no name in these ways.
  if (all.length === 1 && /^(?:0|x|V1)$/.test(survey.headings[all[0].column])) return undefined;
  const filled = nameRows.map(fill);
  const best = fields || isPaired ? (filled.find(namesAll) ?? filled[0]) : filled[0];
  return best && [...best.values()].some(Boolean) ? best : undefined;
}

function countsOf(texts: string[]): Iterable<number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts.values();
}

/** One asset's best field: the adjusted close, else the close, and so on. A field left empty gives way to the next. */
function bestOf(columns: PriceColumn[], { cells, body }: Survey, reading: Reading): PriceColumn {
  const rank = ({ field, column }: PriceColumn): number =>
    Math.min(priceWords.rank(field), 1e4) + (cells[column].length > 0 ? 0 : 1e5);
  const [best, next] = columns.toSorted((a, b) => rank(a) - rank(b));
  const twin = columns.find((other) => other !== best && other.field.toLowerCase() === best.field.toLowerCase());
  if (!next || !twin) return best;
  const [first, second] = [best.column + 1, twin.column + 1].sort((a, b) => a - b);
  throw reading.error(
    "duplicate-asset",
    `columns ${first} and ${second} are both headed ${best.name || best.field}. Rename or remove one of them.`,
    Math.max(1, body[0].line - 1),
    { asset: best.name || undefined },
  );
}

/** Asks which of the columns holds the prices. */
export function columnQuestion(columns: number[], { headings, body }: Survey, prompt: string): Question {
  const rows = body.slice(0, 5);
  const choices = columns.slice(0, 8).map((column) => ({
    label: headings[column] || `Column ${column + 1}`,
    options: { priceColumn: String(column + 1) },
    sample: rows.map(({ cells }) => cells[column] ?? ""),
  }));
  return { prompt, written: rows.map(({ line }) => `Row ${line}`), choices };
}

function whichColumn(candidates: PriceColumn[], survey: Survey, reading: Reading): Error {
  const columns = candidates.map(({ column }) => column);
  const labels = listed(columns.map((column) => survey.headings[column] || `column ${column + 1}`));
  const prompt = survey.headings.some(Boolean)
    ? `no column is headed as a closing price, among ${labels}.`
    : "the columns have no headings.";
  const remedy = "Head each column with its asset's name, or name the one that holds the prices with --price-column.";
  const question = columnQuestion(columns, survey, prompt);
  if (survey.headings.some(Boolean)) return reading.ask("ambiguous-column", question, remedy);
  question.choices.splice(4, Infinity, EVERY_COLUMN);
  return reading.ask(
    "ambiguous-column",
    question,
    `${remedy} With --price-column 0, each is an asset named by its number.`,
  );
}
