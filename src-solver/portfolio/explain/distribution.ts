import { times } from "../../linalg/vectors.ts";
import { tailOf } from "../../risk/scenario/tail.ts";
import type { Model } from "../problem/model.ts";
import type { Distribution } from "../problem/results.ts";
import { periodReturns } from "../solve/shared/scenario-risk.ts";

const LEAST_BINS = 10;
const MOST_BINS = 60;

/** The narrowest bin, for returns that hardly vary. */
const LEAST_WIDTH = 1e-5;

/** The histogram of a portfolio's one-period returns on the model's basis; undefined under variance. */
export function distributionOf(model: Model, weights: Float64Array): Distribution | undefined {
  if (!model.scenarios) return undefined;
  const returns = periodReturns(model, weights, { ...model.scenarios, returns: model.scenarios.perPeriod });
  const sorted = returns.toSorted();
  const [least, most] = [sorted[0], sorted.at(-1)!];
  const wanted = Math.min(Math.max(2 * Math.sqrt(returns.length), LEAST_BINS), MOST_BINS);
  const rough = Math.max((most - least) / wanted, LEAST_WIDTH);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const width = decade * [1, 2, 2.5, 5, 10].find((factor) => decade * factor >= rough)!;
  const first = Math.floor(least / width);
  const counts = new Array<number>(Math.floor(most / width) - first + 1).fill(0);
  for (const value of returns) counts[Math.floor(value / width) - first]++;
  const { threshold, mean } = tailOf(times(-1, returns), model.scenarios.settings.confidence);
  return { from: first * width, width, counts, valueAtRisk: threshold + 0, cvar: mean + 0, worst: least };
}
