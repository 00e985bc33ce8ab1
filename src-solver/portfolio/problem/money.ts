/** Halves go away from zero, so that a sale and a purchase of one size have one value. */
export function toCents(amount: number): number {
  return Math.sign(amount) * Math.round(Math.abs(100 * amount) * (1 + 4 * Number.EPSILON)) + 0;
}

/** An amount for a message: "12,345.60", or "12,345.60 EUR" where the currency is known. */
export function money(amount: number, currency?: string | null): string {
  const digits = amount.toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ",");
  return currency ? `${digits} ${currency}` : digits;
}
