import type { Notice } from "../../base/notices.ts";
import { listed, percent } from "../../base/words.ts";
import { semidefiniteCholesky, solveCholesky } from "../../linalg/cholesky.ts";
import { diagonal, dot, submatrix, sum } from "../../linalg/dense.ts";
import { times } from "../../linalg/vectors.ts";
import { repairCovariance } from "../moments/repair.ts";
import type { ReturnWindow } from "../moments/returns.ts";
import { meansAndPeriods, sampleCovariance } from "../moments/sample.ts";
import { shrinkToConstantCorrelation } from "./constant-correlation.ts";
import type { Context, MeanEstimator } from "./estimator.ts";
import { shrinkToIdentity } from "./ledoit-wolf.ts";

const DEPENDENCE_TOLERANCE = 1e-10;
/** A mean is distorted when it moves by this many of its own standard errors, and by this much a year. */
const DISTORTED_STANDARD_ERRORS = 4;
const DISTORTED_RETURN = 0.005;

/** Jorion scales the sample covariance by (T − 1)/(T − n − 2). Where that has no meaning, a shrunk one stands in. */
function covarianceOf(window: ReturnWindow): { matrix: Float64Array; variances: Float64Array } {
  const { assets, observations } = window;
  if (window.hasGaps) {
    const { matrix, sampleVariances } = shrinkToConstantCorrelation(window);
    repairCovariance(matrix, assets.length);
    return { matrix, variances: sampleVariances };
  }
  const { matrix } = sampleCovariance(window);
  const variances = diagonal(matrix, assets.length);
  const freedom = observations - variances.filter((variance) => variance > 0).length - 2;
  return {
    matrix: freedom > 0 ? times((observations - 1) / freedom, matrix) : shrinkToIdentity(window).matrix,
    variances,
  };
}

/** μ₀, the mean of the minimum-variance portfolio, and φ = (n + 2) / (n + 2 + T (μ − μ₀)ᵀ Σ⁻¹ (μ − μ₀)), per period. */
function targetAndWeight(means: number[], matrix: Float64Array, periods: number): [target: number, weight: number] {
  if (means.length < 2) return [0, 0];
  const { lower, dependent } = semidefiniteCholesky(matrix, means.length, DEPENDENCE_TOLERANCE);
  const minimumVariance = solveCholesky(
    lower,
    means.map(() => 1),
  );
  const target = dot(minimumVariance, means) / sum(minimumVariance);
  const spread = means.map((value) => value - target);
  const strength = means.length - dependent.length + 2;
  return [target, strength / (strength + periods * dot(spread, solveCholesky(lower, spread)))];
}

function distortions(
  assets: string[],
  before: Float64Array,
  after: Float64Array,
  errors: Float64Array,
  { overrides = {} }: Context,
): Notice[] {
  const moved = [...assets.keys()].filter(
    (at) =>
      Math.abs(after[at] - before[at]) > Math.max(DISTORTED_RETURN, DISTORTED_STANDARD_ERRORS * errors[at]) &&
      !Object.hasOwn(overrides, assets[at]),
  );
  if (moved.length === 0) return [];
  const cases = moved.map((at) => `${assets[at]} from ${percent(before[at])} to ${percent(after[at])}`);
  const edits = moved.map((at) => ({
    path: ["estimate", "overrides", assets[at]],
    value: Number(before[at].toFixed(4)),
  }));
  return [
    {
      code: "shrinkage-distorts-mean",
      message: `Bayes-Stein shrinkage moves the expected return of ${listed(cases, 4)}, far more than so steady a history leaves in doubt. Type your own expected return instead.`,
      field: ["estimate", "mean"],
      asset: assets[moved[0]],
      fixes: [
        {
          label: `Keep the historical mean of ${listed(
            moved.map((at) => assets[at]),
            3,
          )}`,
          edits,
        },
      ],
    },
  ];
}

/** Jorion's means, (1 − φ)μ + φμ₀. An asset without risk has a mean that is certain, and keeps it. */
export const bayesStein: MeanEstimator = {
  label: "Bayes-Stein",
  hint: "Keeps the optimiser from chasing past winners.",
  fit(window, context) {
    const { assets, periodsPerYear } = window;
    const { mean, periods } = meansAndPeriods(window);
    const { matrix, variances } = covarianceOf(window);
    const risky = [...assets.keys()].filter((asset) => variances[asset] > 0);
    const [target, shrinkage] = targetAndWeight(
      risky.map((asset) => mean[asset]),
      submatrix(matrix, assets.length, risky),
      sum(risky.map((asset) => periods[asset])) / risky.length,
    );
    const shrunk = mean.map(
      (own, asset) => periodsPerYear * (variances[asset] > 0 ? own + shrinkage * (target - own) : own),
    );
    const errors = variances.map((variance, asset) => periodsPerYear * Math.sqrt(variance / periods[asset]));
    return {
      mean: shrunk,
      target: periodsPerYear * target,
      shrinkage,
      warnings: distortions(assets, times(periodsPerYear, mean), shrunk, errors, context),
    };
  },
};
