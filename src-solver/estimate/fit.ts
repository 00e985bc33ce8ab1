import type { Control } from "../base/control.ts";
import { InputError } from "../base/notices.ts";
import { riskOfMember, riskOfReplica } from "./benchmark.ts";
import { priorOf } from "./black-litterman.ts";
import { useCovariance, type Context } from "./estimators/estimator.ts";
import { chosenEstimators } from "./estimators/index.ts";
import { replicate, type Replica } from "./moments/replica.ts";
import { firstAssets } from "./moments/returns.ts";
import { meanReturns } from "./moments/sample.ts";
import { exponentialWeights } from "./moments/weights.ts";
import { scenariosOf } from "./scenarios.ts";
import type { EstimateSettings } from "./settings.ts";
import type { BenchmarkSeries, Estimate, Scenarios } from "./types.ts";
import type { SelectedWindow } from "./window.ts";

/** Under the pairwise policy a benchmark is replicated on the common dates, if they are at least this share of all. */
const LEAST_COMMON_SHARE = 0.25;

function refuseIdleFactors(settings: EstimateSettings): void {
  if (settings.factors === undefined || chosenEstimators(settings).covariance.parameter === "factors") return;
  throw new InputError(
    'estimate.factors belongs to a factor model. Set estimate.covariance to "factor", or remove it.',
    {
      code: "factors-without-model",
      field: ["estimate", "factors"],
      fixes: [
        { label: "Use a factor model", edits: [{ path: ["estimate", "covariance"], value: "factor" }] },
        useCovariance(settings.covariance ?? "sample", "Remove the factors"),
      ],
    },
  );
}

function replicaOf(window: SelectedWindow, benchmark: number): Replica {
  let complete = 0;
  for (let row = 0; window.hasGaps && row < window.observations; row++)
    if (!window.returnsAt(row).includes(NaN)) complete++;
  const aligned = complete >= Math.max(2, LEAST_COMMON_SHARE * window.observations) ? window.onCommonDates() : window;
  return replicate(aligned, window.investable, benchmark);
}

/** What the chosen estimators make of a window, before views and overrides. */
export function fitMoments(window: SelectedWindow, settings: EstimateSettings, control: Control): Estimate {
  refuseIdleFactors(settings);
  const { investable, benchmark: column, periodsPerYear, observations, from, to } = window;
  const estimators = chosenEstimators(settings);
  const held = firstAssets(window, investable);
  const factors = typeof settings.factors === "object" ? settings.factors.length : 0;
  const context: Context = { ...settings, withFactors: firstAssets(window, investable + factors), control };
  // Shrinking or repairing a matrix with the benchmark in it would loosen the assets from the benchmark.
  const jointly = column !== null && !estimators.covariance.regularised && !window.hasGaps;
  const risk = estimators.covariance.fit(jointly ? window : held, context);
  const means = estimators.mean.fit(held, context);
  const assets = [...held.assets.keys()];
  const covariance = jointly ? risk.covariance.select(assets) : risk.covariance;

  const benchmarkAt = (member: number): BenchmarkSeries => {
    let fitted: Replica | undefined;
    const replica = (): Replica => (fitted ??= replicaOf(window, member));
    const weights =
      estimators.mean.parameter === "halfLife" ? exponentialWeights(window, settings.halfLife) : undefined;
    const own = periodsPerYear * meanReturns(window, weights)[member];
    return {
      name: window.assets[member],
      // It takes no part in fitting the shrinkage, but moves as the assets do, so a mix that matches it still does.
      mean: own + (means.shrinkage ?? 0) * ((means.target ?? own) - own),
      ...(jointly ? riskOfMember(risk.covariance, member, assets) : riskOfReplica(covariance, replica())),
      replica,
    };
  };
  const meansAreUsed = priorOf(settings.blackLitterman ?? {}) === "estimates";
  let scenarios: Scenarios | undefined;
  return {
    assets: held.assets,
    mean: means.mean,
    covariance,
    periodsPerYear,
    observations,
    from,
    to,
    ...(risk.shrinkage !== undefined && { shrinkage: risk.shrinkage }),
    ...(means.shrinkage !== undefined && { meanShrinkage: means.shrinkage }),
    ...(column !== null && { benchmark: benchmarkAt(column) }),
    returns: () => (scenarios ??= scenariosOf(window)),
    warnings: [...window.warnings, ...(risk.warnings ?? []), ...((meansAreUsed && means.warnings) || [])],
  };
}
