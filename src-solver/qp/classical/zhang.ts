import { highest } from "../../linalg/vectors.ts";
import { Stalled, type Claim, type Run } from "../run.ts";
import { PIVOT_TOLERANCE, type PivotTable } from "../table/pivot-table.ts";
import { ComplementaryTable } from "./complementary-table.ts";
import { withoutOptimum } from "./without-optimum.ts";

/** Where the book allows any entry, one below this share of the largest is passed over. */
const PIVOT_THRESHOLD = 0.1;
/** The printed rules get this many steps for each pair, if no table returns before that. */
const STEPS_PER_PAIR = 50;

/**
 * Zhang's algorithms 3.2.1 and 3.3.1 for a convex QP. The row with the most negative deviation enters: on its diagonal
 * if that is positive, and otherwise by a double pivot. These rules can cycle, so once a table returns the choices go
 * by least index, which is Klafszky and Terlaky's criss-cross rule and is finite.
 */
export function solveByZhang(run: Run): Claim {
  return new ZhangRules(run).solve();
}

class ZhangRules {
  private readonly run: Run;
  private readonly kkt: ComplementaryTable;
  private readonly table: PivotTable;
  private readonly seen = new Set<string>();
  private leastIndex = false;

  constructor(run: Run) {
    this.run = run;
    this.kkt = new ComplementaryTable(run);
    this.table = this.kkt.table;
  }

  solve(): Claim {
    const { run, kkt, table } = this;
    run.note(() => kkt.note(`Initial table: ${this.legend()}`));
    this.preprocess();
    for (let isRefined = false; ;) {
      const row = this.entering();
      if (row !== undefined && this.enter(row)) {
        isRefined = table.rebuildIfWorn(() => run.checkTime());
        this.guardAgainstCycling();
      } else if (isRefined) return row === undefined ? kkt.solution() : this.noOptimum(row);
      else {
        for (let pass = 0; pass < 2; pass++) table.refine();
        isRefined = true;
      }
    }
  }

  /**
   * Step 2: each equality becomes a column for good, on its largest entry of the sign that mends it. So does hⱼ = 0 for
   * a variable without bounds, which spares the book's bound of −M. A row that stays is redundant, or cannot be met.
   */
  private preprocess(): void {
    const { kkt, table } = this;
    for (const row of table.rowIds.filter((id) => table.isFixed(id)).sort((a, b) => a - b)) {
      if (table.isColumn(row)) continue;
      const size = (id: number): number => Math.abs(table.entry(row, id));
      const columns = this.soundPivots(row, this.partners(row));
      const mending = columns.filter((id) => table.canMove(id, table.entry(row, id) * table.shortfall(row)));
      const column = this.hasDiagonal(row) ? kkt.complement(row) : (highest(mending, size) ?? highest(columns, size));
      if (column !== undefined) this.pivot(row, column, "Preprocessing. ");
    }
  }

  /** A violated row. A two-sided constraint counts with the side that the table does not show, too. */
  private entering(): number | undefined {
    const { kkt, table } = this;
    const violated = table.rowIds.filter((id) => table.shortfall(id) !== 0);
    if (this.leastIndex) return highest(violated, (id) => -kkt.pairOf(id), -Infinity);
    return highest(violated, (id) => Math.abs(table.shortfall(id)));
  }

  /** Step 3 for one violated row. False where no entry can mend it. */
  private enter(row: number): boolean {
    const { kkt, table } = this;
    if (table.isFixed(row)) return false;
    if (kkt.sign(row) * table.shortfall(row) < 0) this.substitute(row, `${kkt.label(row)} has passed its other side`);
    const column = this.leaving(row);
    if (column === undefined) return false;
    if (this.hasDiagonal(row)) this.pivot(row, column);
    else if (column === kkt.complement(row))
      this.substitute(row, `${kkt.label(row)} has no pivot, so ${kkt.label(column)} moves to its other side`);
    else {
      if (kkt.entry(row, column) < 0) this.substitute(column, `${kkt.label(row)} needs a positive entry`);
      // The criss-cross rule: a partner with a later index takes a principal pivot of its own where it has one.
      const partner = kkt.complement(column);
      const partnerFirst = this.leastIndex && kkt.pairOf(column) > kkt.pairOf(row) && this.hasDiagonal(partner);
      this.pivot(partnerFirst ? partner : row, column);
    }
    return true;
  }

