// How closely the rounded figures of a statement are expected to agree.

/** Shares × price against the stated value, relative to the value. */
export const PRODUCT_TOLERANCE = 1e-3;
/** A sum of rows against a stated total, relative to the total. */
export const SUM_TOLERANCE = 1e-4;
/** Lots against their position's shares, which are exact but for binary rounding. */
export const SHARES_TOLERANCE = 1e-9;
/** The sum of rounded weights against 100%, relative. */
export const WHOLE_TOLERANCE = 0.005;
/** A stated weight against the value's share of the total, as a fraction of the portfolio. */
export const WEIGHT_TOLERANCE = 5e-4;
/** The rounding of a weight that is printed as a percentage with two decimals. */
export const WEIGHT_ROUNDING = 5e-5;
/** Two figures that show one price or one exchange rate, taken at slightly different times, relative. */
export const QUOTE_TOLERANCE = 0.01;
/** The rounding of one sum of money. */
export const CENT = 0.01;

export function sumsAgree(a: number, b: number): boolean {
  return Math.abs(a - b) <= SUM_TOLERANCE * Math.abs(a);
}
