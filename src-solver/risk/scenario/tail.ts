import { largestMagnitude } from "../../linalg/vectors.ts";

/** Losses that differ by less than this share of the largest are tied. */
export const TIED_LOSSES = 1e-10;

/** A tail whose size is this near a whole number of dates has that size: (1 − 0.95) × 100 is 5. */
const WHOLE_DATES = 1e-9;

/** (1 − confidence)·T: the number of dates in the tail, which need not be whole. */
export function tailSize(dates: number, confidence: number): number {
  const size = (1 - confidence) * dates;
  return size > 0.5 && Math.abs(size - Math.round(size)) < WHOLE_DATES ? Math.round(size) : size;
}

export interface Tail {
  /** The least z that minimises z + Σ max(loss − z, 0) / size: the value at risk. */
  threshold: number;
  /** That minimum: the mean loss in the tail (Rockafellar and Uryasev). */
  mean: number;
}

export function tailOf(losses: Float64Array, confidence: number): Tail {
  const size = tailSize(losses.length, confidence);
  const threshold = losses.toSorted()[Math.max(losses.length - 1 - Math.floor(size), 0)];
  let excess = 0;
  for (let date = 0; date < losses.length; date++) if (losses[date] > threshold) excess += losses[date] - threshold;
  return { threshold, mean: threshold + excess / size };
}

/** Each date's weight in the tail's mean. They add up to 1, and the dates on the threshold share what the others leave. */
export function tailWeights(losses: Float64Array, confidence: number): Float64Array {
  const size = tailSize(losses.length, confidence);
  const { threshold } = tailOf(losses, confidence);
  const tie = TIED_LOSSES * largestMagnitude(losses);
  let [beyond, tied] = [0, 0];
  for (const loss of losses) {
    if (loss > threshold + tie) beyond++;
    else if (loss >= threshold - tie) tied++;
  }
  const shared = (1 - beyond / size) / tied;
  return losses.map((loss) => (loss > threshold + tie ? 1 / size : loss >= threshold - tie ? shared : 0));
}
