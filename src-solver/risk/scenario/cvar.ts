import { times } from "../../linalg/vectors.ts";
import { below, type MeasureSettings, type Penalty, type ScenarioMeasure } from "./measure.ts";
import { tailOf, tailSize, tailWeights } from "./tail.ts";

/** Conditional value at risk over one period: min over z of z + Σ max(−p − z, 0) / ((1 − confidence)·T). */
export function cvar({ confidence }: MeasureSettings): ScenarioMeasure {
  const losses = (returns: Float64Array): Float64Array => below(0, returns);
  return {
    degree: 1,
    losses,
    risk: (returns) => tailOf(losses(returns), confidence).mean,
    gradient: (returns) => times(-1, tailWeights(losses(returns), confidence)),
    formulate(dates) {
      const penalty: Penalty = { kind: "hinge", below: 0, above: 1 / tailSize(dates, confidence) };
      return {
        auxiliaries: [{ cost: 1, lower: -Infinity }],
        terms: Array.from({ length: dates }, (_, date) => ({ date, sign: 1, auxiliaries: [[0, -1]], penalty })),
        start: (series) => [tailOf(series, confidence).threshold],
      };
    },
  };
}
