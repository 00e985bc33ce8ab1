import { benchmarkFactorFigures, factorFigures, type FactorFigures } from "../../estimate/factor-figures.ts";
import type { FactorBreakdown, FactorRisk } from "../problem/breakdown.ts";
import type { Model } from "../problem/model.ts";

/** The factor risk of today's portfolio, `proposed` and the benchmark; undefined without a factor model. */
export function factorBreakdown(
  { estimate, benchmark }: Model,
  today: Float64Array | null,
  proposed: Float64Array | null,
): FactorBreakdown | undefined {
  const { form } = estimate.covariance;
  if (form.kind !== "factor") return undefined;
  const { names, covariance } = form;
  const inOrder = (figures: FactorFigures | null | undefined): FactorRisk | null =>
    figures
      ? {
          exposures: names.map((name) => figures.factorExposures[name]),
          contributions: names.map((name) => figures.factorContributions[name]),
          specific: figures.riskSplit.specific,
        }
      : null;
  const members = benchmark?.weights ?? null;
  const [before, after] = [today, proposed].map((weights) => weights && factorFigures(estimate, weights, members));
  return {
    names,
    volatilities: names.map((_, factor) => Math.sqrt(covariance[factor * (names.length + 1)])),
    absolute: {
      today: inOrder(before?.absolute),
      proposed: inOrder(after?.absolute),
      benchmark: inOrder(benchmarkFactorFigures(estimate, members)),
    },
    active: benchmark && { today: inOrder(before?.active), proposed: inOrder(after?.active), benchmark: null },
  };
}
