import { dot, multiplyVector } from "../linalg/dense.ts";
import { plus } from "../linalg/vectors.ts";
import { factorExposures } from "../risk/factor.ts";
import type { FactorForm } from "../risk/risk-model.ts";
import { trackingVariance } from "./benchmark.ts";
import type { Estimate } from "./types.ts";

/** Where a portfolio's variance comes from under a factor model. */
export interface FactorFigures {
  factorExposures: Record<string, number>;
  /** Shares of the variance, which add up to 1 unless there is none. */
  riskSplit: { factors: number; specific: number };
  /** Each factor's part of `riskSplit.factors`: eₖ (Fe)ₖ / variance. */
  factorContributions: Record<string, number>;
}

function figures({ names, covariance }: FactorForm, exposures: Float64Array, variance: number): FactorFigures {
  const covariances = multiplyVector(covariance, exposures);
  const share = (part: number): number => (variance > 0 ? part / variance : 0);
  const byFactor = (value: (factor: number) => number): Record<string, number> =>
    Object.fromEntries(names.map((name, factor) => [name, value(factor)]));
  const systematic = Math.min(variance, dot(exposures, covariances));
  return {
    factorExposures: byFactor((factor) => exposures[factor]),
    riskSplit: { factors: share(systematic), specific: share(variance - systematic) },
    factorContributions: byFactor((factor) => share(exposures[factor] * covariances[factor])),
  };
}

/**
 * Of the weights, and of their difference from the benchmark where there is one; null without a factor model.
 * A benchmark series measures risk in place of `benchmarkWeights`.
 */
export function factorFigures(
  { covariance, benchmark }: Pick<Estimate, "covariance" | "benchmark">,
  weights: Float64Array,
  benchmarkWeights: Float64Array | null,
): { absolute: FactorFigures; active: FactorFigures | null } | null {
  const { form } = covariance;
  if (form.kind !== "factor") return null;
  const of = (x: Float64Array): FactorFigures => figures(form, factorExposures(form, x), covariance.variance(x));
  const active = benchmark?.exposures
    ? figures(
        form,
        plus(factorExposures(form, weights), benchmark.exposures, -1),
        trackingVariance(covariance, benchmark, weights),
      )
    : benchmarkWeights && of(plus(weights, benchmarkWeights, -1));
  return { absolute: of(weights), active };
}

/** Of the benchmark itself: the series, or else its weights. */
export function benchmarkFactorFigures(
  estimate: Pick<Estimate, "covariance" | "benchmark">,
  weights: Float64Array | null,
): FactorFigures | null {
  const {
    covariance: { form },
    benchmark,
  } = estimate;
  if (form.kind === "factor" && benchmark?.exposures) return figures(form, benchmark.exposures, benchmark.variance);
  return (weights && factorFigures(estimate, weights, null)?.absolute) ?? null;
}
