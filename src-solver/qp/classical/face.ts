import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import type { Objective } from "../objective.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { holdOnSide, type Block } from "../table/ratio-test.ts";
import { highest } from "../../linalg/vectors.ts";

/**
 * The face on which an active-set method moves. The table's columns are the working set, except for the `loose` ones,
 * whose edges Z span the null space of the working set. Z'HZ is kept up to date, in O(k²) a change.
 */
export class Face {
  loose: number[] = [];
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
    return this.loose.map((id) => this.table.edge(id));
  }

  curvature(): Curvature {
    const weights = (): number[] => this.edges().map((edge) => this.objective.weight(edge));
    return (this.split ??= new Curvature(this.reduced, weights(), this.checkTime));
  }

  /** Drops a column from the working set. */
  release(id: number): void {
    const edge = this.table.edge(id);
    const bent = this.objective.bend(edge);
    const couplings = this.table.slopes(bent);
    const row = this.loose.map((other) => couplings[other]);
    this.reduced.forEach((entries, at) => entries.push(row[at]));
    this.reduced.push([...row, dot(bent, edge)]);
    this.loose.push(id);
    this.split?.extend(this.objective.weight(edge));
  }

  /** Adds a blocking constraint to the working set. Returns the loose column whose place it takes. */
  hold(block: Block): number {
    const { table, loose, reduced } = this;
    const entries = loose.map((id) => (table.isColumn(block.id) ? Number(id === block.id) : table.entry(block.id, id)));
    const gone = highest(loose.keys(), (at) => Math.abs(entries[at])) ?? 0;
    const replaced = loose[gone];
    holdOnSide(table, block, replaced);
    // Each edge zᵢ becomes zᵢ − sᵢ z, where z is the edge that is lost.
    const shares = entries.map((entry) => entry / entries[gone]);
    const lost = reduced[gone].map((entry, at) => entry - (shares[at] * reduced[gone][gone]) / 2);
    reduced.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] -= shares[i] * lost[j] + shares[j] * lost[i];
      row.splice(gone, 1);
    });
    reduced.splice(gone, 1);
    loose.splice(gone, 1);
    this.split = undefined;
    return replaced;
  }

  /** Works Z'HZ out afresh, which rids it of the updates' rounding. */
  rebuild(): void {
    const loose = this.loose.filter((id) => this.table.isColumn(id));
    [this.loose, this.reduced, this.split] = [[], [], undefined];
    for (const id of loose) {
      this.checkTime();
      this.release(id);
    }
  }
}
