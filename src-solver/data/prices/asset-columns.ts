// A table with a column per asset may have other columns among them, which must not pass for assets.
import { listed } from "../../base/words.ts";
import { isMissing, isPercent, parseNumber } from "../cells/numbers.ts";
import { mentions, priceWords } from "../headings/index.ts";
import { quoted, type Reading } from "../reading.ts";
import { looksLikeTicker } from "../table/titles.ts";
import {
  holdsBars,
  isProduct,
  LEAST_ROWS_JUDGED,
  mirrorError,
  movesLikePrices,
  movesLikeReturns,
  present,
} from "./behaviour.ts";
import { splitHeading } from "./headings.ts";
import { chosenKind, mixedKinds, typicalSize } from "./kind.ts";
import { columnQuestion, EVERY_COLUMN } from "./price-columns.ts";
import { countsRows, type Survey } from "./survey.ts";

/** One asset's fields are never more than this. */
const MOST_FIELDS = 12;
/** A column is compared with this many on either side. */
const NEIGHBOURS = 60;
/** Over fewer days, assets of like price often keep their order by chance, so a warning takes the question's place. */
const LEAST_BARS = 8;
/** The largest `mirrorError` of a column whose heading says that it is a yield, and of one whose heading does not. */
const MIRROR_TOLERANCE = { headed: 0.5, unheaded: 0.05 };

interface Evidence extends Survey {
  /** The columns that are still taken for assets. */
  assets: number[];
  values: number[][];
  reading: Reading;
}

/** Each rule gives columns that are no assets, and its name ends the sentence "left out …, for". */
const RULES: Record<string, (evidence: Evidence) => number[]> = {
  "not being prices": fields,
  "numbering the rows": ({ assets, cells }) =>
    assets.filter((at) => cells[at].length >= LEAST_ROWS_JUDGED && Number(cells[at][0]) <= 1 && countsRows(cells[at])),
  "holding percentages among prices": percentages,
  "being a yield, which mirrors its price": yields,
  "being a count of shares, and that count times the price": sizes,
  "holding returns among prices": returnsAmongPrices,
  "holding prices among returns": pricesAmongReturns,
};

/** Of the columns of figures, those that are assets. A role that the user gave is never overruled. */
export function assetColumns(survey: Survey, figures: number[], reading: Reading): number[] {
  const values: number[][] = [];
  for (const column of figures) values[column] = numbersIn(survey, column);
  let assets = figures;
  for (const [reason, rule] of Object.entries(RULES)) {
    const out = new Set(rule({ ...survey, assets, values, reading }).filter((column) => !survey.chosen.has(column)));
    if (out.size === 0 || out.size === assets.length) continue;
    reading.warn(
      "column-ignored",
      `left out ${listed([...out].map((column) => nameOf(survey, column)))}, for ${reason}.`,
    );
    assets = assets.filter((column) => !out.has(column));
  }
  const open = assets.filter((column) => !survey.chosen.has(column));
  if (assets.length > MOST_FIELDS || !holdsBars(open.map((column) => values[column]))) return assets;
  if (open.length < assets.length) return assets.filter((column) => survey.chosen.has(column));
  if (survey.body.length < LEAST_BARS) {
    const message =
      "read each column as an asset, though they may be one asset's open, high, low and close. If so, name the close with --price-column.";
    reading.warn("possible-bars", message);
    return assets;
  }
  const question = columnQuestion(assets, survey, "the columns look like one asset's open, high, low and close.");
  question.choices.push(EVERY_COLUMN);
  throw reading.ask(
    "ambiguous-column",
    question,
    "Name the close with --price-column, or give --price-column 0 if each is an asset.",
  );
}

function nameOf({ headings }: Survey, column: number): string {
  return headings[column] ? quoted(headings[column]) : `column ${column + 1}`;
}

/** The decimal mark is not settled yet, and a rough reading will do. */
function numbersIn({ body }: Survey, column: number): number[] {
  const texts = body.map(({ cells }) => cells[column] ?? "");
  const plain = texts.map((text) => (text ? Number(text) : NaN));
  if (plain.every((value, row) => Number.isFinite(value) || !texts[row])) return plain;
  const values = texts.map((text) => parseNumber(text, "."));
  const fails = values.some((value, row) => Number.isNaN(value) && !isMissing(texts[row]));
  return fails ? texts.map((text) => parseNumber(text, ",")) : values;
}

/** "Volume" among assets is no asset, nor is "AAA Return" beside AAA, where LOW may well be one. */
function fields({ assets, headings, cells, values }: Evidence): number[] {
  const names = new Set(headings);
  const firstWords = new Set(
    headings.filter((heading) => looksLikeTicker(heading)).map((heading) => heading.split(" ")[0]),
  );
  return assets.filter((column) => {
    const heading = headings[column];
    if (/^[A-Z0-9]{1,5}$/.test(heading)) return false;
    if (priceWords.exact(heading) === "other")
      return heading.length > 5 || (/[a-z]/.test(heading) && cells[column].every((cell) => /^\d+$/.test(cell)));
    if (looksLikeTicker(heading) && !heading.includes("_")) return false;
    // A strategy may be named for the statistic that it sorts on, but then it has returns.
    const isAnothers = heading.split(/[\s_.]+/).some((word) => firstWords.has(word));
    if (mentions(heading, "statistic") && isAnothers && !movesLikeReturns(values[column])) return true;
    const split = splitHeading(heading);
    if (!split || !(names.has(split.name) || firstWords.has(split.name))) return false;
    return /^(?:other|return)$/.test(priceWords.exact(split.field) ?? "");
  });
}

