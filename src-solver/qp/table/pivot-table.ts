import { addMultiple, highest } from "../../linalg/vectors.ts";

/** An entry below this is never a pivot. Rows are scaled so that their largest entry starts near 1. */
export const PIVOT_TOLERANCE = 1e-9;
/** A quantity this near a side is on it. */
const SIDE_TOLERANCE = 1e-10;
/** A difference this small beside its terms is zero, which keeps the sign tests of the methods meaningful. */
const CANCELLATION = 1e-12;
const FEWEST_PIVOTS_BETWEEN_REBUILDS = 100;

/** The equations rows = offsets + entries · columns, between quantities that are known by their ids. */
export interface Equations {
  rowIds: number[];
  columnIds: number[];
  entries: Float64Array[];
  offsets: Float64Array;
}

/** By id: each quantity's sides, name and value. The rows' values are worked out from the columns'. */
export interface Quantities {
  lower: Float64Array;
  upper: Float64Array;
  labels: readonly string[];
  values: Float64Array;
}

/**
 * Zhang's pivot table. Each row writes one quantity in terms of those in the columns, which stay where they are put.
 * With constraints as the quantities, the columns are his basis; with variables, it is the simplex method's dictionary.
 */
export class PivotTable {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly labels: readonly string[];
  readonly values: Float64Array;
  rowIds: number[] = [];
  columnIds: number[] = [];
  entries: Float64Array[] = [];
  private origin: Equations;
  /** By id: its row, or the complement ~ of its column. */
  private readonly places: Int32Array;
  private pivots = 0;

  constructor(origin: Equations, quantities: Quantities, current: Omit<Equations, "offsets"> = origin) {
    this.origin = origin;
    this.lower = quantities.lower.slice();
    this.upper = quantities.upper.slice();
    this.labels = quantities.labels;
    this.values = quantities.values.slice();
    this.places = new Int32Array(this.values.length);
    this.load(current);
    if (current === origin) this.refine();
  }

  clone(): PivotTable {
    const copy = new PivotTable(this.origin, this, this);
    copy.pivots = this.pivots;
    return copy;
  }

  isColumn(id: number): boolean {
    return this.places[id] < 0;
  }

  isFixed(id: number): boolean {
    return this.lower[id] === this.upper[id];
  }

  isFree(id: number): boolean {
    return this.lower[id] === -Infinity && this.upper[id] === Infinity;
  }

  /** Whether a quantity has room to rise (sign 1) or to fall (sign −1). */
  canMove(id: number, sign: number): boolean {
    const side = sign > 0 ? this.upper[id] : this.lower[id];
    return (side - this.values[id]) * Math.sign(sign) > this.tolerance(id);
  }

  isOnSide(id: number): boolean {
    return !this.canMove(id, 1) || !this.canMove(id, -1);
  }

  /** The value within its sides that is nearest to the one that a quantity has. */
  clamped(id: number): number {
    return Math.min(Math.max(this.values[id], this.lower[id]), this.upper[id]);
  }

  /** How far a quantity must move to be within its sides: 0 if it is, to the tolerance. */
  shortfall(id: number): number {
    const shortfall = this.clamped(id) - this.values[id];
    return Math.abs(shortfall) > this.tolerance(id) ? shortfall : 0;
  }

  nearestSide(id: number): number {
    return this.upper[id] - this.values[id] < this.values[id] - this.lower[id] ? this.upper[id] : this.lower[id];
  }

  entry(rowId: number, columnId: number): number {
    return this.entries[this.places[rowId]][~this.places[columnId]];
  }

  /** By id, how fast each quantity moves as a column moves at `rate`. */
  edge(columnId: number, rate = 1): Float64Array {
    const rates = new Float64Array(this.values.length);
    const column = ~this.places[columnId];
    for (let row = 0; row < this.rowIds.length; row++) rates[this.rowIds[row]] = rate * this.entries[row][column];
    rates[columnId] = rate;
    return rates;
  }

  /** By id, the slope of Σ costs · quantities along each column's edge. Ids past the end of `costs` cost nothing. */
  slopes(costs: Float64Array, magnitudes = false): Float64Array {
    const sums = Float64Array.from(this.columnIds, (id) => (id < costs.length ? costs[id] : 0));
    this.rowIds.forEach((id, row) => {
      if (id >= costs.length || costs[id] === 0) return;
      const entries = this.entries[row];
      if (magnitudes) for (let at = 0; at < sums.length; at++) sums[at] += costs[id] * Math.abs(entries[at]);
      else addMultiple(sums, costs[id], entries);
    });
    const slopes = new Float64Array(this.values.length);
    this.columnIds.forEach((id, column) => (slopes[id] = sums[column]));
    return slopes;
  }

