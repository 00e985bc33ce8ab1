import type { Control } from "../../../base/control.ts";
import { cholesky } from "../../../linalg/cholesky.ts";
import { diagonal, dot, multiplyVector, sum } from "../../../linalg/dense.ts";
import { gram } from "../../../linalg/gram.ts";
import { denseRisk } from "../../../risk/dense.ts";
import { withLocks } from "../../problem/bounds.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { linear, ON_KINK, slopeOf } from "../../problem/piecewise.ts";
import { CriticalLine } from "../critical-line/critical-line.ts";
import { stopped, type Answer } from "../shared/answer.ts";
import { Conditions } from "../shared/conditions.ts";
import { investedShare } from "../shared/measures.ts";
import { tangentAt } from "../shared/tangent.ts";
import { iterateSqp, type SqpMethod } from "../sqp/iterate.ts";

const MOST_ITERATIONS = 150;
const CONVERGED = 1e-9;

/** The share of its mean diagonal that is added to the Gauss-Newton matrix. */
const DAMPING = 1e-8;

/** A pivot below this share of its diagonal entry leaves a matrix indefinite. */
const LEAST_PIVOT = 1e-12;

export type ParityAnswer = Exclude<Answer, KktPoint> | (KktPoint & { kind: "found"; minimum: boolean });

/** The risk shares' errors rᵢ = wᵢ(Σw)ᵢ / w'Σw − 1/n, with F = r'r/2 and its gradient. */
function errorsAt({ covariance }: Model, weights: Float64Array): Errors {
  const marginal = covariance.times(weights);
  const variance = dot(weights, marginal);
  const errors = weights.map((weight, i) => (weight * marginal[i]) / variance - 1 / weights.length);
  const weighted = errors.map((error, i) => error * weights[i]);
  const moment = dot(weighted, marginal);
  const momentSlopes = covariance.times(weighted).map((entry, i) => entry + errors[i] * marginal[i]);
  const gradient = momentSlopes.map((slope, i) => (slope - (2 * moment * marginal[i]) / variance) / variance);
  return { weights, marginal, variance, errors, moment, momentSlopes, gradient, loss: dot(errors, errors) / 2 };
}

type Errors = Record<"weights" | "marginal" | "errors" | "momentSlopes" | "gradient", Float64Array> &
  Record<"variance" | "moment" | "loss", number>;

/** Brings the risk shares as near to equal, in least squares, as the limits allow: SQP from the allowed weights nearest `ideal`. */
export function nearestParity(model: Model, ideal: Float64Array, control: Control): ParityAnswer {
  const size = ideal.length;
  const identity = new Float64Array(size * size).map((_, k) => Number(k % (size + 1) === 0));
  const start = step(model, identity, new Float64Array(size), ideal, undefined, control);
  if (start.kind !== "found") return start.kind === "beyond" ? stopped("stalled") : start;
  if (!(errorsAt(model, start.weights).variance > 0)) return stopped("stalled");
  let best: (KktPoint & { minimum: boolean }) | undefined;
  let [sameActiveSet, exactHessian] = [false, false];
  const method: SqpMethod = {
    mostIterations: MOST_ITERATIONS,
    subproblem(weights, last) {
      control.report({ phase: "Equalising the risk contributions" });
      const here = errorsAt(model, weights);
      const gaussNewton = gram(jacobian(model, here), size, size);
      const newton = sameActiveSet ? newtonHessian(model, here, gaussNewton, last!) : null;
      exactHessian = newton !== null;
      return step(model, newton ?? damped(gaussNewton, size), here.gradient, weights, last, control);
    },
    converged({ weights, multipliers }, from, iteration) {
      const { gradient } = errorsAt(model, weights);
      const { feasibility, optimality } = new Conditions(model, tangentAt(model, weights)).residuals(
        weights,
        gradient,
        multipliers,
      );
      sameActiveSet = weights.every(
        (_, asset) => isOnBoundOrKink(model, weights, asset) === isOnBoundOrKink(model, from, asset),
      );
      best = { weights, multipliers, minimum: exactHessian };
      // One more step, with the exact Hessian, shows whether a KKT point is a minimum.
      return Math.max(optimality, 10 * feasibility) < CONVERGED && (exactHessian || !sameActiveSet || iteration > 20);
    },
    merit: () => (weights) => errorsAt(model, weights).loss,
  };
  iterateSqp(method, start.weights, start);
  return best ? { ...best, kind: "found" } : stopped(control.expired() ? "expired" : "stalled");
}

/** Minimises gradient·d + d'Hd/2 over the allowed weights from + d. */
function step(
  model: Model,
  hessian: Float64Array,
  gradient: Float64Array,
  from: Float64Array,
  last: KktPoint | undefined,
  control: Control,
): Answer {
  const fixed = [linear(multiplyVector(hessian, from).map((entry, asset) => gradient[asset] - entry))];
  const bounds = withLocks(model, model.locks, last ? investedShare(model, from) : 1);
  const problem = {
    ...bounds,
    rows: model.rows,
    hessian: denseRisk(hessian, from.length),
    fixed,
    gain: linear(from.map(() => 0)),
    costRate: 0,
    costOffset: 0,
  };
  return CriticalLine.with(problem, control, (line) => {
    const start = last ?? {
      weights: from,
      multipliers: { risk: 1, gain: 0, cost: 0, rows: new Float64Array(model.rows.length) },
    };
    const settled = line.solveFrom(start, 0);
    if (settled !== "optimal") return settled === "infeasible" ? { kind: settled } : stopped(settled);
    return { kind: "found", ...line.kktPoint(0) };
  });
}

function jacobian({ covariance }: Model, { weights, marginal, variance }: Errors): Float64Array {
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

/** On a bound, or on a kink of a total. */
function isOnBoundOrKink({ lower, upper, rows, locks }: Model, weights: Float64Array, asset: number): boolean {
  const stops = [lower, upper, ...rows.flatMap(({ total }) => (total.kinks ? [total.kinks.at] : []))];
  return (
    stops.some((stop) => Math.abs(weights[asset] - stop[asset]) <= ON_KINK) ||
    (locks !== null && locks.lower[asset] === locks.upper[asset])
  );
}

/**
 * The exact Hessian of F, stiffened across the limits that bind, which leaves the step along them as it is.
 * Null unless that is positive definite, as it is next to a strict local minimum.
 */
function newtonHessian(
  model: Model,
  at: Errors,
  gaussNewton: Float64Array,
  { multipliers }: KktPoint,
): Float64Array | null {
  const { weights, marginal, variance, errors, moment, momentSlopes } = at;
  const size = weights.length;
  const covariance = model.covariance.dense();
  const stiffness = 100 * diagonal(gaussNewton, size).reduce((most, entry) => Math.max(most, entry), 0);
  const normals = model.rows
    .filter(({ min, max }, row) => min === max || multipliers.rows[row] !== 0)
    .map(({ total }) => weights.map((weight, asset) => slopeOf(total, asset, weight)))
    .map((normal) => ({ normal, factor: stiffness / (dot(normal, normal) || 1) }));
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
