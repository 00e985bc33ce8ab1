import type { Formulation, MeasureSettings, Penalty, ScenarioMeasure, Term } from "./measure.ts";
import { tailOf, tailSize, tailWeights } from "./tail.ts";

/** In place of a date: the start, where the running sum is 0. */
const START = -1;

/** Conditional drawdown at risk: the CVaR of the running sum's falls from its peak (Chekhlov, Uryasev and Zabarankin). */
export function cdar({ confidence }: MeasureSettings): ScenarioMeasure {
  return {
    degree: 1,
    losses: runningLosses,
    risk: (returns) => tailOf(drawdownsOf(runningLosses(returns)).depths, confidence).mean,
    gradient(returns) {
      // A date's drawdown is minus the sum of the returns since its peak.
      const { depths, peaks } = drawdownsOf(runningLosses(returns));
      const gradient = tailWeights(depths, confidence);
      for (let date = gradient.length - 1, later = 0; date >= 0; date--) {
        later = peaks[date] === date ? 0 : later + gradient[date];
        gradient[date] = -later;
      }
      return gradient;
    },
    formulate: (dates) => formulation(dates, confidence, []),
  };
}

/** Minus the running sum of the returns. */
function runningLosses(returns: Float64Array): Float64Array {
  const losses = new Float64Array(returns.length);
  for (let date = 0, total = 0; date < returns.length; date++) losses[date] = total -= returns[date];
  return losses;
}

/** Each date's drawdown and the date of its peak, where only the dates that `mayPeak` allows count as peaks. */
function drawdownsOf(
  losses: Float64Array,
  mayPeak: (date: number) => boolean = () => true,
): { depths: Float64Array; peaks: Int32Array } {
  const [depths, peaks] = [new Float64Array(losses.length), new Int32Array(losses.length)];
  for (let date = 0, peak = START, least = 0; date < losses.length; date++) {
    if (losses[date] < least && mayPeak(date)) [peak, least] = [date, losses[date]];
    depths[date] = Math.max(losses[date] - least, 0);
    peaks[date] = peak;
  }
  return { depths, peaks };
}

/**
 * The linear program in which only some dates, in ascending order, may be peaks. Auxiliary 0 is the threshold z ≥ 0,
 * and auxiliary k the highest running sum up to the k-th of those dates. The full program has such a variable for every
 * date, but few dates are ever the peak of a drawdown in the tail.
 */
function formulation(dates: number, confidence: number, candidates: number[]): Formulation {
  const excess: Penalty = { kind: "hinge", below: 0, above: 1 / tailSize(dates, confidence) };
  const nonpositive: Penalty = { kind: "nonpositive" };
  const allowed = new Set(candidates);
  const missing = new Set<number>();
  const terms: Term[] = [];
  for (let date = 0, level = 0; date < dates; date++) {
    if (allowed.has(date)) level++;
    const auxiliaries: Term["auxiliaries"] = [[0, -1]];
    if (level > 0) auxiliaries.push([level, 1]);
    terms.push({ date, sign: 1, auxiliaries, penalty: excess });
  }
  candidates.forEach((date, earlier) => {
    const level: [number, number] = [earlier + 1, -1];
    terms.push({ date, sign: -1, auxiliaries: [level], penalty: nonpositive });
    if (earlier > 0) terms.push({ date, sign: 0, auxiliaries: [level, [earlier, 1]], penalty: nonpositive });
  });
  const understated = (losses: Float64Array): ReturnType<typeof drawdownsOf> =>
    drawdownsOf(losses, (date) => allowed.has(date));
  return {
    auxiliaries: [{ cost: 1, lower: 0 }, ...candidates.map(() => ({ cost: 0, lower: 0 }))],
    terms,
    start(losses) {
      const { depths, peaks } = understated(losses);
      const levels = candidates.map((date) => (peaks[date] === START ? 0 : -losses[peaks[date]]));
      return [tailOf(depths, confidence).threshold, ...levels];
    },
    lazy: {
      inspect(losses, tolerance) {
        const seen = understated(losses).depths;
        const { depths, peaks } = drawdownsOf(losses);
        const { threshold } = tailOf(depths, confidence);
        for (let date = 0; date < dates; date++) {
          if (depths[date] >= threshold && depths[date] > seen[date] + tolerance) missing.add(peaks[date]);
        }
      },
      tightened() {
        if (missing.size === 0) return null;
        const all = [...candidates, ...missing].sort((a, b) => a - b);
        return formulation(dates, confidence, all);
      },
    },
  };
}
