import type { Residuals } from "../../qp/problem.ts";
import type { TurningPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { Corner } from "../problem/results.ts";
import { Lagrangian } from "./lagrangian.ts";
import { expectedReturn } from "./returns.ts";
import { withRunningGradient, type RunningGradient } from "./running-gradient.ts";
import { ON_BOUNDARY, unitOf, worst } from "./tolerances.ts";
import { covarianceOf, deviationOf, ownVariances, varianceGradient } from "./variance.ts";

/** A turning point that gains less than this share of the largest mean is no new corner. */
const SAME_RETURN = 1e-12;

/** A weight that changes by less than this stands still. */
const LEAST_MOVE = 10 * ON_BOUNDARY;

/** Only a variance below this share of the largest can be mere rounding. */
const SMALL_VARIANCE = 1e-6;

/**
 * Checks a whole critical line, and measures its corner portfolios. Every turning point and every mix of two neighbours
 * meets the KKT conditions. The first has no multiplier on return, and the last none on risk.
 */
export function verifyFrontier(model: Model, points: TurningPoint[]): { corners: Corner[]; check: Residuals } {
  const variances = ownVariances(model);
  const varianceUnit = unitOf(variances);
  const blank = (): { weights: Float64Array; held: Int32Array; lagrangian: Lagrangian } => ({
    weights: new Float64Array(variances.length),
    held: new Int32Array(),
    lagrangian: new Lagrangian(model, varianceUnit),
  });
  const spansAll = points[0].multipliers.gain === 0 && points.at(-1)!.multipliers.risk === 0;
  let check = worst({ optimality: spansAll ? 0 : 1 });
  let [now, before] = [blank(), blank()];
  const corners: Corner[] = [];
  const lastCorner = new Float64Array(variances.length);

  withRunningGradient(model, (running) =>
    points.forEach((point, index) => {
      [now, before] = [before, now];
      const { weights, lagrangian } = now;
      now.held = point.held;
      scatter(point, weights);
      const moved = advance(running, before, now);
      const gradient = running.current();
      check = worst(check, lagrangian.moveTo({ weights, multipliers: point.multipliers }, gradient, 1).residuals());
      if (index > 0 && moved.length > 0) {
        const forwards = before.lagrangian.residualTowards(lagrangian, moved);
        check = worst(check, { optimality: Math.max(forwards, lagrangian.residualTowards(before.lagrangian, moved)) });
      }
      // The running gradient uses the kernel, as the solver does, so at both ends it is compared with a plain product.
      if (index === 0 || index === points.length - 1) {
        const errors = varianceGradient(model, weights).map((entry, asset) => Math.abs(entry - gradient[asset]));
        check = worst(check, { optimality: errors.reduce((most, error) => Math.max(most, error)) / varianceUnit });
      }

      const expected = expectedReturn(model, weights, 1);
      const last = corners.at(-1);
      if (last && !(expected > last.return + SAME_RETURN * lagrangian.meanUnit)) return;
      if (last) last.covarianceWithNext = covarianceOf(model, lastCorner, weights, gradient);
      lastCorner.set(weights);
      const variance = covarianceOf(model, weights, weights, gradient);
      const risk =
        variance > SMALL_VARIANCE * varianceUnit
          ? Math.sqrt(variance)
          : deviationOf(model, weights, variance, variances);
      corners.push({
        return: expected,
        risk,
        held: point.held,
        weights: point.weights,
        covarianceWithNext: risk * risk,
      });
    }),
  );
  return { corners, check };
}

function scatter({ held, weights }: TurningPoint, dense: Float64Array): void {
  dense.fill(0);
  for (let at = 0; at < held.length; at++) dense[held[at]] = weights[at];
}

type Dense = Pick<TurningPoint, "held" | "weights">;

/** Adds each change of weight to the gradient, and returns the assets that moved by more than rounding. */
function advance(gradient: RunningGradient, from: Dense, to: Dense): number[] {
  const moved: number[] = [];
  for (let at = 0; at < to.held.length + from.held.length; at++) {
    const stillHeld = at < to.held.length;
    const asset = stillHeld ? to.held[at] : from.held[at - to.held.length];
    const move = to.weights[asset] - from.weights[asset];
    if (move === 0 || (!stillHeld && to.weights[asset] !== 0)) continue;
    gradient.add(asset, move);
    if (Math.abs(move) > LEAST_MOVE) moved.push(asset);
  }
  return moved;
}