/** Percentages among prices are changes, not assets. */
function percentages(evidence: Evidence): number[] {
  const { assets, cells, reading } = evidence;
  const signed = new Set(
    assets.filter((column) => /[%％]/.test(cells[column].join("")) && cells[column].some(isPercent)),
  );
  if (signed.size === 0) return [];
  const plain = assets.filter((column) => !signed.has(column) && cells[column].some((cell) => /[1-9]/.test(cell)));
  if (plain.some((column) => cells[column].some((cell) => /^[-−(].*[1-9]/.test(cell)))) {
    const names = listed([...signed].map((column) => nameOf(evidence, column)));
    throw reading.error(
      "mixed-percent-signs",
      `only some columns have a percent sign (${names}). Write all the returns in one way.`,
    );
  }
  return plain.length === 0 || isChosenReturns(evidence) ? [] : [...signed];
}

function isChosenReturns({ chosen }: Evidence): boolean {
  return [...chosen.values()].includes("return");
}

/** An inverse fund or an exchange rate mirrors another column too, so without a telling heading the user is asked. */
function yields(evidence: Evidence): number[] {
  const { assets, values, headings, chosen, reading } = evidence;
  const suspects = assets.filter(
    (column) =>
      !chosen.has(column) && headings[column] && !/^[A-Z0-9./^=-]+(?: [A-Z]{2} Equity)?$/.test(headings[column]),
  );
  if (suspects.length === 0) return [];
  const mirrored = (column: number, tolerance: number): number | undefined => {
    const size = typicalSize(present(values[column]));
    const near = size < 25 ? assets.filter((other) => other !== column && Math.abs(other - column) <= NEIGHBOURS) : [];
    return near.find(
      (other) =>
        mirrorError(values[column], values[other]) < tolerance &&
        (tolerance > MIRROR_TOLERANCE.unheaded || typicalSize(present(values[other])) > size),
    );
  };
  // "AAA DY" beside AAA is about AAA.
  const isHeaded = (column: number): boolean =>
    mentions(headings[column], "yield") || headings.includes(/^(.+)[ _]/.exec(headings[column])?.[1] ?? "\n");
  const headed = suspects.filter(
    (column) => isHeaded(column) && mirrored(column, MIRROR_TOLERANCE.headed) !== undefined,
  );
  const isClear = (column: number): boolean =>
    headed.includes(column) || headed.includes(mirrored(column, MIRROR_TOLERANCE.unheaded) ?? -1);
  const doubtful = suspects
    .slice(0, NEIGHBOURS)
    .filter((column) => mirrored(column, MIRROR_TOLERANCE.unheaded) !== undefined && !isClear(column));
  if (doubtful.length === 0) return headed;
  const [first, price] = [doubtful[0], mirrored(doubtful[0], MIRROR_TOLERANCE.unheaded)!].map((column) =>
    nameOf(evidence, column),
  );
  const choices = (["ignored", "price"] as const).map((role) => ({
    label: role === "price" ? "Read them as assets" : "Ignore such columns",
    options: { roles: Object.fromEntries(doubtful.map((column) => [column + 1, role])) },
    sample: doubtful.slice(0, 5).map(() => (role === "price" ? "an asset" : "left out")),
  }));
  const written = doubtful.slice(0, 5).map((column) => headings[column]);
  const prompt = `${first} is the inverse of ${price}, as a yield is of its price.`;
  throw reading.ask(
    "ambiguous-column",
    { prompt, written, choices },
    `Say which it is with --role ${doubtful[0] + 1}=ignored or --role ${doubtful[0] + 1}=price.`,
  );
}

/** A cross rate is a product too, but neither of its factors is a large whole number. */
function sizes({ assets, values }: Evidence): number[] {
  if (assets.length > MOST_FIELDS) return [];
  const counts = assets.filter(
    (column) => present(values[column]).every((value) => value > 1000) && typicalSize(present(values[column])) > 1e4,
  );
  return counts.flatMap((count) =>
    assets.flatMap((whole) => {
      const isPrice = (price: number): boolean =>
        price !== count &&
        values[price][0] < values[count][0] &&
        isProduct(values[whole], values[price], values[count]);
      return whole !== count && assets.some(isPrice) ? [count, whole] : [];
    }),
  );
}

function byKind({ assets, values, cells }: Evidence): { returns: number[]; prices: number[] } {
  const returns = assets.filter((column) => movesLikeReturns(values[column]));
  if (returns.length === 0) return { returns, prices: [] };
  const size = typicalSize(returns.slice(0, NEIGHBOURS).flatMap((column) => present(values[column])));
  return {
    returns,
    prices: assets.filter((column) => !cells[column].some(isPercent) && movesLikePrices(values[column], size)),
  };
}

/** Returns worked out beside their prices. A few smooth columns among many returns could as well be interest rates. */
function returnsAmongPrices(evidence: Evidence): number[] {
  const kind = chosenKind(evidence.reading);
  const { returns, prices } = byKind(evidence);
  if (prices.length === 0 || kind === "returns") return [];
  if (kind === "prices" || prices.length >= returns.length) return returns;
  throw mixedKinds(prices, returns[0], evidence.reading);
}

function pricesAmongReturns(evidence: Evidence): number[] {
  return isChosenReturns(evidence) ? byKind(evidence).prices : [];
}
