import type { Residuals } from "../../qp/problem.ts";

/** A weight or a total this near a bound or a kink is on it. */
export const ON_BOUNDARY = 1e-9;

/** A trade smaller than this is rounding, of which a curve such as sqrt(x) would make a cost. */
export const NO_TRADE = 1e-14;

/** A gradient that vanishes, as at zero risk, still has the rounding of terms this share of the largest variance. */
export const LEAST_GRADIENT = 1e-4;

/** Near zero a risk is the root of rounding, so there the variances are compared, at this many times their difference. */
const VARIANCE_WEIGHT = 1e4;

/** By how much a risk exceeds another, relative to `riskUnit`. A risk of degree 2 is a root. */
export function riskExcess(
  risk: number,
  other: number,
  { degree, riskUnit }: { degree: number; riskUnit: number },
): number {
  const excess = (risk - other) / riskUnit;
  return degree === 1 ? excess : Math.min(excess, (VARIANCE_WEIGHT * (risk ** 2 - other ** 2)) / riskUnit ** 2);
}

/** The larger of each residual. A NaN is kept, and fails the check. */
export function worst(...all: Partial<Residuals>[]): Residuals {
  let [feasibility, optimality] = [0, 0];
  for (const residuals of all) {
    feasibility = Math.max(feasibility, residuals.feasibility ?? 0);
    optimality = Math.max(optimality, residuals.optimality ?? 0);
  }
  return { feasibility, optimality };
}

/** The largest size of an entry, or 1 where all are 0: the unit in which such numbers are compared. */
export function unitOf(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest || 1;
}
