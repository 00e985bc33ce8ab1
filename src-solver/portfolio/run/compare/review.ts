// What a booked portfolio has done since its orders, on newer prices.
import type { Estimate } from "../../../estimate/types.ts";
import { sum } from "../../../linalg/dense.ts";
import type { Proposal } from "../../orders/proposal.ts";
import { marketData } from "../../problem/market-data.ts";
import { buildModel, type Model } from "../../problem/model.ts";
import type { LimitUse } from "../../problem/results.ts";
import type { Inputs } from "../../problem/schema.ts";
import { breachesOf } from "./figures.ts";
import { heldReturns } from "./held-returns.ts";

export interface ReviewedAsset {
  asset: string;
  /** Its weight after the orders, and now. */
  booked: number;
  now: number;
  /** Null where it has no newer price, and is taken to have stood still. */
  return: number | null;
  contribution: number;
}

export interface Review {
  from: string;
  to: string;
  /** Bought and held, in the base currency. Cash does not move. */
  return: number;
  /** The same in money; null where the portfolio's value is unknown. */
  gain: number | null;
  currency: string | null;
  /** Null without a benchmark, or where some of its prices are missing. */
  benchmarkReturn: number | null;
  /** Half the sum of the weights' changes, cash included: the turnover that would undo it. */
  drift: number;
  assets: ReviewedAsset[];
  /** The assets whose first or last price is over a week old. */
  stale: string[];
  /** The limits of today's settings that the drifted weights break. */
  breaches: LimitUse[];
}

/** `from` is the date of the prices at which the orders were made. Null unless the data covers it and goes beyond, and something is left of the portfolio. */
export function review(inputs: Inputs, estimate: Estimate, booked: Proposal, from: string): Review | null {
  const { series, benchmark: index } = marketData(inputs);
  if (!series || from < series.dates[0] || from >= series.dates.at(-1)!) return null;
  const { returns, to, stale } = heldReturns(series, from, series.dates.at(-1)!);
  const lines = booked.assets.filter(({ weight }) => weight.after !== 0);
  const contributions = lines.map(({ asset, weight }) => weight.after * (returns.get(asset) ?? 0));
  const gain = sum(contributions);
  if (gain <= -1 || !lines.some(({ asset }) => returns.has(asset))) return null;
  const assets = lines.map(({ asset, weight }, at) => ({
    asset,
    booked: weight.after,
    now: (weight.after + contributions[at]) / (1 + gain),
    return: returns.get(asset) ?? null,
    contribution: contributions[at],
  }));
  const changes = assets.map(({ booked, now }) => now - booked);
  const model = driftedModel(inputs, estimate, assets);
  const members = booked.breakdown?.weights.benchmark?.flatMap((weight, at) =>
    weight === 0 ? [] : weight * (returns.get(booked.breakdown!.assets[at]) ?? NaN),
  );
  const benchmarkReturn = index === null ? members && sum(members) : returns.get(index);
  return {
    from,
    to,
    return: gain,
    gain: booked.total === null ? null : gain * (booked.total - (booked.cash?.costs ?? 0)),
    currency: booked.currency ?? null,
    benchmarkReturn: Number.isFinite(benchmarkReturn) ? benchmarkReturn! : null,
    drift: (sum(changes.map(Math.abs)) + Math.abs(sum(changes))) / 2,
    assets,
    stale: stale.filter((name) => name === index || lines.some(({ asset }) => asset === name)),
    breaches: breachesOf(model, model.book.weights, "today"),
  };
}

/** With the drifted weights as the holdings, no limit on trading can count as broken. */
function driftedModel({ portfolio, series }: Inputs, estimate: Estimate, assets: ReviewedAsset[]): Model {
  const known = new Set(series!.assets);
  const positions = assets.filter(({ asset }) => known.has(asset)).map(({ asset, now }) => ({ asset, weight: now }));
  return buildModel({ portfolio: { ...portfolio, holdings: { positions }, orders: undefined }, series }, estimate);
}
