// Rates are fractions, and "max": 20 is valid: it sets a cap of 2,000%, which holds nothing back.
import type { FieldPath, Notice } from "../../base/notices.ts";
import { listed, percent } from "../../base/words.ts";
import { budgetOf } from "./financing.ts";
import type { Portfolio } from "./schema.ts";

interface Rate {
  label: string;
  path: FieldPath;
  value: number;
}

const MOST_RISK_FREE = 0.5;
const MOST_TRACKING_ERROR = 0.5;
const MOST_COST = 0.05;
const MOST_TARGET = 2;
const MOST_WEIGHT = 3;

/** One warning for all the rates that are so large that they look like percentages, as 10 for 10%. */
export function percentSlips(
  portfolio: Portfolio,
  longOnly: boolean,
  isCategory: (attribute: string) => boolean,
): Notice[] {
  const slips = implausibleRates(portfolio, longOnly, isCategory);
  if (slips.length === 0) return [];
  const edits = slips.map(({ path, value }) => ({ path, value: Number((value / 100).toPrecision(12)) }));
  const [first, ...others] = slips;
  const meant = edits[0].value;
  const labels = others.map(({ label }) => label);
  const rest = others.length > 0 ? ` Check also ${listed(labels, 3)}.` : "";
  return [
    {
      code: "percent-for-fraction",
      message: `Is ${first.label} really ${percent(first.value)}? A portfolio file has ${percent(meant)} as ${meant}.${rest}`,
      field: first.path,
      fixes: [{ label: others.length > 0 ? "Divide them by 100" : `Make it ${percent(meant)}`, edits }],
    },
  ];
}

function implausibleRates(portfolio: Portfolio, longOnly: boolean, isCategory: (attribute: string) => boolean): Rate[] {
  const { limits = {}, costs = {}, financing = {}, holdings, riskFree, goal } = portfolio;
  const rates: Rate[] = [];
  const doubt = (label: string, path: FieldPath, value: number | undefined, most: number): void => {
    if (value !== undefined && value > most) rates.push({ label, path, value });
  };
  // With short sales, a cap far above the budget is a way to say that there is none.
  const whole = longOnly ? Math.max(budgetOf(portfolio).max, 1) : Infinity;
  doubt("the cap on every asset", ["limits", "max"], limits.max, whole);
  for (const [asset, { max }] of Object.entries(limits.assets ?? {})) {
    doubt(`the cap on ${asset}`, ["limits", "assets", asset, "max"], max, whole);
  }
  limits.groups?.forEach(({ name, assets, max }, index) => {
    if (assets) doubt(`the cap on ${name}`, ["limits", "groups", index, "max"], max, whole);
  });
  doubt("the turnover limit", ["limits", "turnover"], limits.turnover, 2 * whole);
  doubt("the risk-free rate", ["riskFree"], riskFree, MOST_RISK_FREE);
  doubt("the rate on cash", ["financing", "cashRate"], financing.cashRate, MOST_RISK_FREE);
  doubt("the borrowing rate", ["financing", "borrowRate"], financing.borrowRate, MOST_RISK_FREE);
  doubt("the fee on short positions", ["financing", "shortFee"], financing.shortFee, MOST_RISK_FREE);
  doubt("the active weight limit", ["limits", "active"], limits.active, whole);
  doubt("the cap on tracking error", ["limits", "trackingError"], limits.trackingError, MOST_TRACKING_ERROR);
  limits.attributes?.forEach(({ by, value, max }, index) => {
    if (isCategory(by))
      doubt(`the cap on ${value ?? `every ${by}`}`, ["limits", "attributes", index, "max"], max, whole);
  });
  if (goal?.type === "target-return" || goal?.type === "target-risk") {
    doubt("the target", ["goal", "value"], goal.value, MOST_TARGET * whole);
  }
  doubt("the cost of buying", ["costs", "buy"], costs.buy, MOST_COST);
  doubt("the cost of selling", ["costs", "sell"], costs.sell, MOST_COST);
  const positions = holdings?.positions ?? [];
  // Weights in percent are all in percent, the small ones too.
  if (positions.some(({ weight = 0 }) => weight > MOST_WEIGHT)) {
    positions.forEach(({ asset, weight }, index) =>
      doubt(`the weight of ${asset}`, ["holdings", "positions", index, "weight"], weight, -Infinity),
    );
  }
  return rates;
}
