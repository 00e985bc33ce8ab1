import { largestMagnitude } from "../../linalg/vectors.ts";
import { shortfalls, type Penalty, type ScenarioMeasure } from "./measure.ts";
import { TIED_LOSSES } from "./tail.ts";

/** Mean absolute deviation over one period: the mean of |p − mean p| (Konno and Yamazaki). */
export function mad(): ScenarioMeasure {
  return {
    degree: 1,
    losses: shortfalls,
    risk: (returns) => shortfalls(returns).reduce((total, loss) => total + Math.abs(loss), 0) / returns.length,
    gradient(returns) {
      const losses = shortfalls(returns);
      const tie = TIED_LOSSES * largestMagnitude(losses);
      // The map from returns to shortfalls is symmetric, so it also carries the gradient back.
      return shortfalls(losses.map((loss) => (Math.abs(loss) > tie ? Math.sign(loss) / losses.length : 0)));
    },
    formulate(dates) {
      const penalty: Penalty = { kind: "hinge", below: -1 / dates, above: 1 / dates };
      return {
        auxiliaries: [],
        terms: Array.from({ length: dates }, (_, date) => ({ date, sign: 1, auxiliaries: [], penalty })),
        start: () => [],
      };
    },
  };
}
