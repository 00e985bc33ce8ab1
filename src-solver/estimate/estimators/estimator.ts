import type { Control } from "../../base/control.ts";
import type { Fix, Notice } from "../../base/notices.ts";
import type { RiskModel } from "../../risk/risk-model.ts";
import type { ReturnWindow } from "../moments/returns.ts";

/** The settings that belong to some estimators only. */
export interface Parameters {
  halfLife?: number;
  factors?: number | string[];
  overrides?: Record<string, number>;
}

export interface Context extends Parameters {
  /** The window with the factor series, in the order of `factors`, after the assets. */
  withFactors: ReturnWindow;
  control: Control;
}

interface Estimator<Fit> {
  /** Its name in the window and in reports. */
  label: string;
  /** When to use it. */
  hint: string;
  parameter?: "halfLife" | "factors";
  fit(window: ReturnWindow, context: Context): Fit;
}

interface Fitted {
  /** The weight that a shrinkage estimator gave to its target. */
  shrinkage?: number;
  warnings?: Notice[];
}

/** Annual. */
export type MeanFit = Fitted & {
  mean: Float64Array;
  /** What a shrinkage estimator moved the means towards. */
  target?: number;
};
export type CovarianceFit = Fitted & { covariance: RiskModel };

export type MeanEstimator = Estimator<MeanFit>;

export interface CovarianceEstimator extends Estimator<CovarianceFit> {
  /** Whether it imposes a structure, and so stays well conditioned with few dates. */
  regularised: boolean;
}

export function useCovariance(value: string, label: string): Fix {
  const edits = [
    { path: ["estimate", "covariance"], value },
    { path: ["estimate", "factors"], value: undefined },
  ];
  return { label, edits };
}

export function covarianceProgress({ control }: Context): (fraction: number) => void {
  return (fraction) => control.report({ phase: "Estimating the covariance", fraction });
}
