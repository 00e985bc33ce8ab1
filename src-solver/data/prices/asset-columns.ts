// A table with a column per asset may have other columns among them, which must not pass for assets.
import { listed } from "../../base/words.ts";
import { priceWords } from "../headings/index.ts";
import { isPercent, parseNumber } from "../cells/numbers.ts";
import { quoted, type Reading } from "../reading.ts";
import { splitHeading } from "./headings.ts";
import { typicalMove, typicalSize } from "./kind.ts";
import type { Survey } from "./layout.ts";
import { columnQuestion } from "./price-columns.ts";

/** One asset's fields are never more than this. */
const MOST_FIELDS = 12;
const LEAST_ROWS_JUDGED = 5;
/** Over fewer days, assets of like price often keep their order by chance, so a warning takes the question's place. */
const LEAST_BARS = 8;

/** Of the columns of figures, those that are assets. */
export function assetColumns(survey: Survey, figures: number[], reading: Reading): number[] {
  const steps = [withoutFields, withoutPercentages, withoutReturns];
  const assets = steps.reduce((columns, step) => step(survey, columns, reading), figures);
  if (assets.length > MOST_FIELDS || !holdsBars(survey, assets)) return assets;
  if (survey.body.length < LEAST_BARS) {
    reading.warn(
      "possible-bars",
      "read each column as an asset, though they may be one asset's open, high, low and close. If so, name the close with --price-column.",
    );
    return assets;
  }
  const question = columnQuestion(assets, survey, "the columns look like one asset's open, high, low and close.");
  question.choices.push({ label: "Each column is an asset", options: { priceColumn: "0" }, sample: [] });
  throw reading.ask(
    "ambiguous-column",
    question,
    "Name the close with --price-column, or give --price-column 0 if each is an asset.",
  );
}

function leaveOut({ headings }: Survey, figures: number[], out: number[], reason: string, reading: Reading): number[] {
  if (out.length === 0) return figures;
  reading.warn("column-ignored", `left out ${listed(out.map((column) => quoted(headings[column])))}, for ${reason}.`);
  const gone = new Set(out);
  return figures.filter((column) => !gone.has(column));
}

/** The decimal mark is not settled yet, and a rough reading will do. */
function numbersIn(texts: string[]): number[] {
  const values = texts.map((text) => parseNumber(text, "."));
  return values.some(Number.isNaN) ? texts.map((text) => parseNumber(text, ",")) : values;
}

/** "Volume" among assets is no asset, nor is "AAA Return" beside AAA, where LOW may well be one. */
function withoutFields(survey: Survey, figures: number[], reading: Reading): number[] {
  const { headings, cells } = survey;
  const names = new Set(headings);
  const isField = (column: number): boolean => {
    const heading = headings[column];
    if (priceWords.exact(heading) === "other")
      return heading.length > 5 || (/[a-z]/.test(heading) && cells[column].every((cell) => /^\d+$/.test(cell)));
    const split = splitHeading(heading);
    if (!split || !names.has(split.name)) return false;
    return /^(?:other|return)$/.test(priceWords.exact(split.field) ?? "");
  };
  return leaveOut(survey, figures, figures.filter(isField), "not being prices", reading);
}

/** Percentages among prices are changes, not assets. */
function withoutPercentages(survey: Survey, figures: number[], reading: Reading): number[] {
  const { headings, cells } = survey;
  const percentages = new Set(figures.filter((column) => cells[column].some(isPercent)));
  if (percentages.size === 0) return figures;
  const plainCells = figures
    .flatMap((column) => (percentages.has(column) ? [] : cells[column]))
    .filter((cell) => /[1-9]/.test(cell));
  if (plainCells.length === 0) return figures;
  if (plainCells.some((cell) => /^[-−(]/.test(cell))) {
    const names = listed([...percentages].map((column) => quoted(headings[column])));
    throw reading.error(
      "mixed-percent-signs",
      `only some columns have a percent sign (${names}). Write all the returns in one way.`,
    );
  }
  return leaveOut(survey, figures, [...percentages], "holding percentages among prices", reading);
}

/** Returns worked out beside their prices. A few smooth columns among many returns could as well be interest rates. */
function withoutReturns(survey: Survey, figures: number[], reading: Reading): number[] {
  const { headings, cells } = survey;
  const { kind } = reading.options;
  const judged = figures.filter((column) => cells[column].length >= LEAST_ROWS_JUDGED);
  const returns = judged.filter((column) => {
    const losses = cells[column].filter((cell) => /^[-−(].*[1-9]/.test(cell)).length;
    return losses > cells[column].length / 10 && typicalMove([numbersIn(cells[column])]) > 0.3;
  });
  if (returns.length === 0 || kind === "returns") return figures;
  const prices = judged.filter((column) => {
    const values = numbersIn(cells[column]);
    return values.every((value) => value > 0) && typicalSize(values) > 2 && typicalMove([values]) < 0.1;
  });
  if (prices.length === 0) return figures;
  if (kind === "prices" || prices.length >= returns.length)
    return leaveOut(survey, figures, returns, "holding returns among prices", reading);
  const [price, change] = [prices[0], returns[0]].map((column) => quoted(headings[column]));
  const choices = [
    { label: "Read the prices alone", options: { kind: "prices" as const }, sample: ["prices", "left out"] },
    { label: "Read every column as returns", options: { kind: "returns" as const }, sample: ["returns", "returns"] },
  ];
  throw reading.ask(
    "mixed-prices-and-returns",
    { prompt: `${price} moves like a price, and ${change} like a return.`, written: [price, change], choices },
    "Read the prices alone with --kind prices, or every column as returns with --kind returns.",
  );
}

/** Whether of four neighbouring columns one is always the highest and one the lowest, within a few days' moves. */
function holdsBars({ cells, body }: Survey, figures: number[]): boolean {
  const columns = figures.map((column) => numbersIn(cells[column]));
  return columns.slice(3).some((_, start) => {
    const four = columns.slice(start, start + 4);
    if (!four.every((values) => values.length === body.length && values.every((value) => value > 0))) return false;
    const bounding = (sign: number): number[] | undefined =>
      four.find((bound) => four.every((values) => values.every((value, row) => sign * (bound[row] - value) >= 0)));
    const [high, low] = [bounding(1), bounding(-1)];
    if (!high || !low || high === low) return false;
    // Assets rebased to 100 may keep their order for a while, but they all start level.
    if (high[0] === low[0] || high.at(-1) === low.at(-1)) return false;
    const [open, close] = four.filter((values) => values !== high && values !== low);
    const cross = [1, -1].every((sign) => open.some((value, row) => sign * (value - close[row]) > 0));
    return cross && typicalSize(high.map((value, row) => Math.log(value / low[row]))) < 8 * typicalMove([open, close]);
  });
}
