/** Signs that stand for one currency only. */
const SIGNS: Record<string, string> = {
  "€": "EUR", "£": "GBP", US$: "USD", C$: "CAD", CA$: "CAD", A$: "AUD", AU$: "AUD", NZ$: "NZD", HK$: "HKD", S$: "SGD",
  R$: "BRL", NT$: "TWD", "₹": "INR", "₩": "KRW", "₽": "RUB", "₺": "TRY", "₪": "ILS", zł: "PLN", Kč: "CZK", 円: "JPY",
  원: "KRW", RMB: "CNY", CNH: "CNY", 人民币: "CNY", 港币: "HKD", 美元: "USD", GBX: "GBp", GBp: "GBp",
}; // prettier-ignore

let codes: Set<string> | undefined;

/** The ISO code that a cell stands for, or "GBp" for pence. Undefined for anything else, such as "$" or "kr". */
export function currencyCode(written: string): string | undefined {
  const text = written.normalize("NFKC").replace(/\.$/, "");
  if (Object.hasOwn(SIGNS, text)) return SIGNS[text];
  codes ??= new Set(Intl.supportedValuesOf("currency"));
  return text.length === 3 && codes.has(text.toUpperCase()) ? text.toUpperCase() : undefined;
}

/**
 * The range, in US dollars, in which a currency has traded since about 2010. It serves only to tell a rate from its
 * inverse, and never values anything.
 */
const DOLLAR_RANGES: Record<string, [number, number]> = {
  USD: [1, 1], EUR: [0.95, 1.5], GBP: [1.03, 1.75], CHF: [0.85, 1.4], CAD: [0.65, 1.06], AUD: [0.55, 1.1],
  NZD: [0.52, 0.9], SGD: [0.68, 0.85], JPY: [0.005, 0.014], CNY: [0.13, 0.17], HKD: [0.126, 0.13], SEK: [0.08, 0.17],
  NOK: [0.08, 0.2], DKK: [0.125, 0.2], PLN: [0.19, 0.38], CZK: [0.037, 0.062], HUF: [0.002, 0.006], INR: [0.009, 0.023],
  KRW: [0.0006, 0.001], TWD: [0.029, 0.037], BRL: [0.14, 0.65], MXN: [0.038, 0.09], ZAR: [0.045, 0.16],
  ILS: [0.24, 0.36], TRY: [0.01, 0.72], THB: [0.025, 0.036], IDR: [0.00005, 0.00012],
}; // prettier-ignore

/** Whether one unit of `currency` may well cost `rate` units of `base`. Undefined where we cannot say. */
export function isPlausibleRate(rate: number, currency: string, base: string): boolean | undefined {
  const [own, other] = [DOLLAR_RANGES[currency], DOLLAR_RANGES[base]];
  return own && other && rate >= own[0] / other[1] && rate <= own[1] / other[0];
}
