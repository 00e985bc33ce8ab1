import { InputError, type Notice } from "../../base/notices.ts";
import { percent } from "../../base/words.ts";
import type { Portfolio } from "./schema.ts";

/** Annual rates. Cash is 1 − Σw, the proceeds of short sales included. */
export interface Financing {
  /** Earned on cash above zero. */
  cashRate: number;
  /** Paid on cash below zero. */
  borrowRate: number;
  /** Paid on the size of each short position. */
  shortFee: number;
}

export function financingOf({ financing = {}, riskFree = 0 }: Portfolio): Financing {
  const { cashRate = riskFree, borrowRate = Math.max(cashRate, riskFree), shortFee = 0 } = financing;
  if (borrowRate >= cashRate) return { cashRate, borrowRate, shortFee };
  const field = ["financing", "borrowRate"];
  const source = financing.cashRate === undefined ? "the risk-free rate" : "financing.cashRate";
  const message = `The borrowing rate (financing.borrowRate) is ${percent(borrowRate)}, below the ${percent(cashRate)} that cash earns (${source}). Raise it, or lower the rate on cash.`;
  const fixes = [{ label: `Borrow at ${percent(cashRate)}`, edits: [{ path: field, value: cashRate }] }];
  throw new InputError(message, { code: "borrow-rate-below-cash-rate", field, fixes });
}

/** The range of Σw. A side that a range leaves out is 0 or 100%, as for a weight. */
export function budgetOf({ limits }: Portfolio): { min: number; max: number } {
  const budget = limits?.budget ?? 1;
  if (typeof budget === "number") return { min: budget, max: budget };
  return { min: budget.min ?? Math.min(budget.max ?? 0, 0), max: budget.max ?? Math.max(budget.min ?? 1, 1) };
}

export function financingWarnings(portfolio: Portfolio): Notice[] {
  const { max } = budgetOf(portfolio);
  if (max <= 1 || financingOf(portfolio).borrowRate > 0) return [];
  const message = `A budget of up to ${percent(max)} borrows at ${percent(financingOf(portfolio).borrowRate)}, which flatters the return. Give the rate that the loan costs (financing.borrowRate).`;
  return [{ code: "free-borrowing", message, field: ["financing", "borrowRate"] }];
}
