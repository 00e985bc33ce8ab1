// The scenario measures from their definitions, on a portfolio's returns p. Each is a function of a series of losses
// that is linear in p. A piecewise linear one is the greatest μ·losses over a set of multipliers, its risk envelope, so
// multipliers in that set that attain the risk are a subgradient, and no other portfolio's risk is below their product.
import type { RiskMeasure } from "../problem/results.ts";

export type Definition = {
  losses(returns: Float64Array): Float64Array;
  risk(losses: Float64Array): number;
} & (
  | {
      degree: 1;
      /** The total by which multipliers lie outside the risk envelope. */
      outside(multipliers: Float64Array): number;
    }
  | {
      degree: 2;
      /** risk² = curvature·Σ max(loss, 0)² */
      curvature: number;
    }
);

export const DEFINITIONS: Record<RiskMeasure["measure"], (settings: RiskMeasure) => Definition> = {
  cvar: ({ confidence, observations }) => {
    const tail = (1 - confidence) * observations;
    return {
      degree: 1,
      losses: (returns) => below(0, returns),
      risk: (losses) => tailMean(losses, tail),
      outside: (multipliers) => beyond(multipliers, 0, 1 / tail) + Math.abs(total(multipliers) - 1),
    };
  },
  cdar: ({ confidence, observations }) => {
    const tail = (1 - confidence) * observations;
    return {
      degree: 1,
      losses(returns) {
        let sum = 0;
        return returns.map((value) => -(sum += value));
      },
      risk(losses) {
        let least = 0;
        return tailMean(
          losses.map((loss) => loss - (least = Math.min(least, loss))),
          tail,
        );
      },
      // Weights of at most 1/tail on troughs, adding up to at most 1, each taken off again at an earlier peak or the start.
      outside(multipliers) {
        let [onTroughs, later, lacking] = [0, 0, 0];
        for (let date = multipliers.length - 1; date >= 0; date--) {
          onTroughs += Math.max(multipliers[date], 0);
          later += multipliers[date];
          lacking = Math.max(lacking, -later);
        }
        return beyond(multipliers, -Infinity, 1 / tail) + Math.max(onTroughs - 1, 0) + lacking;
      },
    };
  },
  mad: ({ observations }) => ({
    degree: 1,
    losses: belowMean,
    risk: (losses) => beyond(losses, 0, 0) / observations,
    outside: (multipliers) => beyond(multipliers, -1 / observations, 1 / observations),
  }),
  semivariance: ({ periodsPerYear, observations }) => {
    const curvature = periodsPerYear / (observations - 1);
    return {
      degree: 2,
      curvature,
      losses: belowMean,
      risk(losses) {
        let squares = 0;
        for (let at = 0; at < losses.length; at++) if (losses[at] > 0) squares += losses[at] * losses[at];
        return Math.sqrt(curvature * squares);
      },
    };
  },
};

function total(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The total distance of the values from a range. */
function beyond(values: Float64Array, least: number, most: number): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) sum += least - values[at];
    else if (!(values[at] <= most)) sum += values[at] - most;
  }
  return sum;
}

function below(level: number, returns: Float64Array): Float64Array {
  const losses = new Float64Array(returns.length);
  for (let at = 0; at < returns.length; at++) losses[at] = level - returns[at];
  return losses;
}

function belowMean(returns: Float64Array): Float64Array {
  return below(total(returns) / returns.length, returns);
}

/** The least over z of z + Σ max(loss − z, 0)/tail, which the ⌈tail⌉-th greatest loss attains. */
function tailMean(losses: Float64Array, tail: number): number {
  const z = select(losses.slice(), losses.length - Math.ceil(tail));
  return z + beyond(losses, -Infinity, z) / tail;
}

/** The value that would stand at `place` if the values were sorted, by Hoare's selection, which reorders them. */
function select(values: Float64Array, place: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < place) low = left;
    if (place < left) high = right;
  }
  return values[place];
}
