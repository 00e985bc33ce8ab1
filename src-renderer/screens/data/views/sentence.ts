import type { EstimateSettings } from "../../../../src-solver/estimate/settings.ts";
import { editable } from "../../../format.ts";

export type BlackLitterman = NonNullable<EstimateSettings["blackLitterman"]>;
export type View = NonNullable<BlackLitterman["views"]>[number];

/** The assets of "A will return…" or "A will beat B by…". */
export interface Subjects {
  asset: string;
  rival?: string;
}

/** Null for a view on any other mix, which only a portfolio file can state. */
export function subjectsOf({ weights }: View): Subjects | null {
  const [first, second, ...others] = Object.entries(weights).sort(([, a], [, b]) => b - a);
  if (first?.[1] !== 1 || others.length > 0 || (second && second[1] !== -1)) return null;
  return { asset: first[0], rival: second?.[0] };
}

export function weightsOf({ asset, rival }: Subjects): View["weights"] {
  return rival === undefined ? { [asset]: 1 } : { [asset]: 1, [rival]: -1 };
}

/** Such as "0.5 A + 0.5 B − 1 C". */
export function mixText({ weights }: View): string {
  const terms = Object.entries(weights).map(
    ([asset, weight]) => `${weight < 0 ? "−" : "+"} ${editable(Math.abs(weight))} ${asset}`,
  );
  return terms.join(" ").replace(/^\+ /, "");
}
