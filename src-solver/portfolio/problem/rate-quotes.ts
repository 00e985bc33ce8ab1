// Which way round an exchange rate is quoted, judged by its size and by the name of its series.

/** Rough values in US dollars. They only tell a rate from its inverse, and never convert anything. */
const DOLLAR_SIZES = new Map(
  Object.entries({
    ...{ USD: 1, EUR: 1.1, GBP: 1.4, CHF: 1, CAD: 0.8, AUD: 0.75, NZD: 0.7, SGD: 0.75, ILS: 0.28, PLN: 0.27 },
    ...{ BRL: 0.25, DKK: 0.16, CNY: 0.15, CNH: 0.15, HKD: 0.13, SEK: 0.11, NOK: 0.11, ZAR: 0.07, MXN: 0.06 },
    ...{ CZK: 0.045, TWD: 0.033, THB: 0.03, INR: 0.014, JPY: 0.009, HUF: 0.003, KRW: 0.00085, IDR: 0.00007 },
  }),
);
/** A rate stays within this factor of its rough value. */
const SIZE_SPREAD = 2.5;

/** The currencies of the Federal Reserve's series, as in DEXUSEU: dollars for one euro. */
const FED_CODES = new Map(
  Object.entries({
    ...{ US: "USD", EU: "EUR", UK: "GBP", JP: "JPY", SZ: "CHF", CA: "CAD", AL: "AUD", NZ: "NZD", CH: "CNY", HK: "HKD" },
    ...{ SD: "SEK", NO: "NOK", DN: "DKK", SI: "SGD", KO: "KRW", IN: "INR", MX: "MXN", BZ: "BRL", SF: "ZAR", TA: "TWD" },
  }),
);

/** The currency that a series prices and the one that it prices it in, as its name has them. EURUSD prices EUR in USD. */
export function pairNamed(series: string): [priced: string, quotedIn: string] | undefined {
  const name = series.toUpperCase().trim();
  const fed = /^D?EX(\w\w)(\w\w)$/
    .exec(name)
    ?.slice(1)
    .map((part) => FED_CODES.get(part));
  if (fed?.[0] && fed[1]) return [fed[1], fed[0]];
  const yahoo = /^([A-Z]{3})=X$/.exec(name);
  if (yahoo) return ["USD", yahoo[1]];
  const per = /\b([A-Z]{3})[ _]PER[ _]([A-Z]{3})\b/.exec(name);
  if (per) return [per[2], per[1]];
  const pair = /(?<![A-Z])([A-Z]{3})(?:[/._ -]| TO )?([A-Z]{3})(?![A-Z])/.exec(name.replace(/^(?:FX|CCY)[ _:]/, ""));
  return pair ? [pair[1], pair[2]] : undefined;
}

/**
 * Whether `level`, a value of the rate between `code` and `base`, is to be inverted to give the base's price for one
 * unit. The size decides where the two currencies are far apart, and otherwise the name; undefined where neither does.
 */
export function needsInverting(code: string, base: string, level: number, series = ""): boolean | undefined {
  const rough = (DOLLAR_SIZES.get(code) ?? NaN) / (DOLLAR_SIZES.get(base) ?? NaN);
  const [asIs, inverted] = [level, 1 / level].map((rate) => Math.abs(Math.log(rate / rough)) < Math.log(SIZE_SPREAD));
  if (asIs !== inverted) return inverted;
  const pair = pairNamed(series)?.join();
  return pair === `${base},${code}` ? true : pair === `${code},${base}` ? false : undefined;
}

/** The series whose name says that it is the rate between `code` and `base`. Central banks name it by `code` alone. */
export function seriesNamedFor(code: string, base: string, names: readonly string[]): string | undefined {
  const wanted = [code, base].sort().join();
  return (
    names.find((name) => pairNamed(name)?.sort().join() === wanted) ?? names.find((name) => name.toUpperCase() === code)
  );
}

export function looksLikeRate(series: string): boolean {
  return pairNamed(series)?.every((code) => DOLLAR_SIZES.has(code)) ?? false;
}
