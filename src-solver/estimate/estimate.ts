import { unlimited, type Control } from "../base/control.ts";
import type { Series } from "../data/series.ts";
import { fitMoments } from "./fit.ts";
import { applyOpinions } from "./opinions.ts";
import type { EstimateSettings, Moments } from "./settings.ts";
import { typedEstimate } from "./typed.ts";
import type { Estimate } from "./types.ts";
import { estimateWarnings } from "./warnings.ts";
import { selectWindow } from "./window.ts";

export interface EstimateOptions {
  /** Enters the Black-Litterman prior. */
  riskFree?: number;
  control?: Control;
}

/** What the data says by itself, before views and overrides. */
export function estimateFromData(source: Series | Moments, settings: EstimateSettings, control = unlimited): Estimate {
  if (!("dates" in source)) return typedEstimate(source, settings);
  const window = selectWindow(source, settings);
  const { assets, periodsPerYear, observations, from, to } = window;
  const fit = fitMoments(window, settings, control);
  return { assets, periodsPerYear, observations, from, to, ...fit, warnings: [...window.warnings, ...fit.warnings] };
}

/** Annual expected returns and their covariance, from a series of prices or returns, or from typed moments. */
export function estimateMoments(
  source: Series | Moments,
  settings: EstimateSettings = {},
  options: EstimateOptions = {},
): Estimate {
  const fromData = estimateFromData(source, settings, options.control);
  const { warnings, ...means } = applyOpinions(fromData, source.assets, settings, options.riskFree ?? 0);
  const estimate = { ...fromData, ...means };
  return { ...estimate, warnings: [...fromData.warnings, ...warnings, ...estimateWarnings(estimate, settings)] };
}
