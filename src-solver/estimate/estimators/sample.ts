import { times } from "../../linalg/vectors.ts";
import { meanReturns, sampleCovariance } from "../moments/sample.ts";
import { denseFit } from "./dense-fit.ts";
import { covarianceProgress, type CovarianceEstimator, type MeanEstimator } from "./estimator.ts";

export const historicalMean: MeanEstimator = {
  label: "Historical mean",
  hint: "Plain but noisy: best with a long history.",
  fit: (window) => ({ mean: times(window.periodsPerYear, meanReturns(window)) }),
};

export const sample: CovarianceEstimator = {
  label: "Sample covariance",
  hint: "For many more dates than assets.",
  regularised: false,
  fit: (window, context) =>
    denseFit(window, sampleCovariance(window, { onProgress: covarianceProgress(context) }), context),
};
