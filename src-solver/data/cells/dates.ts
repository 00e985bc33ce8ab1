import { wordKey } from "./vocabulary.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];
const DAY_MS = 86_400_000;
/** 1970-01-01 in Excel's 1900 system. */
const EXCEL_EPOCH = 25569;
const FIRST_YEAR = 1200;
/** A year within a longer number must be later, or 170105 would be May 1701. */
const FIRST_BARE_YEAR = 1800;
const TIME =
  /(?:[T\s,_]+|(?<=日)|(?<=[A-Za-z](?:\d\d){1,2}):)(?:at |[上下]午 ?)?\d{1,2}(?::\d\d|\.\d\d\.\d\d(?:\.\d{3,9})?(?![.\d])).*$/;
/** What programs put round a date, each with what is kept of it. */
const TRIMMINGS: [RegExp, string][] = [
  // "Mon Jan 08 00:00:00 CET 2024" has its year after the time.
  [/(?<=\p{L} +\d\d?) \d\d:\d\d:\d\d(?: \S+)?( \d{4})$/u, "$1"],
  // A span of days stands for its last, and R puts an X before a heading that begins with a digit.
  [/^\d{4}-\d\d-\d\d\/(?=\d{4}-)|^X(?=\d{4}\.\d\d\.\d\d$)/, ""],
  // A page with a long date for wide screens and a short one for narrow gives both when it is copied.
  [/^(\p{L}.*, (\d{4}))\p{L}.*, \2$/u, "$1"],
  [TIME, ""],
  [/(?<=^\d{4}-\d\d-\d\d)(?: UTC| GMT| ?[-+]\d\d:?\d\d)$/, ""],
  [/(?<=^\d{8})[T ]\d{4,6}Z?$|(?<=\d)Z$|\s*[(（]\p{L}+[)）]$|\s*(?:星期|周).$|,[一二三四五六日]$/u, ""],
  [/(?<=\d)(?:st|nd|rd|th|er)\b/i, ""],
  [/^(\d{4})[- ]?m(?=\d\d?$)/i, "$1-"],
];
const BESIDE_WEEKDAY = /^(?:([\p{L}-]+)\.?,? )?(\d+[-/.]\d+[-/.]\d+)(?:,? ([\p{L}-]+)\.?)?$/u;
const LOCALES = "de de-AT fr es it pt nl sv da nb fi pl cs tr ru id".split(" ");

/** Days are counted from 1970-01-01. */
export function isoDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

export function dayNumber(iso: string): number {
  return Date.parse(iso) / DAY_MS;
}

/** From 0 for Monday. Day 0 is a Thursday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function isDate(text: string): boolean {
  return DATE_ORDERS.some((order) => !Number.isNaN(parseDate(text, order)));
}

/** Whether the text could as well be a price or a code: a serial, an epoch stamp, 20240108. */
export function isBareNumber(text: string): boolean {
  return /^-?\d+(?:[.,]\d+)?$/.test(text);
}

/**
 * The day that the text names, or NaN. `order` applies only where the text leaves it open. A time of day is ignored
 * with its zone, and a week, month, quarter or year stands for its last day.
 */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > 64) return NaN;
  if (isBareNumber(text)) return fromNumber(text, order);
  if (!/\d\d/.test(text)) return NaN;
  const date = /^[\d-]{10}$/.test(text) ? text : trimmed(text);
  const week = /^(\d{4})-?W(\d\d)$/.exec(date);
  if (week) return weekEnd(Number(week[1]), Number(week[2]));
  if (/^\d{8}$/.test(date)) return fromNumber(date, order);
  const quarter = /^(\d{4})[-\s:]?Q([1-4])$|^Q([1-4])[-\s/]?(\d{4})$/i.exec(date);
  if (quarter) return monthEnd(Number(quarter[1] ?? quarter[4]), 3 * Number(quarter[2] ?? quarter[3]));
  const numeric = /^(\d{1,4})\s?[-/.年년 ]\s?(\d{1,4})(?:\s?[-/.月월 ]\s?(\d{1,4}))?[.日일月월]?$/.exec(date);
  if (!numeric) return withMonthName(date, order);
  const [, first, second, third] = numeric;
  if (third !== undefined) return fromParts(first, second, third, /[年년]/.test(date) ? "ymd" : order);
  if (first.length === 4) return monthEnd(Number(first), Number(second));
  return second.length === 4 ? monthEnd(Number(second), Number(first)) : NaN;
}

function trimmed(text: string): string {
  const date = TRIMMINGS.reduce((rest, [pattern, kept]) => rest.replace(pattern, kept), text);
  const [, before, numbers, after] = BESIDE_WEEKDAY.exec(date) ?? [];
  const word = before ?? after;
  return word && isWeekday(word) ? numbers : date;
}

let weekdays: Set<string> | undefined;

function isWeekday(word: string): boolean {
  weekdays ??= new Set(
    ["en", ...LOCALES].flatMap((locale) =>
      (["long", "short"] as const).flatMap((weekday) => {
        const format = new Intl.DateTimeFormat(locale, { weekday });
        return Array.from({ length: 7 }, (_, day) => wordKey(format.format(day * DAY_MS)));
      }),
    ),
  );
  return weekdays.has(wordKey(word));
}