  /** Gives a column a value; the rows follow. */
  put(columnId: number, value: number): void {
    if (value !== this.values[columnId]) addMultiple(this.values, value - this.values[columnId], this.edge(columnId));
    this.values[columnId] = value;
  }

  /** Exchanges a row and a column: p → 1/p, its row → −w/p, its column → w/p, elsewhere wᵢⱼ − wᵢₛwᵣⱼ/p. */
  pivot(rowId: number, columnId: number): void {
    const [row, column] = [this.places[rowId], ~this.places[columnId]];
    const pivotRow = this.entries[row];
    const pivot = pivotRow[column];
    const used: number[] = [];
    for (let at = 0; at < pivotRow.length; at++) {
      if (at === column || pivotRow[at] === 0) continue;
      pivotRow[at] /= -pivot;
      used.push(at);
    }
    pivotRow[column] = 1 / pivot;
    for (const entries of this.entries) {
      const factor = entries[column];
      if (factor === 0 || entries === pivotRow) continue;
      for (const at of used) {
        const change = factor * pivotRow[at];
        const sum = entries[at] + change;
        entries[at] = Math.abs(sum) > CANCELLATION * Math.abs(change) ? sum : 0;
      }
      entries[column] = factor / pivot;
    }
    [this.rowIds[row], this.columnIds[column]] = [columnId, rowId];
    [this.places[columnId], this.places[rowId]] = [row, ~column];
    this.pivots++;
  }

  /** The column, of those allowed, on which a row has its largest usable entry. */
  pivotColumn(rowId: number, allowed: (columnId: number) => boolean, floor = PIVOT_TOLERANCE): number | undefined {
    const size = (id: number): number => Math.abs(this.entry(rowId, id));
    return highest(this.columnIds, (id) => (size(id) > floor && allowed(id) ? size(id) : 0));
  }

  /** Makes columns of as many of some rows as are independent, in exchange for allowed columns. */
  exchange(rowIds: number[], allowed: (columnId: number) => boolean, checkTime?: () => void, floor?: number): void {
    for (const rowId of rowIds) {
      const columnId = this.isColumn(rowId) ? undefined : this.pivotColumn(rowId, allowed, floor);
      if (columnId !== undefined) this.pivot(rowId, columnId);
      checkTime?.();
    }
  }

  /** Works the table out afresh from its first equations, if enough pivots have left their rounding in it. */
  rebuildIfWorn(checkTime: () => void): boolean {
    const size = Math.min(this.rowIds.length, this.columnIds.length);
    if (this.pivots < Math.max(FEWEST_PIVOTS_BETWEEN_REBUILDS, size)) return false;
    this.rebuild(checkTime);
    return true;
  }

  rebuild(checkTime: () => void): void {
    const columns = new Set(this.columnIds);
    this.load(this.origin);
    const leaving = this.rowIds.filter((id) => columns.has(id));
    this.exchange(leaving, (id) => !columns.has(id), checkTime, 0);
    this.pivots = 0;
    this.refine();
  }

  /** Iterative refinement: corrects the rows' values by the residuals of the first equations. */
  refine(): void {
    const { rowIds, columnIds, entries, offsets } = this.origin;
    const values = this.values.slice();
    const arguments_ = Float64Array.from(columnIds, (id) => values[id]);
    rowIds.forEach((id, row) => {
      let residual = offsets[row] - values[id];
      for (let at = 0; at < arguments_.length; at++) residual += entries[row][at] * arguments_[at];
      if (residual === 0) return;
      if (this.isColumn(id)) addMultiple(this.values, -residual, this.edge(id));
      this.values[id] += residual;
    });
    for (const id of this.columnIds) this.values[id] = values[id];
  }

  /** Redefines a column that stands at 0 and was a column in the first equations: the rows will move at `rates`. */
  setEdge(columnId: number, rates: Float64Array): void {
    const { rowIds, columnIds } = this.origin;
    const first = columnIds.indexOf(columnId);
    const entries = this.origin.entries.map((old, row) => {
      const others = columnIds.reduce((sum, id, at) => (this.isColumn(id) ? sum : sum + old[at] * rates[id]), 0);
      return old.with(first, (this.isColumn(rowIds[row]) ? 0 : rates[rowIds[row]]) - others);
    });
    this.origin = { ...this.origin, entries };
    this.rowIds.forEach((id, row) => (this.entries[row][~this.places[columnId]] = rates[id]));
  }

  private tolerance(id: number): number {
    return SIDE_TOLERANCE * Math.max(1, Math.abs(this.values[id]));
  }

  private load({ rowIds, columnIds, entries }: Omit<Equations, "offsets">): void {
    this.rowIds = [...rowIds];
    this.columnIds = [...columnIds];
    this.entries = entries.map((row) => row.slice());
    rowIds.forEach((id, row) => (this.places[id] = row));
    columnIds.forEach((id, column) => (this.places[id] = ~column));
  }
}
