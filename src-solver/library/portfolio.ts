import { unlimited, type Control } from "../base/control.ts";
import { InputError, plainNotices, type Notice } from "../base/notices.ts";
import { checkSeries } from "../data/checks.ts";
import { plainEstimate } from "../estimate/plain.ts";
import type { Estimate } from "../estimate/types.ts";
import { estimateFor } from "../portfolio/problem/estimate-for.ts";
import { buildModel } from "../portfolio/problem/model.ts";
import { parsePortfolio } from "../portfolio/problem/parse.ts";
import { readPortfolioFile } from "../portfolio/problem/read-file.ts";
import type { Failure } from "../portfolio/problem/results.ts";
import type { Inputs, PortfolioFile } from "../portfolio/problem/schema.ts";
import { backtest as walkForward } from "../portfolio/run/backtest/backtest.ts";
import { compare as compareModel } from "../portfolio/run/compare/compare.ts";
import { traceFrontier } from "../portfolio/run/frontier.ts";
import { optimize as optimizeModel } from "../portfolio/run/optimize.ts";
import { orderModel, targetOf } from "../portfolio/run/order-target.ts";
import { propose } from "../portfolio/run/rebalance.ts";
import { cashOf } from "../portfolio/solve/shared/variance.ts";
import type { BacktestedPortfolio, BacktestResult } from "./backtest-types.ts";
import { startClock } from "./clock.ts";
import type { ComparedPortfolio, CompareResult } from "./compare-types.ts";
import { plainBacktest } from "./plain-backtest.ts";
import { plainComparison } from "./plain-comparison.ts";
import type { RebalanceResult, TradedPortfolio } from "./order-types.ts";
import { plainOrders } from "./plain-orders.ts";
import { byAsset, plainFailure, plainSolution } from "./plain-results.ts";
import type { EstimateResult, FrontierResult, OptimizeResult, Portfolio } from "./portfolio-types.ts";
import type { RunOptions } from "./run-options.ts";

const SOURCE = "The portfolio";

function refusePath(path: string): never {
  throw new InputError(`${SOURCE} names the file ${path}, and the library reads no files. Give the data itself.`, {
    code: "file-in-library",
  });
}

function read(portfolio: Portfolio): { inputs: Inputs; doubts: Notice[] } {
  const { inputs, warnings } = readPortfolioFile(
    parsePortfolio(portfolio satisfies PortfolioFile, SOURCE),
    SOURCE,
    refusePath,
  );
  return { inputs, doubts: [...warnings, ...(inputs.series ? checkSeries(inputs.series) : [])] };
}

function prepare(portfolio: Portfolio, control: Control): { inputs: Inputs; moments: Estimate; doubts: Notice[] } {
  const { inputs, doubts } = read(portfolio);
  return { inputs, moments: estimateFor(inputs, control), doubts };
}

/** Annual expected returns and their covariance. */
export function estimate(portfolio: Portfolio): EstimateResult {
  const { moments, doubts } = prepare(portfolio, unlimited);
  const { covariance, ...rest } = plainEstimate(moments);
  return { ...rest, covariance: covariance.map((row) => [...row]), ...plainNotices(doubts, moments.warnings) };
}

/** The efficient frontier under the portfolio's limits and costs, corner by corner. */
export function frontier(portfolio: Portfolio, options: RunOptions = {}): FrontierResult {
  const control = startClock(options);
  const { inputs, moments, doubts } = prepare(portfolio, control);
  const model = buildModel(inputs, moments);
  const traced = traceFrontier(model, control);
  const said = plainNotices(doubts, traced.warnings);
  if (!("corners" in traced)) return { ...plainFailure(traced), ...said };
  const corners = traced.corners.map((corner) => ({
    return: corner.return,
    risk: corner.risk,
    ...(traced.riskMeasure && { volatility: corner.volatility }),
    weights: byAsset(model.assets, corner.weights, corner.held),
    cash: cashOf(corner.weights),
  }));
  const { status, exact, riskMeasure, check } = traced;
  return { status, exact, ...(riskMeasure && { riskMeasure }), corners, check, ...said };
}

/** The portfolio that best meets the goal, with its binding limits and its check. */
export function optimize(portfolio: Portfolio, options: RunOptions = {}): OptimizeResult {
  const control = startClock(options);
  const { inputs, moments, doubts } = prepare(portfolio, control);
  const model = buildModel(inputs, moments);
  const solution = optimizeModel(model, control);
  return { ...plainSolution(model.assets, solution), ...plainNotices(doubts, solution.warnings) };
}

/** Today's portfolio, the proposal, the benchmark and the candidates: side by side, under stress, and projected. */
export function compare(portfolio: ComparedPortfolio, options: RunOptions = {}): CompareResult {
  const control = startClock(options);
  const { inputs, moments, doubts } = prepare(portfolio, control);
  const comparison = compareModel(inputs, buildModel(inputs, moments), control);
  return { ...plainComparison(comparison), ...plainNotices(doubts, comparison.warnings) };
}

/** That portfolio, and the best orders in whole lots that keep its limits. */
export function rebalance(portfolio: TradedPortfolio, options: RunOptions = {}): RebalanceResult {
  const control = startClock(options);
  const { inputs, moments, doubts } = prepare(portfolio, control);
  const model = orderModel(inputs, moments);
  const failed = (failure: Failure): RebalanceResult => ({
    ...plainFailure(failure),
    ...plainNotices(doubts, model.warnings, failure.warnings),
  });
  const solution = targetOf(inputs, moments, model, () => optimizeModel(model, control));
  if (!("weights" in solution)) return failed(solution);
  const proposal = propose(inputs, moments, model, { solution, frontier: null }, control);
  if (!("orders" in proposal)) return failed(proposal);
  const notices = plainNotices(doubts, proposal.notices ?? []);
  return { ...plainSolution(model.assets, solution), ...plainOrders(proposal), ...notices };
}

/** The portfolio's strategy, walked forward through its data. The time limit is that of each period's search. */
export function backtest(portfolio: BacktestedPortfolio, options: RunOptions = {}): BacktestResult {
  const control = startClock(options);
  const { inputs, doubts } = read(portfolio);
  const result = walkForward(inputs, { control, timeLimit: options.timeLimit, checkPrices: false });
  return {
    ...("status" in result ? plainFailure(result) : plainBacktest(result)),
    ...plainNotices(doubts, result.warnings),
  };
}
