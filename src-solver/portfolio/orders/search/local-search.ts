import type { Basket } from "./basket.ts";
import { ceilOrder, floorOrder, type Instrument, type OrderProgram } from "./program.ts";

/** A move must lower the merit by more than its rounding error. */
const MIN_GAIN = 1e-11;
/** Each level of the pattern search takes steps this much smaller than the last. */
const STEP_RATIO = 4;
const MAX_PASSES = 6;
/** Beyond this many assets, each is paired with only this many others. */
const MAX_PARTNERS = 48;
/** Beyond this many assets, a sweep looks for pairs for only about this many, and the next sweep for others. */
const MAX_PAIRED = 128;
/** The sizes of a repairing move, as multiples of the violation. */
const REPAIR_STEPS = [0.03, 0.2, 0.55, 1.02, 2.1, 8];
const MAX_REPAIRS = 200;
/** The share of spare cash that a purchase takes, leaving the rest for its costs. */
const AFTER_COSTS = 0.997;

/** Writes the allowed orders about `step` above and below `lots`, then no order and the closing one. Returns their count. */
function neighbours(instrument: Instrument, lots: number, step: number, found: Float64Array): number {
  const reach = Math.max(Math.floor(step / instrument.lot), 0) + 1e-6;
  let count = 0;
  const add = (order: number): void => {
    for (let known = 0; known < count; known++) if (found[known] === order) return;
    if (order !== lots) found[count++] = order;
  };
  add(ceilOrder(instrument, lots + reach));
  add(floorOrder(instrument, lots - reach));
  add(floorOrder(instrument, 0));
  add(floorOrder(instrument, instrument.closing));
  return count;
}

/** Brings the basket towards the limits by single moves, taking the one that gives up least per unit of violation mended. */
export function repair({ instruments }: OrderProgram, basket: Basket, spent: () => boolean): void {
  const orders = new Float64Array(4);
  for (let move = 0; move < MAX_REPAIRS && basket.violation > 0 && !spent(); move++) {
    let best = { ratio: Infinity, asset: -1, lots: 0 };
    instruments.forEach((instrument, asset) => {
      for (let level = 0; level < REPAIR_STEPS.length; level++) {
        const step = REPAIR_STEPS[level] * basket.violation;
        if (level > 0 && step < instrument.lot) continue;
        const count = neighbours(instrument, basket.lots[asset], step + (level > 0 ? instrument.lot : 0), orders);
        for (let order = 0; order < count; order++) {
          if (basket.probe(asset, orders[order], -1, 0, basket.merit) >= basket.merit) continue;
          const mended = basket.violation - basket.probed.violation;
          // A move that mends next to nothing would otherwise win whenever it happens to be free.
          if (mended < 0.01 * basket.violation) continue;
          const ratio = (basket.probed.objective - basket.objective) / mended;
          if (ratio < best.ratio) best = { ratio, asset, lots: orders[order] };
        }
      }
    });
    if (best.asset < 0) return;
    basket.set(best.asset, best.lots);
  }
}

/**
 * A pattern search, with steps in value from `largest` down to `smallest` or to single lots. A move changes one order,
 * or changes one and pays for that with another.
 */
export function descend(
  program: OrderProgram,
  basket: Basket,
  { largest, smallest }: { largest: number; smallest: number },
  spent: () => boolean,
): void {
  const finest = program.instruments.reduce((least, { lot }) => Math.min(least, lot), Infinity);
  for (let step = largest, turn = 0; ; step /= STEP_RATIO) {
    for (let pass = 0; pass < MAX_PASSES && sweep(program, basket, step, turn++, spent); pass++);
    if (step < 2 * finest || step <= smallest || spent()) return;
  }
}

/** Makes the best move of each asset in turn. Returns true if any was made. */
function sweep(
  { instruments }: OrderProgram,
  basket: Basket,
  step: number,
  turn: number,
  spent: () => boolean,
): boolean {
  const { lots } = basket;
  const movable = [...instruments.keys()].filter((asset) => {
    const { runs } = instruments[asset];
    return runs[0].first < runs[runs.length - 1].last;
  });
  const traded = movable.filter((asset) => lots[asset] !== 0);
  const partners = movable.length > MAX_PARTNERS && traded.length > 1 ? traded : movable;
  const tries = Math.min(partners.length, MAX_PARTNERS);
  const orders = new Float64Array(4);
  let moved = false;
  const stride = Math.ceil(movable.length / MAX_PAIRED);
  for (const [place, first] of movable.entries()) {
    if (spent()) return false;
    let [merit, firstLots, second, secondLots] = [basket.merit - MIN_GAIN * (1 + Math.abs(basket.merit)), NaN, -1, 0];
    const consider = (order: number, partner: number, partnerOrder: number): void => {
      if (partner >= 0 && partnerOrder === lots[partner]) return;
      const found = basket.probe(first, order, partner, partnerOrder, merit);
      if (found < merit) [merit, firstLots, second, secondLots] = [found, order, partner, partnerOrder];
    };
    const spare = -basket.excess(0);
    const count = neighbours(instruments[first], lots[first], step, orders);
    for (let index = 0; index < count; index++) {
      const order = orders[index];
      const change = (order - lots[first]) * instruments[first].lot;
      consider(order, -1, 0);
      for (let offset = 0; offset < tries && (place + turn) % stride === 0; offset++) {
        const partner = partners[((first + turn) * tries + offset) % partners.length];
        if (partner === first) continue;
        const other = instruments[partner];
        const even = lots[partner] - change / other.lot;
        const below = floorOrder(other, even);
        const above = ceilOrder(other, even);
        const room = spare - change;
        const filling = floorOrder(
          other,
          lots[partner] + (room > 0 ? room * AFTER_COSTS : room / AFTER_COSTS) / other.lot,
        );
        consider(order, partner, below);
        if (above !== below) consider(order, partner, above);
        if (filling !== below && filling !== above) consider(order, partner, filling);
      }
    }
    if (Number.isNaN(firstLots)) continue;
    basket.set(first, firstLots);
    if (second >= 0) basket.set(second, secondLots);
    moved = true;
  }
  return moved;
}