  /**
   * The diagonal, or else the first positive entry. Failing both, a multiplier's row may use a substitution: of its own
   * pair (case c of algorithm 3.3.1), or of one that has a negative entry (case d).
   */
  private leaving(row: number): number | undefined {
    const { kkt } = this;
    if (this.hasDiagonal(row)) return kkt.complement(row);
    const partners = this.partners(row);
    const substitutable = (id: number): boolean => !kkt.isConstraint(row) && kkt.isTwoSided(id);
    const choices = [
      partners.filter((id) => kkt.entry(row, id) > 0),
      [kkt.complement(row)].filter(substitutable),
      partners.filter((id) => kkt.entry(row, id) < 0 && substitutable(id)),
    ];
    if (this.leastIndex) return highest(choices.flat(), (id) => -kkt.pairOf(id), -Infinity);
    return this.soundPivots(row, choices[0])[0] ?? choices[1][0] ?? this.soundPivots(row, choices[2])[0];
  }

  private hasDiagonal(row: number): boolean {
    return this.kkt.diagonal(row) > PIVOT_TOLERANCE;
  }

  /** The columns for a double pivot. Beside a zero diagonal, only those of the row's own kind can have entries. */
  private partners(row: number): number[] {
    const { kkt, table } = this;
    return table.columnIds.filter(
      (id) =>
        kkt.isConstraint(id) === kkt.isConstraint(row) &&
        !table.isFixed(id) &&
        Math.abs(table.entry(row, id)) > PIVOT_TOLERANCE,
    );
  }

  private soundPivots(row: number, columns: number[]): number[] {
    const sizes = columns.map((id) => Math.abs(this.table.entry(row, id)));
    const floor = PIVOT_THRESHOLD * Math.max(...sizes);
    return columns.filter((_, at) => sizes[at] >= floor);
  }

  private pivot(row: number, column: number, stage = ""): void {
    const { kkt } = this;
    const exchange = `${kkt.label(row)} enters and ${kkt.label(column)} leaves`;
    const action =
      column === kkt.complement(row)
        ? `${kkt.isConstraint(row) ? "Backward" : "Forward"} pivot: ${exchange}`
        : `Double pivot: ${exchange}, then ${kkt.label(kkt.complement(column))} enters and ${kkt.label(kkt.complement(row))} leaves`;
    kkt.pivot(row, column);
    this.run.step(() => kkt.note(stage + action, [row, column]));
  }

  private substitute(id: number, reason: string): void {
    const { kkt } = this;
    const pair = kkt.pairOf(id);
    const labels = (): string => `${kkt.label(pair)} and ${kkt.label(kkt.complement(pair))}`;
    const before = labels();
    kkt.substitute(pair);
    this.run.step(() => kkt.note(`Vector substitution: ${reason}. ${labels()} replace ${before}`));
  }

  private guardAgainstCycling(): void {
    const { kkt, seen } = this;
    const key = kkt.key();
    const hasReturned = seen.has(key);
    if (hasReturned && this.leastIndex) throw new Stalled();
    if (!hasReturned && seen.add(key).size <= STEPS_PER_PAIR * kkt.size) return;
    seen.clear();
    if (this.leastIndex) return;
    this.leastIndex = true;
    const reason = hasReturned ? "this table has been met before" : "the printed rules are making no headway";
    this.run.note(() => kkt.note(`Anti-cycling guard: ${reason}, so from here on the least index decides`));
  }

  /** A constraint's row proves that nothing is feasible. A multiplier's gives a ray, along its constraint's column. */
  private noOptimum(row: number): Claim {
    const { run, kkt, table } = this;
    run.note(() => kkt.note(`${kkt.label(row)} is violated, and no entry in its row can mend it`));
    if (kkt.isConstraint(row)) return kkt.contradiction(row);
    const rates = table.edge(kkt.complement(row), Math.sign(table.shortfall(row)));
    return withoutOptimum(run, rates.slice(0, run.problem.linear.length));
  }

  private legend(): string {
    const n = this.run.problem.linear.length;
    const rows = this.kkt.size > n ? `, ai is row i and e(${n} + i) its multiplier` : "";
    return `ej is the bound of variable j and hj its multiplier${rows}`;
  }
}
