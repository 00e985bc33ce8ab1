import type { Notice } from "../base/notices.ts";
import type { RiskModel } from "../risk/risk-model.ts";

/** Annualised moments of simple returns. */
export interface Estimate {
  assets: string[];
  mean: Float64Array;
  covariance: RiskModel;
  /** These four are null for moments that were typed in. */
  periodsPerYear: number | null;
  /** The number of returns. */
  observations: number | null;
  from: string | null;
  to: string | null;
  /** The weight that a shrinkage estimator of the covariance gave to its target. */
  shrinkage?: number;
  /** The weight that the Bayes-Stein mean gave to its target. */
  meanShrinkage?: number;
  /** With Black-Litterman, the means that the market implies, before any view. */
  prior?: Float64Array;
  /** With overrides, the means that they were typed over. */
  beforeOverrides?: Float64Array;
  warnings: Notice[];
}

/** The simple returns that an estimate rests on. */
export interface ReturnWindow {
  assets: string[];
  observations: number;
  /** Each asset's return in one period, counted from the oldest. The array lasts only until the next call. */
  returnsAt(row: number): Float64Array;
  /** Whether any return is missing (NaN), as only the pairwise policy allows. */
  hasGaps: boolean;
  periodsPerYear: number;
}
