import type { Control } from "../../../base/control.ts";
import { largestMagnitude } from "../../../linalg/vectors.ts";
import { factorRisk } from "../../../risk/factor.ts";
import type { Bounds } from "../../problem/bounds.ts";
import { extendedTo, linear, padded, valueOf } from "../../problem/piecewise.ts";
import type { RowLimit } from "../../problem/row-limits.ts";
import { CriticalLine } from "../critical-line/critical-line.ts";

/** The bounds, and the rows with the budget first. */
export type ConvexLimits = Bounds & { rows: RowLimit[] };

/** A smaller breach than this is rounding. */
const BREACH_TOLERANCE = 1e-12;

/** The limits, with each side that `weights` breach moved out to meet them. */
export function widenedTo({ lower, upper, rows }: ConvexLimits, weights: Float64Array): ConvexLimits {
  return {
    lower: lower.map((bound, asset) => Math.min(bound, weights[asset])),
    upper: upper.map((bound, asset) => Math.max(bound, weights[asset])),
    rows: rows.map((row) => {
      const value = valueOf(row.total, weights);
      return { ...row, min: Math.min(row.min, value), max: Math.max(row.max, value) };
    }),
  };
}

/**
 * The weights that come nearest to limits which cannot all be met from `start`. A limit that holds at `start`, such as
 * that on turnover, still holds, and no breach grows. Within that, the sum of the squared breaches is least, so the
 * largest are mended first. The budget comes last: cash is left idle sooner than a cap is exceeded.
 * Null where the solver stops.
 */
export function leastBreach(limits: ConvexLimits, start: Float64Array, control: Control): Float64Array | null {
  const [budget, ...others] = limits.rows;
  const bounds = [...start.keys()]
    .filter((asset) => start[asset] < limits.lower[asset] || start[asset] > limits.upper[asset])
    .map((asset): RowLimit => {
      const total = linear(start.map((_, other) => Number(other === asset)));
      return { ...budget, id: `bound:${asset}`, total, min: limits.lower[asset], max: limits.upper[asset] };
    });
  const mended = reduceBreaches(limits, [...others, ...bounds], start, control);
  return mended && reduceBreaches(limits, [budget], mended, control);
}

/**
 * Minimises Σ sⱼ² over the weights and a slack sⱼ for each of `targets` that `start` breaches, subject to
 * min ≤ totalⱼ(w) − scaleⱼ·sⱼ ≤ max and to the limits widened to `start`. The scale is the total's largest
 * coefficient, which turns a breach of a duration or a beta into a weight.
 */
function reduceBreaches(
  limits: ConvexLimits,
  targets: RowLimit[],
  start: Float64Array,
  control: Control,
): Float64Array | null {
  const breached = targets.filter(({ total, min, max }) => {
    const value = valueOf(total, start);
    return Math.max(min - value, value - max) > BREACH_TOLERANCE;
  });
  if (breached.length === 0) return start;
  const size = start.length + breached.length;
  const elastic = breached.map((row, index) => {
    const total = extendedTo(row.total, size);
    total.slope[start.length + index] = -(largestMagnitude(total.slope) || 1);
    return { ...row, total };
  });
  const { lower, upper, rows } = widenedTo(limits, start);
  const [none, specific] = [new Float64Array(), new Float64Array(size).fill(1, start.length)];
  const problem = {
    lower: padded(lower, size, -Infinity),
    upper: padded(upper, size, Infinity),
    rows: [...rows.map((row) => ({ ...row, total: extendedTo(row.total, size) })), ...elastic],
    hessian: factorRisk({ kind: "factor", names: [], loadings: none, covariance: none, specific }),
    ...{ fixed: [], gain: linear(new Float64Array(size)), costRate: 0, costOffset: 0 },
  };
  return CriticalLine.with(problem, control, (line) =>
    line.solveAt(0) === "optimal" ? line.kktPoint(0).weights.slice(0, start.length) : null,
  );
}
