import type { Engine } from "./engine.ts";
import { AT_LOWER, AT_UPPER, FREE } from "./program.ts";

/** The first basic quantity to reach its limit: a free one at the bound `side`, or a multiplier at zero (FREE). */
export interface Block {
  /** −1 where nothing blocks. */
  index: number;
  side: number;
  step: number;
}

/** After this many pivots that move nothing, ties go to the least index, which cannot cycle. */
const MOST_DEGENERATE_PIVOTS = 25;

export function usesLeastIndex(engine: Engine): boolean {
  return engine.degeneratePivots > MOST_DEGENERATE_PIVOTS;
}

/**
 * Finds the block among the candidates offered to it. Steps that tie within the tolerance go to the largest rate,
 * which is the best pivot. Whatever would end the `length` within the tolerance of its limit does not block.
 */
export class RatioTest implements Block {
  index = -1;
  side = FREE;
  step: number;
  private readonly engine: Engine;
  private readonly length: number;
  private readonly leastIndex: boolean;
  /** The longest step that violates no candidate so far beyond the tolerance, and the winner's relative rate. */
  private reach: number;
  private strength = 0;

  constructor(engine: Engine, length: number) {
    this.engine = engine;
    this.step = this.reach = this.length = length;
    this.leastIndex = usesLeastIndex(engine);
  }

  /** Offers the free quantities. The bounds move too, if `boundsMove`; a rate up to `floor` is rounding. */
  scanValues(floor: number, boundsMove: boolean): this {
    const { freeVariables, side, n, m } = this.engine.basis;
    for (let place = 0; place < freeVariables.length; place++) this.scanValue(freeVariables[place], floor, boundsMove);
    for (let i = n; i < n + m; i++) if (side[i] === FREE) this.scanValue(i, floor, boundsMove);
    return this;
  }

  /** Offers the multipliers of the active quantities. */
  scanDuals(floor: number): this {
    const { sign, point, rate, superbasic, dualTolerance } = this.engine;
    const { dual } = point;
    const dualRate = rate.dual;
    for (let k = 0; k < superbasic.length; k++) sign[superbasic[k]] = dualRate[superbasic[k]] > 0 ? -1 : 1;
    const { nextToVanish } = this.engine.basis.routines;
    for (let j = 0; ; j++) {
      j = nextToVanish(sign.byteOffset, dual.byteOffset, dualRate.byteOffset, j, sign.length, this.reach, floor);
      if (j === sign.length) break;
      this.offer(j, FREE, sign[j] * dual[j], -sign[j] * dualRate[j], floor, dualTolerance);
    }
    return this;
  }

  private scanValue(index: number, floor: number, boundsMove: boolean): void {
    const { point, rate, valueTolerance } = this.engine;
    const fall = (boundsMove ? rate.lower[index] : 0) - rate.value[index];
    const rise = rate.value[index] - (boundsMove ? rate.upper[index] : 0);
    if (fall > floor) this.offer(index, AT_LOWER, point.value[index] - point.lower[index], fall, floor, valueTolerance);
    if (rise > floor) this.offer(index, AT_UPPER, point.upper[index] - point.value[index], rise, floor, valueTolerance);
  }

  private offer(index: number, side: number, slack: number, fall: number, floor: number, tolerance: number): void {
    const margin = 0.1 * tolerance;
    const step = slack > margin ? slack / fall : 0;
    if (!(step <= this.reach) || !(slack + tolerance < fall * this.length)) return;
    this.reach = Math.min(this.reach, this.leastIndex ? step : (Math.max(slack, 0) + margin) / fall);
    const strength = fall / floor;
    const preferred = this.leastIndex ? index < this.index : strength > this.strength;
    if (this.index >= 0 && this.step <= this.reach && !preferred) return;
    this.index = index;
    this.side = side;
    this.step = step;
    this.strength = strength;
  }
}
