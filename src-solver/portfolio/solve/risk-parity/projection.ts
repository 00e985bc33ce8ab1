import type { Control } from "../../../base/control.ts";
import { factorRisk } from "../../../risk/factor.ts";
import type { RiskModel } from "../../../risk/risk-model.ts";
import { withLocks } from "../../problem/bounds.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { linear } from "../../problem/piecewise.ts";
import { CriticalLine } from "../critical-line/critical-line.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { investedShare } from "../shared/measures.ts";

/** Minimises gradient·d + d'Hd/2 over the allowed weights from + d. `last` is a near answer, to start from. */
export type Step = (gradient: Float64Array, from: Float64Array, last?: KktPoint) => Answer;

/** The Hessian with this diagonal and nothing else. */
export function diagonalHessian(diagonal: Float64Array): RiskModel {
  const none = new Float64Array(diagonal.length);
  return factorRisk({
    kind: "factor",
    names: [""],
    loadings: none,
    covariance: new Float64Array(1),
    specific: diagonal,
  });
}

/** Gives `work` steps under one Hessian, each of which starts from the one before. They must not outlive it. */
export function withSteps<T>(model: Model, hessian: RiskModel, control: Control, work: (step: Step) => T): T {
  const nothing = linear(new Float64Array(hessian.size));
  const { lower, upper, rows } = model;
  const problem = { lower, upper, rows, hessian, fixed: [nothing], gain: nothing, costRate: 0, costOffset: 0 };
  return CriticalLine.with(problem, control, (line) => {
    let warm = false;
    return work((gradient, from, last) => {
      line.setFixed([linear(hessian.times(from).map((entry, asset) => gradient[asset] - entry))]);
      line.translation.setLimits(withLocks(model, model.locks, last ? investedShare(model, from) : 1));
      const start = last ?? {
        weights: from,
        multipliers: { risk: 1, gain: 0, cost: 0, rows: new Float64Array(rows.length) },
      };
      const settled = warm ? line.solveAt(0) : line.solveFrom(start, 0);
      warm = true;
      if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
      return { kind: "found", ...line.kktPoint(0) };
    });
  });
}

/** Locks under costs paid from the portfolio move with the weights, so a projection is repeated up to this often. */
const MOST_ROUNDS = 20;

/** The allowed weights with the least sum of squared differences from `ideal`. */
export function nearestAllowed(model: Model, ideal: Float64Array, control: Control): Answer {
  return withSteps(model, diagonalHessian(ideal.map(() => 1)), control, (step) => {
    let answer = step(
      ideal.map(() => 0),
      ideal,
    );
    for (let round = 0; model.locks && round < MOST_ROUNDS && answer.kind === "found"; round++) {
      const { weights } = answer;
      answer = step(
        weights.map((weight, asset) => weight - ideal[asset]),
        weights,
        answer,
      );
    }
    return answer;
  });
}
