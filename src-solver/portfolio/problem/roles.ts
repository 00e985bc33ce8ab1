// Which series of the data are there to be held, and which only to measure or convert the others.
import type { FieldPath } from "../../base/notices.ts";
import { unknownAsset } from "../../estimate/names.ts";
import type { BenchmarkSettings, Inputs, Portfolio } from "./schema.ts";

export type Role = "investable" | "benchmark" | "rate" | "factor";

export interface StatedBenchmark extends Omit<BenchmarkSettings, "weights"> {
  weights?: "holdings" | Record<string, number>;
}

export interface Roles {
  /** In the data's order. */
  investable: string[];
  /** One series may be both the benchmark and a factor. */
  benchmark: string | null;
  factors: string[];
  rates: string[];
}

/** True for weights by asset. Their values are all numbers, even where an asset is named "series" or "weights". */
export function isPlainWeights(benchmark: object): benchmark is Record<string, number> {
  return Object.values(benchmark).every((value) => typeof value === "number");
}

/** The `benchmark` field in one shape, whichever of its forms it has. */
export function benchmarkOf(benchmark: Portfolio["benchmark"]): StatedBenchmark {
  if (benchmark === undefined) return {};
  return benchmark === "holdings" || isPlainWeights(benchmark) ? { weights: benchmark } : benchmark;
}

export function namesInData({ portfolio, series }: Inputs): string[] {
  return series?.assets ?? ("assets" in portfolio.data ? portfolio.data.assets : []);
}

/** A role that names a series which the data lacks is an error. */
export function rolesOf(inputs: Inputs): Roles {
  const { benchmark: stated, currency, estimate = {} } = inputs.portfolio;
  const names = namesInData(inputs);
  const known = new Set(names);
  const found = (name: string, place: string, field: FieldPath, remaining?: unknown): string => {
    if (!known.has(name)) throw unknownAsset(name, names, place, field, remaining);
    return name;
  };
  const { series, weights } = benchmarkOf(stated);
  const benchmark = series === undefined ? null : found(series, "The benchmark series is", ["benchmark"], weights);
  const named: string[] = "factors" in estimate && Array.isArray(estimate.factors) ? estimate.factors : [];
  const factors = named.map((name) => {
    const others = named.filter((other) => other !== name);
    return found(name, "estimate.factors names", ["estimate", "factors"], others.length > 0 ? others : undefined);
  });
  const rates = Object.entries(currency?.rates ?? {}).flatMap(([code, rate]) =>
    typeof rate === "number"
      ? []
      : found(rate.series, `The rate of ${code} is the series`, ["currency", "rates", code]),
  );
  const reserved = new Set([benchmark, ...factors, ...rates]);
  return { investable: names.filter((name) => !reserved.has(name)), benchmark, factors, rates };
}
