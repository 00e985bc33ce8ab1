// Limits on totals over the whole portfolio: the budget, turnover and gross exposure.
import { InputError } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import { budgetOf } from "./financing.ts";
import type { Book } from "./holdings.ts";
import { distanceFrom, linear, type Piecewise } from "./piecewise.ts";
import { rangeFields, type LimitContext, type RowLimit } from "./row-limits.ts";

export function budgetLimit({ portfolio, table }: LimitContext): RowLimit[] {
  const field = ["limits", "budget"];
  const stated =
    typeof portfolio.limits?.budget === "object"
      ? { name: "the budget", sided: true, fields: rangeFields(field) }
      : { name: "budget", sided: false, fields: { min: field, max: field } };
  const total = linear(new Float64Array(table.names.length).fill(1));
  return [{ id: "budget", total, ...budgetOf(portfolio), ...stated, inPercent: true }];
}

export function turnoverLimit({ portfolio, book }: LimitContext): RowLimit[] {
  const max = portfolio.limits?.turnover;
  if (max === undefined) return [];
  if (book.hasHoldings) return [cap("turnover", "turnover limit", turnoverFrom(book), max)];
  const field = ["limits", "turnover"];
  const message = `The turnover limit (limits.turnover) is ${percent(max)}, but there are no holdings to trade from. Enter the holdings, or remove the turnover limit.`;
  const fixes = [{ label: "Remove the turnover limit", edits: [{ path: field, value: undefined }] }];
  throw new InputError(message, { code: "turnover-without-holdings", field, fixes });
}

export function grossLimit({ portfolio, table }: LimitContext): RowLimit[] {
  const max = portfolio.limits?.gross;
  return max === undefined
    ? []
    : [cap("gross", "gross limit", distanceFrom(new Float64Array(table.names.length), 1, 0), max)];
}

/** Half the sum of |new − old|, the positions that are left out of the estimate included. */
export function turnoverFrom({ weights, leftOut }: Book): Piecewise {
  return distanceFrom(weights, 0.5, leftOut.reduce((total, { weight }) => total + Math.abs(weight), 0) / 2);
}

function cap(id: string, name: string, total: Piecewise, max: number): RowLimit {
  return { id, name, total, min: -Infinity, max, sided: false, fields: { max: ["limits", id] }, inPercent: true };
}
