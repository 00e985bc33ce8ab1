import { factorFigures } from "../../../estimate/factor-figures.ts";
import { dot } from "../../../linalg/dense.ts";
import { isFrontierGoal } from "../../problem/goals.ts";
import type { Model } from "../../problem/model.ts";
import type { BenchmarkFigures, Measures, Performance } from "../../problem/results.ts";
import { financingReturn } from "./financing.ts";
import { scenarioRisk, scenarioShares } from "./scenario-risk.ts";
import { benchmarkRisk, cashOf, deviation, varianceShares } from "./variance.ts";

/** A trade smaller than this is rounding, of which a curve such as sqrt(x) would make a cost. */
const NO_TRADE = 1e-14;

/** The cost of one signed trade. Both are fractions of the portfolio's value. */
export function tradeCost({ costs }: Model, asset: string, trade: number): number {
  return costs.ofTrade(asset, trade);
}

/** The cost of moving to the amounts invested × weights. */
function costOf({ costs, book }: Model, weights: Float64Array, invested: number): number {
  let total = costs.fixed;
  if (!costs.any) return total;
  for (let asset = 0; asset < weights.length; asset++) {
    const trade = invested * weights[asset] - book.weights[asset];

    if (Math.abs(trade) < NO_TRADE) continue;
    total += trade > 0 ? trade * costs.buy[asset] : -trade * costs.sell[asset];
    if (costs.curve) total += costs.curve.value(Math.abs(trade));
  }
  return total;
}

/** The share s of the portfolio's value that is left to invest: the root of s + cost(s·w) = 1, or 1 where the return pays. */
export function investedShare(model: Model, weights: Float64Array): number {
  if (!model.costs.fromPortfolio) return 1;
  const excess = (share: number): number => share + costOf(model, weights, share) - 1;
  let [low, high, share] = [0, 1, 1];
  // s ← 1 − cost contracts at the rate of the costs; bisection takes over where those are too steep for it.
  for (let step = 0; step < 80; step++) {
    const error = excess(share);
    if (Math.abs(error) <= Number.EPSILON) break;
    if (error > 0) high = share;
    else low = share;
    share = step < 20 && share - error > low && share - error < high ? share - error : (low + high) / 2;
  }
  return share;
}

/** What the return is measured against: 0 on the absolute basis. Benchmark weights earn on their cash as any do. */
export function benchmarkReturn(model: Model): number {
  if (model.basis === "absolute") return 0;
  const { series, weights } = model.benchmark!;
  return series ? series.mean : dot(model.mean, weights!) + financingReturn(model, weights!);
}

/** The expected return of weights for which `cost` is paid, which leaves the share `invested` of the value. */
export function returnAfter(model: Model, weights: Float64Array, cost: number, invested: number): number {
  const gross = invested * dot(model.mean, weights) + financingReturn(model, weights) - benchmarkReturn(model);
  return gross - cost / model.costs.horizon;
}

/** The expected return on the model's basis, net of financing and of the costs of trading to `weights`. */
export function netReturn(model: Model, weights: Float64Array): number {
  const invested = investedShare(model, weights);
  return returnAfter(model, weights, costOf(model, weights, invested), invested);
}

export function performance(model: Model, gain: number, risk: number): Performance {
  return { return: gain, risk, sharpe: risk > 0 ? (gain - model.riskFree) / risk : null };
}

/** The risk in the model's measure, on its basis. */
export function riskOf(model: Model, weights: Float64Array): number {
  return model.scenarios ? scenarioRisk(model, weights) : deviation(model, weights);
}

/** The solvers minimise risk^degree / degree, such as half the variance. */
export function riskDegree({ scenarios }: Model): 1 | 2 {
  return scenarios?.measure.degree ?? 2;
}

export function performanceOf(model: Model, weights: Float64Array): Performance {
  const found = performance(model, netReturn(model, weights), riskOf(model, weights));
  return model.scenarios ? { ...found, volatility: deviation(model, weights) } : found;
}

/** The same problem, measured on another basis. */
export function onBasis(model: Model, basis: Model["basis"]): Model {
  return { ...model, basis, riskFree: basis === "active" ? 0 : (model.portfolio.riskFree ?? 0) };
}

/** The figures on both bases, and beta; none without a benchmark. */
export function benchmarkFigures(model: Model, weights: Float64Array): BenchmarkFigures {
  if (!model.benchmark) return {};
  const { variance, covariances } = benchmarkRisk(model);
  return {
    active: performanceOf(onBasis(model, "active"), weights),
    absolute: performanceOf(onBasis(model, "absolute"), weights),
    beta: variance > 0 ? dot(covariances, weights) / variance : null,
  };
}

/** Adds a factor model's figures: on the model's basis at the top, and with a benchmark on each basis too. */
function withFactors(model: Model, weights: Float64Array, figures: BenchmarkFigures): BenchmarkFigures {
  const factors = factorFigures(model.estimate, weights, model.benchmark?.weights ?? null);
  if (!factors) return figures;
  const { active, absolute } = figures;
  const onBoth = active &&
    absolute && { active: { ...active, ...factors.active }, absolute: { ...absolute, ...factors.absolute } };
  return { ...figures, ...factors[model.basis], ...onBoth };
}

export function measure(model: Model, weights: Float64Array): Measures {
  const { weights: old, leftOut } = model.book;
  const trades = [...weights.map((weight, asset) => weight - old[asset]), ...leftOut.map(({ weight }) => -weight)];
  const [purchases, sales] = [1, -1].map((side) =>
    trades.reduce((total, trade) => total + Math.max(side * trade, 0), 0),
  );
  // Risk parity shares out the variance, whatever the measure.
  const shares = (model.scenarios && isFrontierGoal(model.goal) ? scenarioShares : varianceShares)(model, weights);
  return {
    ...performanceOf(model, weights),
    ...withFactors(model, weights, benchmarkFigures(model, weights)),
    cash: cashOf(weights),
    cost: costOf(model, weights, investedShare(model, weights)),
    turnover: (purchases + sales) / 2,
    purchases,
    sales,
    riskContributions: shares.assets,
    cashRiskContribution: shares.cash,
  };
}
