// The places in which a portfolio's settings name assets, for when the data's names change under them.
import type { EstimateSettings } from "../../src-solver/estimate/settings.ts";
import type { Fix } from "../../src-solver/base/notices.ts";
import type { ExchangeRate, Group, Portfolio } from "../../src-solver/portfolio/problem/schema.ts";
import { counted } from "../format.ts";
import { benchmarkField, statedBenchmark } from "./benchmark.ts";

/** An asset's new name, or undefined to take it out. */
type Renaming = (asset: string) => string | undefined;
type Settings = Pick<Portfolio, "estimate" | "limits" | "costs" | "benchmark" | "currency">;

/** Like `inRecord`, gives undefined where nothing is left. */
function inList(assets: string[] | undefined, rename: Renaming): string[] | undefined {
  const kept = assets?.flatMap((asset) => rename(asset) ?? []);
  return kept?.length ? kept : undefined;
}

function inRecord<Value>(record: Record<string, Value> = {}, rename: Renaming): Record<string, Value> | undefined {
  const kept = Object.entries(record).flatMap(([asset, value]) => {
    const name = rename(asset);
    return name === undefined ? [] : [[name, value] as const];
  });
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

function inGroup(group: Group, rename: Renaming): Group[] {
  const [assets, weights] = [inList(group.assets, rename), inRecord(group.weights, rename)];
  const hadMembers = Object.keys(group.assets ?? group.weights ?? {}).length > 0;
  return assets || weights ? [{ ...group, assets, weights }] : hadMembers ? [] : [group];
}

/** A view that loses one of its assets would say something else, so it goes whole. */
function inEstimate(estimate: EstimateSettings, rename: Renaming): EstimateSettings {
  const model = estimate.blackLitterman;
  const market = inRecord(model?.market, rename);
  const views = model?.views?.flatMap((view) => {
    const weights = inRecord(view.weights, rename) ?? {};
    return Object.keys(weights).length === Object.keys(view.weights).length ? [{ ...view, weights }] : [];
  });
  return {
    ...estimate,
    assets: inList(estimate.assets, rename),
    factors: typeof estimate.factors === "object" ? inList(estimate.factors, rename) : estimate.factors,
    overrides: inRecord(estimate.overrides, rename),
    blackLitterman:
      model && (market || views?.length) ? { ...model, market: model.market && (market ?? {}), views } : undefined,
  };
}

/** Members whose treatment without prices is chosen stay, since they are meant to lack data. */
function inBenchmark(portfolio: Pick<Portfolio, "benchmark">, rename: Renaming): Portfolio["benchmark"] {
  const { series, weights, unpriced } = statedBenchmark(portfolio);
  const members = typeof weights === "object" && !unpriced ? inRecord(weights, rename) : weights;
  return benchmarkField({ series: series && rename(series), weights: members, unpriced });
}

function inRates(rates: Record<string, ExchangeRate>, rename: Renaming): Record<string, ExchangeRate> {
  const kept = Object.entries(rates).flatMap(([code, rate]): [string, ExchangeRate][] => {
    if (typeof rate === "number") return [[code, rate]];
    const series = rename(rate.series);
    return series === undefined ? [] : [[code, { ...rate, series }]];
  });
  return Object.fromEntries(kept);
}

function inSettings({ estimate, limits, costs, benchmark, currency }: Portfolio, rename: Renaming): Settings {
  return {
    estimate: estimate && inEstimate(estimate, rename),
    limits: limits && {
      ...limits,
      assets: inRecord(limits.assets, rename),
      groups: limits.groups?.flatMap((group) => inGroup(group, rename)),
    },
    costs: costs && { ...costs, assets: inRecord(costs.assets, rename) },
    benchmark: inBenchmark({ benchmark }, rename),
    currency: currency && { ...currency, rates: currency.rates && inRates(currency.rates, rename) },
  };
}

function namedInSettings(portfolio: Portfolio): Set<string> {
  const names = new Set<string>();
  inSettings(portfolio, (asset) => void names.add(asset));
  return names;
}

/** Gives an asset's settings, attributes and position a new name, unless that name already has some of its own. */
export function withAssetRenamed(portfolio: Portfolio, from: string, to: string): Portfolio {
  const { holdings } = portfolio;
  if (namedInSettings(portfolio).has(to) || holdings?.positions?.some(({ asset }) => asset === to)) return portfolio;
  const rename = (asset: string): string => (asset === from ? to : asset);
  const positions = holdings?.positions?.map((position) => ({ ...position, asset: rename(position.asset) }));
  const attributes = inRecord(portfolio.attributes, rename);
  return {
    ...portfolio,
    ...inSettings(portfolio, rename),
    attributes,
    candidates: portfolio.candidates?.map((each) => ({
      ...each,
      weights: each.weights && (inRecord(each.weights, rename) ?? {}),
    })),
    stress: portfolio.stress?.map((each) => ({ ...each, shocks: inRecord(each.shocks, rename) })),
    holdings: holdings && { ...holdings, positions },
  };
}

/** The names in the settings that the data lacks, and a fix that takes them all out. Positions and attributes stay. */
export function unknownNames(portfolio: Portfolio, known: readonly string[]): { names: string[]; fix: Fix } {
  const inData = new Set(known);
  const names = [...namedInSettings(portfolio)].filter((asset) => !inData.has(asset));
  const settings = inSettings(portfolio, (asset) => (inData.has(asset) ? asset : undefined));
  const edits = Object.entries(settings).map(([field, value]) => ({ path: [field], value }));
  return { names, fix: { label: `Remove ${counted(names.length, "unknown name")} from the settings`, edits } };
}
