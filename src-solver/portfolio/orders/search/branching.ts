// What the search reads from a solved relaxation: orders, a smaller domain, and where to split it.
import type { Dual, DualData } from "./dual.ts";
import type { Domain } from "./segments.ts";

/** A segment with a smaller share owes it to the barrier alone. */
export const NEGLIGIBLE_SHARE = 0.02;
/** Absorbs the error of a division that should come out whole. */
const WHOLE = 1e-7;
/** Two segments count as at least this far apart, since a fee parts them where their values do not. */
const MIN_DISTANCE = 3e-4;
/** The rise in the bound per unit of distance: the least that is expected, and that of a split not yet tried. */
const [MIN_RATE, UNTRIED_RATE] = [1e-5, 0.03];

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

/** One side of a split. `distance` is how far it moves the relaxation, and `key` says which asset, how and which way. */
export interface Branch {
  domain: Domain;
  key: number;
  distance: number;
}

/** Chooses splits by pseudocosts: how much the bound has risen, per unit of distance, on like splits before. */
export class Brancher {
  private readonly rises: Float64Array;
  private readonly counts: Float64Array;

  constructor(assets: number) {
    [this.rises, this.counts] = [new Float64Array(4 * assets), new Float64Array(4 * assets)];
  }

  record({ key, distance }: Branch, rise: number): void {
    this.rises[key] += rise;
    this.counts[key] += distance;
  }

  /** The two sides of the best split, the one with the likeliest order first. Null where every asset has one order left. */
  split({ instruments }: DualData, dual: Dual, domain: Domain, leaning: Leaning[]): Branch[] | null {
    const { starts, shares, moves, live } = dual;
    const { first, last } = domain;
    // The lower side takes the segments before `segment`, and that one up to `lots`.
    let best = { score: -1, asset: -1, segment: 0, lots: 0, key: 0, down: 0, up: 0 };
    for (const { asset, segment, lots } of leaning) {
      const { lot } = instruments[asset];
      const consider = (key: number, down: number, up: number, cut: number, upTo: number): void => {
        const score = this.expected(key, down) * this.expected(key + 1, up);
        if (score > best.score) best = { score, asset, segment: cut, lots: upTo, key, down, up };
      };
      const own = live.indexOf(segment, starts[asset]);
      for (let at = starts[asset]; at < starts[asset + 1]; at++) {
        if (at === own || first[live[at]] > last[live[at]]) continue;
        const apart = Math.max(Math.abs(moves[at] - moves[own]), lot, MIN_DISTANCE);
        const [stay, leave] = [shares[at] * (shares[at] < NEGLIGIBLE_SHARE ? WHOLE : apart), shares[own] * apart];
        if (at < own) consider(4 * asset, leave, stay, live[at], Infinity);
        else consider(4 * asset, stay, leave, live[at] - 1, Infinity);
      }
      if (first[segment] >= last[segment]) continue;
      const below = Math.max(first[segment], Math.min(last[segment] - 1, Math.floor(lots)));
      const fraction = Math.min(1 - WHOLE, Math.max(WHOLE, lots - below));
      consider(4 * asset + 2, fraction * lot, (1 - fraction) * lot, segment, below);
    }
    const { asset, segment, lots, key, down, up } = best;
    if (asset < 0) return null;
    const [lower, upper] = [copyOf(domain), copyOf(domain)];
    for (let at = starts[asset]; at < starts[asset + 1]; at++) {
      if (live[at] !== segment) (live[at] < segment ? upper : lower).first[live[at]] = Infinity;
      else [lower.last[segment], upper.first[segment]] = [Math.min(lots, last[segment]), lots + 1];
    }
    const sides = [
      { domain: lower, key, distance: down },
      { domain: upper, key: key + 1, distance: up },
    ];
    return down <= up ? sides : sides.reverse();
  }

  /** A split that has not been tried is expected to do well, so that it is. */
  private expected(key: number, distance: number): number {
    return distance * (this.counts[key] > 0 ? MIN_RATE + this.rises[key] / this.counts[key] : UNTRIED_RATE);
  }
}
