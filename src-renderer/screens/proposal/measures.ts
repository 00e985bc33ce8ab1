import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
import { measureNames, riskTitle } from "../../terms.ts";

type Stage = NonNullable<Proposal["before"]>;

/** A figure that is set side by side for stages or runs. */
export interface Measure {
  name: string;
  inPercent: boolean;
  of(stage: Stage | null, proposal: Proposal): number | null | undefined;
}

/** Risk and ratio have a row for each measure that one of the proposals uses. Volatility is known under all. */
function onBasis(active: boolean, proposals: Proposal[]): Measure[] {
  const figuresOf = (stage: Stage | null, { relative }: Proposal): Stage["active"] | null =>
    relative === active ? stage : stage?.[active ? "active" : "absolute"];
  const titleOf = ({ riskMeasure }: Proposal): string =>
    riskMeasure ? riskTitle(measureNames(active, riskMeasure)) : measureNames(active).risk;
  const inMeasure = (of: Proposal, key: "risk" | "sharpe", name: string): Measure => ({
    name,
    inPercent: key === "risk",
    of: (stage, proposal) => (titleOf(proposal) === titleOf(of) ? figuresOf(stage, proposal)?.[key] : undefined),
  });
  const names = measureNames(active);
  const distinct = [...new Map(proposals.map((proposal) => [titleOf(proposal), proposal])).values()];
  return [
    { name: names.return, inPercent: true, of: (stage, proposal) => figuresOf(stage, proposal)?.return },
    {
      name: names.risk,
      inPercent: true,
      of: (stage, proposal) => figuresOf(stage, proposal)?.[proposal.riskMeasure ? "volatility" : "risk"],
    },
    ...distinct.flatMap((proposal) => [
      ...(proposal.riskMeasure ? [inMeasure(proposal, "risk", titleOf(proposal))] : []),
      inMeasure(proposal, "sharpe", measureNames(active, proposal.riskMeasure).sharpe),
    ]),
  ];
}

/** Return, risk and their ratio on each basis that one of the proposals has, the first one's first, and beta. */
export function measuresOf(...proposals: Proposal[]): Measure[] {
  const [{ relative: first }] = proposals;
  const all = [
    ...onBasis(first, proposals),
    ...onBasis(!first, proposals),
    { name: "Beta", inPercent: false, of: (stage: Stage | null) => stage?.beta },
  ];
  return all.filter(({ of }) => proposals.some((proposal) => of(proposal.after, proposal) !== undefined));
}
