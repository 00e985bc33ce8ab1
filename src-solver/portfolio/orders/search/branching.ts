// What the search reads from a solved relaxation: orders, a smaller domain, and where to split it.
import { sum } from "../../../linalg/dense.ts";
import type { Dual, DualData } from "./dual.ts";
import type { Domain } from "./segments.ts";

/** A segment with a smaller share owes it to the barrier alone. */
export const NEGLIGIBLE_SHARE = 0.02;
/** Absorbs the error of a division that should come out whole. */
const WHOLE = 1e-7;

/** The segment with the largest share of one asset, and the lots, whole or not, that are best in it. */
export interface Leaning {
  asset: number;
  segment: number;
  share: number;
  lots: number;
}

export function copyOf({ first, last }: Domain): Domain {
  return { first: first.slice(), last: last.slice() };
}

export function leanings({ instruments, centre }: DualData, dual: Dual, { first, last }: Domain): Leaning[] {
  const { starts, shares, moves, live } = dual;
  return instruments.map(({ held, lot }, asset) => {
    let best = starts[asset];
    for (let at = best + 1; at < starts[asset + 1]; at++) if (shares[at] > shares[best]) best = at;
    const segment = live[best];
    const lots = Math.min(last[segment], Math.max(first[segment], (moves[best] + centre[asset] - held) / lot));
    return { asset, segment, share: shares[best], lots };
  });
}

export function rounded({ segment, lots }: Leaning, { first, last }: Domain): number {
  return first[segment] === last[segment] ? first[segment] : Math.round(lots) + 0;
}

/** Empties the asset's other segments. */
export function keepOnly({ asset, segment }: Leaning, { starts, live }: Dual, domain: Domain): void {
  for (let at = starts[asset]; at < starts[asset + 1]; at++)
    if (live[at] !== segment) domain.first[live[at]] = Infinity;
}

/** Drops the orders that alone would raise the dual's bound by `room` or more. */
export function tighten({ instruments, centre }: DualData, dual: Dual, { first, last }: Domain, room: number): void {
  const { starts, minima, slopes, squares, live } = dual;
  instruments.forEach(({ held, lot }, asset) => {
    let least = Infinity;
    for (let at = starts[asset]; at < starts[asset + 1]; at++) least = Math.min(least, minima[at]);
    for (let at = starts[asset]; at < starts[asset + 1]; at++) {
      const [segment, left] = [live[at], room - (minima[at] - least)];
      if (left <= 0) first[segment] = Infinity;
      if (first[segment] >= last[segment]) continue;
      // In lots, the Lagrangian is square·k² + slope·k and a constant.
      const square = squares[asset] * lot ** 2;
      const slope = lot * (slopes[at] + 2 * squares[asset] * (held - centre[asset]));
      const vertex = square > 0 ? Math.round(-slope / (2 * square)) : slope > 0 ? -Infinity : Infinity;
      const best = Math.min(last[segment], Math.max(first[segment], vertex));
      const reach = (rate: number): number => {
        const root = Math.sqrt(rate ** 2 + 4 * square * left);
        return Math.floor(WHOLE + (rate > 0 ? (2 * left) / (rate + root) : (root - rate) / (2 * square) || Infinity));
      };
      last[segment] = Math.min(last[segment], best + reach(slope + 2 * square * best));
      first[segment] = Math.max(first[segment], best - reach(-slope - 2 * square * best));
    }
  });
}

/**
 * Splits the orders of the asset whose rounding would add most variance. The first part holds its likeliest order.
 * Null where every asset has one order left.
 */
export function split(
  data: DualData,
  dual: Dual,
  domain: Domain,
  leaning: Leaning[],
  variances: Float64Array,
): Domain[] | null {
  const { starts, shares, moves, live } = dual;
  const { first, last } = domain;
  const typical = sum(variances) / variances.length || 1;
  const open = (at: number): boolean => first[live[at]] <= last[live[at]];
  // The lower part takes the segments before `segment`, and that one up to `lots`.
  let best: { score: number; asset: number; segment: number; lots: number } | null = null;
  for (const { asset, segment, lots } of leaning) {
    const consider = (spread: number, cut: number, upTo: number): void => {
      const score = spread * (variances[asset] + typical);
      if (!best || score > best.score) best = { score, asset, segment: cut, lots: upTo };
    };
    const own = live.indexOf(segment, starts[asset]);
    for (let at = starts[asset]; at < starts[asset + 1]; at++) {
      if (at === own || !open(at)) continue;
      const share = shares[at] < NEGLIGIBLE_SHARE ? shares[at] * WHOLE : shares[at];
      const cut = at < own ? live[at] : live[at] - 1;
      const spread = Math.max(Math.abs(moves[at] - moves[own]), data.instruments[asset].lot, Math.sqrt(WHOLE)) ** 2;
      consider(share * shares[own] * spread, cut, Infinity);
    }
    if (first[segment] >= last[segment]) continue;
    const below = Math.max(first[segment], Math.min(last[segment] - 1, Math.floor(lots)));
    const fraction = Math.min(1, Math.max(0, lots - below));
    consider((WHOLE + fraction * (1 - fraction)) * data.instruments[asset].lot ** 2, segment, below);
  }
  if (!best) return null;
  const { asset, segment, lots } = best as { asset: number; segment: number; lots: number };
  const [lower, upper] = [copyOf(domain), copyOf(domain)];
  for (let at = starts[asset]; at < starts[asset + 1]; at++) {
    if (live[at] !== segment) (live[at] < segment ? upper : lower).first[live[at]] = Infinity;
    else [lower.last[segment], upper.first[segment]] = [Math.min(lots, last[segment]), lots + 1];
  }
  const likeliest = leaning[asset];
  const inLower = likeliest.segment === segment ? likeliest.lots < lots + 0.5 : likeliest.segment < segment;
  return inLower ? [lower, upper] : [upper, lower];
}
