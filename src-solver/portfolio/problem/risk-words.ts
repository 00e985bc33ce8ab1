// What return, risk and their ratio are called. Messages, reports and the window ask here, so it imports only types.
import type { ScenarioMeasureName } from "../../risk/scenario/measures.ts";
import type { RiskMeasure } from "./results.ts";
import type { Portfolio } from "./schema.ts";

export const DEFAULT_CONFIDENCE = 0.95;

export interface MeasureDescription {
  /** In the choice of measures. */
  title: string;
  /** On a figure, and in a sentence. */
  label: string;
  noun: string;
  /** What the figure spans. */
  period: "one" | "year" | "history";
  hasTail: boolean;
  definition: string;
  /** When to choose it. */
  advice: string;
}

export const MEASURE_DESCRIPTIONS: Record<ScenarioMeasureName, MeasureDescription> = {
  cvar: {
    title: "CVaR (expected shortfall)",
    label: "CVaR",
    noun: "CVaR",
    period: "one",
    hasTail: true,
    definition: "The mean loss over one period, in the worst periods.",
    advice: "The mean loss in the worst periods. For fat tails and skewed assets.",
  },
  cdar: {
    title: "CDaR (drawdown)",
    label: "CDaR",
    noun: "CDaR",
    period: "history",
    hasTail: true,
    definition: "The mean of the deepest drawdowns of the summed returns.",
    advice: "The mean of the deepest drawdowns. Where a long fall is what hurts. It rests on a few episodes.",
  },
  mad: {
    title: "Mean absolute deviation",
    label: "MAD",
    noun: "mean absolute deviation",
    period: "one",
    hasTail: false,
    definition: "The mean distance of a period's return from the mean.",
    advice: "The typical distance from the mean. Like variance, but less swayed by outliers.",
  },
  semivariance: {
    title: "Semivariance",
    label: "Semideviation",
    noun: "semideviation",
    period: "year",
    hasTail: false,
    definition: "Volatility that counts only the returns below the mean.",
    advice: "Counts only returns below the mean. Where gains should not count as risk.",
  },
};

/** The measure that a portfolio asks for; undefined for variance. */
export function statedMeasure({
  risk,
}: Pick<Portfolio, "risk">): Pick<RiskMeasure, "measure" | "confidence"> | undefined {
  const { measure = "variance", confidence = DEFAULT_CONFIDENCE } = risk ?? {};
  return measure === "variance" ? undefined : { measure, confidence };
}

export interface MeasureNames {
  return: string;
  risk: string;
  sharpe: string;
  /** The risk's period and confidence, such as "95%, daily". */
  basis: string;
  /** `risk` after another word, as in "Target volatility". */
  riskLabel: string;
  /** The decimals of a percentage that tell two risks apart. */
  decimals: number;
  /** In a sentence, such as "volatility" and "the Sharpe ratio". */
  riskNoun: string;
  ratioNoun: string;
  /** The goals `min-risk` and `max-sharpe`. */
  minimum: string;
  maximum: string;
}

const FREQUENCIES: [least: number, most: number, name: string][] = [
  [200, 366, "daily"],
  [50, 53, "weekly"],
  [12, 12, "monthly"],
  [4, 4, "quarterly"],
  [2, 2, "half-yearly"],
  [1, 1, "yearly"],
];

/** Such as "daily". */
export function frequencyName(periodsPerYear: number | undefined): string {
  const count = Math.round(periodsPerYear ?? NaN);
  return FREQUENCIES.find(([least, most]) => count >= least && count <= most)?.[2] ?? "per period";
}

/** Such as "97.5%". */
export function confidenceName(confidence: number): string {
  return `${Number((100 * confidence).toFixed(4))}%`;
}

/** The names in absolute terms or relative to a benchmark, under variance or under another measure. */
export function measureNames(
  relative: boolean,
  chosen?: Pick<RiskMeasure, "measure" | "confidence"> & Partial<RiskMeasure>,
): MeasureNames {
  const gain = relative ? "Active return" : "Expected return";
  if (!chosen) {
    const [risk, sharpe] = relative ? ["Tracking error", "Information ratio"] : ["Volatility", "Sharpe ratio"];
    return {
      ...{ return: gain, risk, sharpe, basis: "annualised", decimals: 2, riskNoun: risk.toLowerCase() },
      riskLabel: risk.toLowerCase(),
      ratioNoun: relative ? "the information ratio" : "the Sharpe ratio",
      minimum: relative ? "Minimum tracking error" : "Minimum variance",
      maximum: relative ? "Maximum information ratio" : "Maximum Sharpe",
    };
  }
  const { label, noun, period, hasTail } = MEASURE_DESCRIPTIONS[chosen.measure];
  const inner = label.length > 4 ? label.toLowerCase() : label;
  const span = { one: frequencyName(chosen.periodsPerYear), year: "annualised", history: "whole window" }[period];
  const riskLabel = relative ? `active ${inner}` : inner;
  const riskNoun = relative ? `active ${noun}` : noun;
  return {
    return: gain,
    risk: relative ? `Active ${inner}` : label,
    sharpe: `${relative ? "Active return" : "Return"} / ${inner}`,
    basis: hasTail ? `${confidenceName(chosen.confidence)}, ${span}` : span,
    riskLabel,
    decimals: period === "one" ? 3 : 2,
    riskNoun,
    ratioNoun: `the ratio of ${relative ? "active" : "excess"} return to ${riskNoun}`,
    minimum: `Minimum ${riskLabel}`,
    maximum: `Maximum return / ${inner}`,
  };
}

export function namesOf({
  basis,
  scenarios,
}: {
  basis: string;
  scenarios: { settings: RiskMeasure } | null;
}): MeasureNames {
  return measureNames(basis === "active", scenarios?.settings);
}

/** Such as "CVaR (95%, daily)". */
export function riskTitle({ risk, basis }: MeasureNames): string {
  return `${risk} (${basis})`;
}
