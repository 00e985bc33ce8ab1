import { times } from "../../linalg/vectors.ts";
import { meanReturns, sampleCovariance } from "../moments/sample.ts";
import { exponentialWeights } from "../moments/weights.ts";
import { denseFit } from "./dense-fit.ts";
import { covarianceProgress, type CovarianceEstimator, type MeanEstimator } from "./estimator.ts";

export const ewmaMean: MeanEstimator = {
  label: "Exponential weights",
  hint: "When recent returns should count for more.",
  parameter: "halfLife",
  fit: (window, { halfLife }) => ({
    mean: times(window.periodsPerYear, meanReturns(window, exponentialWeights(window, halfLife))),
  }),
};

export const ewmaCovariance: CovarianceEstimator = {
  label: "Exponential weights",
  hint: "To follow the market's present level of risk.",
  parameter: "halfLife",
  regularised: false,
  fit(window, context) {
    const options = { weights: exponentialWeights(window, context.halfLife), onProgress: covarianceProgress(context) };
    return denseFit(window, sampleCovariance(window, options), context);
  },
};
