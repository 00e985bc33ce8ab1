import type { Control } from "../../../base/control.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { Conditions } from "../shared/conditions.ts";
import { tangentAt } from "../shared/tangent.ts";
import { budgetErrors } from "./budget-errors.ts";
import { byGaussNewton } from "./gauss-newton.ts";
import { byProjectedGradient } from "./projected-gradient.ts";
import { nearestAllowed } from "./projection.ts";

const CONVERGED = 1e-9;

/** A Gauss-Newton step costs n³, and is used up to this many assets. */
const MOST_ASSETS_FOR_NEWTON = 150;

export type ParityAnswer = Exclude<Answer, KktPoint> | (KktPoint & { kind: "found"; minimum: boolean });

/** Brings the risk contributions as near to their budgets, in least squares, as the limits allow. */
export function nearestParity(
  model: Model,
  budgets: Float64Array,
  ideal: Float64Array,
  control: Control,
): ParityAnswer {
  const start = nearestAllowed(model, ideal, control);
  if (start.kind !== "found") return start.kind === "beyond" ? stopped("stalled") : start;
  const errorsAt = budgetErrors(model.covariance, budgets);
  if (!(errorsAt(start.weights).variance > 0)) return stopped("stalled");
  const isStationary = ({ weights, multipliers }: KktPoint): boolean => {
    const conditions = new Conditions(model, tangentAt(model, weights));
    const { feasibility, optimality } = conditions.residuals(weights, errorsAt(weights).gradient, multipliers);
    return Math.max(optimality, 10 * feasibility) < CONVERGED;
  };
  const method = ideal.length <= MOST_ASSETS_FOR_NEWTON ? byGaussNewton : byProjectedGradient;
  // Where time runs out before the first step, the allowed weights nearest the ideal are still an answer.
  return { ...(method(model, errorsAt, start, isStationary, control) ?? { ...start, minimum: false }), kind: "found" };
}
