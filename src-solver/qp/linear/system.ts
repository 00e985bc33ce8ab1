import { dot } from "../../linalg/dense.ts";
import type { EnteringRule } from "../answer.ts";
import { Stalled, type Infeasible, type Run } from "../run.ts";
import { constraintTable, farkasProof, matrixRows, tableNote } from "../table/constraint-table.ts";
import { PIVOT_TOLERANCE, type PivotTable } from "../table/pivot-table.ts";
import { activateOnSide } from "../table/ratio-test.ts";
import { seededRandom } from "../../base/random.ts";
import { highest, largestMagnitude } from "../../linalg/vectors.ts";

/** A pivot must be at least this share of the largest candidate. */
const SMALLEST_PIVOT = 1e-5;
/** A price may fall this far below zero for the sake of a larger pivot (Harris's rule). */
const PRICE_OVERRUN = 1e-7;
/** Pivots per constraint, after which the least-index rule takes over, and after which even that has failed. */
const PIVOTS_BEFORE_FALLBACK = 20;
const MOST_PIVOTS = 500;
/** A violation that no pivot can mend is rounding, if it is below this share of the terms in its row. */
const ROUNDING = 1e-9;

/**
 * Zhang's algorithm 2.2.1 for one solution of a system of linear equalities and inequalities: a violated row enters
 * the basis until none is left, or until one has no entry of the right sign and so proves that there is no solution.
 */
export class LinearSystem {
  readonly table: PivotTable;
  private readonly run: Run;
  private readonly rule: EnteringRule;
  /** By id, the length of the constraint's normal. */
  private readonly lengths: number[];

  constructor(run: Run, table = constraintTable(run), rule: EnteringRule = "distance") {
    this.run = run;
    this.table = table;
    this.rule = rule;
    const rowLengths = matrixRows(run.problem).map((row) => Math.sqrt(dot(row, row)) || 1);
    this.lengths = [...run.problem.linear.map(() => 1), ...rowLengths];
  }

  /** Changes a constraint's sides and keeps the basis, so that the next `solve` starts warm (section 2.4). */
  setSides(id: number, lower: number, upper: number): void {
    const { table } = this;
    const followed = table.values[id] === table.upper[id] && upper < Infinity ? upper : lower;
    const wasActive = table.isColumn(id) && table.isOnSide(id);
    [table.lower[id], table.upper[id]] = [lower, upper];
    if (table.isColumn(id)) table.put(id, wasActive && Number.isFinite(followed) ? followed : table.clamped(id));
  }

  /** Leaves the table at a solution, or returns the proof that there is none. */
  solve(): Infeasible | undefined {
    const { run, table } = this;
    for (const id of table.rowIds.filter((row) => table.isFixed(row))) {
      const leaving =
        table.pivotColumn(id, (column) => table.isFree(column), largestMagnitude(this.rowOf(id)) / 10) ??
        table.pivotColumn(id, (column) => !table.isFixed(column));
      if (leaving !== undefined) this.enter(id, leaving);
    }
    const random = seededRandom(1);
    const prices = table.values.map((_, id) => (table.isColumn(id) ? this.inwards(id) * (1 + random.uniform()) : 0));
    const excused = new Set<number>();
    let rule = this.rule;
    let isRefined = false;
    for (let pivots = 0; pivots < MOST_PIVOTS * table.values.length; pivots++) {
      if (pivots === PIVOTS_BEFORE_FALLBACK * table.values.length) rule = "index";
      const violated = table.rowIds.filter((id) => table.shortfall(id) !== 0 && !excused.has(id));
      const entering = this.entering(violated, rule);
      const leaving = entering === undefined ? undefined : this.leaving(entering, rule, prices);
      if (entering !== undefined && leaving !== undefined) {
        this.enter(entering, leaving);
        isRefined = table.rebuildIfWorn(() => run.checkTime());
      } else if (!isRefined) {
        table.refine();
        isRefined = true;
      } else if (entering === undefined) return undefined;
      else if (this.isRounding(entering)) excused.add(entering);
      else return this.proof(entering);
    }
    throw new Stalled();
  }

  private rowOf(id: number): Float64Array {
    return this.table.entries[this.table.rowIds.indexOf(id)];
  }

  /** 1 on a lower side, −1 on an upper one, and 0 between or on both. */
  private inwards(id: number): number {
    return Number(this.table.canMove(id, 1)) - Number(this.table.canMove(id, -1));
  }

  /** Whether moving a column the way that it is free to go brings a violated row nearer to its side. */
  private helps(rowId: number, columnId: number): boolean {
    const entry = this.table.entry(rowId, columnId);
    return Math.abs(entry) > PIVOT_TOLERANCE && this.table.canMove(columnId, entry * this.table.shortfall(rowId));
  }

  private entering(violated: number[], rule: EnteringRule): number | undefined {
    const { table } = this;
    const deviation = (id: number): number => Math.abs(table.shortfall(id));
    if (rule === "index") return highest(violated, (id) => -id, -Infinity);
    if (rule === "distance") return highest(violated, (id) => deviation(id) / this.lengths[id]);
    const worst = highest(violated, deviation);
    if (rule === "deviation" || worst === undefined) return worst;
    const edge = table.pivotColumn(worst, (id) => this.helps(worst, id));
    if (edge === undefined) return worst;
    return highest(violated, (id) => (this.helps(id, edge) ? deviation(id) / Math.abs(table.entry(id, edge)) : 0));
  }

  /**
   * The book takes any entry of the right sign, and can cycle. We take the dual simplex method's, for a random price on
   * leaving each side of the first basis: the cost of the basic point then rises at every pivot, so no basis returns.
   */
  private leaving(rowId: number, rule: EnteringRule, prices: Float64Array): number | undefined {
    const { table } = this;
    const candidates = table.columnIds.filter((id) => this.helps(rowId, id));
    if (rule === "index") return highest(candidates, (id) => -id, -Infinity);
    const size = (id: number): number => Math.abs(table.entry(rowId, id));
    const slopes = table.slopes(prices);
    const price = (id: number): number => Math.max(0, this.inwards(id) * slopes[id]);
    const floor = SMALLEST_PIVOT * Math.max(...candidates.map(size));
    const sound = candidates.filter((id) => size(id) >= floor);
    const limit = Math.min(...sound.map((id) => (price(id) + PRICE_OVERRUN) / size(id)));
    return highest(sound, (id) => (price(id) / size(id) <= limit ? size(id) : 0));
  }

  private enter(id: number, leaving: number): void {
    const { run, table } = this;
    activateOnSide(table, { id, side: table.clamped(id), step: 0 }, leaving);
    const action = `${table.labels[id]} enters the basis and ${table.labels[leaving]} leaves`;
    run.step(() => tableNote(run, table, action, { exchanged: [id, leaving] }));
  }

  private isRounding(rowId: number): boolean {
    const { table } = this;
    const terms = table.columnIds.reduce((sum, id) => sum + Math.abs(table.entry(rowId, id) * table.values[id]), 0);
    return Math.abs(table.shortfall(rowId)) <= ROUNDING * terms;
  }

  private proof(rowId: number): Infeasible {
    const { run, table } = this;
    const costs = new Float64Array(table.values.length).with(rowId, -Math.sign(table.shortfall(rowId)));
    run.note(() => tableNote(run, table, `${table.labels[rowId]} is violated, and no entry in its row can mend it`));
    return farkasProof(run, table, costs);
  }
}
