import { InputError } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { sum } from "../../linalg/dense.ts";
import { findAsset } from "./assets.ts";
import type { Model } from "./model.ts";

/** Budgets that add up to within this of 100%, as thirds typed to a hundredth of a point do, are scaled to it. */
const SUM_TOLERANCE = 5e-4;

const FIELD = ["goal", "budgets"];

/** Each asset's share of the variance under risk parity. Those that `goal.budgets` does not name share the rest equally. */
export function riskBudgets({ goal, table, assets }: Model): Float64Array {
  const stated = Object.entries((goal.type === "risk-parity" && goal.budgets) || {});
  const budgets = new Float64Array(assets.length).fill(NaN);
  for (const [name, share] of stated) {
    const field = [...FIELD, name];
    const asset = findAsset(table, name, "goal.budgets names", field);
    if (asset >= 0) budgets[asset] = share;
    else if (share > 0) {
      const message = `goal.budgets gives ${percent(share)} of the risk to ${name}, which is left out of the estimate. Include it, or remove its budget.`;
      const fixes = [{ label: `Remove the budget of ${name}`, edits: [{ path: field, value: undefined }] }];
      throw new InputError(message, { code: "limit-on-excluded-asset", field, asset: name, fixes });
    }
  }
  const total = sum(stated.map(([, share]) => share));
  const unnamed = budgets.filter(Number.isNaN).length;
  if (total > 1 + SUM_TOLERANCE || (unnamed === 0 && total < 1 - SUM_TOLERANCE)) {
    const message = `The risk budgets (goal.budgets) add up to ${percent(total)}. They are shares of the variance, so make them add up to 100%, or to less where other assets take the rest.`;
    const scaled = Object.fromEntries(stated.map(([name, share]) => [name, share / total]));
    const fixes = total > 0 ? [{ label: "Scale them to 100%", edits: [{ path: FIELD, value: scaled }] }] : [];
    throw new InputError(message, { code: "risk-budgets-sum", field: FIELD, fixes });
  }
  const isSpent = unnamed === 0 || total > 1 - Number.EPSILON * assets.length;
  return budgets.map((share) =>
    Number.isNaN(share) ? (isSpent ? 0 : (1 - total) / unnamed) : isSpent ? share / total : share,
  );
}
