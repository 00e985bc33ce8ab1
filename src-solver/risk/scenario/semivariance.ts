import { shortfalls, type MeasureSettings, type Penalty, type ScenarioMeasure } from "./measure.ts";

/** The annual semideviation below the mean: √(periodsPerYear · Σ min(p − mean p, 0)² / (T − 1)). */
export function semivariance({ periodsPerYear }: MeasureSettings): ScenarioMeasure {
  const curvatureFor = (dates: number): number => periodsPerYear / (dates - 1);
  const risk = (returns: Float64Array): number => {
    const squares = shortfalls(returns).reduce((total, loss) => (loss > 0 ? total + loss * loss : total), 0);
    return Math.sqrt(curvatureFor(returns.length) * squares);
  };
  return {
    degree: 2,
    losses: shortfalls,
    risk,
    gradient(returns) {
      const deviation = risk(returns);
      const factor = deviation > 0 ? curvatureFor(returns.length) / deviation : 0;
      // The map from returns to shortfalls is symmetric, so it also carries the gradient back.
      return shortfalls(shortfalls(returns).map((loss) => factor * Math.max(loss, 0)));
    },
    formulate(dates) {
      const penalty: Penalty = { kind: "half-square", curvature: curvatureFor(dates) };
      return {
        auxiliaries: [],
        terms: Array.from({ length: dates }, (_, date) => ({ date, sign: 1, auxiliaries: [], penalty })),
        start: () => [],
      };
    },
  };
}
