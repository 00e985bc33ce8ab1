import type { Residuals } from "../../qp/problem.ts";
import type { TurningPoint } from "../problem/kkt-point.ts";
import type { Model } from "../problem/model.ts";
import type { Corner } from "../problem/results.ts";
import { Lagrangian } from "./lagrangian.ts";
import { expectedReturn } from "./returns.ts";
import { withRunningVariance, type RunningRisk } from "./running-risk.ts";
import { withRunningScenarios } from "./running-scenarios.ts";
import { ON_BOUNDARY, worst } from "./tolerances.ts";

/** A turning point that gains less than this share of the largest mean is no new corner. */
const SAME_RETURN = 1e-12;

/** A weight that changes by less than this stands still. */
const LEAST_MOVE = 10 * ON_BOUNDARY;

/**
 * Checks a whole frontier, and measures its corner portfolios. Every turning point and every mix of two neighbours
 * meets the KKT conditions. The first has no multiplier on return, and the last none on risk.
 */
export function verifyFrontier(model: Model, points: TurningPoint[]): { corners: Corner[]; check: Residuals } {
  const verify = (running: RunningRisk): { corners: Corner[]; check: Residuals } => {
    const blank = (): { weights: Float64Array; held: Int32Array; lagrangian: Lagrangian } => ({
      weights: new Float64Array(model.mean.length),
      held: new Int32Array(),
      lagrangian: new Lagrangian(model, running.leastGradient),
    });
    const spansAll = points[0].multipliers.gain === 0 && points.at(-1)!.multipliers.risk === 0;
    let check = worst({ optimality: spansAll ? 0 : 1 });
    let [now, before] = [blank(), blank()];
    const corners: Corner[] = [];

    points.forEach((point, index) => {
      [now, before] = [before, now];
      const { weights, lagrangian } = now;
      now.held = point.held;
      if (!scatter(point, weights)) check = worst(check, { feasibility: 1 });
      const moved = advance(running, before, now);
      const mixes = index > 0 && moved.length > 0;
      const { gradient, income, error } = running.moveTo({ weights, multipliers: point.multipliers }, mixes);
      const { risk: onRisk } = point.multipliers;
      lagrangian.moveTo(
        { weights, multipliers: { ...point.multipliers, income: onRisk * income } },
        gradient,
        1,
        point.held,
      );
      check = worst(check, lagrangian.residuals(), { optimality: (onRisk * error) / lagrangian.scale });
      if (mixes) {
        const forwards = before.lagrangian.residualTowards(lagrangian, moved);
        check = worst(check, { optimality: Math.max(forwards, lagrangian.residualTowards(before.lagrangian, moved)) });
      }
      if (index === 0 || index === points.length - 1) check = worst(check, { optimality: running.drift(weights) });

      const expected = expectedReturn(model, weights, 1, point.held);
      const last = corners.at(-1);
      if (last && !(expected > last.return + SAME_RETURN * lagrangian.meanUnit)) return;
      const { risk, covarianceWithLast } = running.corner(point, weights);
      if (last) last.covarianceWithNext = covarianceWithLast;
      const covarianceWithNext = covarianceWithLast === null ? null : risk * risk;
      corners.push({ return: expected, risk, held: point.held, weights: point.weights, covarianceWithNext });
    });
    return { corners, check };
  };
  return model.scenarios ? withRunningScenarios(model, verify) : withRunningVariance(model, points, verify);
}

/** False where the assets do not ascend, so that one might count twice. */
function scatter({ held, weights }: TurningPoint, dense: Float64Array): boolean {
  dense.fill(0);
  let ascending = true;
  for (let at = 0; at < held.length; at++) {
    dense[held[at]] = weights[at];
    if (at > 0 && held[at] <= held[at - 1]) ascending = false;
  }
  return ascending;
}

type Dense = Pick<TurningPoint, "held" | "weights">;

/** Adds each change of weight to the gradient, and returns the assets that moved by more than rounding. */
function advance(running: RunningRisk, from: Dense, to: Dense): number[] {
  const moved: number[] = [];
  for (let at = 0; at < to.held.length + from.held.length; at++) {
    const stillHeld = at < to.held.length;
    const asset = stillHeld ? to.held[at] : from.held[at - to.held.length];
    const move = to.weights[asset] - from.weights[asset];
    if (move === 0 || (!stillHeld && to.weights[asset] !== 0)) continue;
    running.add(asset, move);
    if (Math.abs(move) > LEAST_MOVE) moved.push(asset);
  }
  return moved;
}
