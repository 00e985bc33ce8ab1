// When a rebalancing report has a comparison. It is made after the orders, and never stands in their way.
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import type { Comparison } from "../../src-solver/portfolio/run/compare/types.ts";
import { toErrorData } from "../errors.ts";
import { isChosen, type ReportSettings } from "./report-settings.ts";
import type { Snapshot } from "./snapshot.ts";

/** The pages that a portfolio asks for. One that asks for none keeps a short report. */
export function comparedParts(
  { candidates = [], stress = [], projection }: Portfolio,
  settings: ReportSettings,
): Record<"comparison" | "stress" | "projection", boolean> {
  return {
    comparison: candidates.length > 0 && isChosen(settings, "comparison"),
    stress: stress.length > 0 && isChosen(settings, "stress"),
    projection: projection !== undefined && isChosen(settings, "projection"),
  };
}

export function isCompared(portfolio: Portfolio, settings: ReportSettings): boolean {
  return Object.values(comparedParts(portfolio, settings)).includes(true);
}

/** `compare` is given the proposal's weights, unless the orders aim at something else. */
export async function withComparison(
  snapshot: Snapshot,
  settings: ReportSettings,
  compare: (proposed?: number[]) => Comparison | Promise<Comparison>,
): Promise<Snapshot> {
  const { portfolio, proposal, omissions = [] } = snapshot;
  if (proposal.aim === "cash" || !isCompared(portfolio, settings)) return snapshot;
  const proposed = proposal.assets.filter(({ mean }) => mean !== null).map(({ weight }) => weight.target);
  try {
    return { ...snapshot, comparison: await compare(proposal.aim === "given" ? undefined : proposed) };
  } catch (error) {
    const { code, message } = toErrorData(error);
    if (code === "cancelled") throw error;
    const omission = { code: "comparison-left-out", message: `The comparison is left out of the report. ${message}` };
    return { ...snapshot, omissions: [...omissions, omission] };
  }
}
