import { diagonal, sum } from "../../linalg/dense.ts";
import { deviations, type ReturnWindow } from "../moments/returns.ts";
import { meanReturns, sampleCovariance } from "../moments/sample.ts";
import { samplingVariance, shrink, type Shrunk } from "../moments/shrinkage.ts";
import { shrunkFit } from "./dense-fit.ts";
import { covarianceProgress, type CovarianceEstimator } from "./estimator.ts";

/** Ledoit and Wolf's shrinkage towards the mean variance times the identity, as scikit-learn computes it. */
export function shrinkToIdentity(window: ReturnWindow, onProgress?: (fraction: number) => void): Shrunk {
  const size = window.assets.length;
  const sample = sampleCovariance(window, { biased: true, onProgress });
  const meanVariance = sum(diagonal(sample.matrix, size)) / size;
  const noise = samplingVariance(window, deviations(window, meanReturns(window)), sample);
  return shrink(window, sample, noise, (row, column) => (row === column ? meanVariance : 0));
}

export const ledoitWolf: CovarianceEstimator = {
  label: "Ledoit-Wolf",
  hint: "For few dates, and assets of like volatility.",
  regularised: true,
  fit: (window, context) => shrunkFit(window, shrinkToIdentity(window, covarianceProgress(context)), context),
};
