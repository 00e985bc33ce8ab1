import type { KktPoint, TurningPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import { withRunningGradient } from "./running-gradient.ts";
import type { RiskTerm } from "./scenario-risk.ts";
import { LEAST_GRADIENT, unitOf } from "./tolerances.ts";
import { covarianceOfNothing, deviationOf, ownVariances, varianceGradient } from "./variance.ts";

/** Only a variance below this share of the largest can be mere rounding. */
const SMALL_VARIANCE = 1e-6;

/** A measure of risk along a frontier, at a cost that goes by what changes from point to point. It starts at w = 0. */
export interface RunningRisk {
  leastGradient: number;
  add(asset: number, move: number): void;
  /** The term after the moves so far. If the weights have `moved`, its error covers the mixes on the way too. */
  moveTo(point: KktPoint, moved: boolean): RiskTerm;
  /** The largest relative error at the present point, against a plain computation that uses no kernel, as the solver does. */
  drift(weights: Float64Array): number;
  /** Measures the present point as a corner, and its `covarianceWithNext` as seen from the corner before. */
  corner(point: TurningPoint, weights: Float64Array): { risk: number; covarianceWithLast: number | null };
}

export function withRunningVariance<T>(model: Model, points: TurningPoint[], work: (running: RunningRisk) => T): T {
  const variances = ownVariances(model);
  const unit = unitOf(variances);
  let lastCorner = points[0];
  let gradient: Float64Array;
  const along = ({ held, weights }: TurningPoint): number => {
    let total = 0;
    for (let at = 0; at < held.length; at++) total += weights[at] * gradient[held[at]];
    return total;
  };
  return withRunningGradient(model, points, ({ add, next }) =>
    work({
      leastGradient: LEAST_GRADIENT * unit,
      add,
      moveTo: () => ({ gradient: (gradient = next()), income: 0, error: 0 }),
      drift: (weights) => largestDifference(varianceGradient(model, weights), gradient) / unit,
      corner(point, weights) {
        const ofNothing = covarianceOfNothing(model, weights, gradient);
        const [covarianceWithLast, variance] = [along(lastCorner) + ofNothing, along(point) + ofNothing];
        lastCorner = point;
        const risk =
          variance > SMALL_VARIANCE * unit ? Math.sqrt(variance) : deviationOf(model, weights, variance, variances);
        return { risk, covarianceWithLast };
      },
    }),
  );
}

export function largestDifference(x: Float64Array, y: Float64Array): number {
  return x.reduce((most, entry, at) => Math.max(most, Math.abs(entry - y[at])), 0);
}
