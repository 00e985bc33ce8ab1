import { unlimited, type Control } from "../base/control.ts";
import type { Series } from "../data/series.ts";
import { replicaReturnWarning } from "./benchmark.ts";
import { closingHoursWarning } from "./closing-hours.ts";
import { fitMoments } from "./fit.ts";
import { applyOpinions } from "./opinions.ts";
import type { EstimateSettings, Moments } from "./settings.ts";
import { typedEstimate } from "./typed.ts";
import type { Estimate } from "./types.ts";
import { estimateWarnings } from "./warnings.ts";
import { selectWindow, type SelectedWindow } from "./window.ts";

export interface EstimateOptions {
  /** Enters the market prior of Black-Litterman. */
  riskFree?: number;
  /** The series of the source that is the benchmark. */
  benchmark?: string;
  /** The names that the settings may use; by default, the source's. */
  known?: readonly string[];
  control?: Control;
}

/** The estimate of a window that is already chosen, such as one draw of a bootstrap. */
export function estimateWindow(
  window: SelectedWindow,
  settings: EstimateSettings,
  { riskFree = 0, known = window.assets, control = unlimited }: EstimateOptions,
): Estimate {
  return applyOpinions(fitMoments(window, settings, control), known, settings, riskFree);
}

/** `estimateMoments` without its search for what makes an estimate doubtful, for work that estimates many times. */
export function estimateQuickly(source: Series, settings: EstimateSettings, options: EstimateOptions = {}): Estimate {
  return estimateWindow(selectWindow(source, settings, options.benchmark), settings, {
    known: source.assets,
    ...options,
  });
}

/** Annual expected returns and their covariance, from a series of prices or returns, or from typed moments. */
export function estimateMoments(
  source: Series | Moments,
  settings: EstimateSettings = {},
  options: EstimateOptions = {},
): Estimate {
  const { benchmark, known = source.assets, riskFree = 0 } = options;
  if (!("dates" in source)) {
    const estimate = applyOpinions(typedEstimate(source, settings, benchmark), known, settings, riskFree);
    return { ...estimate, warnings: [...estimate.warnings, ...estimateWarnings(estimate, settings)] };
  }
  const window = selectWindow(source, settings, benchmark);
  const estimate = estimateWindow(window, settings, { ...options, known });
  const doubts = [
    ...closingHoursWarning(window),
    ...replicaReturnWarning(estimate, settings, riskFree),
    ...estimateWarnings(estimate, settings),
  ];
  return { ...estimate, warnings: [...estimate.warnings, ...doubts] };
}
