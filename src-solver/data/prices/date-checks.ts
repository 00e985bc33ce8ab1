// Dates that each read well, and together show that something went wrong before the file was saved.
import { isBareNumber, isoDate, parseDate, weekdayOf } from "../cells/dates.ts";
import { spacingOf } from "../frequency.ts";
import { quoted, type Reading } from "../reading.ts";
import { isSorted } from "./date-order.ts";
import type { Labels } from "./labels.ts";

const LEAST_DATES = 15;
const MISTYPED_YEAR_DAYS = 300;
const [FRIDAY, SUNDAY] = [4, 6];

/** `days` has the day of each date text, in the order in which the file first gives them. */
export function checkDates(dates: Labels, days: number[], reading: Reading): void {
  if (days.length < LEAST_DATES) return;
  if (isSorted(days)) return warnOfShift(dates, days, reading);
  refuseSwapped(dates, days, reading);
  warnOfStray(dates, days, reading);
}

/** A spreadsheet set to the other order turns 8 January into 1 August, and leaves 15 January as it was. */
function refuseSwapped({ texts, lines }: Labels, days: number[], reading: Reading): void {
  const swapped = days.map((day) => parseDate(isoDate(day).replace(/-(..)-(..)/, "-$2-$1"), "ymd") || day);
  if (!isSorted(swapped) || !days.some((day) => Number(isoDate(day).slice(8)) > 12)) return;
  const index = swapped.findIndex((day, at) => day !== days[at]);
  throw reading.error(
    "swapped-dates",
    `${quoted(texts[index])} stands where ${isoDate(swapped[index])} belongs. Days up to 12 have changed places with ` +
      "their months, as when a spreadsheet opens dates of the other order. Use the original file, or mend the dates.",
    lines[index],
  );
}

function warnOfStray({ texts, lines }: Labels, days: number[], reading: Reading): void {
  const isFar = (a: number, b: number): boolean => Math.abs(days[a] - days[b]) > MISTYPED_YEAR_DAYS;
  const isStray = (index: number): boolean =>
    isFar(index, index - 1) && isFar(index, index + 1) && !isFar(index - 1, index + 1);
  const index = days.findIndex((_, at) => isStray(at));
  if (index < 0 || !isSorted(days.filter((_, at) => !isStray(at)))) return;
  reading.warn(
    "stray-date",
    `${quoted(texts[index])} in row ${lines[index]} stands between ${texts[index - 1]} and ${texts[index + 1]}. Check its year.`,
    { date: isoDate(days[index]) },
  );
}

/** Midnight east of Greenwich is the day before in UTC, and R counts days from 1970 where Excel counts from 1900. */
function warnOfShift({ texts }: Labels, days: number[], reading: Reading): void {
  const isSerial = /^\d{5}$/.test(texts[0]);
  const isStamp = /\d:\d\d/.test(texts[0]) || (isBareNumber(texts[0]) && texts[0].length > 8);
  if (!isSerial && !isStamp) return;
  const weekdays = new Set(days.map(weekdayOf));
  const isDaily = spacingOf(days.toSorted((a, b) => a - b))?.name === "daily";
  if (!isDaily || weekdays.size !== 5 || !weekdays.has(SUNDAY) || (isStamp && weekdays.has(FRIDAY))) return;
  const cause = isSerial ? "they may not be Excel's serials" : "the times may be those of another zone";
  reading.warn(
    "shifted-dates",
    `the dates are of a five-day week with Sundays in it, so ${cause}: ${quoted(texts[0])} is read as ` +
      `${isoDate(days[0])}. If that is wrong, export plain dates such as 2024-01-31.`,
  );
}
