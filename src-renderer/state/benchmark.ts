import type { StatedBenchmark } from "../../src-solver/portfolio/problem/roles.ts";
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";

/** The `benchmark` field in one shape. Plain weights are all numbers, even where an asset is named "series". */
export function statedBenchmark({ benchmark }: Pick<Portfolio, "benchmark">): StatedBenchmark {
  if (benchmark === undefined) return {};
  const isPlain = benchmark === "holdings" || Object.values(benchmark).every((value) => typeof value === "number");
  return (isPlain ? { weights: benchmark } : benchmark) as StatedBenchmark;
}

/** The field's simplest form. Today's holdings are a benchmark only by themselves. */
export function benchmarkField({ series, weights, unpriced }: StatedBenchmark): Portfolio["benchmark"] {
  if (weights === "holdings") return series === undefined ? weights : { series };
  if (series === undefined && (weights === undefined || unpriced === undefined)) return weights;
  return { series, weights, unpriced: weights && unpriced };
}

/** What can become of the weight of members that have no prices. */
export const UNPRICED = [
  { value: "rescale", label: "Spread over the others" },
  { value: "cash", label: "Counted as cash" },
] as const;

/** Two lines that are taken as one asset, such as two classes of share, add up. */
export function renamedMembers(
  weights: Record<string, number>,
  rename: (name: string) => string | undefined,
): [string, number][] {
  const members = new Map<string, number>();
  for (const [name, weight] of Object.entries(weights)) {
    const asset = rename(name);
    if (asset !== undefined) members.set(asset, (members.get(asset) ?? 0) + weight);
  }
  return [...members];
}
