// A bound on every portfolio with few names, from any point and any multipliers of the right signs.
//
// Write variance/2 = q(w) + Σ Dᵢwᵢ²/2 with q convex, replace q by its tangent, and price the rows. What is left is a sum
// of functions of one weight each. Its minimum over portfolios of k names takes the k assets that gain most by being held.
// At the optimum of the perspective relaxation this is that relaxation's value.
import { dot } from "../../../linalg/dense.ts";
import { clamp } from "../../../linalg/vectors.ts";
import type { KktPoint } from "../../problem/kkt-point.ts";
import type { Model } from "../../problem/model.ts";
import { slopeOf, termOf, type Piecewise } from "../../problem/piecewise.ts";
import type { LinearPart } from "../shared/translation.ts";
import { covarianceBetween, riskGradient } from "../shared/variance.ts";
import type { CardinalityRules, Region } from "./rules.ts";

export interface LagrangianBound {
  /** The multiplier of the return. */
  gain: number;
  /** A lower bound on variance/2 − gain·return over the portfolios of a region. */
  within(region: Region): number;
}

type Weighted = [factor: number, f: Piecewise];

/** `separable` is D. The model's bounds are the root's, and `part` holds its return and its rows. */
export function lagrangianBound(
  model: Model,
  part: LinearPart,
  rules: CardinalityRules,
  separable: Float64Array,
  { weights, multipliers }: KktPoint,
): LagrangianBound {
  const gain = Math.max(multipliers.gain, 0);
  const { financing, rows } = part;
  const loan = clamp(
    (multipliers.loan ?? 0) - gain * (financing?.chargedSpread ?? 0),
    0,
    gain * (financing?.loanSpread ?? 0),
  );
  const gradient = riskGradient(model, weights);
  const tangent = gradient.map((entry, asset) => entry - separable[asset] * weights[asset]);
  const atPoint =
    covarianceBetween(model, weights, weights, gradient) -
    dot(
      separable,
      weights.map((weight) => weight ** 2),
    );
  let constant = atPoint / 2 - dot(tangent, weights) - loan;

  const terms: Weighted[] = [[1, { offset: 0, slope: tangent.map((entry) => entry + loan), kinks: null }]];
  if (gain > 0) terms.push([-gain, part.gain], ...(financing ? [[-gain, financing.total] as Weighted] : []));
  rows.forEach(({ total, min, max }, row) => {
    const price = multipliers.rows[row];
    const side = price > 0 ? min : max;
    if (price === 0 || !Number.isFinite(side)) return;
    constant += price * side;
    terms.push([-price, total]);
  });
  for (const [factor, { offset }] of terms) constant += factor * offset;

  const { lower, upper } = rules.root;
  const { minHolding } = model;
  const least = (asset: number, from: number, to: number): number =>
    leastOver(terms, separable[asset], asset, from, to);
  const out = weights.map((_, asset) => least(asset, 0, 0));
  const long = upper.map((bound, asset) => least(asset, Math.max(lower[asset], minHolding), bound));
  const short = lower.map((bound, asset) => least(asset, bound, Math.min(upper[asset], -minHolding)));
  const advantage = out.map((value, asset) => Math.min(long[asset], short[asset]) - value);
  const keenest = [...advantage.keys()]
    .filter((asset) => advantage[asset] < 0)
    .sort((a, b) => advantage[a] - advantage[b]);

  return {
    gain,
    within({ lower, upper, counted }) {
      let [total, places] = [constant, rules.most];
      for (let asset = 0; asset < counted.length; asset++) {
        if (!counted[asset]) total += out[asset];
        else total += Math.min(upper[asset] >= 0 ? long[asset] : Infinity, lower[asset] <= 0 ? short[asset] : Infinity);
        places -= counted[asset];
      }
      for (let at = 0; at < keenest.length && places > 0; at++) {
        const asset = keenest[at];
        if (counted[asset] || (lower[asset] === 0 && upper[asset] === 0)) continue;
        total += advantage[asset];
        places--;
      }
      return total;
    },
  };
}

/** The minimum of curvature·w²/2 + Σ factor·f(w), in one asset's weight, over [from, to]. Infinite where that is empty. */
function leastOver(terms: Weighted[], curvature: number, asset: number, from: number, to: number): number {
  if (from > to) return Infinity;
  const kinks = terms.flatMap(([, { kinks }]) =>
    kinks && kinks.at[asset] > from && kinks.at[asset] < to ? kinks.at[asset] : [],
  );
  const ends = [from, ...kinks.sort((a, b) => a - b), to];
  let least = Infinity;
  for (let piece = 1; piece < ends.length; piece++) {
    const [start, end] = [ends[piece - 1], ends[piece]];
    const slope = terms.reduce((sum, [factor, f]) => sum + factor * slopeOf(f, asset, (start + end) / 2), 0);
    const at = curvature > 0 ? clamp(-slope / curvature, start, end) : slope > 0 ? start : end;
    least = Math.min(
      least,
      terms.reduce((sum, [factor, f]) => sum + factor * termOf(f, asset, at), (curvature * at * at) / 2),
    );
  }
  return least;
}
