import { InputError, type Notice } from "../../base/notices.ts";
import { lastQuote } from "./assets.ts";
import { codesInUse, lastMarketRow, rateByDate, unitOf, unitsOf, type Unit } from "./currency.ts";
import { marketData } from "./market-data.ts";
import { looksLikeRate, needsInverting, seriesNamedFor } from "./rate-quotes.ts";
import { benchmarkOf, namesInData } from "./roles.ts";
import type { ExchangeRate, Inputs } from "./schema.ts";

/** One foreign currency, with the rate that it has or else the one that is proposed. */
export interface CurrencyLine {
  code: string;
  /** Its key in `currency.rates`. */
  key: string;
  assets: string[];
  rate?: ExchangeRate;
  isProposed: boolean;
  /** The base's price for one unit today under that rate. */
  today?: number;
  /** One of its assets' last price, and that price in the base. */
  example?: { asset: string; unit: string; localPrice: number; price: number };
}

/** The currencies as far as they are set up, for editing them. */
export interface CurrencyView {
  /** The chosen base, or else the sole currency. */
  base: string | null;
  /** Every currency that the assets and the holdings name. */
  codes: string[];
  lines: CurrencyLine[];
  /** The series that can serve as a rate. */
  series: string[];
  /** By currency, those of them that seem to be quoted the other way round. */
  inverted: Record<string, string[]>;
  /** Series that are named like exchange rates, and would be optimised as assets. */
  strayRates: string[];
  problem?: Notice;
  warnings: Notice[];
}

export function viewCurrencies(inputs: Inputs): CurrencyView {
  const { portfolio, series } = inputs;
  const units = unitsOf(inputs);
  const codes = codesInUse(portfolio, units);
  const base = portfolio.currency ? unitOf(portfolio.currency.base).code : codes.length === 1 ? codes[0] : null;
  const stated = new Map(
    Object.entries(portfolio.currency?.rates ?? {}).map((entry) => [unitOf(entry[0]).code, entry]),
  );
  const names = series?.assets ?? [];
  const levels = names.map((_, column) => lastQuote(series, column).price ?? NaN);
  const foreign =
    base === null ? [] : [...new Set([...codes, ...stated.keys()])].filter((code) => code !== base).sort();
  // A series named by its currency alone is units of that currency for one of the base.
  const inverts = (code: string, column: number): boolean =>
    needsInverting(code, base ?? "", levels[column], names[column]) ?? names[column].toUpperCase() === code;

  const chosen = foreign.map((code): Pick<CurrencyLine, "code" | "key" | "rate" | "isProposed"> => {
    const [key = code, rate] = stated.get(code) ?? [];
    const named = rate === undefined ? seriesNamedFor(code, base ?? "", names) : undefined;
    if (named === undefined) return { code, key, rate, isProposed: false };
    return { code, key, rate: { series: named, invert: inverts(code, names.indexOf(named)) }, isProposed: true };
  });
  const rateSeries = chosen.flatMap(({ rate }) => (typeof rate === "object" ? rate.series : []));
  const investable = names.filter(
    (name) => !rateSeries.includes(name) && name !== benchmarkOf(portfolio.benchmark).series,
  );
  const lines = chosen.map((line) => {
    const own = [...units].filter(([, unit]) => unit.code === line.code);
    return { ...line, assets: own.map(([asset]) => asset), ...conversion(inputs, line.rate, own, investable) };
  });
  const optimised = portfolio.estimate?.assets ?? namesInData(inputs);
  return {
    base,
    codes,
    lines,
    series: names,
    inverted: Object.fromEntries(foreign.map((code) => [code, names.filter((_, column) => inverts(code, column))])),
    strayRates: optimised.filter((name) => looksLikeRate(name) && !rateSeries.includes(name)),
    ...verdict(inputs),
  };
}

function conversion(
  { series }: Inputs,
  rate: ExchangeRate | undefined,
  quoted: [asset: string, unit: Unit][],
  investable: string[],
): Pick<CurrencyLine, "today" | "example"> {
  const isPriced = typeof rate === "object" && series?.kind === "prices" && series.assets.includes(rate.series);
  const today = isPriced ? rateByDate(series, rate)[lastMarketRow(series, investable)] : rate;
  if (typeof today !== "number" || !(today > 0)) return {};
  for (const [asset, unit] of quoted) {
    const { price } = lastQuote(series, series?.assets.indexOf(asset) ?? 0);
    if (price)
      return { today, example: { asset, unit: unit.name, localPrice: price, price: price * unit.size * today } };
  }
  return { today };
}

function verdict(inputs: Inputs): Pick<CurrencyView, "problem" | "warnings"> {
  try {
    return { warnings: marketData(inputs).warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: { ...error.details, message: error.message }, warnings: [] };
  }
}
