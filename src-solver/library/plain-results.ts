// Results as plain data, in the one shape that the library returns and the command line prints.
import type { Failure, Solution } from "../portfolio/problem/results.ts";
import type { ByAsset, ChosenPortfolio, NoAnswer } from "./portfolio-types.ts";

/** `values[k]` belongs to the asset `indices[k]`, or to asset k where there are no indices. */
export function byAsset(assets: string[], values: Float64Array, indices?: Int32Array): ByAsset {
  return Object.fromEntries(Array.from(values, (value, k) => [assets[indices ? indices[k] : k], value]));
}

export function plainFailure({ status, code, message, conflict, reachable, fixes }: Failure): NoAnswer {
  return {
    status,
    code,
    message,
    conflict,
    reachable,
    remedies: fixes?.map((fix) => fix.label),
    remedyEdits: fixes?.map((fix) => fix.edits.map(({ path, value = null }) => ({ field: path, value }))),
  };
}

export function plainSolution(assets: string[], solution: Solution): ChosenPortfolio | NoAnswer {
  if (!("weights" in solution)) return plainFailure(solution);
  const { status, message, risk, sharpe, cost, turnover, binding, check, gap } = solution;
  const { active, absolute, beta, cash, purchases, sales, cashRiskContribution } = solution;
  const { factorExposures, riskSplit, factorContributions, riskMeasure, volatility, distribution } = solution;
  return {
    status,
    message,
    weights: byAsset(assets, solution.weights),
    return: solution.return,
    risk,
    sharpe,
    ...(riskMeasure && { riskMeasure, volatility, var: distribution?.valueAtRisk, cvar: distribution?.cvar }),
    ...(active && { active, absolute, beta }),
    cash,
    cost,
    turnover,
    purchases,
    sales,
    riskContributions: byAsset(assets, solution.riskContributions),
    cashRiskContribution,
    ...(factorExposures && { factorExposures, riskSplit, factorContributions }),
    binding: binding.map(({ limit, shadowPrice, tied, step, message }) => ({
      limit,
      shadowPrice,
      tied,
      ...(step && { step }),
      message,
    })),
    check,
    gap,
  };
}
