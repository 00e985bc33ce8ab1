// Risk parity under limits for many assets, with no matrix but the covariance.
import type { Control } from "../../../base/control.ts";
import { seededRandom } from "../../../base/random.ts";
import { conjugateGradients } from "../../../linalg/conjugate-gradients.ts";
import { dot } from "../../../linalg/dense.ts";
import { addMultiple, clamp, plus } from "../../../linalg/vectors.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { iterateSqp } from "../sqp/iterate.ts";
import { bindingNormals, isOnBoundOrKink, type BudgetErrors } from "./budget-errors.ts";
import { diagonalHessian, withSteps } from "./projection.ts";

const MOST_ITERATIONS = 2000;

/** The range of the step length, in the scaled metric, where about 1/2 is natural. */
const [SHORTEST, LONGEST] = [1e-4, 1e3];

/** An entry of the metric is at least this share of their mean. */
const LEAST_SCALE = 1e-4;

/** The test of curvature: its relative step for differences, the fall of the residual that passes, and its length. */
const DIFFERENCE_STEP = 1e-6;
const CG_REDUCTION = 1e-10;
const MOST_CG_STEPS = 150;

/** A normal that shrinks to this share of its squared length depends on the others. */
const DEPENDENT = 1e-16;

type ErrorsAt = (weights: Float64Array) => BudgetErrors;

/**
 * Projected gradient steps of Barzilai-Borwein length. Near parity the Jacobian of the risk contributions is within a
 * factor of two of its diagonal, so in the metric of that diagonal each step gains a fixed share of a digit.
 */
export function byProjectedGradient(
  model: Model,
  errorsAt: ErrorsAt,
  start: KktPoint,
  isStationary: (point: KktPoint) => boolean,
  control: Control,
): (KktPoint & { minimum: boolean }) | undefined {
  const { marginal, variance } = errorsAt(start.weights);
  const variances = model.covariance.diagonal();
  const squares = marginal.map((entry, asset) => ((entry + start.weights[asset] * variances[asset]) / variance) ** 2);
  const floor = (LEAST_SCALE * squares.reduce((total, entry) => total + entry)) / squares.length;
  const metric = squares.map((entry) => Math.max(entry, floor));
  let best: KktPoint | undefined;
  let before: BudgetErrors | undefined;
  let [length, stationary] = [0.5, false];
  withSteps(model, diagonalHessian(metric), control, (step) =>
    iterateSqp(
      {
        mostIterations: MOST_ITERATIONS,
        subproblem(weights, last) {
          control.report({ phase: "Balancing the risk contributions" });
          const here = errorsAt(weights);
          if (before) {
            const move = plus(weights, before.weights, -1);
            const curvature = dot(move, plus(here.gradient, before.gradient, -1));
            const size = move.reduce((total, entry, asset) => total + metric[asset] * entry ** 2, 0);
            if (curvature > 0) length = clamp(size / curvature, SHORTEST, LONGEST);
          }
          before = here;
          const answer = step(
            here.gradient.map((entry) => length * entry),
            weights,
            last,
          );
          if (!("weights" in answer)) return answer;
          return {
            ...answer,
            multipliers: { ...answer.multipliers, rows: answer.multipliers.rows.map((row) => row / length) },
          };
        },
        converged: (answer) => (stationary = isStationary((best = answer))) || control.expired(),
        merit: () => (weights) => errorsAt(weights).loss,
      },
      start.weights,
      start,
    ),
  );
  return best && { ...best, minimum: stationary && hasPositiveCurvature(model, errorsAt, best, metric) };
}

/**
 * Whether F curves upwards along every direction that keeps what binds. Conjugate gradients from a random right-hand
 * side converge only then: they would otherwise meet a direction of no curvature first.
 */
function hasPositiveCurvature(model: Model, errorsAt: ErrorsAt, point: KktPoint, metric: Float64Array): boolean {
  const { weights } = point;
  const scales = metric.map((entry, asset) => (isOnBoundOrKink(model, weights, asset) ? 0 : 1 / Math.sqrt(entry)));
  const scaled = (x: Float64Array): Float64Array => x.map((entry, asset) => entry * scales[asset]);
  const normals: Float64Array[] = [];
  const projected = (x: Float64Array): Float64Array => {
    const rest = x.slice();
    for (const normal of normals) addMultiple(rest, -dot(normal, rest), normal);
    return rest;
  };
  for (const normal of bindingNormals(model, point).map(scaled)) {
    const rest = projected(projected(normal));
    const length = dot(rest, rest);
    if (length > DEPENDENT * dot(normal, normal)) normals.push(rest.map((entry) => entry / Math.sqrt(length)));
  }
  if (scales.filter((scale) => scale > 0).length <= normals.length) return true;
  const hessianTimes = (x: Float64Array): Float64Array => {
    const move = scaled(x);
    const step = DIFFERENCE_STEP * Math.sqrt(dot(weights, weights) / dot(move, move));
    const change = plus(errorsAt(plus(weights, move, step)).gradient, errorsAt(weights).gradient, -1);
    return projected(scaled(change)).map((entry) => entry / step);
  };
  const random = seededRandom(1);
  const side = projected(scales.map((scale) => scale && random.normal()));
  return conjugateGradients(hessianTimes, projected, side, CG_REDUCTION, MOST_CG_STEPS).converged;
}
