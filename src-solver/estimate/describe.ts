import { counted, listed, percent } from "../base/words.ts";
import { DEFAULT_RISK_AVERSION } from "./black-litterman.ts";
import { DEFAULT_HALF_LIFE } from "./sample-moments.ts";
import type { EstimateSettings } from "./settings.ts";
import type { Estimate } from "./types.ts";

/** What an estimate was made from and how, as lines for a report. */
export function describeEstimate(
  estimate: Estimate,
  settings: EstimateSettings = {},
): { label: string; text: string }[] {
  const { assets, observations, from, to, periodsPerYear, shrinkage = 0, meanShrinkage = 0 } = estimate;
  const { blackLitterman, overrides = {} } = settings;
  const exponential = `Exponential weights, half-life ${counted(settings.halfLife ?? DEFAULT_HALF_LIFE, "observation")}`;
  const means = {
    historical: "Historical mean",
    ewma: exponential,
    "bayes-stein": `Bayes-Stein, shrunk by ${percent(meanShrinkage)}`,
  };
  const covariances = {
    sample: "Sample covariance",
    ewma: exponential,
    "ledoit-wolf": `Ledoit-Wolf, shrunk by ${percent(shrinkage)}`,
    "constant-correlation": `Shrunk by ${percent(shrinkage)} towards constant correlation`,
  };
  const typed = observations === null;
  const mean = blackLitterman
    ? `Black-Litterman with ${counted(blackLitterman.views?.length ?? 0, "view")}, risk aversion ${blackLitterman.riskAversion ?? DEFAULT_RISK_AVERSION}`
    : typed
      ? "As typed"
      : means[settings.mean ?? "historical"];
  const overridden = assets.filter((asset) => Object.hasOwn(overrides, asset));
  const own = listed(
    overridden.map((asset) => `${asset} ${percent(overrides[asset])}`),
    12,
  );
  const dates = settings.missing === "pairwise" ? "each pair's own dates" : "common dates";
  const data = typed
    ? "typed annual moments"
    : `${counted(observations, "return")} on ${dates} from ${from} to ${to}, ${periodsPerYear} a year`;
  return [
    { label: "Data", text: `${counted(assets.length, "asset")}, ${data}` },
    { label: "Expected returns", text: own ? `${mean}; overridden for ${own}` : mean },
    { label: "Covariance", text: typed ? "As typed" : covariances[settings.covariance ?? "sample"] },
  ];
}
