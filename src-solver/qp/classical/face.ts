import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import type { Objective } from "../objective.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { activateOnSide, type Block } from "../table/ratio-test.ts";
import { highest } from "../../linalg/vectors.ts";

/**
 * The face on which an active-set method moves. The table's columns are the working set, except for the `free` ones,
 * whose edges Z span the null space of the working set. Z'HZ is kept up to date, in O(k²) a change.
 */
export class Face {
  free: number[] = [];
  private readonly table: PivotTable;
  private readonly objective: Objective;
  private readonly checkTime: () => void;
  private reduced: number[][] = [];
  private split?: Curvature;

  constructor(table: PivotTable, objective: Objective, checkTime: () => void) {
    this.table = table;
    this.objective = objective;
    this.checkTime = checkTime;
  }

  edges(): Float64Array[] {
    return this.free.map((id) => this.table.edge(id));
  }

  curvature(): Curvature {
    const weights = (): number[] => this.edges().map((edge) => this.objective.weight(edge));
    return (this.split ??= new Curvature(this.reduced, weights(), this.checkTime));
  }

  /** Drops a column from the working set. */
  release(id: number): void {
    const edge = this.table.edge(id);
    const bent = this.objective.hessianTimes(edge);
    const couplings = this.table.slopes(bent);
    const row = this.free.map((other) => couplings[other]);
    this.reduced.forEach((entries, at) => entries.push(row[at]));
    this.reduced.push([...row, dot(bent, edge)]);
    this.free.push(id);
    this.split?.extend(this.objective.weight(edge));
  }

  /** Adds a blocking constraint to the working set. Returns the free column whose place it takes. */
  activate(block: Block): number {
    const { table, free, reduced } = this;
    const entries = free.map((id) => (table.isColumn(block.id) ? Number(id === block.id) : table.entry(block.id, id)));
    const gone = highest(free.keys(), (at) => Math.abs(entries[at])) ?? 0;
    const replaced = free[gone];
    activateOnSide(table, block, replaced);
    // Each edge zᵢ becomes zᵢ − sᵢ z, where z is the edge that is lost.
    const shares = entries.map((entry) => entry / entries[gone]);
    const lost = reduced[gone].map((entry, at) => entry - (shares[at] * reduced[gone][gone]) / 2);
    reduced.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] -= shares[i] * lost[j] + shares[j] * lost[i];
      row.splice(gone, 1);
    });
    reduced.splice(gone, 1);
    free.splice(gone, 1);
    this.split = undefined;
    return replaced;
  }

  /** Works Z'HZ out afresh, which rids it of the updates' rounding. */
  rebuild(): void {
    const free = this.free.filter((id) => this.table.isColumn(id));
    [this.free, this.reduced, this.split] = [[], [], undefined];
    for (const id of free) {
      this.checkTime();
      this.release(id);
    }
  }
}