function fromParts(first: string, second: string, third: string, order: DateOrder): number {
  if (second.length > 2) return NaN;
  // Taiwan's exchanges count years from 1912.
  if (first.length === 3)
    return /^1[0-4]/.test(first) ? civil(Number(first) + 1911, Number(second), Number(third)) : NaN;
  if (first.length === 4 || order === "ymd") return civil(fullYear(first), Number(second), Number(third));
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  return civil(fullYear(third), Number(month), Number(day));
}

function fromNumber(text: string, order: DateOrder): number {
  const [digits, fraction = ""] = text.split(/[.,]/);
  const value = Number(digits);
  const part = (from: number, length: number): number => Number(digits.slice(from, from + length));
  if (digits.length === 5) return value >= 10_000 && value < 73_000 ? value - EXCEL_EPOCH : NaN;
  if (digits.length === 4)
    return value < (fraction ? FIRST_BARE_YEAR : FIRST_YEAR) ? NaN : monthEnd(value, monthOfFraction(fraction));
  if (digits.length < 9 && Number(fraction) > 0) return NaN;
  if (digits.length === 6) {
    const month = part(0, 4) >= FIRST_BARE_YEAR && part(0, 4) < 2100 ? monthEnd(part(0, 4), part(4, 2)) : NaN;
    return Number.isNaN(month) ? fromParts(digits.slice(0, 2), digits.slice(2, 4), digits.slice(4), order) : month;
  }
  if ([8, 12, 14].includes(digits.length)) {
    const day = digits.length > 8 && part(0, 4) < FIRST_BARE_YEAR ? NaN : civil(part(0, 4), part(4, 2), part(6, 2));
    if (!Number.isNaN(day)) return day;
    if (digits.length === 8) return fromParts(digits.slice(0, 2), digits.slice(2, 4), digits.slice(4), order);
  }
  // An epoch stamp in seconds, milliseconds, microseconds or nanoseconds.
  for (let seconds = value; seconds >= 1e8; seconds /= 1000) if (seconds < 4e9) return Math.floor(seconds / 86_400);
  return NaN;
}

/** 1988.03 is March, and 1988.1 is October, whose last zero a spreadsheet has dropped. A year alone is its December. */
function monthOfFraction(digits: string): number {
  if (digits.length === 2) return Number(digits);
  return digits === "1" ? 10 : digits === "" ? 12 : NaN;
}

function withMonthName(text: string, order: DateOrder): number {
  const numbers = text.match(/\d+/g) ?? [];
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  if (numbers.length < 1 || numbers.length > 2 || words.length < 1 || words.length > 3) return NaN;
  // The last, since a weekday comes first and may spell a month: "mar. 9 janv. 2024".
  const month = words.map(monthNumber).findLast((found) => found !== undefined);
  if (month === undefined) return NaN;
  const [first = "", second] = numbers;
  if (second === undefined) {
    const isYear = first.length === 4 || /^\p{L}+\.?[-' ]+\d\d$/u.test(text);
    return isYear && words.length === 1 ? monthEnd(fullYear(first), month) : NaN;
  }
  const yearFirst = first.length === 4 || (order === "ymd" && second.length === 2 && /^\d\d\W/.test(text));
  return yearFirst ? civil(fullYear(first), month, Number(second)) : civil(fullYear(second), month, Number(first));
}

const ENGLISH_MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
let foreignMonths: Map<string, number> | undefined;

export function monthNumber(word: string): number | undefined {
  const key = wordKey(word);
  const english = ENGLISH_MONTHS.findIndex((name) => name.startsWith(key));
  return english >= 0 ? english + 1 : (foreignMonths ??= monthsOfLocales()).get(key);
}

function monthsOfLocales(): Map<string, number> {
  const months = new Map([["mrz", 3]]);
  for (const locale of LOCALES) {
    for (const style of [{ month: "long" }, { month: "short" }, { month: "long", day: "numeric" }] as const) {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        const name = format.formatToParts(Date.UTC(2001, month)).find((part) => part.type === "month");
        if (name) months.set(wordKey(name.value), month + 1);
      }
    }
  }
  return months;
}

function fullYear(text: string): number {
  if (text.length === 2) return Number(text) + (Number(text) < 50 ? 2000 : 1900);
  return text.length === 4 ? Number(text) : NaN;
}

/** The Sunday of an ISO week. The first week is the one with 4 January. */
function weekEnd(year: number, week: number): number {
  const fourth = civil(year, 1, 4);
  return week >= 1 && week <= 53 ? fourth - weekdayOf(fourth) + 7 * week - 1 : NaN;
}

function monthEnd(year: number, month: number): number {
  return year >= FIRST_YEAR && year < 2200 && month >= 1 && month <= 12 ? Date.UTC(year, month, 0) / DAY_MS : NaN;
}

function civil(year: number, month: number, day: number): number {
  const result = Date.UTC(year, month - 1, day) / DAY_MS;
  return day >= 1 && result <= monthEnd(year, month) ? result : NaN;
}
