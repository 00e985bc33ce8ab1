/** Prices, or simple returns as fractions, of several assets on shared dates. */
export interface Series {
  kind: "prices" | "returns";
  assets: string[];
  /** YYYY-MM-DD, ascending. */
  dates: string[];
  /** dates × assets, row-major; NaN where a value is missing. */
  values: Float64Array;
}
