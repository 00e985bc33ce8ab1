// The estimators by their names in a portfolio file. The first of each kind is the default.
import { bayesStein } from "./bayes-stein.ts";
import { constantCorrelation } from "./constant-correlation.ts";
import type { CovarianceEstimator, MeanEstimator } from "./estimator.ts";
import { ewmaCovariance, ewmaMean } from "./ewma.ts";
import { factorModel } from "./factor-model.ts";
import { ledoitWolf } from "./ledoit-wolf.ts";
import { historicalMean, sample } from "./sample.ts";

export const MEAN_ESTIMATORS = {
  historical: historicalMean,
  ewma: ewmaMean,
  "bayes-stein": bayesStein,
} satisfies Record<string, MeanEstimator>;

export const COVARIANCE_ESTIMATORS = {
  sample,
  "ledoit-wolf": ledoitWolf,
  "constant-correlation": constantCorrelation,
  ewma: ewmaCovariance,
  factor: factorModel,
} satisfies Record<string, CovarianceEstimator>;

export function chosenEstimators(settings: {
  mean?: keyof typeof MEAN_ESTIMATORS;
  covariance?: keyof typeof COVARIANCE_ESTIMATORS;
}): { mean: MeanEstimator; covariance: CovarianceEstimator } {
  return {
    mean: MEAN_ESTIMATORS[settings.mean ?? "historical"],
    covariance: COVARIANCE_ESTIMATORS[settings.covariance ?? "sample"],
  };
}
