import { sum } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";
import type { Piecewise } from "../../problem/piecewise.ts";

/** What cash earns and loans and short positions cost in a year, as a fraction of the portfolio's value. */
export function financingReturn({ financing }: Pick<Model, "financing">, weights: Float64Array): number {
  const { cashRate, borrowRate, shortFee } = financing;
  if (cashRate === 0 && borrowRate === 0 && shortFee === 0) return 0;
  const cash = 1 - sum(weights);
  const shorts = shortFee && weights.reduce((total, weight) => total - Math.min(weight, 0), 0);
  return cash * (cash > 0 ? cashRate : borrowRate) - shortFee * shorts;
}

/** `financingReturn` as total(w) − loanSpread·max(Σw − 1, 0). */
export interface FinancingTerms {
  total: Piecewise;
  /** Other than 0 only where the budget allows both cash and a loan, which then needs a variable of its own. */
  loanSpread: number;
  /** The part of the spread that `total` charges, where the budget allows no cash. */
  chargedSpread: number;
}

/** The terms that hold within the model's budget and bounds; undefined where every rate is 0. */
export function financingTerms({
  financing,
  rows,
  lower,
}: Pick<Model, "financing" | "rows" | "lower">): FinancingTerms | undefined {
  const { cashRate, borrowRate, shortFee } = financing;
  if (cashRate === 0 && borrowRate === 0 && shortFee === 0) return undefined;
  const [{ min, max }] = rows;
  const spread = borrowRate - cashRate;
  const rate = min >= 1 ? borrowRate : cashRate;
  const each = (value: number): Float64Array => new Float64Array(lower.length).fill(value);
  const shorts = shortFee !== 0 && lower.some((bound) => bound < 0);
  return {
    total: {
      offset: rate,
      slope: each(-rate),
      kinks: shorts ? { at: each(0), above: each(0), below: each(-shortFee) } : null,
    },
    loanSpread: min < 1 && max > 1 ? spread : 0,
    chargedSpread: min >= 1 ? spread : 0,
  };
}

/** True where the return is linear in the weights within the limits. Only then is the frontier's lower branch convex. */
export function hasLinearReturn(model: Model): boolean {
  const terms = financingTerms(model);
  return !model.costs.any && !model.costs.fromPortfolio && !terms?.loanSpread && !terms?.total.kinks;
}

/** The model whose every return is negated. For a linear return, its frontier is the lower branch. */
export function mirrored(model: Model): Model {
  const { mean, costs, financing, benchmark } = model;
  return {
    ...model,
    mean: mean.map((entry) => -entry),
    costs: { ...costs, fixed: -costs.fixed },
    financing: { cashRate: -financing.cashRate, borrowRate: -financing.borrowRate, shortFee: -financing.shortFee },
    benchmark: benchmark?.series
      ? { ...benchmark, series: { ...benchmark.series, mean: -benchmark.series.mean } }
      : benchmark,
  };
}
