// What return, risk and their ratio are called. The solver's messages and the reports use the same words.
import type { FrontierPicture } from "../src-solver/portfolio/problem/results.ts";
import { measureNames, type MeasureNames } from "../src-solver/portfolio/problem/risk-words.ts";

export * from "../src-solver/portfolio/problem/risk-words.ts";

/** The names of the figures on a frontier's chart. */
export function namesOn({ relative, frontier }: FrontierPicture): MeasureNames {
  return measureNames(relative, frontier.riskMeasure);
}
