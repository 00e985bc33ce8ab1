import { isDate } from "../cells/dates.ts";
import { rowWords } from "../headings/index.ts";
import { CURRENCY_CODES, currencyIn, isMissing, isPercent, parseNumber, type DecimalMark } from "../cells/numbers.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Row } from "../table/rows.ts";
import type { PositionTable } from "./columns.ts";
import { inOneCurrency } from "./conversion.ts";
import { withoutRepeats } from "./repeats.ts";
import { unitOf } from "./units.ts";

const DERIVATIVE_TYPE = /(?<!stocks (?:[/&]|and) )\b(?:options?|futures?|warrants?|opt|fut|fop|optionen)\b|期权|期货/i;
/** "AAA240119C150", "AAA 01/19/2024 150.00 C", "AAA 19JAN24 150 P", "AAA Jan 19 '24 $150 Call". */
const OPTION_SYMBOL = /^-?[A-Z.]{1,6}\d? *\d{6}[CP]\d|^\S+ .*\d (?:[CP]|call|put)$/i;
const CASH_PHRASE = /^cash (?:&|and |in |at |[-(])|\b(?:cash|deposit) sweep\b/i;
const OPTION_RIGHT = /^(?:puts?|calls?|[pc])$/i;
const SHORT = /^(?:short|s|sell|sold|空|空头)$/i;
const CURRENCY_NAME = new RegExp(`^(?:CUR:)?(?:${CURRENCY_CODES}|US Dollars?|Euro)(?: Curncy)?$`, "i");
const CURRENCY_WORD = new RegExp(`\\b(?:in )?(?:${CURRENCY_CODES})\\b`, "gi");

/** A row of a table of positions that has a figure. */
export interface Entry {
  kind: "position" | "cash" | "total" | "derivative" | "unnamed";
  label: string;
  line: number;
  shares?: number;
  value?: number;
  weight?: number;
  /** Whether the weight had a percent sign, and so is a fraction already. */
  hasPercentSign: boolean;
  price?: number;
  currency: string;
  /** The row's date or portfolio, where the table has several. */
  scope: string;
}

export function entriesOf(
  table: PositionTable,
  decimalOf: (row: Row, column: number) => DecimalMark,
  reading: Reading,
): Entry[] {
  const { columns } = table;
  const isLot = ({ cells }: Row): boolean => /^lot$/i.test(cells[columns.detail] ?? "");
  const hasSummaries = table.rows.some(({ cells }) => /^summary$/i.test(cells[columns.detail] ?? ""));
  const entries: Entry[] = [];
  for (const row of table.rows) {
    if (hasSummaries && isLot(row)) continue;
    const entry = entryOf(row, table, (column) => decimalOf(row, column), reading);
    if (entry) entries.push(entry);
  }
  for (const heading of [columns.shares, columns.value, columns.price].map((column) => table.headings[column])) {
    if (unitOf(heading) !== 1)
      reading.warn("unit-applied", `multiplied the figures under ${quoted(heading)} by ${unitOf(heading)}.`);
  }
  return inOneCurrency(withoutRepeats(entries, table.rows, reading), reading);
}

function entryOf(
  row: Row,
  { columns, headings }: PositionTable,
  decimalOf: (column: number) => DecimalMark,
  reading: Reading,
): Entry | undefined {
  const text = (column: number): string => (isMissing(row.cells[column] ?? "") ? "" : row.cells[column]);
  const inUnits = (amount: number | undefined, column: number): number | undefined => {
    const unit = column === columns.weight ? 1 : unitOf(headings[column]);
    return amount === undefined || unit === 1 ? amount : Number((amount * unit).toPrecision(15));
  };
  const figure = (column: number): number | undefined => {
    const value = parseNumber(text(column), decimalOf(column));
    return inUnits(Number.isNaN(value) ? undefined : value, column);
  };
  // "NA" and "NAN" are tickers too.
  const identifier = (column: number): string =>
    /^[A-Z]{2,4}$/.test(row.cells[column] ?? "") ? row.cells[column] : text(column);
  const symbol = columns.asset.map(identifier).find(Boolean) ?? "";
  const measures = [columns.shares, columns.value, columns.weight];
  // A row of cash may have its one sum of money under another heading.
  const sums = [...row.cells.keys()].filter((column) => currencyIn(row.cells[column]) && figure(column) !== undefined);
  const isAstray =
    sums.length === 1 && !text(columns.value) && rowWords.exact(symbol) === "cash" && !text(columns.shares);
  const [value, weight, price] = [isAstray ? sums[0] : columns.value, columns.weight, columns.price].map(figure);
  const implied = Math.abs((value ?? NaN) / (price ?? NaN)) / unitOf(headings[columns.shares]);
  const shares = inUnits(sharesIn(text(columns.shares), decimalOf(columns.shares), implied), columns.shares);
  const labels = [symbol, text(columns.name), ...row.cells.slice(0, 2)]
    .filter((cell) => /\p{L}/u.test(cell) || cell === symbol)
    .filter(Boolean);
  const kind = kindOf(
    symbol,
    labels,
    OPTION_RIGHT.test(text(columns.optionRight)) ? "option" : text(columns.type),
    { shares, value, price },
    columns.value >= 0 && columns.price >= 0,
  );

  const unreadable = measures.find(
    (column) => text(column) !== "" && (column === columns.shares ? shares : figure(column)) === undefined,
  );
  if (value === 0 && shares === undefined && / /.test(symbol)) return undefined;
  const hasFigure = shares !== undefined || value !== undefined || weight !== undefined;
  if (
    unreadable !== undefined &&
    symbol &&
    kind === "position" &&
    (hasFigure || /\d/.test(text(unreadable)) || /^[A-Z0-9.]+$/.test(symbol))
  ) {
    throw reading.error(
      "not-a-number",
      `${quoted(text(unreadable))} under ${headings[unreadable] || `column ${unreadable + 1}`} is not a number. Mend or clear the cell.`,
      row.line,
      { asset: symbol },
    );
  }
  if (!hasFigure) {
    if (kind === "position" && /^(?!-?\d+\.\d+$)[A-Z0-9.-]{1,12}$/.test(symbol) && row.cells.length > 1)
      reading.warn(
        "row-without-figures",
        `left out ${symbol} (row ${row.line}), which has no shares, value or weight.`,
        { asset: symbol },
      );
    return undefined;
  }
  if (row.cells.slice(headings.length).some((cell) => /^\d/.test(cell)) && kind === "position") {
    throw reading.error(
      "row-too-long",
      "the row has more figures than the table has headings. Put quotes round any number that has the separator in it.",
      row.line,
    );
  }
  const isShort = SHORT.test(text(columns.side)) || /^short$/i.test(text(columns.type)) || (shares ?? 0) < 0;
  const signed = (amount: number | undefined): number | undefined => (amount && isShort ? -Math.abs(amount) : amount);
  const rate = /base/i.test(headings[columns.value] ?? "") ? undefined : figure(columns.exchangeRate);
  return {
    kind,
    label: labels[0] ?? "",
    line: row.line,
    shares: signed(shares),
    value: value === undefined ? undefined : signed(value * (rate ?? 1)),
    weight: signed(weight),
    hasPercentSign: isPercent(text(columns.weight)),
    price: price !== undefined && price > 0 ? price * (rate ?? 1) : undefined,
    currency: rate === undefined ? text(columns.currency) || currencyIn(text(columns.value)) : "",
    scope: columns.scope.map(text).filter(Boolean).join(", "),
  };
}

/** Some exports write shares with one decimal mark and money with the other. Value ÷ price shows which is meant. */
function sharesIn(text: string, decimal: DecimalMark, implied: number): number | undefined {
  const [own, other] = [parseNumber(text, decimal), parseNumber(text, decimal === "." ? "," : ".")];
  if (Math.abs(Math.abs(other) / implied - 1) < 0.01) return other;
  if (Number.isNaN(own)) return Number.isInteger(other) ? other : undefined;
  return own;
}

/** CASH and TOTAL are tickers too, so a row with shares at a real price is a position whatever it is called. */
function kindOf(
  symbol: string,
  labels: string[],
  type: string,
  figures: Partial<Entry>,
  isValued: boolean,
): Entry["kind"] {
  const { shares, value, price } = figures;
  const isMoney = shares === undefined || shares === value || price === 1;
  const own = symbol ? [symbol] : labels;
  const words = own.map((label) => rowWords.exact(label.replace(CURRENCY_WORD, "")));
  const isCurrency = labels.some((label) => CURRENCY_NAME.test(label));
  if (/^\w+\*\*$/.test(symbol)) return "cash";
  if (words.includes("total") && !/^[A-Z]+$/.test(symbol)) return "total";
  if (CURRENCY_NAME.test(symbol) && (isMoney || /cash/i.test(labels.join() + type))) return "cash";
  if (price === 1 && /cash/i.test(type) && isCurrency) return "cash";
  if (isMoney || price === undefined || !symbol) {
    if (words.includes("total")) return "total";
    if (words.includes("cash") || words.includes("balance")) return "cash";
    if ((isMoney || !symbol) && own.some((label) => CASH_PHRASE.test(label))) return "cash";
    if (!symbol && isMoney && (rowWords.exact(type) === "cash" || /^cash\b/i.test(type))) return "cash";
    if (isCurrency && price === undefined && value === undefined && (!symbol || isValued)) return "cash";
  }
  if (DERIVATIVE_TYPE.test(type) || OPTION_SYMBOL.test(symbol)) return "derivative";
  return symbol && !(/\D/.test(symbol) && /\d\W\d/.test(symbol) && isDate(symbol)) ? "position" : "unnamed";
}
