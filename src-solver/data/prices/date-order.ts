import { DATE_ORDERS, isBareNumber, isoDate, parseDate, type DateOrder } from "../cells/dates.ts";
import { irregularities } from "../frequency.ts";
import { quoted, type Reading } from "../reading.ts";
import type { Labels } from "./labels.ts";

const ORDER_NAMES: Record<DateOrder, string> = { dmy: "day first", mdy: "month first", ymd: "year first" };
/** Fewer dates than this may well be in order by chance. */
const ENOUGH_TO_BE_SORTED = 8;

interface Candidate {
  order: DateOrder;
  days: number[];
}

/**
 * The day of each distinct date text. One order must fit every date in the file. Where several do and they differ,
 * even spacing settles it, or else the order of the rows; failing both, the user is asked.
 */
export function settleDates({ texts, lines }: Labels, reading: Reading): number[] {
  // A stray number, such as a column's sum, may pass for a date of another form than the rest.
  const formOf = (text: string): number => (isBareNumber(text) ? Math.min(text.replace(/\D.*/, "").length, 9) : 0);
  const fits = (a: number, b: number): boolean => a === b || (a * b === 0 && a + b !== 4);
  const odd = texts.findIndex((text) => !fits(formOf(text), formOf(texts[0])));
  if (odd > 0)
    throw reading.error(
      "not-a-date",
      `${quoted(texts[odd])} is not a date like ${quoted(texts[0])}. Mend or remove the row.`,
      lines[odd],
    );

  const given = reading.options.dateOrder;
  const fixed = !given && texts.every((text) => /^\d{4}\D/.test(text));
  const orders = given ? [given] : fixed ? (["ymd"] as const) : DATE_ORDERS;
  const all = orders.map((order) => ({ order, days: texts.map((text) => parseDate(text, order)) }));
  const fitting = all.filter(({ days }) => !days.some(Number.isNaN));
  if (fitting.length === 0) throw noOrderFits(all, texts, lines, reading);

  const distinct = fitting.filter(
    ({ days }, index) => fitting.findIndex((other) => other.days.every((day, at) => day === days[at])) === index,
  );
  const chosen = distinct.length === 1 ? distinct[0] : likeliest(distinct, texts, reading);
  const yearFirst = fitting.length === DATE_ORDERS.length && distinct.length === 1 && /^\d{4}/.test(texts[0]);
  reading.recognised.dateOrder = yearFirst ? "ymd" : chosen.order;
  return chosen.days;
}

function likeliest(candidates: Candidate[], texts: string[], reading: Reading): Candidate {
  const faults = candidates.map(({ days }) =>
    texts.length > 2 ? irregularities([...new Set(days)].sort((a, b) => a - b)) : Infinity,
  );
  const even = candidates.filter((_, index) => (faults.includes(0) ? faults[index] === 0 : faults[index] < Infinity));
  const sorted = candidates.filter(({ days }) => texts.length >= ENOUGH_TO_BE_SORTED && isSorted(days));
  const [settled, reason] = even.length > 0 ? [even, "evenly spaced"] : [sorted, "in order"];
  // With a two-digit year nearly any date also reads year first, which is too common a case to remark on.
  const rivals = candidates.filter(({ order }) => order !== "ymd");
  if (settled.length === 1) {
    const [{ order }] = settled;
    if (rivals.length > 1 || order === "ymd") {
      reading.warn(
        "date-order-assumed",
        `dates are read ${ORDER_NAMES[order]}, since only then are they ${reason}. To read them otherwise, set --date-order.`,
      );
    }
    return settled[0];
  }
  if (rivals.length === 1 && /\p{L}{3}/u.test(texts[0])) return rivals[0];

  const open = settled.length > 1 ? settled : candidates;
  const shown = texts
    .map((_, index) => index)
    .filter((index) => open.some(({ days }) => days[index] !== open[0].days[index]))
    .slice(0, 6);
  const choices = open.map(({ order, days }) => ({
    label: ORDER_NAMES[order].replace(/^./, (initial) => initial.toUpperCase()),
    options: { dateOrder: order },
    sample: shown.map((index) => inWords(days[index])),
  }));
  const readings = open.map(({ order, days }) => `${ORDER_NAMES[order]} (${isoDate(days[shown[0]])})`).join(" or ");
  const prompt = `dates such as ${quoted(texts[shown[0]])} can be read ${readings}, and their spacing does not settle which.`;
  const flags = open.map(({ order }) => `--date-order ${order}`).join(" or ");
  throw reading.ask(
    "ambiguous-date-order",
    { prompt, written: shown.map((index) => texts[index]), choices },
    `Say where the day and month stand with ${flags}.`,
  );
}

export function isSorted(days: number[]): boolean {
  return [1, -1].some((sign) => days.every((day, index) => index === 0 || sign * (day - days[index - 1]) >= 0));
}

function inWords(day: number): string {
  return new Date(isoDate(day)).toUTCString().slice(0, 16);
}

function noOrderFits(all: Candidate[], texts: string[], lines: number[], reading: Reading): Error {
  const failures = all.map(({ order, days }) => ({ order, index: days.findIndex(Number.isNaN) }));
  const { order, index } = failures.reduce((latest, failure) => (failure.index > latest.index ? failure : latest));
  const remedy =
    all.length === 1 ? "Mend it, or change --date-order." : "The dates before it are. Write every date in one order.";
  return reading.error(
    "not-a-date",
    `${quoted(texts[index])} is not a date with the ${ORDER_NAMES[order]}. ${remedy}`,
    lines[index],
  );
}
