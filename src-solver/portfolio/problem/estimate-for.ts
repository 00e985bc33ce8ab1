import type { Control } from "../../base/control.ts";
import type { Series } from "../../data/series.ts";
import { estimateMoments } from "../../estimate/estimate.ts";
import type { Moments } from "../../estimate/settings.ts";
import type { Estimate } from "../../estimate/types.ts";
import { InputError } from "../../base/notices.ts";
import type { Inputs } from "./schema.ts";

/** A portfolio's typed moments, or else its series. */
export function sourceOf({ portfolio, series }: Inputs): Series | Moments {
  if ("mean" in portfolio.data) return portfolio.data;
  if (series) return series;
  throw new InputError("The portfolio has no data. Add price files, or type in means and risks.", { field: ["data"] });
}

/** Depends on the data, `portfolio.estimate`, and `portfolio.riskFree` where Black-Litterman is used. */
export function estimateFor(inputs: Inputs, control?: Control): Estimate {
  const { estimate, riskFree } = inputs.portfolio;
  return estimateMoments(sourceOf(inputs), estimate, { riskFree, control });
}
