import { InputError } from "../../base/notices.ts";
import type { ReturnWindow } from "./returns.ts";

export const DEFAULT_HALF_LIFE = 126;
/** Below this share of the total weight, the divisor of a covariance is rounding: one return has all the weight. */
const LEAST_DIVISOR_SHARE = 1e-6;

export interface Weights {
  ofRows: Float64Array;
  /** Of a return over `span` periods that ends on `row`. */
  of(row: number, span: number): number;
}

/** 1 for the latest period, halving every `halfLife` periods before it. A longer return is weighed at its middle. */
export function exponentialWeights(
  { observations, spans }: Pick<ReturnWindow, "observations" | "spans">,
  halfLife = DEFAULT_HALF_LIFE,
): Weights {
  const ages = new Float64Array(observations);
  for (let row = observations - 2; row >= 0; row--) ages[row] = ages[row + 1] + (spans ? spans[row + 1] : 1);
  const of = (row: number, span: number): number => 0.5 ** ((ages[row] + (span - 1) / 2) / halfLife);
  return { ofRows: ages.map((_, row) => of(row, spans ? spans[row] : 1)), of };
}

/**
 * Σw − Σw²k / Σwk, by which Σ w (r − kμ)² / k is divided to be unbiased. It is T − 1 for equal weights, and NaN where
 * one return carries all the weight.
 */
export function unbiasedDivisor(total: number, periods: number, squares: number): number {
  const divisor = total - squares / periods;
  return divisor > LEAST_DIVISOR_SHARE * total ? divisor : NaN;
}

export function halfLifeTooShort(subject: string): InputError {
  const field = ["estimate", "halfLife"];
  return new InputError(
    `The half-life is too short: it leaves too few returns with any weight for ${subject}. Lengthen it.`,
    {
      code: "half-life-too-short",
      field,
      fixes: [{ label: "Use the default half-life", edits: [{ path: field, value: undefined }] }],
    },
  );
}

export interface CovarianceOptions {
  /** Equal by default. */
  weights?: Weights;
  /** Divide by T rather than T − 1, as the shrinkage estimators are defined. */
  biased?: boolean;
  onProgress?(fraction: number): void;
}

/** For each row, wᵃkᵇ of its weight w and its span k; undefined where that is 1 throughout. */
export function rowFactors(
  spans: Float64Array | null,
  weights: Weights | undefined,
  weightPower: number,
  spanPower: number,
): Float64Array | undefined {
  const powers = weights?.ofRows.map((weight) => weight ** weightPower);
  return spans ? spans.map((span, row) => (powers ? powers[row] : 1) * span ** spanPower) : powers;
}
