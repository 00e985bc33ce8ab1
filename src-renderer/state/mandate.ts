// The defaults of a portfolio's settings that depend on its other settings, as the solver applies them.
import type { Portfolio } from "../../src-solver/portfolio/problem/schema.ts";

/** True where the goal and the frontier measure return and risk against the benchmark. */
export function isActive({ benchmark, basis }: Portfolio): boolean {
  return benchmark !== undefined && basis !== "absolute";
}

/** The range of the weights' sum. */
export function budgetRange({ limits }: Portfolio): { min: number; max: number } {
  const budget = limits?.budget ?? 1;
  if (typeof budget === "number") return { min: budget, max: budget };
  return { min: budget.min ?? Math.min(budget.max ?? 0, 0), max: budget.max ?? Math.max(budget.min ?? 1, 1) };
}
