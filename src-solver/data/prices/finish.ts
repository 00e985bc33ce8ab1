import { counted, listed, percent } from "../../base/words.ts";
import { isoDate } from "../cells/dates.ts";
import type { Reading } from "../reading.ts";
import type { Series } from "../series.ts";
import { NoTable } from "../table/open.ts";
import type { Figures } from "./assemble.ts";
import { MISSING_RETURNS, settleKind, settlePercent, type Hints } from "./kind.ts";

/** Turns figures into prices or fractional returns, refusing those that cannot be either. It works in place. */
export function toSeries(figures: Figures, hints: Hints, reading: Reading): Series {
  const kind = settleKind(figures, hints, reading);
  const { values } = figures;
  const impossible: number[] = [];
  let count = 0;
  const reject = (at: number): void => {
    if (reading.options.badPrices !== "skip") throw refusal(figures, at, kind, reading);
    if (count++ === 0) impossible.push(at);
    values[at] = NaN;
  };
  if (kind === "returns") {
    const divisor = settlePercent(figures, hints, reading) ? 100 : 1;
    // In percent, −66 to −99 are losses that do happen.
    const missing = MISSING_RETURNS.filter((code) => divisor === 1 || code < -99);
    for (let at = 0; at < values.length; at++) {
      values[at] = values[at] < -1 && missing.includes(values[at]) ? NaN : values[at] / divisor;
      if (values[at] < -1) reject(at);
    }
  } else {
    if (/^(?:dly|mth|alt)?prc$/i.test(hints.field)) takeMidpoints(figures, reading);
    for (let at = nextNonPositive(values, 0); at < values.length; at = nextNonPositive(values, at)) reject(at);
  }
  for (const at of impossible) {
    const { asset, date } = placeOf(figures, at);
    const what =
      kind === "prices" ? `${counted(count, "price")} of zero or less` : `${counted(count, "return")} below -100%`;
    reading.warn("bad-prices-skipped", `read ${what} as missing, the first for ${asset} on ${date}.`, { asset, date });
  }
  reading.warnOfTwins(figures.assets);
  return withoutBlanks(figures, kind, reading);
}

function nextNonPositive(values: Float64Array, from: number): number {
  let at = from;
  while (at < values.length && !(values[at] <= 0)) at++;
  return at;
}

function placeOf({ assets, days }: Figures, at: number): { asset: string; date: string } {
  return { asset: assets[at % assets.length], date: isoDate(days[Math.floor(at / assets.length)]) };
}

function refusal(figures: Figures, at: number, kind: Series["kind"], reading: Reading): Error {
  const { asset, date } = placeOf(figures, at);
  const value = figures.values[at];
  const prompt =
    kind === "prices"
      ? `${asset} has a price of ${value} on ${date}, and a price must be above zero.`
      : `${asset} has a return of ${percent(value)} on ${date}, which is more than a total loss.`;
  const column = reading.headings.indexOf(asset);
  const ignoring = {
    label: "Ignore this column",
    options: { roles: { [column + 1]: "ignored" as const } },
    sample: ["left out"],
  };
  const canIgnore = column >= 0 && figures.assets.length > 1;
  const choices = [
    { label: "Read such cells as missing", options: { badPrices: "skip" as const }, sample: ["missing"] },
    ...(canIgnore ? [ignoring] : []),
  ];
  const otherwise =
    kind === "prices" ? "If the figures are returns, use --kind returns." : "If they are percentages, use --percent.";
  return reading.ask(
    "bad-price",
    { prompt, written: [`${asset} on ${date}: ${value}`], choices },
    `Mend it, or read such cells as missing with --bad-prices skip (badPrices: "skip"). ${otherwise}${canIgnore ? ` If it is no asset, use --role ${column + 1}=ignored.` : ""}`,
    figures.lineOf(Math.floor(at / figures.assets.length), at % figures.assets.length),
    { asset, date },
  );
}

/** CRSP marks a bid/ask midpoint with a minus sign. */
function takeMidpoints(figures: Figures, reading: Reading): void {
  const { values } = figures;
  const first = values.findIndex((value) => value < 0);
  if (first < 0) return;
  let count = 0;
  for (let at = first; at < values.length; at++) {
    if (values[at] < 0) count++;
    values[at] = Math.abs(values[at]);
  }
  const { asset, date } = placeOf(figures, first);
  reading.warn(
    "negative-midpoints",
    `took the size of ${counted(count, "negative price")}, as CRSP's mark of a bid/ask midpoint, the first for ${asset} on ${date}.`,
    { asset, date },
  );
}

/** Drops the dates and the assets that have no value at all. */
function withoutBlanks({ assets, days, values }: Figures, kind: Series["kind"], reading: Reading): Series {
  const width = assets.length;
  const hasValue = (from: number, step: number, count: number): boolean => {
    for (let index = 0; index < count; index++) if (!Number.isNaN(values[from + index * step])) return true;
    return false;
  };
  const rows = days.map((_, row) => row).filter((row) => hasValue(row * width, 1, width));
  const columns = assets.map((_, column) => column).filter((column) => hasValue(column, width, days.length));
  if (rows.length === 0)
    throw new NoTable(
      reading,
      "no-prices",
      "every price is missing. Check the export, or choose the column with --price-column.",
    );
  if (columns.length < width) {
    const kept = new Set(columns);
    reading.warn(
      "empty-asset",
      `left out ${listed(assets.filter((_, column) => !kept.has(column)))}, for having no ${kind}.`,
    );
  }
  const series = {
    kind,
    assets: columns.map((column) => assets[column]),
    dates: rows.map((row) => isoDate(days[row])),
    values,
  };
  if (rows.length * columns.length === values.length) return series;
  let at = 0;
  for (const row of rows) for (const column of columns) values[at++] = values[row * width + column];
  return { ...series, values: values.slice(0, at) };
}
