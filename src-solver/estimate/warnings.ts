import { semidefiniteCholesky, solveCholesky } from "../linalg/cholesky.ts";
import { dot, sum } from "../linalg/dense.ts";
import type { Notice } from "../base/notices.ts";
import { counted, listed, percent } from "../base/words.ts";
import { priorOf } from "./black-litterman.ts";
import { useCovariance } from "./estimators/estimator.ts";
import { chosenEstimators } from "./estimators/index.ts";
import { exponentialWeights } from "./moments/weights.ts";
import type { EstimateSettings } from "./settings.ts";
import type { Estimate } from "./types.ts";

const IMPLAUSIBLE_MEAN = 0.5;
const IMPLAUSIBLE_VOLATILITY = 3;
/** With fewer returns for each asset, the minimum-variance portfolio runs over a quarter more risk than it is shown to. */
const RETURNS_PER_ASSET = 5;
const LEAST_RETURNS = 24;
/** An asset is nearly redundant when others explain all but this share of its variance. */
const UNEXPLAINED_SHARE = 1e-3;
/** Finding mixes costs n³/3 flops. Above this size only pairs are looked for. */
const MOST_ASSETS_TO_FACTORISE = 600;
/** In naming a mix, an asset whose part is below this share of the largest is left out. */
const MINOR_PART = 0.05;

const SHRINK = useCovariance("ledoit-wolf", "Use Ledoit-Wolf shrinkage");

/** The assets whose value passes the limit, the furthest first, each with its value. */
function beyond(assets: string[], values: Float64Array, limit: number): { asset: string; text: string }[] {
  return [...values.keys()]
    .filter((index) => Math.abs(values[index]) > limit)
    .sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]))
    .map((index) => ({ asset: assets[index], text: `${assets[index]} (${percent(values[index])})` }));
}

function implausibleNumbers(
  { assets, mean, covariance, observations }: Estimate,
  settings: EstimateSettings,
): Notice[] {
  const typed = observations === null;
  const warnings: Notice[] = [];
  const fractions = "In a file, rates are fractions: 0.07 is 7%.";
  const means = beyond(assets, mean, IMPLAUSIBLE_MEAN);
  if (means.length > 0) {
    const shrinkable =
      !typed && settings.mean !== "bayes-stein" && priorOf(settings.blackLitterman ?? {}) === "estimates";
    warnings.push({
      code: "implausible-return",
      message: `An expected return beyond ±${percent(IMPLAUSIBLE_MEAN)} a year is implausible, and the optimiser will chase it: ${listed(means.map(({ text }) => text))}. ${typed ? fractions : "Check the prices, shrink the means or type your own."}`,
      asset: means[0].asset,
      fixes: shrinkable
        ? [{ label: "Use Bayes-Stein means", edits: [{ path: ["estimate", "mean"], value: "bayes-stein" }] }]
        : [],
    });
  }
  const risks = beyond(assets, covariance.diagonal().map(Math.sqrt), IMPLAUSIBLE_VOLATILITY);
  if (risks.length > 0) {
    warnings.push({
      code: "implausible-volatility",
      message: `A volatility above ${percent(IMPLAUSIBLE_VOLATILITY)} a year is implausible: ${listed(risks.map(({ text }) => text))}. ${typed ? fractions : "Look for a split or a change of units in the prices."}`,
      asset: risks[0].asset,
    });
  }
  return warnings;
}

/** Exponential weights make T returns worth (Σw)²/Σw² equal ones. */
function effectiveReturns(observations: number, settings: EstimateSettings): number {
  if (chosenEstimators(settings).covariance.parameter !== "halfLife") return observations;
  const weights = exponentialWeights({ observations, spans: null }, settings.halfLife).ofRows;
  return Math.round(sum(weights) ** 2 / dot(weights, weights));
}

