const FIRST_STEP = 0.02;
const MOST_EVALUATIONS = 200;

/** A bracket this narrow holds a jump, or a root to working precision. */
const NARROWEST = 4 * Number.EPSILON;

export interface Evaluated<T> {
  at: number;
  /** NaN ends the search at this point. */
  value: number;
  result: T;
}

/**
 * Where a function that does not fall on [0, 1] is within `tolerance` of zero, or the end at which it comes nearest.
 * It brackets the root by widening steps from `guess`, since near points solve quickly from one another, and closes in
 * by the Illinois method. Across a jump it returns the side on which the value has the sign `side`.
 */
export function monotoneRoot<T>(
  evaluate: (at: number) => Omit<Evaluated<T>, "at">,
  guess: number,
  tolerance: number,
  side: 1 | -1,
): Evaluated<T> {
  const pointAt = (at: number): Evaluated<T> => ({ at, ...evaluate(at) });
  const isFinal = ({ value }: Evaluated<T>): boolean => !(Math.abs(value) > tolerance);
  let latest = pointAt(guess);
  let other = latest;
  for (let step = FIRST_STEP; latest.value > 0 === other.value > 0; step *= 4) {
    const next = Math.min(Math.max(latest.at - Math.sign(latest.value) * step, 0), 1);
    if (isFinal(latest) || next === latest.at) return latest;
    [other, latest] = [latest, pointAt(next)];
  }
  let otherValue = other.value;
  for (let count = 0; count < MOST_EVALUATIONS && Math.abs(latest.at - other.at) > NARROWEST; count++) {
    if (isFinal(latest)) return latest;
    const share = latest.value / (latest.value - otherValue);
    const next = pointAt(latest.at + (share > 0 && share < 1 && count % 8 < 7 ? share : 0.5) * (other.at - latest.at));
    if (next.value > 0 === latest.value > 0) otherValue /= 2;
    else [other, otherValue] = [latest, latest.value];
    latest = next;
  }
  return isFinal(latest) || side * latest.value > 0 ? latest : other;
}
