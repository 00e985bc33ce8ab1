import { holdingWords, rowWords } from "../headings/index.ts";
import { hasCurrency, isNumber, isPercent, parseNumber } from "../cells/numbers.ts";
import { quoted, type Choice, type Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import { PRODUCT_TOLERANCE, WHOLE_TOLERANCE } from "./tolerances.ts";

/** Where each thing stands in a table of positions; −1 where the table lacks it. */
export interface Columns {
  /** Those that can name the asset, the best first. */
  asset: number[];
  name: number;
  shares: number;
  value: number;
  weight: number;
  price: number;
  currency: number;
  exchangeRate: number;
  type: number;
  optionRight: number;
  side: number;
  detail: number;
  scope: number[];
}

export interface PositionTable {
  headings: string[];
  rows: Row[];
  columns: Columns;
}

export const FIGURES = ["shares", "value", "weight"] as const;
/** A gloss by which a price or a value is not today's. */
const COST = /[([（].*(?:cost|purchase|buy|book|paid|avg|average|prior|previous|einstand|kauf|achat|成本)/i;

const BALANCE = /^balance$/i;

export function columnsOf(written: string[]): Columns {
  const headings = written.map((heading) => (COST.test(heading) ? "" : heading));
  const best = holdingWords.best.bind(holdingWords, headings);
  const identifiers = [best("symbol"), best("code")].filter((column) => column >= 0);
  const columns = {
    asset: identifiers.length > 0 ? identifiers : [best("name")].filter((column) => column >= 0),
    name: best("name"),
    shares: best("shares"),
    value: valueColumn(headings),
    weight: best("weight"),
    price: best("price"),
    currency: best("currency"),
    exchangeRate: best("exchangeRate"),
    type: best("type"),
    optionRight: best("optionRight"),
    side: best("side"),
    detail: best("detail"),
    scope: [...headings.keys()].filter((column) => holdingWords.meaning(headings[column]) === "scope"),
  };
  // "Amount" is whichever of shares and value the table does not have under another name.
  if (columns.shares < 0 && columns.value >= 0) columns.shares = best("amount");
  else if (columns.shares >= 0 && columns.value < 0) columns.value = best("amount");
  return columns;
}

/** Of several values, the one stated in a single currency is in the account's. */
function valueColumn(headings: string[]): number {
  const found = [0, 1, 2].map((standing) =>
    holdingWords.best(
      headings.map((heading) => (standingOf(heading) === standing ? heading : "")),
      "value",
      "localValue",
    ),
  );
  return found.find((column) => column >= 0) ?? -1;
}

/** How likely a figure is to be in the account's money, from 0 for the likeliest to 3 for a percentage. */
function standingOf(heading: string): number {
  if (heading.includes("%")) return 3;
  if (/local/i.test(heading) || holdingWords.meaning(heading) === "localValue") return 2;
  return hasCurrency(heading) || /base/i.test(heading) ? 0 : 1;
}

/** The columns as recognised, with the user's choices on top. */
export function mainColumns(
  { headings, rows }: Omit<PositionTable, "columns">,
  reading: Reading,
  columns = columnsOf(headings),
): Columns {
  reading.headings = headings;
  // Some exports put a currency under the heading and the figure in the next column, which has none.
  const holds = (column: number): boolean => rows.some(({ cells }) => isNumber(cells[column] ?? ""));
  for (const key of ["value", "price"] as const) {
    if (columns[key] >= 0 && !holds(columns[key]) && !headings[columns[key] + 1] && holds(columns[key] + 1))
      columns[key]++;
  }
  for (const key of FIGURES) if (!rows.some(({ cells }) => /\d/.test(cells[columns[key]] ?? ""))) columns[key] = -1;
  completeProduct(columns, rows, headings);
  // A balance beside a price is money in a pension plan, and units in a wallet.
  const balance =
    columns.shares < 0 && columns.weight < 0 && columns.price >= 0 && BALANCE.test(headings[columns.value] ?? "")
      ? columns.value
      : -1;
  if (balance >= 0 && !isMoney(rows, balance)) columns.value = -1;
  for (const key of [...FIGURES, "price"] as const) {
    const matters = key !== "price" || columns.value < 0;
    if (matters && reading.options[`${key}Column`] === undefined)
      refuseRivals(key, columns[key], { headings, rows }, reading);
  }
  const asset = reading.chosenColumn(reading.options.assetColumn, headings) ?? -1;
  if (asset >= 0) columns.asset = [asset];
  for (const key of [...FIGURES, "price"] as const) {
    const chosen = reading.chosenColumn(reading.options[`${key}Column`], headings);
    if (chosen === undefined) continue;
    for (const other of FIGURES) if (columns[other] === chosen) columns[other] = -1;
    columns[key] = chosen;
  }
  const report = (): void => {
    reading.recognised.assetColumn = String(columns.asset[0] + 1);
    for (const key of [...FIGURES, "price"] as const) reading.recognised[`${key}Column`] = String(columns[key] + 1);
  };
  report();
  if (FIGURES.every((key) => columns[key] < 0)) {
    const amount = balance >= 0 ? balance : holdingWords.best(headings, "amount");
    const column =
      amount >= 0
        ? amount
        : headings.findIndex((_, each) => !columns.asset.includes(each) && each !== columns.price && holds(each));
    if (column >= 0) columns[meaningOf(rows, column, reading)] = column;
    report();
  }
  return columns;
}

const isMoney = (rows: Row[], column: number): boolean => rows.some(({ cells }) => hasCurrency(cells[column] ?? ""));

/** Where shares or the value has an unknown heading, it is the column that makes shares × price = value hold. */
function completeProduct(columns: Columns, rows: Row[], headings: string[]): void {
  if (columns.price < 0 || columns.shares < 0 === columns.value < 0) return;
  const key = columns.shares < 0 ? "shares" : "value";
  const known = Math.max(columns.shares, columns.value);
  const priced = rows.filter(({ cells }) => isNumber(cells[columns.price] ?? "") && isNumber(cells[known] ?? ""));
  const fits = (column: number, { cells }: Row): boolean =>
    ([".", ","] as const).some((mark) => {
      const [own, other, price] = [column, known, columns.price].map((each) => parseNumber(cells[each] ?? "", mark));
      const ratio = key === "shares" ? (own * price) / other : (other * price) / own;
      return price !== 1 && Math.abs(Math.abs(ratio) - 1) < PRODUCT_TOLERANCE;
    });
  const sample = priced.slice(0, 20);
  columns[key] = headings.findIndex(
    (_, column) => sample.length > 1 && sample.filter((row) => fits(column, row)).length > sample.length / 2,
  );
}

/** Two columns under one word, such as the values on two dates, leave it open which is meant. */
function refuseRivals(
  key: (typeof FIGURES)[number] | "price",
  column: number,
  { headings, rows }: Omit<PositionTable, "columns">,
  reading: Reading,
): void {
  const heading = headings[column] ?? "";
  if (!holdingWords.meaning(heading)) return;
  const differs = (other: number): boolean =>
    rows.some(({ cells }) => isNumber(cells[other] ?? "") && cells[other] !== cells[column]);
  const rivals = [...headings.keys()].filter(
    (other) =>
      other === column ||
      (holdingWords.rank(headings[other]) === holdingWords.rank(heading) &&
        standingOf(headings[other]) === standingOf(heading) &&
        !COST.test(headings[other]) &&
        differs(other)),
  );
  if (rivals.length < 2) return;
  const shown = rows.slice(0, 5);
  const choices = rivals.slice(0, 8).map((each) => ({
    label: `Column ${each + 1}, ${headings[each]}`,
    options: { [`${key}Column`]: String(each + 1) },
    sample: shown.map(({ cells }) => cells[each] ?? ""),
  }));
  const [first, second] = rivals.map((each) => `${each + 1} (${quoted(headings[each])})`);
  throw reading.ask(
    "ambiguous-column",
    {
      prompt: `columns ${first} and ${second} both give the ${key}.`,
      written: shown.map(({ line }) => `Row ${line}`),
      choices,
    },
    `Say which is today's with --${key}-column ${rivals[0] + 1} or --${key}-column ${rivals[1] + 1}.`,
  );
}

/** What a column with no telling heading measures: its signs say, or its sum, or else the user. */
function meaningOf(rows: Row[], column: number, reading: Reading): (typeof FIGURES)[number] {
  const listed = rows.filter(
    ({ cells }) => isNumber(cells[column] ?? "") && !cells.some((cell) => rowWords.exact(cell) === "total"),
  );
  const texts = listed.map(({ cells }) => cells[column]);
  if (texts.some(isPercent)) return "weight";
  if (texts.every(hasCurrency)) return "value";
  const sum = texts.reduce((total, text) => total + Number(text.replace(",", ".")), 0);
  if (texts.length > 1 && Math.abs(sum - 1) < WHOLE_TOLERANCE) return "weight";
  const shown = listed.slice(0, 5);
  const choice = (label: string, key: (typeof FIGURES)[number], say: (text: string) => string): Choice => ({
    label,
    options: { [`${key}Column`]: String(column + 1) },
    sample: shown.map(({ cells }) => say(cells[column])),
  });
  const choices = [
    choice("Shares", "shares", (text) => `${text} shares`),
    choice("Values", "value", (text) => `worth ${text}`),
    choice("Weights", "weight", (text) => (sum > 1.5 ? `${text}%` : `a weight of ${text}`)),
  ];
  const flags = FIGURES.map((key) => `--${key}-column ${column + 1}`);
  throw reading.ask(
    "ambiguous-figures",
    {
      prompt: `column ${column + 1} may hold shares, values or weights.`,
      written: shown.map(({ cells }) => cells.filter(Boolean).slice(0, 3).join(" ")),
      choices,
    },
    `Head it Shares, Value or Weight, or use ${flags[0]}, ${flags[1]} or ${flags[2]}.`,
  );
}
