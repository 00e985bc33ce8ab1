import { InputError, type Notice } from "../../base/notices.ts";
import { listed } from "../../base/words.ts";
import type { Series } from "../../data/series.ts";
import { pickColumns, pickRows, presentByDate } from "../../estimate/selection.ts";
import type { EstimateSettings } from "../../estimate/settings.ts";
import { lastQuote } from "./assets.ts";
import { attributeIn } from "./attributes.ts";
import { currenciesOf, noRate, rateByDate, type Currencies } from "./currency.ts";
import { needsInverting } from "./rate-quotes.ts";
import { benchmarkOf, rolesOf, type Roles } from "./roles.ts";
import type { ExchangeRate, Inputs, Portfolio } from "./schema.ts";

/** What estimates and backtests work on. */
export interface MarketData extends Roles {
  /** In the base currency, without the rates and the dates that only they have. Null for typed moments. */
  series: Series | null;
  /** The portfolio's `estimate`, less any rate among its assets. */
  settings: EstimateSettings;
  warnings: Notice[];
}

/** A rate that stops this many days before the prices has ended, and is not merely shut for a holiday. */
const STALE_RATE_DAYS = 5;
const DAY_MS = 86_400_000;

/** The part of a portfolio that `marketData` depends on. */
export function marketSettings({ data, estimate, attributes = {}, currency, benchmark }: Portfolio): Portfolio {
  const quoted = Object.entries(attributes).flatMap(([asset, row]) => {
    const unit = attributeIn(row, "currency");
    return unit === undefined ? [] : [[asset, { currency: unit }]];
  });
  const { series } = benchmarkOf(benchmark);
  return {
    data,
    estimate,
    attributes: Object.fromEntries(quoted),
    currency,
    benchmark: series === undefined ? undefined : { series },
  };
}

export function marketData(inputs: Inputs): MarketData {
  const roles = rolesOf(inputs);
  const currencies = currenciesOf(inputs);
  const { base, units, rates } = currencies;
  const { series: source, portfolio } = inputs;
  const settings = { ...portfolio.estimate };
  settings.assets &&= settings.assets.filter((asset) => !roles.rates.includes(asset));
  const used = [...(settings.assets ?? roles.investable), ...roles.factors];
  if (roles.benchmark !== null) used.push(roles.benchmark);
  const foreign = new Map<string, string[]>();
  for (const asset of new Set(used)) {
    const code = units.get(asset)?.code;
    if (code !== undefined && code !== base) (foreign.get(code) ?? foreign.set(code, []).get(code)!).push(asset);
  }
  for (const [code, assets] of foreign) {
    if (!rates.has(code)) throw noRate(`${listed(assets, 3)} ${assets.length > 1 ? "are" : "is"}`, code, base);
  }
  if (!source) {
    if (roles.rates.length === 0) return { ...roles, settings, series: null, warnings: [] };
    const message = `${roles.rates[0]} is named as an exchange rate, but typed moments have no prices. Give a fixed rate.`;
    throw new InputError(message, { code: "rate-without-prices", field: ["currency", "rates"] });
  }
  if (roles.rates.length === 0 && [...units.values()].every(({ name }) => name === base)) {
    return { ...roles, settings, series: source, warnings: [] };
  }
  const columns = [...source.assets.keys()].filter((column) => !roles.rates.includes(source.assets[column]));
  const local = pickColumns(source, columns);
  const present = presentByDate(local);
  const rows = [...source.dates.keys()].filter((row) => present[row] > 0);
  const series = converted(pickRows(local, rows), source, rows, currencies);
  const warnings = [...foreign].flatMap(([code, assets]) => rateWarnings(code, assets, source, rows, currencies));
  if (foreign.size > 0) warnings.push(...assumedInBase(used, roles.benchmark, currencies));
  return { ...roles, settings, series, warnings };
}

/** A table that names the base for some assets has probably missed those that it leaves blank, and few list the index. */
function assumedInBase(used: string[], benchmark: string | null, { base, units }: Currencies): Notice[] {
  const namesBase = [...units.values()].some(({ name }) => name === base);
  const blank = [...new Set(used)].filter((asset) => !units.has(asset) && (namesBase || asset === benchmark));
  if (blank.length === 0) return [];
  const [has, it] = blank.length === 1 ? ["has", "it is"] : ["have", "they are"];
  const message = `${listed(blank)} ${has} no currency among the attributes, so ${it} taken to be in ${base}.`;
  const edits = blank.map((asset) => ({ path: ["attributes", asset, "currency"], value: base }));
  return [{ code: "currency-assumed", message, field: ["currency"], fixes: [{ label: `Confirm ${base}`, edits }] }];
}

