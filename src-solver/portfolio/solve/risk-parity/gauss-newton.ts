import type { Control } from "../../../base/control.ts";
import { cholesky } from "../../../linalg/cholesky.ts";
import { diagonal, dot, sum } from "../../../linalg/dense.ts";
import { gram } from "../../../linalg/gram.ts";
import { denseRisk } from "../../../risk/dense.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { iterateSqp, type SqpMethod } from "../sqp/iterate.ts";
import { bindingNormals, isOnBoundOrKink, type BudgetErrors } from "./budget-errors.ts";
import { withSteps } from "./projection.ts";

const MOST_ITERATIONS = 150;

/** The share of its mean diagonal that is added to the Gauss-Newton matrix. */
const DAMPING = 1e-8;

/** A pivot below this share of its diagonal entry leaves a matrix indefinite. */
const LEAST_PIVOT = 1e-12;

/** SQP on the Gauss-Newton matrix, and on the exact Hessian once the active set has settled. */
export function byGaussNewton(
  model: Model,
  errorsAt: (weights: Float64Array) => BudgetErrors,
  start: KktPoint,
  isStationary: (point: KktPoint) => boolean,
  control: Control,
): (KktPoint & { minimum: boolean }) | undefined {
  const size = start.weights.length;
  let best: (KktPoint & { minimum: boolean }) | undefined;
  let [sameActiveSet, exactHessian] = [false, false];
  const method: SqpMethod = {
    mostIterations: MOST_ITERATIONS,
    subproblem(weights, last) {
      control.report({ phase: "Balancing the risk contributions" });
      const here = errorsAt(weights);
      const gaussNewton = gram(jacobian(model, here), size, size);
      const newton = sameActiveSet ? newtonHessian(model, here, gaussNewton, last!) : null;
      exactHessian = newton !== null;
      const hessian = denseRisk(newton ?? damped(gaussNewton, size), size);
      return withSteps(model, hessian, control, (step) => step(here.gradient, weights, last));
    },
    converged({ weights, multipliers }, from, iteration) {
      sameActiveSet = weights.every(
        (_, asset) => isOnBoundOrKink(model, weights, asset) === isOnBoundOrKink(model, from, asset),
      );
      best = { weights, multipliers, minimum: exactHessian };
      // One more step, with the exact Hessian, shows whether a KKT point is a minimum.
      return control.expired() || (isStationary(best) && (exactHessian || !sameActiveSet || iteration > 20));
    },
    merit: () => (weights) => errorsAt(weights).loss,
  };
  iterateSqp(method, start.weights, start);
  return best;
}

function jacobian({ covariance }: Model, { weights, marginal, variance }: BudgetErrors): Float64Array {
  const size = weights.length;
  return covariance.dense().map((entry, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    return (weights[i] * (entry - (2 * marginal[i] * marginal[j]) / variance) + (i === j ? marginal[i] : 0)) / variance;
  });
}

function damped(matrix: Float64Array, size: number): Float64Array {
  const damping = (DAMPING * sum(diagonal(matrix, size))) / size;
  return matrix.map((entry, k) => (k % (size + 1) === 0 ? entry + damping : entry));
}

/**
 * The exact Hessian of F, stiffened across the limits that bind, which leaves the step along them as it is.
 * Null unless that is positive definite, as it is next to a strict local minimum.
 */
function newtonHessian(model: Model, at: BudgetErrors, gaussNewton: Float64Array, last: KktPoint): Float64Array | null {
  const { weights, marginal, variance, errors, moment, momentSlopes } = at;
  const size = weights.length;
  const covariance = model.covariance.dense();
  const stiffness = 100 * diagonal(gaussNewton, size).reduce((most, entry) => Math.max(most, entry), 0);
  const normals = bindingNormals(model, last).map((normal) => ({
    normal,
    factor: stiffness / (dot(normal, normal) || 1),
  }));
  const hessian = gaussNewton.map((entry, k) => {
    const [i, j] = [Math.floor(k / size), k % size];
    const cross = momentSlopes[i] * marginal[j] + momentSlopes[j] * marginal[i];
    const own = (errors[i] + errors[j] - (2 * moment) / variance) * covariance[k];
    let total =
      entry + (own - (2 * cross) / variance + (8 * moment * (marginal[i] * marginal[j])) / variance ** 2) / variance;
    for (const { normal, factor } of normals) total += factor * (normal[i] * normal[j]);
    return i === j && isOnBoundOrKink(model, weights, i) ? total + stiffness : total;
  });
  return cholesky(hessian, size, LEAST_PIVOT) ? hessian : null;
}
