import { quoted, type Reading } from "../reading.ts";
import { parseNumber, type DecimalMark } from "../cells/numbers.ts";

const ENOUGH_VOTES = 50;
const MOST_CELLS_COMPARED = 2000;

/** A cell that may hold a number. Cells of one `column`, or of one asset in a long table, are of like size. */
export interface NumberCell {
  text: string;
  column: number | string;
}

/**
 * Whether "1,234" is about one or about a thousand. Any cell that can be read in one way only settles it: first among
 * `cells`, which are those to be read, then among `others`. Failing that, a column that crosses a thousand does.
 */
export function settleDecimal(reading: Reading, cells: Iterable<NumberCell>, others: string[]): DecimalMark {
  const mark = reading.options.decimal ?? detect(reading, cells, others);
  reading.recognised.decimal = mark;
  return mark;
}

function detect(reading: Reading, cells: Iterable<NumberCell>, others: string[]): DecimalMark {
  const undecided: NumberCell[] = [];
  const open: string[] = [];
  let [votes, lead] = [0, 0];
  for (const cell of cells) {
    const vote = voteOf(cell.text);
    if (vote) {
      lead += vote;
      if (++votes >= ENOUGH_VOTES && lead !== 0) break;
    } else {
      if (undecided.length < MOST_CELLS_COMPARED) undecided.push(cell);
      if (open.length < 5 && /\d[.,]\d{3}/.test(cell.text)) open.push(cell.text);
    }
  }
  if (votes === 0 && open.length > 0) {
    // Volumes such as "3.12M" are no numbers to us, but show the mark all the same.
    for (const text of others) lead += voteOf(text.replace(/(?<=\d)[KMB万亿]$/, ""));
    lead ||= jumps(undecided, ",") - jumps(undecided, ".");
    if (lead === 0) return byConvention(reading, open, undecided, others);
  }
  return lead < 0 ? "," : ".";
}

/** 1 for a cell that needs a decimal point, −1 for one that needs a comma, else 0. */
function voteOf(text: string): number {
  if (!/[.,]/.test(text)) return 0;
  return Number(Number.isNaN(parseNumber(text, ","))) - Number(Number.isNaN(parseNumber(text, ".")));
}

/** How often a column moves more than two hundredfold from one cell to the next. */
function jumps(cells: NumberCell[], mark: DecimalMark): number {
  const previous = new Map<number | string, number>();
  let count = 0;
  for (const { text, column } of cells) {
    const value = Math.abs(parseNumber(text, mark));
    if (!(value > 0)) continue;
    const ratio = value / (previous.get(column) ?? value);
    if (ratio > 200 || ratio < 1 / 200) count++;
    previous.set(column, value);
  }
  return count;
}

/** A point is a decimal mark unless something speaks against it, and so is a comma among semicolons. Else we ask. */
function byConvention(reading: Reading, written: string[], cells: NumberCell[], others: string[]): DecimalMark {
  const mark = written[0].includes(".") ? "." : ",";
  const { separator } = reading.recognised;
  // Dates with points come from places that mark thousands with them; whole numbers suggest that these are whole too.
  const isContinental = others.some((text) => /^\d\d?\.\d\d?\.\d\d/.test(text));
  const hasWholeNumbers = cells.filter(({ text }) => /^[^.,]*\d[^.,]*$/.test(text)).length > cells.length / 10;
  if (mark === "." && separator === "comma" && !isContinental) return mark;
  if (!hasWholeNumbers && (mark === "," ? separator === "semicolon" : !isContinental)) {
    const other = mark === "." ? "," : ".";
    const value = parseNumber(written[0], mark);
    reading.warn(
      "decimal-mark-assumed",
      `${quoted(written[0])} is read as ${value}. If "${mark}" marks thousands, use --decimal "${other}".`,
    );
    return mark;
  }
  const choices = ([".", ","] as const).map((decimal) => ({
    label: decimal === mark ? `"${mark}" marks decimals` : `"${mark}" marks thousands`,
    options: { decimal },
    sample: written.map((text) => String(parseNumber(text, decimal))),
  }));
  const prompt = `in numbers such as ${quoted(written[0])}, "${mark}" may be the decimal mark or a thousands mark.`;
  throw reading.ask(
    "ambiguous-decimal-mark",
    { prompt, written, choices },
    'Name the decimal mark with --decimal "." or --decimal ",".',
  );
}
