/**
 * offset + Σ slopeᵢ·wᵢ + Σ aboveᵢ·max(wᵢ − atᵢ, 0) + belowᵢ·max(atᵢ − wᵢ, 0).
 * Group totals, turnover, gross exposure, proportional costs and the return net of them all have this form.
 */
export interface Piecewise {
  offset: number;
  slope: Float64Array | null;
  kinks: { at: Float64Array; above: Float64Array; below: Float64Array } | null;
}

/** A weight this near a kink or a bound is on it. */
export const ON_KINK = 1e-9;

export function linear(slope: Float64Array): Piecewise {
  return { offset: 0, slope, kinks: null };
}

/** offset + factor · Σ |wᵢ − atᵢ| */
export function distanceFrom(at: Float64Array, factor: number, offset: number): Piecewise {
  const sides = new Float64Array(at.length).fill(factor);
  return { offset, slope: null, kinks: { at, above: sides, below: sides } };
}

/** One asset's term. */
export function termOf({ slope, kinks }: Piecewise, asset: number, weight: number): number {
  const smooth = slope ? slope[asset] * weight : 0;
  if (!kinks) return smooth;
  const past = weight - kinks.at[asset];
  return smooth + (past > 0 ? kinks.above[asset] * past : past < 0 ? -kinks.below[asset] * past : 0);
}

export function valueOf(f: Piecewise, weights: Float64Array): number {
  let total = 0;
  for (let asset = 0; asset < weights.length; asset++) total += termOf(f, asset, weights[asset]);
  return total + f.offset;
}

/** The derivative in one asset's weight, between kinks. */
export function slopeOf({ slope, kinks }: Piecewise, asset: number, weight: number): number {
  const smooth = slope ? slope[asset] : 0;
  return kinks ? smooth + (weight > kinks.at[asset] ? kinks.above[asset] : -kinks.below[asset]) : smooth;
}

/** factor · f, with the smooth part `slope` in place of its own. */
export function scaledKinks({ kinks }: Piecewise, factor: number, slope: Float64Array | null = null): Piecewise {
  const times = (side: Float64Array): Float64Array => side.map((entry) => factor * entry);
  return { offset: 0, slope, kinks: kinks && { at: kinks.at, above: times(kinks.above), below: times(kinks.below) } };
}

/** `values` with further entries of `fill`, up to `size`. */
export function padded(values: Float64Array | null, size: number, fill = 0): Float64Array {
  const longer = new Float64Array(size).fill(fill);
  if (values) longer.set(values);
  return longer;
}

/** The same function of `size` variables, of which the further ones have slopes of 0. */
export function extendedTo({ offset, slope, kinks }: Piecewise, size: number): Piecewise & { slope: Float64Array } {
  return {
    offset,
    slope: padded(slope, size),
    kinks: kinks && { at: padded(kinks.at, size), above: padded(kinks.above, size), below: padded(kinks.below, size) },
  };
}
