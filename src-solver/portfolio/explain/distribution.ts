import { times } from "../../linalg/vectors.ts";
import { tailOf } from "../../risk/scenario/tail.ts";
import type { Model } from "../problem/model.ts";
import type { Distribution, Solved } from "../problem/results.ts";
import { periodReturns } from "../solve/shared/scenario-risk.ts";

const LEAST_BINS = 10;
const MOST_BINS = 60;

/** The narrowest bin, for returns that hardly vary. */
const LEAST_WIDTH = 1e-5;

/** The model's measure, and the histogram of a portfolio's one-period returns on its basis. Nothing under variance. */
export function measureDetails(model: Model, weights: Float64Array): Pick<Solved, "riskMeasure" | "distribution"> {
  const { scenarios } = model;
  if (!scenarios) return {};
  const returns = periodReturns(model, weights, { ...scenarios, returns: scenarios.perPeriod });
  return { riskMeasure: scenarios.settings, distribution: distributionOf(returns, scenarios.settings.confidence) };
}

function distributionOf(returns: Float64Array, confidence: number): Distribution {
  const sorted = returns.toSorted();
  const [least, most] = [sorted[0], sorted.at(-1)!];
  const wanted = Math.min(Math.max(2 * Math.sqrt(returns.length), LEAST_BINS), MOST_BINS);
  const rough = Math.max((most - least) / wanted, LEAST_WIDTH);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const width = decade * [1, 2, 2.5, 5, 10].find((factor) => decade * factor >= rough)!;
  const first = Math.floor(least / width);
  const counts = new Array<number>(Math.floor(most / width) - first + 1).fill(0);
  for (const value of returns) counts[Math.floor(value / width) - first]++;
  const { threshold, mean } = tailOf(times(-1, returns), confidence);
  return { from: first * width, width, counts, valueAtRisk: threshold + 0, cvar: mean + 0, worst: least };
}
