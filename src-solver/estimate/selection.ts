import type { Series } from "../data/series.ts";
import { InputError } from "../base/notices.ts";
import { periodOf } from "./calendar.ts";
import { chosenColumns } from "./names.ts";
import type { EstimateSettings } from "./settings.ts";
import type { ReturnWindow } from "./moments/returns.ts";

/** The dates at `rows`, which ascend. One unbroken run shares the series' memory. */
export function pickRows(series: Series, rows: readonly number[]): Series {
  const width = series.assets.length;
  const dates = rows.map((row) => series.dates[row]);
  const end = rows[0] + rows.length;
  if (rows.at(-1) === end - 1)
    return { ...series, dates, values: series.values.subarray(rows[0] * width, end * width) };
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, index) => values.set(series.values.subarray(row * width, (row + 1) * width), index * width));
  return { ...series, dates, values };
}

export function pickColumns(series: Series, columns: readonly number[]): Series {
  const width = series.assets.length;
  if (columns.length === width && columns.every((column, index) => column === index)) return series;
  const values = new Float64Array(series.dates.length * columns.length);
  for (let row = 0, next = 0; row < series.dates.length; row++) {
    for (let index = 0; index < columns.length; index++) values[next++] = series.values[row * width + columns[index]];
  }
  return { ...series, assets: columns.map((column) => series.assets[column]), values };
}

/** How many of the first `width` assets have a value on each date. */
export function presentByDate({ assets, dates, values }: Series, width = assets.length): Int32Array {
  const present = new Int32Array(dates.length);
  for (let row = 0; row < dates.length; row++) {
    let count = 0;
    for (let at = row * assets.length, end = at + width; at < end; at++) if (!Number.isNaN(values[at])) count++;
    present[row] = count;
  }
  return present;
}

export function rowsWhere(series: Series, keep: (row: number) => boolean): Series {
  const rows: number[] = [];
  for (let row = 0; row < series.dates.length; row++) if (keep(row)) rows.push(row);
  return rows.length === series.dates.length ? series : pickRows(series, rows);
}

/** Each asset's last price of each period, or its compounded return. One missing return makes its period's missing. */
export function resample(series: Series, frequency: EstimateSettings["frequency"]): Series {
  if (!frequency || frequency === "daily") return series;
  const width = series.assets.length;
  const periods = series.dates.map((date) => periodOf(date, frequency));
  const dates = series.dates.filter((_, row) => periods[row] !== periods[row + 1]);
  const values = new Float64Array(dates.length * width).fill(series.kind === "prices" ? NaN : 0);
  for (let row = 0, start = 0; row < periods.length; row++) {
    for (let column = 0; column < width; column++) {
      const value = series.values[row * width + column];
      if (series.kind === "returns") values[start + column] += value * (1 + values[start + column]);
      else if (!Number.isNaN(value)) values[start + column] = value;
    }
    if (periods[row] !== periods[row + 1]) start += width;
  }
  return { ...series, dates, values };
}

export function withinDates(series: Series, { from, to }: EstimateSettings): Series {
  const within = rowsWhere(
    series,
    (row) => series.dates[row] >= (from ?? "") && series.dates[row] <= (to ?? "9999-12-31"),
  );
  if (within.dates.length > 0 || series.dates.length === 0) return within;
  const range = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ");
  const fault = from && to && from > to ? "The range ends before it starts" : "The data has no date in the range";
  throw new InputError(`${fault}: ${range}. Choose dates between ${series.dates[0]} and ${series.dates.at(-1)}.`, {
    code: "no-dates-in-range",
    field: ["estimate", from ? "from" : "to"],
    fixes: [
      { label: "Use every date", edits: ["from", "to"].map((end) => ({ path: ["estimate", end], value: undefined })) },
    ],
  });
}

/** The chosen assets, dates and frequency of a series, less the dates on which none of those assets has a value. */
export function selectSeries(series: Series, settings: EstimateSettings): Series {
  const chosen = pickColumns(withinDates(series, settings), chosenColumns(series.assets, settings.assets));
  const present = presentByDate(chosen);
  return resample(
    rowsWhere(chosen, (row) => present[row] > 0),
    settings.frequency,
  );
}

export function requirePossibleValues({ kind, assets, dates, values }: Series): void {
  const floor = kind === "prices" ? Number.MIN_VALUE : -1;
  for (let at = 0; at < values.length; at++) {
    if (!(values[at] < floor || values[at] === Infinity)) continue;
    const [asset, date] = [assets[at % assets.length], dates[Math.floor(at / assets.length)]];
    const rule = kind === "prices" ? "A price must be above zero" : "A return is a fraction, and cannot be below -1";
    throw new InputError(`${asset} has the value ${values[at]} on ${date}. ${rule}: correct it or leave it empty.`, {
      code: "impossible-value",
      asset,
      date,
    });
  }
}

/** Simple returns between neighbouring dates, missing where either price is. They are worked out as asked for. */
export function simpleReturns(series: Series): Pick<ReturnWindow, "observations" | "returnsAt"> {
  const { kind, values, dates } = series;
  const width = series.assets.length;
  requirePossibleValues(series);
  if (kind === "returns") {
    return { observations: dates.length, returnsAt: (row) => values.subarray(row * width, (row + 1) * width) };
  }
  const returns = new Float64Array(width);
  return {
    observations: dates.length - 1,
    returnsAt(row) {
      for (let asset = 0, at = row * width; asset < width; asset++, at++)
        returns[asset] = values[at + width] / values[at] - 1;
      return returns;
    },
  };
}
