import type { Control } from "../../base/control.ts";
import { readHoldings } from "../../data/holdings/read.ts";
import { readPrices } from "../../data/prices/read.ts";
import type { SourceFile } from "../../data/reading.ts";
import type { Series } from "../../data/series.ts";
import { firstRepeated } from "../../estimate/names.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { counted } from "../../base/words.ts";
import type { Inputs, Portfolio, PortfolioFile } from "./schema.ts";

type Embedded = Extract<PortfolioFile["data"], { series: unknown }>["series"];

/** The paths of the other files that a portfolio file needs. */
export function pathsIn({ data, holdings }: PortfolioFile): string[] {
  return [...("prices" in data ? data.prices : []), ...(typeof holdings === "string" ? [holdings] : [])];
}

/** A file can be edited by hand, so a series inside it is held to the same rules as one in a price file. */
function seriesFrom({ kind, assets, dates, values: rows }: Embedded, source: string): Series {
  const refuse = (field: string, fault: string): never => {
    throw new InputError(`${source}: data.series.${field} ${fault}`);
  };
  const twice = firstRepeated(assets);
  if (twice !== undefined) refuse("assets", `names ${twice} twice. Rename one of the two.`);
  if (rows.length !== dates.length) {
    refuse("values", `has ${counted(rows.length, "row")} for ${counted(dates.length, "date")}. Give a row per date.`);
  }
  rows.forEach((row, at) => {
    if (at > 0 && dates[at] <= dates[at - 1]) {
      refuse(`dates[${at}]`, `is ${dates[at]}, after ${dates[at - 1]}. Give each date once, oldest first.`);
    }
    if (row.length !== assets.length) {
      const sizes = `${counted(row.length, "value")} for ${counted(assets.length, "asset")}`;
      refuse(`values[${at}]`, `has ${sizes}. Write null where one is missing.`);
    }
    const bad = row.findIndex((value) => value !== null && (kind === "prices" ? value <= 0 : value < -1));
    if (bad >= 0) {
      const rule = kind === "prices" ? "A price must be above 0" : "A return cannot be below -100%";
      const fault = `is ${row[bad]}, for ${assets[bad]} on ${dates[at]}. ${rule}; write null where one is missing.`;
      refuse(`values[${at}][${bad}]`, fault);
    }
  });
  const values = new Float64Array(dates.length * assets.length);
  rows.forEach((row, at) =>
    values.set(
      row.map((value) => value ?? NaN),
      at * assets.length,
    ),
  );
  return { kind, assets, dates, values };
}

/** A portfolio file has no fields that settle how its holdings are read. */
function heldIn(file: SourceFile): ReturnType<typeof readHoldings> {
  try {
    return readHoldings(file);
  } catch (error) {
    if (error instanceof InputError && error.message.includes(" --"))
      error.message +=
        ' The flags are those of "pivotfolio holdings", whose positions and cash can stand for the path.';
    throw error;
  }
}

/** Brings in all that a portfolio file refers to. `read` fetches one of its paths, and `source` is its own name. */
export function readPortfolioFile(
  file: PortfolioFile,
  source: string,
  read: (path: string) => SourceFile,
  control?: Control,
): { inputs: Inputs; warnings: Notice[] } {
  const { data, holdings, ...settings } = file;
  const portfolio: Portfolio = { ...settings, data: "series" in data ? { prices: [source] } : data };
  const warnings: Notice[] = [];
  let series = "series" in data ? seriesFrom(data.series, source) : null;
  if ("prices" in data && data.prices.length > 0) {
    const prices = readPrices(data.prices.map(read), data.read, control);
    series = prices.series;
    warnings.push(...prices.warnings);
  }
  if (typeof holdings === "string") {
    const { positions, cash, ...held } = heldIn(read(holdings));
    portfolio.holdings = { positions, cash };
    warnings.push(...held.warnings);
  } else if (holdings) {
    portfolio.holdings = holdings;
  }
  return { inputs: { portfolio, series }, warnings };
}
