// A file gives rates as fractions, and "max": 20 is valid: it sets a cap of 2,000%, which holds nothing back.
import type { FieldPath, Notice } from "../notices.ts";
import { fieldName } from "../validate-words.ts";
import { listed, percent } from "../words.ts";
import type { Portfolio } from "./schema.ts";

type Rate = [field: FieldPath, value: number | undefined, mostLikely: number];

const MOST_RISK_FREE = 0.5;
const MOST_COST = 0.05;
const MOST_TARGET = 2;
const MOST_WEIGHT = 3;

/** Warns of the rates in a portfolio file that look like percentages. */
export function percentSlips(portfolio: Portfolio, source: string): Notice[] {
  const slips = ratesIn(portfolio).filter(([, value = 0, mostLikely]) => value > mostLikely);
  if (slips.length === 0) return [];
  const [[field, value = 0]] = slips;
  const others =
    slips.length > 1
      ? ` Check also ${listed(
          slips.slice(1).map(([each]) => fieldName(each)),
          3,
        )}.`
      : "";
  const message =
    `${source}: ${fieldName(field)} is ${value}, which means ${percent(value)}. ` +
    `If ${value}% is meant, write ${Number((value / 100).toPrecision(12))}.${others}`;
  return [{ message, field }];
}

function ratesIn({ limits = {}, costs = {}, holdings, riskFree, goal }: Portfolio): Rate[] {
  const byAsset = Object.entries(limits.assets ?? {});
  // With short sales, a cap far above the budget is a way to say that there is none.
  const allowsShorts = [limits, ...byAsset.map(([, range]) => range)].some(({ min = 0 }) => min < 0);
  const whole = allowsShorts ? Infinity : Math.max(1, limits.budget ?? 1);
  const hasTarget = goal?.type === "target-return" || goal?.type === "target-risk";
  return [
    [["limits", "max"], limits.max, whole],
    ...byAsset.map(([asset, { max }]): Rate => [["limits", "assets", asset, "max"], max, whole]),
    ...(limits.groups ?? []).map(({ max, weights }, at): Rate => [
      ["limits", "groups", at, "max"],
      max,
      weights ? Infinity : whole,
    ]),
    [["limits", "turnover"], limits.turnover, 2 * whole],
    [["riskFree"], riskFree, MOST_RISK_FREE],
    [["goal", "value"], hasTarget ? goal.value : undefined, MOST_TARGET],
    [["costs", "buy"], costs.buy, MOST_COST],
    [["costs", "sell"], costs.sell, MOST_COST],
    ...(holdings?.positions ?? []).map(({ weight }, at): Rate => [
      ["holdings", "positions", at, "weight"],
      weight,
      MOST_WEIGHT,
    ]),
  ];
}
