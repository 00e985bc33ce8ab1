import { InputError, type Fix, type Notice } from "../../base/notices.ts";
import { counted, shortNumber } from "../../base/words.ts";
import type { Estimate, ReturnRows } from "../../estimate/types.ts";
import type { ScenarioMeasure } from "../../risk/scenario/measure.ts";
import { SCENARIO_MEASURES } from "../../risk/scenario/measures.ts";
import { tailSize } from "../../risk/scenario/tail.ts";
import { financingOf, type Financing } from "./financing.ts";
import type { RiskMeasure } from "./results.ts";
import { confidenceName, MEASURE_DESCRIPTIONS, statedMeasure } from "./risk-words.ts";
import type { Portfolio } from "./schema.ts";

/** Dates × assets. The solver holds them several times over. */
const MOST_RETURNS = 20_000_000;

/** A tail of fewer dates than this draws a warning. */
const LEAST_TAIL = 20;

const USUAL_CONFIDENCES = [0.99, 0.975, 0.95, 0.9, 0.8];

/** A risk measure other than variance, with the returns that it is taken from. */
export interface ScenarioRisk {
  settings: RiskMeasure;
  measure: ScenarioMeasure;
  /** The assets' returns with a row for each date, and those of a benchmark series. */
  returns: ReturnRows;
  /** The same, each brought to one period. A drawdown takes a return across a gap whole, so only there do they differ. */
  perPeriod: ReturnRows;
  /** The rates whose share for one period is part of each return. */
  financing: Financing;
}

const USE_VARIANCE: Fix = {
  label: "Measure risk by variance",
  edits: [{ path: ["risk", "measure"], value: undefined }],
};

/** Null where risk is variance. Adds to `warnings`. */
export function resolveScenarios(portfolio: Portfolio, estimate: Estimate, warnings: Notice[]): ScenarioRisk | null {
  const stated = statedMeasure(portfolio);
  if (!stated) return null;
  const { measure: name, confidence } = stated;
  const { noun, hasTail } = MEASURE_DESCRIPTIONS[name];
  const subject = `The risk measure (risk.measure) is ${noun}`;
  const field = ["risk", "measure"];
  const { periodsPerYear, observations, assets } = estimate;
  if ((observations ?? 0) * assets.length > MOST_RETURNS) {
    const message = `${subject}, which takes at most ${counted(MOST_RETURNS, "return")}, and there are ${counted(observations!, "date")} of ${counted(assets.length, "asset")}. Shorten the estimate's window, or resample it.`;
    throw new InputError(message, { code: "too-many-scenarios", field, fixes: [USE_VARIANCE] });
  }
  const scenarios = estimate.returns();
  if (!scenarios || periodsPerYear === null) {
    const message = `${subject}, which is taken from past returns, and moments that are typed in or supplied have none. Use price or return data, or measure risk by variance.`;
    throw new InputError(message, { code: "needs-returns", field, fixes: [USE_VARIANCE] });
  }
  refuseCombinations(portfolio, subject);
  const settings = { measure: name, confidence, periodsPerYear, observations: scenarios.count };
  const measure = SCENARIO_MEASURES[name](settings);
  warnings.push(...scenarios.warnings, ...(hasTail ? thinTail(settings) : []));
  const returns = MEASURE_DESCRIPTIONS[name].period === "history" ? scenarios.realised : scenarios;
  return { settings, measure, returns, perPeriod: scenarios, financing: financingOf(portfolio) };
}

/** Each of these would add a curved term to a problem that is solved as piecewise linear in the weights. */
function refuseCombinations({ costs = {}, limits = {} }: Portfolio, subject: string): void {
  const clashes: [present: boolean, what: string, field: string[], remedy: string][] = [
    [Boolean(costs.curve?.trim()), "a cost curve", ["costs", "curve"], "Remove the cost curve"],
    [
      costs.paidFrom === "portfolio",
      "costs paid from the portfolio",
      ["costs", "paidFrom"],
      "Pay costs from the return",
    ],
    [
      limits.trackingError !== undefined,
      "a cap on tracking error",
      ["limits", "trackingError"],
      "Remove the cap on tracking error",
    ],
  ];
  for (const [present, what, field, label] of clashes) {
    if (!present) continue;
    const message = `${subject}, which cannot be combined with ${what} (${field.join(".")}). ${label}, or measure risk by variance.`;
    const fixes = [{ label, edits: [{ path: field, value: undefined }] }, USE_VARIANCE];
    throw new InputError(message, { code: "unsupported-combination", field, fixes });
  }
}

function thinTail({ measure, confidence, observations }: RiskMeasure): Notice[] {
  const size = tailSize(observations, confidence);
  if (size >= LEAST_TAIL) return [];
  const field = ["risk", "confidence"];
  const lower = USUAL_CONFIDENCES.find((usual) => tailSize(observations, usual) >= LEAST_TAIL);
  const message =
    `At ${confidenceName(confidence)} confidence, ${MEASURE_DESCRIPTIONS[measure].noun} rests on the worst ${size < 1 ? "one" : shortNumber(size)} of ${counted(observations, "return")}. ` +
    `With fewer than ${LEAST_TAIL}, the weights fit those few dates and the figure understates the risk ahead. Use a longer history${lower ? " or a lower confidence" : ", or another measure"}.`;
  const fixes = lower
    ? [{ label: `Use ${confidenceName(lower)} confidence`, edits: [{ path: field, value: lower }] }]
    : [];
  return [{ code: "thin-tail", message, field, fixes }];
}
