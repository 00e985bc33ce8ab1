import type { Control } from "../../../base/control.ts";
import type { Proposal } from "../../orders/proposal.ts";
import { outlineOf } from "../../orders/solve.ts";
import type { Model } from "../../problem/model.ts";
import { measureNames, type MeasureNames } from "../../problem/risk-words.ts";
import { frontierForChart } from "../analyse.ts";

/** What a report draws behind the candidates' `point`s. */
export interface ComparedFrontier extends NonNullable<Proposal["frontier"]> {
  names: MeasureNames;
}

/** Null where the limits allow no frontier, or the time runs out first. */
export function comparedFrontier(model: Model, control: Control): ComparedFrontier | null {
  const frontier = frontierForChart(model, control);
  if (!("corners" in frontier)) return null;
  return { ...outlineOf(frontier)!, names: measureNames(model.basis === "active", model.scenarios?.settings) };
}