export function tooFewReturns(assets: number, observations: number, settings: EstimateSettings): Notice[] {
  const { regularised } = chosenEstimators(settings).covariance;
  const effective = effectiveReturns(observations, settings);
  const subject = `${counted(effective, "observation")}${effective < observations ? ", as the half-life weighs them," : ""}`;
  if (!regularised && assets > 1 && effective < RETURNS_PER_ASSET * assets) {
    const effect =
      observations <= assets
        ? "The covariance is singular, so some mixes look free of risk when they are not."
        : "The optimiser will fit noise and understate the risk.";
    const message = `${subject} are too few for ${counted(assets, "asset")}. ${effect} Use shrinkage, more dates or fewer assets.`;
    return [{ code: "too-few-observations", message, field: ["estimate", "covariance"], fixes: [SHRINK] }];
  }
  return effective < LEAST_RETURNS
    ? [{ code: "short-history", message: `${subject} are too few for a dependable estimate. Use more dates.` }]
    : [];
}

/** For each asset that nearly copies an earlier one, that one. */
function twins({ assets, covariance }: Estimate): Map<number, number[]> {
  const size = assets.length;
  const variances = covariance.diagonal();
  const found = new Map<number, number[]>();
  for (let row = 1; row < size; row++) {
    const threshold = (1 - UNEXPLAINED_SHARE) * variances[row];
    const covariances = covariance.column(row);
    for (let column = 0; column < row && threshold > 0; column++) {
      const entry = covariances[column];
      if (entry * entry <= threshold * variances[column]) continue;
      found.set(row, [column]);
      break;
    }
  }
  return found;
}

/** For each asset that is nearly a mix of earlier ones, those that matter in its regression on them. */
function mixes({ assets, covariance }: Estimate): Map<number, number[]> {
  const size = assets.length;
  const sigma = covariance.diagonal().map(Math.sqrt);
  const { lower, dependent } = semidefiniteCholesky(covariance.dense(), size, UNEXPLAINED_SHARE);
  const parts = (row: number): number[] => {
    const shares = solveCholesky(lower, covariance.column(row)).map((slope, column) => Math.abs(slope) * sigma[column]);
    const largest = Math.max(...shares);
    return [...shares.keys()].filter((column) => shares[column] > MINOR_PART * largest);
  };
  return new Map(dependent.filter((row) => sigma[row] > 0).map((row, rank) => [row, rank < 4 ? parts(row) : []]));
}

function nearlySingular(estimate: Estimate): Notice[] {
  const { assets, observations, covariance } = estimate;
  // Even the search for pairs would read every entry of a matrix that a factor model never forms.
  if (covariance.form.kind === "factor" && assets.length > MOST_ASSETS_TO_FACTORISE) return [];
  // With few returns, mixes arise by chance, and the warning about too few says so.
  const searchMixes = assets.length <= MOST_ASSETS_TO_FACTORISE && (observations ?? Infinity) > 1.2 * assets.length + 4;
  const redundant = [...(searchMixes ? mixes(estimate) : twins(estimate))];
  if (redundant.length === 0) return [];
  const cases = redundant.map(([row, parts]) => {
    const names = listed(
      parts.map((column) => assets[column]),
      4,
    );
    return `${assets[row]} moves almost exactly with ${parts.length > 1 ? "a mix of " : ""}${names}`;
  });
  const more = cases.length > 4 ? `; and so do ${cases.length - 4} more` : "";
  return [
    {
      code: "nearly-singular",
      message: `The covariance is nearly singular: ${cases.slice(0, 4).join("; ")}${more}. Tiny differences decide the split between such assets, so leave one out or set limits on them.`,
      asset: assets[redundant[0][0]],
    },
  ];
}

/** What makes an estimate a poor thing to optimise on. */
export function estimateWarnings(estimate: Estimate, settings: EstimateSettings): Notice[] {
  const { assets, observations } = estimate;
  const tooFew = observations === null ? [] : tooFewReturns(assets.length, observations, settings);
  return [...tooFew, ...nearlySingular(estimate), ...implausibleNumbers(estimate, settings)];
}
