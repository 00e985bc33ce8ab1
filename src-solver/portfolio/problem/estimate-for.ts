import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/notices.ts";
import type { Series } from "../../data/series.ts";
import { estimateMoments } from "../../estimate/estimate.ts";
import type { Moments } from "../../estimate/settings.ts";
import type { Estimate } from "../../estimate/types.ts";
import { marketData } from "./market-data.ts";
import type { Inputs } from "./schema.ts";
import { checkSizes } from "./size-limits.ts";

/** A portfolio's typed moments, or else its series in the base currency. */
export function sourceOf(inputs: Inputs, { series } = marketData(inputs)): Series | Moments {
  const { portfolio } = inputs;
  if ("mean" in portfolio.data) return portfolio.data;
  if (series) return series;
  throw new InputError("The portfolio has no data. Add price files, or type in means and risks.", {
    code: "no-data",
    field: ["data"],
  });
}

/** Depends on what `marketData` does, `portfolio.estimate`, and `portfolio.riskFree` where Black-Litterman is used. */
export function estimateFor(inputs: Inputs, control?: Control): Estimate {
  checkSizes(inputs.portfolio, "The portfolio");
  const { riskFree } = inputs.portfolio;
  const data = marketData(inputs);
  const moments = estimateMoments(sourceOf(inputs, data), data.settings, {
    riskFree,
    control,
    benchmark: data.benchmark ?? undefined,
  });
  return { ...moments, warnings: [...data.warnings, ...moments.warnings] };
}
