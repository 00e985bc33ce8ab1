import type { Control } from "../base/control.ts";
import type { Notice } from "../base/notices.ts";
import { counted, shortNumber } from "../base/words.ts";
import { denseRisk } from "../risk/dense.ts";
import { bayesStein } from "./bayes-stein.ts";
import { repairCovariance } from "./repair.ts";
import { exponentialWeights, meanReturns, sampleCovariance, type Covariance } from "./sample-moments.ts";
import type { EstimateSettings } from "./settings.ts";
import { constantCorrelation, ledoitWolf } from "./shrinkage.ts";
import type { Estimate, ReturnWindow } from "./types.ts";

export type Fit = Pick<Estimate, "mean" | "covariance" | "shrinkage" | "meanShrinkage" | "warnings">;

/** Fewer shared returns than this say next to nothing of a correlation. */
const THIN_OVERLAP = 12;

function estimateCovariance(
  window: ReturnWindow,
  settings: EstimateSettings,
  control: Control,
): Covariance & { shrinkage?: number } {
  const onProgress = (fraction: number): void => control.report({ phase: "Estimating the covariance", fraction });
  switch (settings.covariance ?? "sample") {
    case "sample":
      return sampleCovariance(window, { onProgress });
    case "ewma":
      return sampleCovariance(window, {
        weights: exponentialWeights(window.observations, settings.halfLife),
        onProgress,
      });
    case "ledoit-wolf":
      return ledoitWolf(window, onProgress);
    case "constant-correlation":
      return constantCorrelation(window, onProgress);
  }
}

/** Repairs a pairwise matrix in place, and says what is doubtful about it. */
function mendPairwise(assets: string[], { matrix, overlaps }: Covariance, control: Control): Notice[] {
  if (!overlaps) return [];
  const size = assets.length;
  const warnings: Notice[] = [];
  const field = ["estimate", "missing"];
  const thinnest = overlaps.reduce((least, count, at) => (count < overlaps[least] ? at : least), Math.min(1, size - 1));
  const [first, second] = [assets[Math.floor(thinnest / size)], assets[thinnest % size]];
  if (overlaps[thinnest] < THIN_OVERLAP && size > 1) {
    const message = `The correlation of ${first} and ${second} rests on only ${counted(overlaps[thinnest], "return")}.`;
    warnings.push({ message, field, asset: second });
  }
  const change = repairCovariance(matrix, size, (fraction) =>
    control.report({ phase: "Repairing the covariance", fraction }),
  );
  if (change) {
    warnings.push({
      message: `Correlations taken pair by pair did not fit together, so the matrix was repaired to be positive semidefinite. The variances are kept. The largest change to a correlation is ${shortNumber(change.by)}, between ${assets[change.row]} and ${assets[change.column]}.`,
      field,
    });
  }
  return warnings;
}

/** Jorion scales the sample covariance by (T − 1)/(T − n − 2). Where that has no meaning, Ledoit-Wolf stands in. */
function bayesSteinMean(window: ReturnWindow, mean: Float64Array): ReturnType<typeof bayesStein> {
  const { observations } = window;
  const size = mean.length;
  const sample = sampleCovariance(window).matrix;
  const risky = [...mean.keys()].filter((asset) => sample[asset * size + asset] > 0);
  const freedom = observations - risky.length - 2;
  if (freedom > 0 && !window.hasGaps) {
    return bayesStein(
      mean,
      sample.map((entry) => (entry * (observations - 1)) / freedom),
      observations,
      risky,
    );
  }
  const { matrix, overlaps } = ledoitWolf(window);
  if (!overlaps) return bayesStein(mean, matrix, observations, risky);
  repairCovariance(matrix, size);
  const meanCount = risky.reduce((total, asset) => total + overlaps[asset * size + asset], 0) / risky.length;
  return bayesStein(mean, matrix, meanCount, risky);
}

/** The annualised mean and covariance that the chosen estimators give. */
export function fitMoments(window: ReturnWindow, settings: EstimateSettings, control: Control): Fit {
  const estimated = estimateCovariance(window, settings, control);
  const warnings = mendPairwise(window.assets, estimated, control);
  const { matrix: covariance, shrinkage } = estimated;
  for (let at = 0; at < covariance.length; at++) covariance[at] *= window.periodsPerYear;

  const weights = settings.mean === "ewma" ? exponentialWeights(window.observations, settings.halfLife) : undefined;
  const plain = meanReturns(window, weights);
  const shrunk = settings.mean === "bayes-stein" ? bayesSteinMean(window, plain) : undefined;
  return {
    mean: (shrunk?.mean ?? plain).map((value) => value * window.periodsPerYear),
    covariance: denseRisk(covariance, window.assets.length),
    ...(shrinkage !== undefined && { shrinkage }),
    ...(shrunk && { meanShrinkage: shrunk.shrinkage }),
    warnings,
  };
}
