import type { Control } from "../../base/control.ts";
import { readHoldings } from "../../data/holdings/read.ts";
import { readPrices } from "../../data/prices/read.ts";
import { readAttributes } from "../../data/attributes/read.ts";
import { likelyNames, unmatchedNames } from "../../data/match-names.ts";
import { ReadError, type SourceFile } from "../../data/reading.ts";
import type { Series } from "../../data/series.ts";
import { firstRepeated } from "../../estimate/names.ts";
import { InputError, type Notice } from "../../base/notices.ts";
import { counted, listed } from "../../base/words.ts";
import { attributeKind, mergedAttributes, namesAmong } from "./attributes.ts";
import { namesInData, rolesOf } from "./roles.ts";
import type { Attributes, BenchmarkSettings, Inputs, Portfolio, PortfolioFile, Statement } from "./schema.ts";
import { memberWeights, withStatement } from "./statement.ts";

type Embedded = Extract<PortfolioFile["data"], { series: unknown }>["series"];

const HOLDINGS_FLAGS = 'The flags are those of "pivotfolio holdings", whose positions and cash can stand for the path.';
const NO_FLAGS = "A file that a portfolio file names takes no flags: mend it, or import it in the window.";

function membersPath(benchmark: PortfolioFile["benchmark"]): string | undefined {
  return typeof benchmark === "object" && typeof benchmark.weights === "string" ? benchmark.weights : undefined;
}

/** The paths of the other files that a portfolio file needs. */
export function pathsIn({ data, holdings, attributes, benchmark }: PortfolioFile): string[] {
  const tables = [holdings, attributes, membersPath(benchmark)].filter((path) => typeof path === "string");
  return [...("prices" in data ? data.prices : []), ...tables];
}

/** A file can be edited by hand, so a series inside it is held to the same rules as one in a price file. */
function seriesFrom({ kind, assets, dates, values: rows }: Embedded, source: string): Series {
  const refuse = (field: string, fault: string): never => {
    throw new InputError(`${source}: data.series.${field} ${fault}`, { code: "bad-embedded-series" });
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

/** A portfolio file has no fields that settle how its other tables are read. */
function unflagged<Result>(read: () => Result, remedy: string): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof ReadError && error.option) error.message += ` ${remedy}`;
    throw error;
  }
}

/** Gives the data's spelling to each name that is plainly one of its own, such as "BRK.B" for "BRK-B", and says so. */
function matched<Value>(
  byName: Record<string, Value>,
  known: string[],
  source: string,
  warnings: Notice[],
): Record<string, Value> {
  const likely = likelyNames(unmatchedNames(Object.keys(byName), known));
  if (likely.size === 0) return byName;
  const pairs = [...likely].map(([name, asset]) => `${name} as ${asset}`);
  warnings.push({ code: "names-matched", message: `${source}: read ${listed(pairs)}.` });
  return Object.fromEntries(Object.entries(byName).map(([name, value]) => [likely.get(name) ?? name, value]));
}

/** Brings in all that a portfolio file refers to. `read` fetches one of its paths, and `source` is its own name. */
export function readPortfolioFile(
  file: PortfolioFile,
  source: string,
  read: (path: string) => SourceFile,
  control?: Control,
): { inputs: Inputs; warnings: Notice[] } {
  const { data, holdings, attributes, benchmark, ...settings } = file;
  const warnings: Notice[] = [];
  const noted = <Read extends { warnings: Notice[] }>({ warnings: own, ...rest }: Read): Omit<Read, "warnings"> => {
    warnings.push(...own);
    return rest;
  };
  let series = "series" in data ? seriesFrom(data.series, source) : null;
  if ("prices" in data && data.prices.length > 0)
    series = noted(readPrices(data.prices.map(read), data.read, control)).series;
  const inputs: Inputs = { portfolio: { ...settings, data: "series" in data ? { prices: [source] } : data }, series };
  const known = namesInData(inputs);

  if (typeof attributes === "string") {
    const table = noted(unflagged(() => readAttributes(read(attributes), {}, known), NO_FLAGS));
    inputs.portfolio.attributes = matched(table.attributes, known, attributes, warnings);
  } else if (attributes) inputs.portfolio.attributes = attributes;
  warnings.push(...unusedAttributes(inputs));

  const statementIn = (path: string, remedy: string): Statement => {
    const statement = unflagged(() => readHoldings(read(path), {}, rolesOf(inputs).investable), remedy);
    // What the reader could not add up, the portfolio's own rates convert.
    const message = `${path}: each amount is taken to be in its row's currency, and converted at the portfolio's rates.`;
    const own = statement.warnings.map((notice) =>
      notice.code === "mixed-currencies" ? { ...notice, message } : notice,
    );
    return noted({ ...statement, warnings: own });
  };
  // Two sources may classify differently, so an attribute comes whole from the first that has it.
  const stated = kindsOf(inputs.portfolio.attributes);
  if (holdings !== undefined) {
    const statement = typeof holdings === "string" ? statementIn(holdings, HOLDINGS_FLAGS) : holdings;
    const columns = without(
      statement.attributes,
      stated.filter((kind) => kind !== "currency"),
    );
    inputs.portfolio = withStatement(inputs, { ...statement, attributes: columns });
  }

  const members = membersPath(benchmark);
  if (members !== undefined) {
    const fund = statementIn(members, NO_FLAGS);
    const weights = matched(memberWeights(inputs, fund, members), known, members, warnings);
    inputs.portfolio.benchmark = { ...(benchmark as BenchmarkSettings), weights };
    // A fund covers more assets than the holdings do, but may give its own currency for every member.
    const columns = without(fund.attributes, [...stated, "currency"]);
    if (columns) {
      const priced = Object.entries(matched(columns, known, members, [])).filter(([asset]) => known.includes(asset));
      inputs.portfolio.attributes = mergedAttributes(
        without(inputs.portfolio.attributes, kindsOf(columns)),
        Object.fromEntries(priced),
      );
    }
  } else if (benchmark !== undefined) inputs.portfolio.benchmark = benchmark as Portfolio["benchmark"];
  return { inputs, warnings };
}

function kindsOf(attributes: Attributes = {}): string[] {
  return namesAmong(Object.values(attributes)).map(attributeKind);
}

/** The table without the attributes of some kinds; undefined where none is left. */
function without(attributes: Attributes = {}, kinds: string[]): Attributes | undefined {
  const names = [...new Set(Object.values(attributes).flatMap(Object.keys))].filter(
    (name) => !kinds.includes(attributeKind(name)),
  );
  const rows = Object.entries(attributes).map(([asset, row]) => [
    asset,
    Object.fromEntries(Object.entries(row).filter(([name]) => names.includes(name))),
  ]);
  return names.length > 0 ? Object.fromEntries(rows) : undefined;
}

/** A misspelt name would lose its currency or its sector in silence. */
function unusedAttributes(inputs: Inputs): Notice[] {
  const known = new Set(namesInData(inputs));
  const unused = Object.keys(inputs.portfolio.attributes ?? {}).filter((name) => !known.has(name));
  if (unused.length === 0 || known.size === 0) return [];
  const message = `The attributes list ${listed(unused)}, for which there is no data. Correct any name that is misspelt.`;
  return [{ code: "attributes-without-data", message, field: ["attributes"] }];
}
