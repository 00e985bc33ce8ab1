import { seededRandom } from "../../../../base/random.ts";
import type { Graphs } from "./graphs.ts";

/** How near its segment's end a position must be to count as on it, and how slow a rate must be to count as none. */
export interface Tolerances {
  value: number;
  slope: number;
  valueRate: number;
  slopeRate: number;
}

/** No index blocks the step. */
export const UNBLOCKED = -1;

export interface Step {
  blocker: number;
  length: number;
}

/**
 * Finds the index that first reaches its segment's end. Harris's two passes prefer a large rate among near ties. At a
 * degenerate point each index on its end gets a random infinitesimal slack, and these decide and move as real slacks
 * would until a real step is made, so no basis recurs (Wolfe's method against cycling).
 */
export class RatioTest {
  private readonly graphs: Graphs;
  private readonly candidates: Int32Array;
  private readonly slacks: Float64Array;
  /** Infinitesimal slacks, by index: positive from the segment's start, and negative from its end. */
  private readonly perturbation = new Map<number, number>();
  private readonly random = seededRandom(1);
  private infinitesimalStep = 0;

  constructor(graphs: Graphs) {
    this.graphs = graphs;
    this.candidates = new Int32Array(graphs.level.length);
    this.slacks = new Float64Array(graphs.level.length);
  }

  /** A blocker whose position would be within tolerance after `longest` does not block. */
  find(position: Float64Array, rate: Float64Array, longest: number, tolerances: Tolerances): Step {
    const { candidates, slacks } = this;
    const { vertical, from, to } = this.graphs;
    const { value, slope, valueRate, slopeRate } = tolerances;
    let [limit, count] = [longest, 0];
    for (let index = 0; index < rate.length; index++) {
      const signed = rate[index];
      if (signed === 0) continue;
      const speed = Math.abs(signed);
      const room = signed > 0 ? to[index] - position[index] : position[index] - from[index];
      if (!(room <= limit * speed) || room === Infinity || speed <= (vertical[index] ? slopeRate : valueRate)) continue;
      const tolerance = vertical[index] ? slope : value;
      slacks[count] = room > tolerance ? room : 0;
      limit = Math.min(limit, (slacks[count] + tolerance) / speed);
      candidates[count++] = index;
    }
    if (limit === longest) return this.real(UNBLOCKED, longest);

    let [blocker, length, fastest] = [UNBLOCKED, 0, 0];
    for (let k = 0; k < count; k++) {
      const speed = Math.abs(rate[candidates[k]]);
      if (slacks[k] > 0 && slacks[k] / speed <= limit && speed > fastest) {
        [blocker, length, fastest] = [candidates[k], slacks[k] / speed, speed];
      }
    }
    return blocker === UNBLOCKED ? this.infinitesimal(rate, count) : this.real(blocker, length);
  }

  /** An index has entered a segment, heading up or down. If it drove the last step, it is that far in already. */
  entered(index: number, heading: number, drove: boolean): void {
    this.perturbation.set(index, heading * ((drove ? this.infinitesimalStep : 0) + Number.MIN_VALUE));
  }

  reset(): void {
    this.infinitesimalStep = 0;
    if (this.perturbation.size > 0) this.perturbation.clear();
  }

  private real(blocker: number, length: number): Step {
    this.reset();
    return { blocker, length };
  }

  private infinitesimal(rate: Float64Array, count: number): Step {
    const { candidates, slacks, perturbation } = this;
    let [blocker, least] = [UNBLOCKED, Infinity];
    for (let k = 0; k < count; k++) {
      if (slacks[k] > 0) continue;
      const index = candidates[k];
      let offset = perturbation.get(index) ?? 0;
      if (offset === 0 || offset > 0 === rate[index] > 0) {
        perturbation.set(index, (offset = -Math.sign(rate[index]) * (1 + this.random.uniform())));
      }
      if (-offset / rate[index] < least) [blocker, least] = [index, -offset / rate[index]];
    }
    for (const [index, offset] of perturbation) perturbation.set(index, offset + least * rate[index]);
    this.infinitesimalStep = least;
    return { blocker, length: 0 };
  }
}
