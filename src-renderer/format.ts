/** Numbers and dates as the window shows them. A value that is missing is shown as a dash. */

type Maybe = number | null | undefined;

const MISSING = "–";
const formats = new Map<number, Intl.NumberFormat>();

function isKnown(value: Maybe): value is number {
  return typeof value === "number" && Number.isFinite(value);
}

/** With thousands marks, a true minus sign, and no sign on what rounds to zero. */
export function number(value: Maybe, decimals = 2): string {
  if (!isKnown(value)) return MISSING;
  let format = formats.get(decimals);
  if (!format) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    formats.set(decimals, (format = new Intl.NumberFormat("en-US", { ...digits, signDisplay: "negative" })));
  }
  return format.format(value).replace("-", "−");
}

export function signed(value: Maybe, decimals = 2): string {
  const text = number(value, decimals);
  return isKnown(value) && value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

export function percent(fraction: Maybe, decimals = 2): string {
  return isKnown(fraction) ? `${number(100 * fraction, decimals)}%` : MISSING;
}

export function signedPercent(fraction: Maybe, decimals = 2): string {
  return isKnown(fraction) ? `${signed(100 * fraction, decimals)}%` : MISSING;
}

export function basisPoints(fraction: Maybe, decimals = 1): string {
  return isKnown(fraction) ? `${number(10_000 * fraction, decimals)} bp` : MISSING;
}

/** "1,234.50", or "1,234.50 EUR" where the currency is known. */
export function money(amount: Maybe, currency?: string | null): string {
  return currency && isKnown(amount) ? `${number(amount, 2)} ${currency}` : number(amount, 2);
}

/** The label of a column or field of money: "Value, EUR". */
export function inCurrency(label: string, currency: string | null | undefined): string {
  return currency ? `${label}, ${currency}` : label;
}

/** "1 asset", "1,200 assets". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${number(count, 0)} ${count === 1 ? noun : plural}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The first few names, and how many more there are: "A, B and 7 more". */
export function someOf(names: readonly string[], most = 8): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${number(rest, 0)} more` : "");
}

/** A residual, such as "2e-16". */
export function scientific(value: Maybe): string {
  if (!isKnown(value)) return MISSING;
  return value === 0 ? "0" : value.toExponential(1);
}

const day = { day: "numeric", month: "short", year: "numeric" } as const;
const dayFormat = new Intl.DateTimeFormat("en-GB", { ...day, timeZone: "UTC" });
const momentFormat = new Intl.DateTimeFormat("en-GB", { ...day, hour: "2-digit", minute: "2-digit" });

/** A YYYY-MM-DD date as "5 Jan 2015". */
export function date(iso: string | null | undefined): string {
  return iso ? dayFormat.format(new Date(iso)) : MISSING;
}

/** A moment, in local time. */
export function dateTime(moment: string | number): string {
  return momentFormat.format(new Date(moment));
}

/** What a stored value is multiplied by to be shown in `unit`. */
export function unitScale(unit: string | undefined): number {
  return unit === "%" ? 100 : unit === "bp" ? 10_000 : 1;
}

/** A value as it is typed in `unit`, free of binary noise: 0.07 in "%" is "7". */
export function editable(value: Maybe, unit?: string, digits = 12): string {
  return isKnown(value) ? String(Number((value * unitScale(unit)).toPrecision(digits))) : "";
}

/**
 * Reads a typed or pasted number, or gives null. In "%" or "bp" the result is a fraction, and a unit in the text
 * wins: "0.2%" in a field of basis points is 0.002. A comma marks thousands only between groups of three digits.
 */
export function parseNumber(text: string, unit?: string): number | null {
  const compact = text.replace(/[\s'’$€£¥]/g, "").replace("−", "-");
  const [, body, typedUnit] = /^(.*?)(%|bp)?$/.exec(compact.toLowerCase().replace(/bps$/, "bp")) ?? [];
  let digits = body.replace(/^\((.*)\)$/, "-$1");
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) digits = digits.replaceAll(",", "");
  else if (/^[+-]?[1-9]\d{0,2}(\.\d{3})+,\d*$/.test(digits)) digits = digits.replaceAll(".", "");
  digits = digits.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(digits)) return null;
  const value = Number((Number(digits) / unitScale(typedUnit ?? unit)).toPrecision(15));
  return Number.isFinite(value) ? value : null;
}
