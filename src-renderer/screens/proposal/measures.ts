import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
import { measureNames } from "../../terms.ts";

type Stage = NonNullable<Proposal["before"]>;

/** A figure that is set side by side for stages or runs. */
export interface Measure {
  name: string;
  inPercent: boolean;
  of(stage: Stage | null, relative: boolean): number | null | undefined;
}

function onBasis(active: boolean): Measure[] {
  const names = measureNames(active);
  return (["return", "risk", "sharpe"] as const).map((key) => ({
    name: names[key],
    inPercent: key !== "sharpe",
    of: (stage, relative) => (relative === active ? stage : stage?.[active ? "active" : "absolute"])?.[key],
  }));
}

/** Return, risk and their ratio on each basis that one of the proposals has, the first one's first, and beta. */
export function measuresOf(...proposals: Proposal[]): Measure[] {
  const [{ relative: first }] = proposals;
  const all = [
    ...onBasis(first),
    ...onBasis(!first),
    { name: "Beta", inPercent: false, of: (stage: Stage | null) => stage?.beta },
  ];
  return all.filter(({ of }) => proposals.some(({ after, relative }) => of(after, relative) !== undefined));
}
