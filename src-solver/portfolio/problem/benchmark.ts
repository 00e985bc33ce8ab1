import { InputError, type Notice } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Estimate } from "../../estimate/types.ts";
import { sum } from "../../linalg/dense.ts";
import type { AssetTable } from "./assets.ts";
import { benchmarkWeights } from "./benchmark-weights.ts";
import { budgetOf } from "./financing.ts";
import type { Book } from "./holdings.ts";
import { benchmarkOf } from "./roles.ts";
import type { Portfolio } from "./schema.ts";

/** At least one is given. Where both are, the series measures risk and return, and the weights serve relative limits. */
export interface Benchmark {
  weights: Float64Array | null;
  /** Annual: its expected return, its variance, and its covariance with each asset. */
  series: { mean: number; variance: number; covariances: Float64Array } | null;
}

/** Whether return and risk are the portfolio's own, or those of its difference from the benchmark. */
export type Basis = "absolute" | "active";

/** Weights that add up to within this of the budget draw no warning. */
export const SUM_TOLERANCE = 1e-3;

/** Null where there is none. Adds to `warnings`. */
export function resolveBenchmark(
  portfolio: Portfolio,
  estimate: Estimate,
  table: AssetTable,
  book: Book,
  warnings: Notice[],
): Benchmark | null {
  const stated = benchmarkOf(portfolio.benchmark);
  const weights = benchmarkWeights(portfolio, table, book, warnings);
  const series = estimate.benchmark ?? null;
  if (stated.series !== undefined && !series) throw new Error("The estimate lacks the benchmark's series.");
  if (!weights && !series) {
    if (portfolio.basis !== "active") return null;
    const message =
      'The basis is "active", but there is no benchmark to measure against. Add one, or use the absolute basis.';
    const fixes = [{ label: "Use the absolute basis", edits: [{ path: ["basis"], value: undefined }] }];
    throw new InputError(message, { code: "needs-benchmark", field: ["basis"], fixes });
  }
  const { min, max } = budgetOf(portfolio);
  const total = weights && stated.weights !== "holdings" && stated.unpriced !== "cash" ? sum(weights) : min;
  if (total < min - SUM_TOLERANCE || total > max + SUM_TOLERANCE) {
    const budget = min === max ? percent(min) : `between ${percent(min)} and ${percent(max)}`;
    const message = `The benchmark's weights add up to ${percent(total)}, and the portfolio's to ${budget}. They are used as given.`;
    warnings.push({ code: "benchmark-sum", message, field: ["benchmark"] });
  }
  return { weights, series };
}
