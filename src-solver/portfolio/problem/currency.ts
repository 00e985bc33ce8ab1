// The base currency, the currency of each asset, and the rates between them.
import { InputError } from "../../base/notices.ts";
import { listed } from "../../base/words.ts";
import type { Series } from "../../data/series.ts";
import { attributeIn } from "./attributes.ts";
import { namesInData } from "./roles.ts";
import type { ExchangeRate, Inputs, Portfolio } from "./schema.ts";

/** The unit that a price is quoted in: `size` of the currency `code`. */
export interface Unit {
  name: string;
  code: string;
  size: number;
}

/** Hundredths that exchanges quote in: pence, South African cents and agorot. */
const MINOR_UNITS = new Map([
  ["GBp", "GBP"],
  ["GBX", "GBP"],
  ["ZAc", "ZAR"],
  ["ZAC", "ZAR"],
  ["ILA", "ILS"],
]);

/** Letter case matters only in "GBp". */
export function unitOf(written: string): Unit {
  const name = MINOR_UNITS.has(written.trim()) ? written.trim() : written.trim().toUpperCase();
  const code = MINOR_UNITS.get(name);
  return code ? { name, code, size: 0.01 } : { name, code: name, size: 1 };
}

export interface Currencies {
  /** Null where nothing names a currency. */
  base: string | null;
  /** For the series that have the attribute `currency`. The others are in the base. */
  units: Map<string, Unit>;
  /** By the code of each foreign currency. */
  rates: Map<string, ExchangeRate>;
}

export function unitsOf(inputs: Inputs): Map<string, Unit> {
  const known = new Set(namesInData(inputs));
  const units = new Map<string, Unit>();
  for (const [asset, row] of Object.entries(inputs.portfolio.attributes ?? {})) {
    const written = attributeIn(row, "currency");
    if (written !== undefined && known.has(asset)) units.set(asset, unitOf(String(written)));
  }
  return units;
}

/** The codes of the currencies that the assets are quoted in and the holdings are stated in. */
export function codesInUse({ holdings }: Portfolio, units: Map<string, Unit>): string[] {
  const stated = [
    ...(holdings?.positions ?? []).flatMap(({ currency }) => currency ?? []),
    ...Object.keys(holdings?.balances ?? {}),
  ];
  return [...new Set([...units.values(), ...stated.map(unitOf)].map(({ code }) => code))];
}

export function currenciesOf(inputs: Inputs): Currencies {
  const { portfolio } = inputs;
  const units = unitsOf(inputs);
  if (!portfolio.currency) {
    const codes = codesInUse(portfolio, units);
    if (codes.length < 2) return { base: codes[0] ?? null, units, rates: new Map() };
    const message = `The portfolio is in ${listed(codes)}, which cannot be added together. Choose a base currency (currency.base), and give a rate for each of the others (currency.rates).`;
    throw new InputError(message, { code: "no-base-currency", field: ["currency"] });
  }
  const base = unitOf(portfolio.currency.base);
  if (base.size !== 1) {
    const message = `The base currency (currency.base) is ${base.name}, a hundredth of ${base.code}. Make it ${base.code}.`;
    throw new InputError(message, { code: "minor-unit-as-base", field: ["currency", "base"] });
  }
  const rates = new Map<string, ExchangeRate>();
  for (const [written, rate] of Object.entries(portfolio.currency.rates ?? {})) {
    const { name, code, size } = unitOf(written);
    const fault =
      size !== 1
        ? `a hundredth of ${code}. Give the rate of ${code}, which converts ${name} too`
        : rates.has(code)
          ? "twice. Keep one"
          : code === base.code && rate !== 1 && "which is the base. Remove it";
    const field = ["currency", "rates", written];
    if (fault) throw new InputError(`currency.rates has ${name}, ${fault}.`, { code: "needless-rate", field });
    if (code !== base.code) rates.set(code, rate);
  }
  return { base: base.code, units, rates };
}

/** `subject` starts the sentence, as in "AAA is". */
export function noRate(subject: string, code: string, base: string | null): InputError {
  const message = `${subject} in ${code}, which has no exchange rate. Give the price of 1 ${code} in ${base} (currency.rates), as a series of prices or a fixed number.`;
  return new InputError(message, { code: "no-exchange-rate", field: ["currency", "rates", code] });
}

/** The last row on which one of the `investable` assets has a value; −1 where there is none. */
export function lastMarketRow({ assets, dates, values }: Series, investable: readonly string[]): number {
  const wanted = new Set(investable);
  const columns = [...assets.keys()].filter((column) => wanted.has(assets[column]));
  return dates.findLastIndex((_, row) => columns.some((column) => !Number.isNaN(values[row * assets.length + column])));
}

/**
 * The base's price for one unit on each date: the last known, and NaN before the first. A series of returns gives it
 * up to a constant factor, starting from 1 on the date before its first return.
 */
export function rateByDate({ kind, assets, dates, values }: Series, rate: ExchangeRate): Float64Array {
  const rates = new Float64Array(dates.length);
  if (typeof rate === "number") return rates.fill(rate);
  const column = assets.indexOf(rate.series);
  let level = NaN;
  for (let row = 0; row < dates.length; row++) {
    const value = values[row * assets.length + column];
    if (kind === "returns" && !Number.isNaN(value) && Number.isNaN(level)) level = rates[row - 1] = 1;
    if (!Number.isNaN(value)) level = kind === "prices" ? value : level * (1 + value);
    rates[row] = rate.invert ? 1 / level : level;
  }
  return rates;
}

/** The base's price for one unit of each currency that has one on the assets' last date. */
export function ratesToday(
  { base, rates }: Currencies,
  series: Series | null,
  investable: string[],
): Map<string, number> {
  const today = new Map(base === null ? [] : [[base, 1]]);
  const row = series?.kind === "prices" && rates.size > 0 ? lastMarketRow(series, investable) : -1;
  for (const [code, rate] of rates) {
    const price = typeof rate === "number" ? rate : series && row >= 0 ? rateByDate(series, rate)[row] : NaN;
    if (price > 0) today.set(code, price);
  }
  return today;
}
