import type { KktPoint } from "../../problem/kkt-point.ts";
import { stopped, type Answer } from "../shared/answer.ts";

/** A step is halved until it is shorter than this share of the whole. */
const SHORTEST_STEP = 1e-3;

/** A merit that rises by less than this share of itself is no worse. */
const MERIT_ROUNDING = 1e-13;

/** What sequential quadratic programming needs to know of a problem. */
export interface SqpMethod {
  mostIterations: number;
  /** Solves the quadratic model at some weights. `last` is the previous model's answer, for a warm start. */
  subproblem(weights: Float64Array, last: KktPoint | undefined, iteration: number): Answer;
  /** Whether the answer of the subproblem at `from` solves the problem itself. */
  converged(answer: Answer & KktPoint, from: Float64Array, iteration: number): boolean;
  /** The function that a step towards `answer` must not raise; null to take the whole step. */
  merit(answer: Answer & KktPoint, iteration: number): ((weights: Float64Array) => number) | null;
}

/** Iterates from `weights` with a backtracking line search, and returns the last subproblem's answer. */
export function iterateSqp(method: SqpMethod, weights: Float64Array, last?: KktPoint): Answer {
  let answer: Answer = stopped("stalled");
  for (let iteration = 0; iteration < method.mostIterations; iteration++) {
    answer = method.subproblem(weights, last, iteration);
    if (!("weights" in answer) || method.converged(answer, weights, iteration)) break;
    const merit = method.merit(answer, iteration);
    weights = merit ? backtrack(merit, weights, answer.weights) : answer.weights;
    last = answer;
  }
  return answer;
}

function backtrack(merit: (weights: Float64Array) => number, from: Float64Array, to: Float64Array): Float64Array {
  const before = merit(from);
  for (let share = 1; share > SHORTEST_STEP; share /= 2) {
    const trial = share === 1 ? to : from.map((weight, asset) => weight + share * (to[asset] - weight));
    if (merit(trial) <= before + MERIT_ROUNDING * Math.abs(before)) return trial;
  }
  // Next to the answer the merit is mere rounding.
  return to;
}
