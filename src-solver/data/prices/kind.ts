import { listed } from "../../base/words.ts";
import { mentions, priceWords } from "../headings/index.ts";
import { gapsBetween, median } from "../frequency.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Series } from "../series.ts";
import type { Figures } from "./assemble.ts";

const SAMPLE = { assets: 40, rows: 400 };
/** Research data sets write these where a return is missing. */
export const MISSING_RETURNS = [-99.99, -999, -9999, -99, -88, -77, -66];
/** "10Y", "US 3M", "10 Yr", and the codes of US Treasury yields. */
const TENOR =
  /^(?:[A-Z]{2,4}[ _]?)?\d\d?[ _-]?(?:Y|Yr|Mo|Years?|Months?)$|^[A-Z]{2,3} ?\d\d?M$|^(?:DGS|DTB|GS|TB)\d+(?:M[OS])?$|^\^(?:TNX|IRX|FVX|TYX)$/;
/** The ratio of one figure to the last that a price seldom reaches, and a return mostly does. */
const LARGE_STEP = 1.35;
/** In percent. */
const HIGHEST_RATE = 25;

/** What the file says of its figures. */
export interface Hints {
  /** The heading of the figures' column. */
  field: string;
  /** Titles and headings. */
  words: string;
  hasPercentSigns: boolean;
}

/** Prices move by a small part of their size from one date to the next; returns jump about, and change sign. */
export function settleKind(figures: Figures, hints: Hints, reading: Reading): Series["kind"] {
  const kind = chosenKind(reading) ?? detectKind(figures, hints, reading);
  reading.recognised.kind = kind;
  if (kind === "prices") warnOfYields(figures, hints, reading);
  else {
    reading.roles = reading.roles.map((role) => (role === "price" ? "return" : role));
    if (!chosenKind(reading)) refuseLevels(figures, reading);
    warnOfOtherRates(figures, hints, reading);
  }
  return kind;
}

/** What the user says that the figures are, by a column's role or for the whole file. */
export function chosenKind(reading: Reading): Series["kind"] | undefined {
  const roles = Object.values(reading.options.roles ?? {});
  if (roles.includes("price") && roles.includes("return"))
    throw reading.error(
      "mixed-prices-and-returns",
      "the roles price and return are both given. A file is read as one or the other.",
    );
  return roles.includes("return") ? "returns" : roles.includes("price") ? "prices" : reading.options.kind;
}

/** The question for a table with columns of `prices` among its returns, of which `change` is one. */
export function mixedKinds(prices: number[], change: number, reading: Reading): Error {
  const written = [prices[0], change].map((column) =>
    reading.headings[column] ? quoted(reading.headings[column]) : `column ${column + 1}`,
  );
  const roles = Object.fromEntries(prices.map((column) => [column + 1, "ignored" as const]));
  const choices = [
    { label: "Read the prices alone", options: { kind: "prices" as const }, sample: ["prices", "left out"] },
    { label: "Read the returns alone", options: { roles }, sample: ["left out", "returns"] },
    { label: "Read every column as returns", options: { kind: "returns" as const }, sample: ["returns", "returns"] },
  ];
  return reading.ask(
    "mixed-prices-and-returns",
    { prompt: `${written[0]} moves like a price, and ${written[1]} like a return.`, written, choices },
    `Read the prices alone with --kind prices, leave them out with --role ${prices[0] + 1}=ignored, or read every column as returns with --kind returns.`,
  );
}

/** The first rows do not show a column that starts later. No asset gains far more than the others' moves in every period. */
function refuseLevels(figures: Figures, reading: Reading): void {
  const { assets, values } = figures;
  const floor = Math.max(
    1,
    20 *
      typicalSize(
        sampleColumns(figures)
          .flat()
          .filter((value) => value < 0),
      ),
  );
  const columns = assets.map((asset) => reading.headings.indexOf(asset));
  const isLevel = (asset: number): boolean => {
    let count = 0;
    for (let at = asset; at < values.length; at += assets.length) {
      if (values[at] <= floor) return false;
      if (values[at] > floor) count++;
    }
    return count >= 3;
  };
  const levels = columns.filter((column, asset) => column >= 0 && isLevel(asset));
  const other = columns.find((column) => column >= 0 && !levels.includes(column));
  if (levels.length > 0 && other !== undefined) throw mixedKinds(levels, other, reading);
}

