// Which dates of a table count as periods for the chosen assets.
import type { Notice } from "../base/notices.ts";
import { listed } from "../base/words.ts";
import { dayNumber, weekdayOf } from "../data/cells/dates.ts";
import type { Series } from "../data/series.ts";
import { datesPerYear, daysOf, isDaily, typicalSpacing, usualPeriodsPerYear } from "./calendar.ts";
import { coverageOf } from "./coverage.ts";
import { presentByDate, rowsWhere } from "./selection.ts";

/** Every market opens on at least this share of the usual periods in a year. Fewer dates mean missing prices. */
const LEAST_OPEN_SHARE = 0.93;
/** An asset trades at weekends if it has values on more than this share of those in its span. */
const STRAY_WEEKEND_SHARE = 0.1;

/**
 * The series from the first to the last date on which one of its first `investable` assets has a value. Dates in
 * between on which none has one are their market's holidays, and go too, unless they are too many to be that.
 */
export function withoutHolidays(series: Series, investable: number): Series {
  const present = presentByDate(series, investable);
  if (!present.includes(0)) return series;
  const open = rowsWhere(series, (row) => present[row] > 0);
  if (open.dates.length < 3 || series.kind === "returns") return open;
  const [first, last] = [open.dates[0], open.dates[open.dates.length - 1]];
  const daily = isDaily(typicalSpacing(open.dates));
  const weekday = (date: string): number => weekdayOf(dayNumber(date));
  const weekdays = new Set(open.dates.map(weekday));
  const all = rowsWhere(series, (row) => {
    const date = series.dates[row];
    return first <= date && date <= last && (!daily || weekdays.has(weekday(date)));
  });
  const [usual, usualOfAll] = [open, all].map(({ dates }) => usualPeriodsPerYear(typicalSpacing(dates), dates));
  return usual !== null && usual === usualOfAll && datesPerYear(open.dates) < LEAST_OPEN_SHARE * usual ? all : open;
}

/** Compounds each weekend's returns into the next weekday's. */
function carriedPastWeekends(series: Series, weekend: boolean[]): Series {
  const width = series.assets.length;
  const values = series.values.slice();
  for (let row = 0; row < weekend.length - 1; row++) {
    for (let at = row * width; weekend[row] && at < (row + 1) * width; at++) {
      if (Number.isNaN(values[at])) continue;
      const next = weekend[row + 1] ? values[at + width] || 0 : values[at + width];
      values[at + width] = (1 + values[at]) * (1 + next) - 1;
    }
  }
  return { ...series, values };
}

/** A daily series without its weekends, if some asset does not trade on them. Otherwise the series itself. */
export function tradingCalendar(series: Series, warnings: Notice[] = []): Series {
  const { assets, dates, values } = series;
  const weekend = daysOf(dates).map((day) => weekdayOf(day) >= 5);
  const weekends = [...dates.keys()].filter((row) => weekend[row]);
  if (weekends.length === 0 || dates.length < 2 || !isDaily(typicalSpacing(dates))) return series;
  const closed = coverageOf(series).filter(({ first, last }, column) => {
    const spanned = weekends.filter((row) => first < row && row < last);
    const traded = spanned.filter((row) => !Number.isNaN(values[row * assets.length + column]));
    return spanned.length > 0 && traded.length <= STRAY_WEEKEND_SHARE * spanned.length;
  });
  if (closed.length === 0) return series;
  warnings.push({
    code: "weekends-left-out",
    message: `Weekends are left out, since there are no weekend ${series.kind} for ${listed(closed.map(({ asset }) => asset))}. The other assets' weekend moves count towards Monday.`,
    asset: closed[0].asset,
  });
  return rowsWhere(series.kind === "returns" ? carriedPastWeekends(series, weekend) : series, (row) => !weekend[row]);
}
