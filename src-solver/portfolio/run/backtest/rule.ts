import { timeLimit } from "../../../base/control.ts";
import type { Series } from "../../../data/series.ts";
import { estimateFromData } from "../../../estimate/estimate.ts";
import { applyOpinions } from "../../../estimate/opinions.ts";
import type { EstimateSettings } from "../../../estimate/settings.ts";
import type { Estimate } from "../../../estimate/types.ts";
import { sum } from "../../../linalg/dense.ts";
import { InputError } from "../../../base/notices.ts";
import { bookOf } from "../../problem/holdings.ts";
import { buildModel } from "../../problem/model.ts";
import { resolveCosts } from "../../problem/costs.ts";
import { assetTable } from "../../problem/assets.ts";
import { benchmarkOf } from "../../problem/roles.ts";
import { optimize } from "../optimize.ts";
import type { Failure, Solved } from "../../problem/results.ts";
import type { Portfolio } from "../../problem/schema.ts";
import type { Timeline } from "./timeline.ts";
import type { Trade } from "./walk.ts";

/** Fewer dates than this cannot show whether a market opens at weekends. */
const LEAST_DATES_FOR_A_CALENDAR = 14;

export interface Decision extends Trade {
  predictedRisk: number | null;
  /** Where this is no answer, the weights are the drifted ones, less any asset whose values have ended. */
  outcome: Solved["status"] | Failure | InputError;
}

export interface Rule {
  portfolio: Portfolio;
  /** Every asset in the data, with no dates, so that no later price can reach a decision. */
  names: Series;
  timeline: Timeline;
  /** For each period's search. */
  seconds: number;
}

type ByAsset = Record<string, number>;

/** The weights of the assets that are there, scaled to the sum that all had. */
export function spreadOver(weights: ByAsset, isAbsent: (asset: string) => boolean): ByAsset {
  const present = Object.entries(weights).filter(([asset]) => !isAbsent(asset));
  const scale = sum(Object.values(weights)) / sum(present.map(([, weight]) => weight));
  return Object.fromEntries(
    present.map(([asset, weight]) => [asset, scale > 0 && scale < Infinity ? scale * weight : weight]),
  );
}

/** What the portfolio's costs charge for moving between two sets of weights. */
export function costOfMove(
  { portfolio: { data, costs = {} }, names }: Rule,
  assets: string[],
  from: Float64Array,
  to: Float64Array,
): number {
  const trades = to.map((weight, column) => weight - from[column]);
  const largest = trades.reduce((most, trade) => Math.max(most, Math.abs(trade)), 0);
  const table = assetTable({ portfolio: { data }, series: names }, []);
  const { ofTrade } = resolveCosts(costs, table, bookOf({ data }, table), largest);
  return sum(trades.map((trade, column) => trade && ofTrade(assets[column], trade)));
}

function estimateOn(rule: Rule, row: number, columns: number[], isAbsent: (asset: string) => boolean): Estimate {
  const { estimate: all = {}, riskFree = 0 } = rule.portfolio;
  const { window, periodsPerYear, trailing } = rule.timeline;
  const model = all.blackLitterman;
  const settings: EstimateSettings = {
    ...all,
    assets: undefined,
    periodsPerYear: window < LEAST_DATES_FOR_A_CALENDAR ? periodsPerYear : all.periodsPerYear,
    blackLitterman: model && {
      ...model,
      market: spreadOver(model.market, isAbsent),
      views: model.views?.filter(({ weights }) => !Object.keys(weights).some(isAbsent)),
    },
  };
  const estimate = estimateFromData(trailing(row, columns), settings);
  return { ...estimate, ...applyOpinions(estimate, rule.names.assets, settings, riskFree) };
}

/** The portfolio as it stands on one date: its own goal, limits and costs, with nothing of today's holdings or orders. */
function portfolioOn(
  rule: Rule,
  drifted: Float64Array,
  listed: string[],
  isAbsent: (asset: string) => boolean,
): Portfolio {
  const { data, limits = {}, costs, benchmark, riskFree, goal } = rule.portfolio;
  const positions = rule.timeline.series.assets
    .map((asset, column) => ({ asset, weight: drifted[column] }))
    .filter(({ weight }) => weight !== 0);
  const inCash = positions.length === 0;
  const own = inCash ? listed.map((asset) => ({ asset, weight: 1 / listed.length })) : positions;
  const { weights } = benchmarkOf(benchmark);
  const tracked =
    weights === "holdings" ? Object.fromEntries(own.map(({ asset, weight }) => [asset, weight])) : weights;
  return {
    data,
    holdings: { positions },
    limits: {
      ...limits,
      assets: Object.fromEntries(Object.entries(limits.assets ?? {}).filter(([asset]) => !isAbsent(asset))),
      turnover: inCash ? undefined : limits.turnover,
    },
    costs,
    benchmark: tracked && spreadOver(tracked, isAbsent),
    riskFree,
    goal,
  };
}

/** Estimates on the window that ends on `row`, and optimises from the drifted weights. */
export function decide(rule: Rule, row: number, drifted: Float64Array): Decision {
  const { series, coverage, listed } = rule.timeline;
  const columns = listed(row);
  const absent = new Set(series.assets);
  for (const column of columns) absent.delete(series.assets[column]);
  const isAbsent = (asset: string): boolean => absent.has(asset);

  let estimate: Estimate | undefined;
  const riskOf = (weights: Float64Array): number | null => {
    const held = columns.map((column) => weights[column]);
    const covered = weights.every((weight, column) => weight === 0 || !isAbsent(series.assets[column]));
    return estimate && covered ? Math.sqrt(Math.max(0, estimate.covariance.variance(held))) : null;
  };
  const kept = (outcome: Failure | InputError): Decision => {
    const weights = drifted.map((weight, column) => (coverage[column].last < row ? 0 : weight));
    return {
      weights,
      cost: costOfMove(rule, series.assets, drifted, weights),
      predictedRisk: riskOf(weights),
      outcome,
    };
  };
  if (columns.length === 0) return kept(new InputError("No asset has a full window."));

  try {
    estimate = estimateOn(rule, row, columns, isAbsent);
    const model = buildModel(
      { portfolio: portfolioOn(rule, drifted, estimate.assets, isAbsent), series: rule.names },
      estimate,
    );
    // Shadow prices are not needed, but a period that is impossible deserves its reason.
    const quick = optimize(model, timeLimit(rule.seconds), { explain: false });
    const impossible = quick.status === "infeasible" || quick.status === "unbounded";
    const solution = impossible ? optimize(model, timeLimit(rule.seconds)) : quick;
    if (!("weights" in solution)) return kept(solution);
    const weights = new Float64Array(drifted.length);
    columns.forEach((column, index) => (weights[column] = solution.weights[index]));
    return { weights, cost: solution.cost, predictedRisk: riskOf(weights), outcome: solution.status };
  } catch (error) {
    if (error instanceof InputError) return kept(error);
    throw error;
  }
}
