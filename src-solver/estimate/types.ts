import type { Notice } from "../notices.ts";

/** Annualised moments of simple returns. */
export interface Estimate {
  assets: string[];
  mean: Float64Array;
  /** assets × assets, row-major, symmetric and positive semidefinite. */
  covariance: Float64Array;
  /** These four are null for moments that were typed in. */
  periodsPerYear: number | null;
  /** The number of returns. */
  observations: number | null;
  from: string | null;
  to: string | null;
  /** The weight that a shrinkage estimator of the covariance gave to its target. */
  shrinkage?: number;
  warnings: Notice[];
}
