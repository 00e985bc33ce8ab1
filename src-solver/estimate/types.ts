import type { Notice } from "../base/notices.ts";
import type { RiskModel } from "../risk/risk-model.ts";
import type { Replica } from "./moments/replica.ts";

/** Annualised moments of simple returns. */
export interface Estimate {
  /** The investable assets, without the benchmark and factor series. */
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
  /** With Black-Litterman, the means before any view. */
  prior?: Float64Array;
  /** With overrides, the means that they were typed over. */
  beforeOverrides?: Float64Array;
  benchmark?: BenchmarkSeries;
  /** The returns behind the estimate, worked out on the first call; null for typed moments. */
  returns(): Scenarios | null;
  warnings: Notice[];
}

/** The annual moments of a benchmark series. With the assets' own they form a positive semidefinite matrix. */
export interface BenchmarkSeries {
  name: string;
  mean: number;
  variance: number;
  /** With each asset. */
  covariances: Float64Array;
  /** With a factor model, its exposure to each factor. */
  exposures?: Float64Array;
  /** With price data, the mix of the assets that follows it best, worked out on the first call. */
  replica?(): Replica;
}

export interface ReturnRows {
  /** count × assets, row-major, with none missing. */
  values: Float64Array;
  /** The benchmark series' return on each row. */
  benchmark: Float64Array | null;
}

/** A row for each return on the dates that every asset has, brought to the length of one period. */
export interface Scenarios extends ReturnRows {
  count: number;
  /** The date on which each return ends. */
  dates: string[];
  /** The periods that each return really spans; null where each is one. */
  spans: Float64Array | null;
  /** The returns as they happened, whatever they span, for running sums and drawdowns. */
  realised: ReturnRows;
  /** For whoever uses the scenarios to pass on. */
  warnings: Notice[];
}
