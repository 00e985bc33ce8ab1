// A portfolio's returns date by date, and their risk in a measure other than variance.
import { dot, sum } from "../../../linalg/dense.ts";
import type { Model } from "../../problem/model.ts";
import type { ScenarioRisk } from "../../problem/scenarios.ts";
import { financingReturn } from "./financing.ts";
import { activeSeries, activeWeights } from "./variance.ts";

/** A risk, or a share of one, nearer to 0 than this is the rounding of the weights. */
const ROUNDING = 1e-12;

/** p: each date's return with one period's financing, and on the active basis less the benchmark's. */
export function periodReturns(model: Model, weights: Float64Array, scenarios = model.scenarios!): Float64Array {
  const { returns, settings } = scenarios;
  const [active, size] = [activeWeights(model, weights), weights.length];
  const series = activeSeries(model) && returns.benchmark;
  const benchmarkIncome =
    model.basis === "active" && !series ? financingReturn(scenarios, model.benchmark!.weights!) : 0;
  const income = (financingReturn(scenarios, weights) - benchmarkIncome) / settings.periodsPerYear;
  const held = Int32Array.from(active.keys()).filter((asset) => active[asset] !== 0);
  const result = new Float64Array(settings.observations);
  for (let date = 0; date < result.length; date++) {
    let total = series ? income - series[date] : income;
    for (let at = 0; at < held.length; at++) total += returns.values[date * size + held[at]] * active[held[at]];
    result[date] = total;
  }
  return result;
}

export function scenarioRisk(model: Model, weights: Float64Array): number {
  return riskOfReturns(model.scenarios!, periodReturns(model, weights));
}

export function riskOfReturns({ measure }: ScenarioRisk, returns: Float64Array): number {
  const risk = measure.risk(returns);
  return Math.abs(risk) < ROUNDING ? 0 : risk;
}

/** The measure's losses for each asset held alone, before financing and the benchmark. */
export function assetLosses({ measure, returns, settings }: ScenarioRisk): Float64Array[] {
  const own = new Float64Array(settings.observations);
  const size = returns.values.length / own.length;
  return Array.from({ length: size }, (_, asset) => {
    for (let date = 0; date < own.length; date++) own[date] = returns.values[date * size + asset];
    return measure.losses(own);
  });
}

/** Its losses for a unit of annual financing. */
export function incomeLosses({ measure, settings }: ScenarioRisk): Float64Array {
  return measure.losses(new Float64Array(settings.observations).fill(1 / settings.periodsPerYear));
}

/** Σ byDateₜ·rₜ: a derivative in the portfolio's returns, carried to the assets' weights. */
export function throughReturns({ returns }: ScenarioRisk, byDate: Float64Array): Float64Array {
  const size = returns.values.length / byDate.length;
  const result = new Float64Array(size);
  byDate.forEach((factor, date) => {
    for (let asset = 0; factor !== 0 && asset < size; asset++)
      result[asset] += factor * returns.values[date * size + asset];
  });
  return result;
}

/**
 * Euler's shares of the risk, all 0 at zero risk: each position times the risk's derivative in it. Against a series a
 * position earns its own return less the index's. Cash has the rest, which is the financing and its lag behind an index.
 */
export function scenarioShares(model: Model, weights: Float64Array): { assets: Float64Array; cash: number } {
  const scenarios = model.scenarios!;
  const returns = periodReturns(model, weights);
  const risk = riskOfReturns(scenarios, returns);
  if (risk === 0) return { assets: new Float64Array(weights.length), cash: 0 };
  const byDate = scenarios.measure.gradient(returns);
  const gradient = throughReturns(scenarios, byDate);
  const ofIndex = activeSeries(model) ? dot(scenarios.returns.benchmark!, byDate) : 0;
  const assets = activeWeights(model, weights).map(
    (weight, asset) => (weight * (gradient[asset] - ofIndex)) / risk + 0,
  );
  const rest = 1 - sum(assets);
  return { assets, cash: Math.abs(rest * risk) < ROUNDING ? 0 : rest };
}