/** An interest rate is small, positive and smooth like a cheap fund's price, so only the words can tell. */
function warnOfYields({ assets, days, values }: Figures, { field }: Hints, reading: Reading): void {
  const isTitled = mentions(`${reading.stem} ${reading.recognised.sheet ?? ""} ${field}`, "interest");
  const chosen = reading.chosenRoles(reading.headings);
  const rates = assets.filter((asset, column) => {
    // Most assets show at their first price that they are no rate.
    if (values[column] > HIGHEST_RATE) return false;
    if (chosen.has(reading.headings.indexOf(asset))) return false;
    if (!isTitled && !TENOR.test(asset) && !mentions(asset, "interest")) return false;
    if (/high[ _-]?(?:div\w* )?yield/i.test(`${reading.stem} ${asset}`)) return false;
    return days.every((_, row) => !(values[row * assets.length + column] > HIGHEST_RATE));
  });
  if (rates.length === 0) return;
  const message = `read ${listed(rates)} as prices, but the figures look like interest rates in percent, which are no asset's prices. If so, ignore them with --role.`;
  reading.warn("possible-yields", message, { asset: rates[0] });
}

/** Yields, cumulative returns and logarithmic returns are all written like the simple return of each period. */
function warnOfOtherRates(figures: Figures, { words }: Hints, reading: Reading): void {
  if (/(?<![a-z])(?:log|ln|logarithmic)[ ._-]?ret|continuously compounded|对数收益/i.test(words))
    reading.warn(
      "log-returns",
      "the headings speak of log returns, and the figures are read as simple ones. Convert them with exp(r) - 1.",
    );
  if (sampleColumns(figures).every((column) => column.length >= 20 && stepOverSpread(column) < 0.7)) {
    reading.warn(
      "drifting-returns",
      "the figures are read as the return of each period, but they drift like yields or cumulative returns. " +
        "If that is what they are, export prices or each period's return instead.",
    );
  }
}

/** The median change of size from one value to the next, as a logarithm. */
export function typicalMove(columns: number[][]): number {
  const logs = (column: number[]): number[] => column.filter(Boolean).map((value) => Math.log(Math.abs(value)));
  return typicalSize(columns.flatMap((column) => gapsBetween(logs(column))));
}

/** Whether the figures change much in size from one to the next, or often in sign. */
export function jumpsAbout(columns: number[][]): boolean {
  let [steps, large, flips] = [0, 0, 0];
  for (const column of columns) {
    let previous = 0;
    for (const value of column) {
      if (value === 0) continue;
      const ratio = value / previous;
      if (previous !== 0) {
        steps++;
        if (Math.abs(ratio) > LARGE_STEP || Math.abs(ratio) < 1 / LARGE_STEP) large++;
        if (ratio < 0) flips++;
      }
      previous = value;
    }
  }
  return steps > 0 && (large >= steps / 2 || flips > Math.max(2, steps / 4));
}

export function typicalSize(values: number[]): number {
  return median(values.map(Math.abs));
}

