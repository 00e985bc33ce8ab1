import { seededRandom } from "../../base/random.ts";
import { addMultiple, highest, largestMagnitude } from "../../linalg/vectors.ts";
import type { PivotTable } from "./pivot-table.ts";

/** A rate this small beside the largest is rounding, and blocks nothing. */
const RATE_TOLERANCE = 1e-10;
/** How far a side may be overrun for the sake of a larger pivot (Harris's rule). */
const OVERRUN = 1e-12;

/** The quantity that first reaches a side, that side, and the length of the step to it. */
export interface Block {
  id: number;
  side: number;
  step: number;
}

/** Every side that lies ahead of a move at `rates`. */
export function sidesAhead(table: PivotTable, rates: Float64Array): Block[] {
  const floor = RATE_TOLERANCE * largestMagnitude(rates);
  const blocks: Block[] = [];
  for (let id = 0; id < rates.length; id++) {
    if (Math.abs(rates[id]) <= floor) continue;
    const side = rates[id] > 0 ? table.upper[id] : table.lower[id];
    if (Number.isFinite(side)) blocks.push({ id, side, step: Math.max(0, (side - table.values[id]) / rates[id]) });
  }
  return blocks;
}

/** The sides that are reached first, to within rounding. */
export function firstSides(table: PivotTable, rates: Float64Array, overrun = OVERRUN): Block[] {
  const blocks = sidesAhead(table, rates);
  let limit = Infinity;
  for (const { id, side, step } of blocks) {
    limit = Math.min(limit, step + (overrun * Math.max(1, Math.abs(side))) / Math.abs(rates[id]));
  }
  return blocks.filter(({ step }) => step <= limit);
}

/**
 * The ratio test, safe from cycling. While the point stands still, each side in the way is set back by an infinitesimal
 * random margin. Steps within those margins make progress, so no basis returns; a real step forgets them.
 */
export class RatioTest {
  private readonly table: PivotTable;
  private readonly random = seededRandom(1);
  /** By id, the infinitesimal amount by which a quantity stands above its side. */
  private readonly margins = new Map<number, number>();

  constructor(table: PivotTable) {
    this.table = table;
  }

  /** Moves at `rates` until a side blocks, or for `longest`. It stays put if neither ends the move. */
  advance(rates: Float64Array, longest = Infinity): Block | undefined {
    const ties = firstSides(this.table, rates).filter(({ step }) => step <= longest);
    const isStill = ({ id }: Block): boolean => !this.table.canMove(id, rates[id]);
    let block = highest(ties, ({ id }) => Math.abs(rates[id]));
    if (block && isStill(block)) block = this.breakTie(ties.filter(isStill), rates);
    else this.margins.clear();
    const step = block?.step ?? longest;
    if (step < Infinity) addMultiple(this.table.values, step, rates);
    return block;
  }

  private breakTie(ties: Block[], rates: Float64Array): Block {
    const { margins } = this;
    const steps = ties.map(({ id }) => {
      if (this.table.isFixed(id)) return 0;
      if (!margins.has(id)) margins.set(id, -Math.sign(rates[id]) * (1 + this.random.uniform()));
      return Math.max(0, -(margins.get(id) ?? 0) / rates[id]);
    });
    const step = Math.min(...steps);
    for (const [id, margin] of margins) margins.set(id, margin + step * rates[id]);
    return ties[steps.indexOf(step)];
  }
}

/** Holds a blocking quantity on its side as a column, in exchange for `columnId` unless it is one already. */
export function activateOnSide(table: PivotTable, { id, side }: Block, columnId: number): void {
  if (!table.isColumn(id)) table.pivot(id, columnId);
  table.put(id, side);
}
