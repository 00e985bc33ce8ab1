import { checkSeries } from "../../../src-solver/data/checks.ts";
import { readFactorModel, type FactorFiles, type FactorUnits } from "../../../src-solver/data/factors/read.ts";
import type { Series } from "../../../src-solver/data/series.ts";
import { correlationMap } from "../../../src-solver/estimate/correlation-map.ts";
import { typedEstimate } from "../../../src-solver/estimate/typed.ts";
import { growthOfOne, surveyAssets } from "../../../src-solver/estimate/survey.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { bootstrap } from "../../../src-solver/portfolio/run/bootstrap.ts";
import { marketData } from "../../../src-solver/portfolio/problem/market-data.ts";
import type { Inputs } from "../../../src-solver/portfolio/problem/schema.ts";
import { task, type InputsRef } from "./task.ts";

function seriesOf({ series }: Inputs): Series {
  if (!series)
    throw new InputError("The portfolio has no prices. Add a price file.", { code: "no-prices", field: ["data"] });
  return series;
}

/** Null where one of `assets` is a rate or has none, so that they can only be shown as quoted. */
function inBase({ portfolio, series }: Inputs, assets: string[]): Series | null {
  try {
    const data = marketData({ portfolio: { ...portfolio, estimate: { assets } }, series });
    return assets.some((asset) => data.rates.includes(asset)) ? null : data.series;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export const estimateTasks = {
  surveySeries: task("interactive", (ref: InputsRef, { inputs }) => {
    const series = seriesOf(inputs(ref));
    return { kind: series.kind, dates: series.dates, assets: surveyAssets(series), warnings: checkSeries(series) };
  }),

  growthOfOne: task("interactive", (ref: InputsRef & { assets: string[] }, { inputs }) => {
    const { from, to } = ref.portfolio.estimate ?? {};
    const converted = inBase(inputs(ref), ref.assets);
    const growth = growthOfOne(converted ?? seriesOf(inputs(ref)), { assets: ref.assets, from, to });
    return { ...growth, currency: converted && ref.portfolio.currency?.base };
  }),

  summariseEstimate: task("interactive", (ref: InputsRef, { estimate }) => {
    const { covariance, benchmark, ...fitted } = estimate(ref);
    const { form } = covariance;
    const variances = covariance.diagonal();
    return {
      ...fitted,
      returns: undefined,
      volatility: variances.map(Math.sqrt),
      benchmark: benchmark && {
        name: benchmark.name,
        mean: benchmark.mean,
        volatility: Math.sqrt(benchmark.variance),
        betas: benchmark.covariances.map((shared) => shared / benchmark.variance),
      },
      factors: form.kind === "factor" ? form : undefined,
    };
  }),

  mapCorrelations: task("interactive", (ref: InputsRef, { estimate }) => correlationMap(estimate(ref))),

  readFactorModel: task("background", (input: { files: FactorFiles; units: Partial<FactorUnits> }, { control }) => {
    const read = readFactorModel(input.files, input.units, control);
    const { covariance } = typedEstimate(read.data, {});
    const medianRoot = (variances: ArrayLike<number>): number =>
      Math.sqrt(Float64Array.from(variances).sort()[variances.length >> 1]);
    return {
      ...read,
      median: { volatility: medianRoot(covariance.diagonal()), specific: medianRoot(read.data.factors.specific) },
    };
  }),

  bootstrap: task("background", (input: InputsRef & { draws?: number; seed?: number }, { inputs, control }) =>
    bootstrap(inputs(input), input, control),
  ),
};
