import { Stalled, type Run } from "../run.ts";
import { highest } from "../../linalg/vectors.ts";
import type { PivotTable } from "./pivot-table.ts";
import { activateOnSide, RatioTest } from "./ratio-test.ts";

/** A reduced cost below this share of its terms, or of 1, is zero. */
const COST_TOLERANCE = 1e-11;
const MOST_STEPS_PER_QUANTITY = 200;

/** A column moved until `stopped` reached a side. If nothing stops it, `rates` is a ray. */
export interface Move {
  moved: number;
  stopped?: number;
  rates: Float64Array;
}

/** The primal simplex method on a table whose quantities are all within their sides, one step at a time. */
export class Simplex {
  private readonly run: Run;
  private readonly table: PivotTable;
  private readonly ratioTest: RatioTest;
  private stepsLeft: number;

  constructor(run: Run, table: PivotTable) {
    this.run = run;
    this.table = table;
    this.ratioTest = new RatioTest(table);
    this.stepsLeft = MOST_STEPS_PER_QUANTITY * table.values.length;
  }

  /** Lowers Σ costs · quantities along the steepest column that is allowed to move. Undefined at the minimum. */
  improve(costs: Float64Array, allowed: (id: number) => boolean = () => true): Move | undefined {
    const { table } = this;
    const slopes = table.slopes(costs);
    const terms = table.slopes(costs.map(Math.abs), true);
    const gain = (id: number): number => {
      const isReal = Math.abs(slopes[id]) > COST_TOLERANCE * Math.max(1, terms[id]);
      return isReal && table.canMove(id, -slopes[id]) && allowed(id) ? Math.abs(slopes[id]) : 0;
    };
    const columnId = highest(table.columnIds, gain);
    return columnId === undefined ? undefined : this.push(columnId, -Math.sign(slopes[columnId]));
  }

  /** Moves one column up (sign 1) or down as far as it can go, and pivots on what stops it. */
  push(moved: number, sign: number): Move {
    if (this.stepsLeft-- === 0) throw new Stalled();
    const rates = this.table.edge(moved, sign);
    const block = this.ratioTest.advance(rates);
    if (block) activateOnSide(this.table, block, moved);
    this.table.rebuildIfWorn(() => this.run.checkTime());
    return { moved, stopped: block?.id, rates };
  }
}
