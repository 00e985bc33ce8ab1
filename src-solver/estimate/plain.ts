import { toRows } from "../linalg/dense.ts";
import type { Estimate } from "./types.ts";

/** Above this size a factor model is given only as its factors. */
const MOST_ASSETS_TO_EXPAND = 2000;

type Figures = Pick<
  Estimate,
  "assets" | "periodsPerYear" | "observations" | "from" | "to" | "shrinkage" | "meanShrinkage"
>;

export interface PlainEstimate extends Figures {
  mean: number[];
  covariance: Float64Array[];
  /** In the shape of a portfolio file's `data.factors`. */
  factors?: { names: string[]; loadings: number[][]; covariance: number[][]; specific: number[] };
  benchmark?: { name: string; mean: number; variance: number; covariances: number[] };
  prior?: number[];
}

/** An estimate as the command line and the library give it. */
export function plainEstimate(estimate: Estimate): PlainEstimate {
  const { assets, periodsPerYear, observations, from, to, shrinkage, meanShrinkage, benchmark, prior } = estimate;
  const { form, size } = estimate.covariance;
  const matrix = form.kind === "dense" || size <= MOST_ASSETS_TO_EXPAND ? estimate.covariance.dense() : null;
  return {
    assets: [...assets],
    mean: [...estimate.mean],
    covariance: matrix ? assets.map((_, row) => matrix.subarray(row * size, (row + 1) * size)) : [],
    periodsPerYear,
    observations,
    from,
    to,
    shrinkage,
    meanShrinkage,
    ...(form.kind === "factor" && {
      factors: {
        names: [...form.names],
        loadings: toRows(form.loadings, form.names.length),
        covariance: toRows(form.covariance, form.names.length),
        specific: [...form.specific],
      },
    }),
    ...(benchmark && {
      benchmark: {
        name: benchmark.name,
        mean: benchmark.mean,
        variance: benchmark.variance,
        covariances: [...benchmark.covariances],
      },
    }),
    ...(prior && { prior: [...prior] }),
  };
}
