import { counted, listed, percent } from "../base/words.ts";
import { DEFAULT_RISK_AVERSION, priorOf } from "./black-litterman.ts";
import { chosenEstimators } from "./estimators/index.ts";
import { DEFAULT_HALF_LIFE } from "./moments/weights.ts";
import type { EstimateSettings } from "./settings.ts";
import type { Estimate } from "./types.ts";

export function factorsInWords(factors: number | string[]): string {
  return typeof factors === "number" ? counted(factors, "principal component") : `regression on ${listed(factors, 12)}`;
}

/** What an estimate was made from and how, as lines for a report. */
export function describeEstimate(
  estimate: Estimate,
  settings: EstimateSettings = {},
): { label: string; text: string }[] {
  const { assets, observations, from, to, periodsPerYear, covariance, benchmark } = estimate;
  const { blackLitterman, overrides = {}, halfLife = DEFAULT_HALF_LIFE, factors } = settings;
  const typed = observations === null;
  const inWords = (kind: "mean" | "covariance", shrinkage: number | undefined): string => {
    const { label, parameter } = chosenEstimators(settings)[kind];
    const details = [
      parameter === "halfLife" && `half-life ${counted(halfLife, "observation")}`,
      parameter === "factors" && factors && factorsInWords(factors),
      shrinkage !== undefined && `shrunk by ${percent(shrinkage)}`,
    ];
    return typed ? "As typed" : [label, ...details].filter(Boolean).join(", ");
  };
  let mean = inWords("mean", estimate.meanShrinkage);
  if (blackLitterman) {
    const views = `Black-Litterman with ${counted(blackLitterman.views?.length ?? 0, "view")}`;
    mean =
      priorOf(blackLitterman) === "market"
        ? `${views} on the market equilibrium, risk aversion ${blackLitterman.riskAversion ?? DEFAULT_RISK_AVERSION}`
        : `${mean}, as the prior of ${views}`;
  }
  const overridden = [...assets, ...(benchmark ? [benchmark.name] : [])].filter((name) =>
    Object.hasOwn(overrides, name),
  );
  const own = listed(
    overridden.map((asset) => `${asset} ${percent(overrides[asset])}`),
    12,
  );
  const dates = settings.missing === "pairwise" ? "each pair's own dates" : "common dates";
  const data = typed
    ? "typed annual moments"
    : `${counted(observations, "return")} on ${dates} from ${from} to ${to}, ${periodsPerYear} a year`;
  const supplied =
    typed &&
    covariance.form.kind === "factor" &&
    `Supplied model of ${counted(covariance.form.names.length, "factor")}`;
  return [
    {
      label: "Data",
      text: `${counted(assets.length, "asset")}${benchmark ? ` and the benchmark ${benchmark.name}` : ""}, ${data}`,
    },
    { label: "Expected returns", text: own ? `${mean}; overridden for ${own}` : mean },
    { label: "Covariance", text: supplied || inWords("covariance", estimate.shrinkage) },
  ];
}
