/** A weight or a trade smaller than this is rounding, not a position. */
const DUST = 1e-9;

/** Less cash than this shows as 0.00%. A benchmark's rounded weights leave about as much. */
export const NO_CASH = 5e-5;

export function isHeld(weight: number): boolean {
  return Math.abs(weight) > DUST;
}

export function isUnchanged(oldWeight: number, weight: number): boolean {
  return isHeld(weight) && !isHeld(weight - oldWeight);
}

export function countPositions(oldWeights: Float64Array, weights: Float64Array): { held: number; unchanged: number } {
  return {
    held: weights.filter(isHeld).length,
    unchanged: weights.filter((weight, asset) => isUnchanged(oldWeights[asset], weight)).length,
  };
}
