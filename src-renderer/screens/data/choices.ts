// The choices among the estimate's settings, each with a line on when to use it. The first of each is the default.
import type { EstimateSettings } from "../../../src-solver/estimate/settings.ts";

export type ChoiceKey = "frequency" | "missing" | "mean" | "covariance";

type Choices = { [Key in ChoiceKey]: { value: EstimateSettings[Key]; label: string; hint?: string }[] };

export const CHOICES: Choices = {
  frequency: [
    { value: "daily", label: "As given" },
    { value: "weekly", label: "Weekly" },
    { value: "monthly", label: "Monthly" },
  ],
  missing: [
    {
      value: "common",
      label: "Dates that every asset has",
      hint: "One late starter shortens it for all.",
    },
    { value: "pairwise", label: "Each pair's own dates", hint: "Uses every price, for histories of unequal length." },
  ],
  mean: [
    { value: "historical", label: "Historical mean", hint: "Plain but noisy: best with a long history." },
    { value: "ewma", label: "Exponential weights", hint: "When recent returns should count for more." },
    { value: "bayes-stein", label: "Bayes-Stein", hint: "Keeps the optimiser from chasing past winners." },
  ],
  covariance: [
    { value: "sample", label: "Sample", hint: "For many more dates than assets." },
    { value: "ledoit-wolf", label: "Ledoit-Wolf", hint: "For few dates to each asset." },
    {
      value: "constant-correlation",
      label: "Constant correlation",
      hint: "For many assets of one kind. Keeps the volatilities.",
    },
    { value: "ewma", label: "Exponential weights", hint: "To follow the market's present level of risk." },
  ],
};