/** A price times the rate of its date; a return compounded with the rate's own. `rows` places `local` in `source`. */
function converted(local: Series, source: Series, rows: number[], { base, units, rates }: Currencies): Series {
  const width = local.assets.length;
  const values = local.values.slice();
  const byCode = new Map([...rates].map(([code, rate]) => [code, rateByDate(source, rate)]));
  if (base !== null) byCode.set(base, rateByDate(source, 1));
  local.assets.forEach((asset, column) => {
    const unit = units.get(asset);
    if (!unit) return;
    const rate = byCode.get(unit.code);
    // Before the first row a fixed rate is itself, and a series that has a first return starts from 1.
    const stated = rates.get(unit.code) ?? 1;
    const opening = rate?.[rows[0] - 1] ?? (typeof stated === "number" ? stated : 1);
    rows.forEach((row, index) => {
      const at = index * width + column;
      if (!rate) values[at] = NaN;
      else if (local.kind === "prices") values[at] *= unit.size * rate[row];
      else values[at] += (1 + values[at]) * (rate[row] / (index > 0 ? rate[rows[index - 1]] : opening) - 1);
    });
  });
  return { ...local, values };
}

function rateWarnings(
  code: string,
  assets: string[],
  source: Series,
  rows: number[],
  currencies: Currencies,
): Notice[] {
  const rate = currencies.rates.get(code)!;
  const field = ["currency", "rates", code];
  const names = listed(assets, 3);
  const warnings = directionWarnings(code, rate, source, currencies.base ?? "");
  if (typeof rate === "number") {
    const message = `The rate of ${code} is fixed at ${Number(rate.toPrecision(6))} ${currencies.base}, so the returns of ${names} leave out currency risk. Use a series of rates to include it.`;
    return [...warnings, { code: "fixed-exchange-rate", message, field }];
  }
  const { dates, values } = source;
  const rowsWith = (name: string): number[] => {
    const column = source.assets.indexOf(name);
    return [...dates.keys()].filter((row) => !Number.isNaN(values[row * source.assets.length + column]));
  };
  const quoted = rowsWith(rate.series);
  const priced = assets.map(rowsWith).map((own) => [own[0] ?? Infinity, own.at(-1) ?? -1]);
  const first = Math.min(...priced.map(([start]) => start));
  const last = Math.max(...priced.map(([, end]) => end));
  if (last < 0) return [];
  if (!(quoted[0] <= rows.at(-1)!)) {
    const message = `The rate of ${code}, ${rate.series}, has no value on or before ${dates[last]}, so ${names} cannot be converted. Add its earlier prices.`;
    throw new InputError(message, { code: "rate-after-prices", field });
  }
  const [start, end] = [dates[quoted[0]], dates[quoted.at(-1)!]];
  const daysFrom = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS;
  if (daysFrom(dates[first], start) > STALE_RATE_DAYS) {
    const message = `The rate of ${code}, ${rate.series}, starts on ${start}, so the earlier prices of ${names} are not used.`;
    warnings.push({ code: "rate-starts-late", message, field, date: start });
  }
  if (daysFrom(end, dates[last]) > STALE_RATE_DAYS) {
    const message = `The rate of ${code}, ${rate.series}, ends on ${end}, and the prices on ${dates[last]}. Its last value converts the later prices of ${names}: add newer rates.`;
    warnings.push({ code: "rate-ends-early", message, field, date: end });
  }
  return warnings;
}

/** A rate taken the wrong way round turns every currency gain into a loss. */
function directionWarnings(code: string, rate: ExchangeRate, source: Series, base: string): Notice[] {
  const { series, invert = false } = typeof rate === "number" ? { series: undefined } : rate;
  const level = typeof rate === "number" ? rate : (lastQuote(source, source.assets.indexOf(rate.series)).price ?? NaN);
  if (needsInverting(code, base, level, series) !== !invert) return [];
  const field = ["currency", "rates", code];
  const worth = Number((invert ? 1 / level : level).toPrecision(5));
  const reading =
    worth > 0 ? `makes 1 ${code} worth ${worth} ${base}` : `is taken as the price of 1 ${code} in ${base}`;
  const remedy = series === undefined ? "give its inverse" : invert ? "do not invert it" : "invert it";
  const message = `The rate of ${code}${series === undefined ? "" : `, ${series},`} ${reading}, which looks the wrong way round. If so, ${remedy} (currency.rates).`;
  const value = series === undefined ? 1 / level : { series, invert: !invert };
  return [
    {
      code: "rate-looks-inverted",
      message,
      field,
      fixes: [{ label: "Turn it round", edits: [{ path: field, value }] }],
    },
  ];
}