function detectKind(figures: Figures, { field, hasPercentSigns }: Hints, reading: Reading): Series["kind"] {
  const columns = sampleColumns(figures);
  const all = columns.flat().filter((value) => value !== 0);
  const isSmooth = !jumpsAbout(columns);
  const losses = all.filter((value) => value < 0).length;
  const size = typicalSize(all);
  const word = priceWords.meaning(field);
  if (hasPercentSigns) return "returns";
  if (word === "return" && (size < 20 || !isSmooth)) return "returns";
  if (losses > all.length / 10 && size < (losses > 2 ? 25 : 10) && (!isSmooth || size < 0.2)) return "returns";
  const hoversAtOne =
    all.length >= 20 && Math.abs(size - 1) < 0.05 && columns.every((column) => stepOverSpread(column) > 1.1);
  if (hoversAtOne)
    reading.warn(
      "possible-gross-returns",
      "the figures stay near 1 and are read as prices. If they are 1 + return, subtract the 1 first.",
    );
  if (isSmooth || word !== undefined || size >= 25) return "prices";

  const written = all.slice(0, 5);
  const choices = [
    { label: "Prices", options: { kind: "prices" as const }, sample: written.map((value) => `a price of ${value}`) },
    { label: "Returns", options: { kind: "returns" as const }, sample: written.map((value) => `a return of ${value}`) },
  ];
  const prompt = "the figures jump about like returns, but are nearly all positive like prices.";
  throw reading.ask(
    "ambiguous-kind",
    { prompt, written: written.map(String), choices },
    "Say which with --kind prices or --kind returns.",
  );
}

/** For independent draws the mean squared step is twice the variance; for prices it is a small part of it. */
function stepOverSpread(column: number[]): number {
  const mean = column.reduce((sum, value) => sum + value, 0) / column.length;
  return rootMeanSquare(gapsBetween(column)) / rootMeanSquare(column.map((value) => value - mean));
}

/** Whether returns with no percent sign are percentages all the same. The two readings differ a hundredfold in risk. */
export function settlePercent(figures: Figures, { words, hasPercentSigns }: Hints, reading: Reading): boolean {
  const percent = !hasPercentSigns && (reading.options.percent ?? detectPercent(figures, words, reading));
  reading.recognised.percent = percent || hasPercentSigns;
  return percent;
}

function detectPercent(figures: Figures, words: string, reading: Reading): boolean {
  const columns = sampleColumns(figures).filter((column) => column.length > 0);
  const all = columns.flat();
  const periodsPerYear = Math.min(252, 365 / (median(gapsBetween(figures.days)) || 1));
  const volatility = median(columns.map(rootMeanSquare)) * Math.sqrt(periodsPerYear);
  const impossible = all.filter((value) => value < -1).length > all.length / 100;
  const saysPercent = /\(%\)|in %|% *$|percent|prozent/im.test(words);
  if (!impossible && volatility < (saysPercent ? 0.4 : 1.2)) return false;
  if (impossible || saysPercent || volatility > 3) {
    if (!saysPercent)
      reading.warn(
        "percent-assumed",
        "the returns are read as percentages, going by their size. If they are fractions, use --no-percent.",
      );
    return true;
  }
  const written = all.slice(0, 5);
  const asPercent = (scale: number): string[] => written.map((value) => `${Number((scale * value).toPrecision(12))}%`);
  const choices = [
    { label: "Percentages", options: { percent: true }, sample: asPercent(1) },
    { label: "Fractions", options: { percent: false }, sample: asPercent(100) },
  ];
  const prompt = `returns such as ${written[0]} may be percentages or fractions.`;
  throw reading.ask(
    "ambiguous-percent",
    { prompt, written: written.map(String), choices },
    "Say which with --percent or --no-percent.",
  );
}

function rootMeanSquare(values: number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

/** The first values of some assets, spread over the table. */
function sampleColumns({ assets, days, values }: Figures): number[][] {
  const columns: number[][] = [];
  for (let asset = 0; asset < assets.length; asset += Math.ceil(assets.length / SAMPLE.assets)) {
    const column: number[] = [];
    for (let row = 0; row < days.length && column.length < SAMPLE.rows; row++) {
      const value = values[row * assets.length + asset];
      if (value >= 0 || (value < 0 && !MISSING_RETURNS.includes(value))) column.push(value);
    }
    columns.push(column);
  }
  return columns;
}
