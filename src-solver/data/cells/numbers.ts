export type DecimalMark = "." | ",";

export const CURRENCY_CODES =
  "USD|EUR|GBP|GBX|CHF|JPY|CNY|CNH|RMB|HKD|CAD|AUD|NZD|SGD|SEK|NOK|DKK|PLN|CZK|HUF|INR|KRW|TWD|BRL|MXN|ZAR|TRY|RUB|ILS";
const CURRENCY = `(?:[A-Z]{0,2}\\p{Sc}|${CURRENCY_CODES}|kr\\.?|zł|Kč|Ft|Rs\\.?|S?Fr\\.?|TL|руб\\.?|元|円|원)`;
const UNITS = new RegExp(`^([-+(]?) ?${CURRENCY} ?| ?(?:${CURRENCY}|p|股|份|株|Stk\\.?|St\\.|shares)(?=[-)]?$)`, "giu");
const HAS_CURRENCY = new RegExp(CURRENCY, "u");

/** Groups of three, or the Indian twos before a last three. */
const pattern = (decimal: string, group: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:[${group} '’]\\d{2,3})*[${group} '’]\\d{3})(?:[${decimal}](\\d*))?(?:e([-+]?\\d+))?$`,
    "i",
  );
const NUMBER = { ".": pattern(".", ","), ",": pattern(",", ".") };

const MISSING = new RegExp(
  "^(?:[-–—－.?*/]*|#.*|\\$\\$er.*|n[./]?[advm]\\.?|<na>|nan|nat|null|none|nil|missing|undefined|\\\\n|k\\.? ?a\\.?|s/[do]|n/c|" +
    "no data|not available|unavailable|holiday|closed|suspended|err:\\d+|н/д|停牌|无|暂无|空|休市)$",
  "i",
);

/** Blank, a spreadsheet's error value, or one of the usual words for "no value". */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

export function hasCurrency(text: string): boolean {
  return HAS_CURRENCY.test(text);
}

export function currencyIn(text: string): string {
  return HAS_CURRENCY.exec(text)?.[0] ?? "";
}

export function isPercent(text: string): boolean {
  return /[%％]\)?$|^-?%/.test(text);
}

/** A number as people write it: "$1,234.50", "1.234,50 €", "(12.5)", "−3 %". A percentage gives its fraction. Else NaN. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  if (text.length > 64) return NaN;
  let body = /[^ -~]/.test(text) ? text.normalize("NFKC").replace(/[−–]/g, "-") : text;
  const percent = isPercent(body);
  body = percent ? body.replace(/ ?%/, "") : body.replace(UNITS, "$1");
  const signed = /^\((.*)\)$|^- ?(.*)$|^(.*)-$/.exec(body);
  body = signed ? (signed[1] ?? signed[2] ?? signed[3]) : body.replace(/^\+ ?/, "");
  const parts = NUMBER[decimal].exec(body.trim());
  if (!parts || !(parts[1] || parts[2])) return NaN;
  const exponent = Number(parts[3] ?? 0) - (percent ? 2 : 0);
  const size = Number(`${parts[1].replace(/\D/g, "")}.${parts[2] ?? ""}e${exponent}`);
  if (!Number.isFinite(size)) return NaN;
  return signed ? -size : size;
}

/** Whether the text is a number under either decimal mark. */
export function isNumber(text: string): boolean {
  if (/^-?\d{1,30}(?:[.,]\d+)?$/.test(text)) return true;
  return /\d/.test(text) && !(Number.isNaN(parseNumber(text, ".")) && Number.isNaN(parseNumber(text, ",")));
}
