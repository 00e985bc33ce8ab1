// The moments of a benchmark series, kept consistent with those of the assets.
import { InputError, type Notice } from "../base/notices.ts";
import { percent } from "../base/words.ts";
import { dot, sum } from "../linalg/dense.ts";
import { plus } from "../linalg/vectors.ts";
import { factorExposures } from "../risk/factor.ts";
import type { RiskModel } from "../risk/risk-model.ts";
import { yearsSpanned } from "./calendar.ts";
import type { Replica } from "./moments/replica.ts";
import type { EstimateSettings } from "./settings.ts";
import type { BenchmarkSeries, Estimate, Scenarios } from "./types.ts";

/** Two tracking errors are far apart when they differ by this factor and by this much. */
const FAR_RATIO = 1.5;
const FAR_DIFFERENCE = 0.0025;
/** A replica's excess return is suspect from this size and this many standard errors. */
const SUSPECT_RETURN = 0.01;
const SUSPECT_STANDARD_ERRORS = 4;

export type BenchmarkRisk = Pick<BenchmarkSeries, "variance" | "covariances" | "exposures">;

/** The risk of one member of a model, beside the members `assets`. */
export function riskOfMember(model: RiskModel, member: number, assets: number[]): BenchmarkRisk {
  const column = model.column(member);
  const { form } = model.select([member]);
  return {
    variance: column[member],
    covariances: Float64Array.from(assets, (asset) => column[asset]),
    ...(form.kind === "factor" && { exposures: form.loadings }),
  };
}

/**
 * The risk of a replica h under the assets' own model. The tracking variance is then (w − h)ᵀΣ(w − h) plus the
 * residual's, so however Σ was shrunk, a portfolio that holds the index still tracks it.
 */
export function riskOfReplica(model: RiskModel, { weights, residualVariance }: Replica): BenchmarkRisk {
  const covariances = model.times(weights);
  return {
    variance: dot(weights, covariances) + residualVariance,
    covariances,
    ...(model.form.kind === "factor" && { exposures: factorExposures(model.form, weights) }),
  };
}

/** The benchmark's mean once the assets' means have moved from `before` to `after`. */
export function meanFollowing({ mean, replica }: BenchmarkSeries, before: Float64Array, after: Float64Array): number {
  const moves = plus(after, before, -1);
  return replica && moves.some((move) => move !== 0) ? mean + dot(replica().weights, moves) : mean;
}

/** The variance of the return of `weights` less that of the benchmark series. */
export function trackingVariance(covariance: RiskModel, benchmark: BenchmarkSeries, weights: Float64Array): number {
  return Math.max(0, covariance.variance(weights) - 2 * dot(benchmark.covariances, weights) + benchmark.variance);
}

/** Warns where merely replicating the benchmark series is expected to beat it, or trail it, by more than chance explains. */
export function replicaReturnWarning(
  { benchmark, mean, from, to, meanShrinkage = 0 }: Estimate,
  { overrides = {} }: EstimateSettings,
  riskFree: number,
): Notice[] {
  if (!benchmark?.replica || !from || !to || Object.hasOwn(overrides, benchmark.name)) return [];
  const { weights, residualVariance } = benchmark.replica();
  const replicated = dot(weights, mean) + riskFree * (1 - sum(weights));
  const excess = replicated - benchmark.mean;
  const error = (1 - meanShrinkage) * Math.sqrt(residualVariance / yearsSpanned([from, to]));
  if (
    Math.abs(excess) < Math.max(SUSPECT_RETURN, SUSPECT_STANDARD_ERRORS * error) ||
    residualVariance > benchmark.variance / 2
  )
    return [];
  const field = ["estimate", "overrides", benchmark.name];
  const cause =
    excess > 0
      ? "The index may leave out dividends, or the assets may be only its survivors"
      : "The assets' prices may leave out dividends";
  return [
    {
      code: "benchmark-return-differs",
      message: `A mix of the assets that follows ${benchmark.name} to within ${percent(Math.sqrt(residualVariance))} ${excess > 0 ? "beats" : "trails"} it by ${percent(Math.abs(excess))} a year, and every active return includes that. ${cause}.`,
      field,
      asset: benchmark.name,
      fixes: [
        {
          label: `Expect ${percent(replicated)} of ${benchmark.name}`,
          edits: [{ path: field, value: Number(replicated.toFixed(4)) }],
        },
      ],
    },
  ];
}

/** Null too where the assets have too few dates in common. */
export function scenariosIfAny(estimate: Estimate): Scenarios | null {
  try {
    return estimate.returns();
  } catch (error) {
    if (error instanceof InputError && error.code === "too-few-common-dates") return null;
    throw error;
  }
}

/** Gives both figures where the estimated tracking error against a series is far from the weights' own in the sample. */
export function trackingErrorWarning(estimate: Estimate, weights: Float64Array): Notice[] {
  const { benchmark, covariance, periodsPerYear } = estimate;
  const scenarios = benchmark && scenariosIfAny(estimate);
  if (!benchmark || !scenarios?.benchmark || periodsPerYear === null) return [];
  const { count, spans, realised } = scenarios;
  const size = weights.length;
  const active = realised.benchmark!.map(
    (own, row) => dot(realised.values.subarray(row * size, (row + 1) * size), weights) - own,
  );
  const span = (row: number): number => (spans ? spans[row] : 1);
  const mean =
    active.reduce((total, value) => total + value, 0) / active.reduce((total, _, row) => total + span(row), 0);
  const squares = active.reduce((total, value, row) => total + (value - span(row) * mean) ** 2 / span(row), 0);
  const sampled = Math.sqrt((periodsPerYear * squares) / (count - 1));
  const estimated = Math.sqrt(trackingVariance(covariance, benchmark, weights));
  const [low, high] = [Math.min(sampled, estimated), Math.max(sampled, estimated)];
  if (high < FAR_RATIO * low || high - low < FAR_DIFFERENCE) return [];
  const reading =
    estimated > sampled
      ? "Weights fitted to a sample track better in it than afterwards, so the first figure is the more cautious."
      : "The risk model misses part of the active risk, so plan on the second figure, or try another covariance estimator.";
  return [
    {
      code: "tracking-error-differs",
      message: `The estimated tracking error against ${benchmark.name} is ${percent(estimated)}, but over the estimate's own dates these weights had ${percent(sampled)}. ${reading}`,
      field: ["estimate", "covariance"],
    },
  ];
}
