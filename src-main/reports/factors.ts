// The report's tables of factor exposures, and of the variance that each factor accounts for.
import type { Proposal } from "../../src-solver/portfolio/orders/proposal.ts";
import type { FactorBreakdown, FactorRisk } from "../../src-solver/portfolio/problem/breakdown.ts";
import { BRIEF_ROWS, sum, type Section } from "./sections.ts";
import type { Cell, Column } from "./table.ts";

const STAGES = { today: "today", proposed: "after", benchmark: "of the benchmark" } as const;

function factorSection(
  { names, volatilities }: FactorBreakdown,
  figures: FactorBreakdown["absolute"],
  active: boolean,
): Section {
  const shown = Object.entries(STAGES).flatMap(([key, stage]): (FactorRisk & { stage: string })[] => {
    const own = figures[key as keyof typeof STAGES];
    return own ? [{ ...own, stage }] : [];
  });
  const columns: Column[] = [
    { head: "Factor" },
    { head: "Factor volatility", format: "percent" },
    ...shown.map(({ stage }): Column => ({ head: `Exposure ${stage}`, format: "fine", decimals: 3 })),
    ...shown.map(({ stage }): Column => ({ head: `Risk ${stage}`, format: "percent" })),
  ];
  const summary = (name: string, share: (risk: FactorRisk) => number): Cell[] => [
    name,
    null,
    ...shown.map(() => null),
    ...shown.map(share),
  ];
  const row = (factor: number): Cell[] => [
    names[factor],
    volatilities[factor],
    ...shown.map(({ exposures }) => exposures[factor]),
    ...shown.map(({ contributions }) => contributions[factor]),
  ];
  const ofFactors =
    (factors: number[]) =>
    (risk: FactorRisk): number =>
      sum(factors, (factor) => risk.contributions[factor]);
  const all = [...names.keys()];
  const split = [summary("All factors", ofFactors(all)), summary("Specific", ({ specific }) => specific)];
  const size = (factor: number): number =>
    Math.max(...shown.map(({ contributions }) => Math.abs(contributions[factor])));
  const ranked = all.toSorted((a, b) => size(b) - size(a));
  const table = { title: active ? "Active factor risk" : "Factor risk", columns, rows: [...all.map(row), ...split] };
  const rest = ranked.slice(BRIEF_ROWS);
  return {
    table,
    brief:
      rest.length > 0
        ? {
            ...table,
            rows: [...ranked.slice(0, BRIEF_ROWS).map(row), summary("Other factors", ofFactors(rest)), ...split],
          }
        : undefined,
    remark: active
      ? "Exposures are less the benchmark's, and risk is the share of the variance against the benchmark."
      : "An exposure is the sum of weight × loading, and risk is the share of each portfolio's variance.",
  };
}

export function factorSections({ breakdown }: Proposal): Section[] {
  const factors = breakdown?.factors;
  if (!factors) return [];
  return [
    factorSection(factors, factors.absolute, false),
    ...(factors.active ? [factorSection(factors, factors.active, true)] : []),
  ];
}
