import { cleanValues, indices } from "../../linalg/vectors.ts";
import type { Infeasible, Note, Run, Stationary } from "../run.ts";
import { matrixRows, pointOf, splitByConstraint } from "../table/constraint-table.ts";
import { picture } from "../table/picture.ts";
import { PivotTable } from "../table/pivot-table.ts";

/**
 * Zhang's table of the KKT conditions (section 3.1). Pair p is a constraint, with id p, and its multiplier, with id
 * `size` + p: first xⱼ and hⱼ = (Hx + c − A'λ)ⱼ, then (Ax)ᵢ and λᵢ. One of each pair is a column and the other a row.
 * The entries begin as [[H, −A'], [A, 0]], and stay positive semidefinite.
 */
export class ComplementaryTable {
  readonly table: PivotTable;
  /** The number of pairs, n + m. */
  readonly size: number;
  /** By pair: 1 while the constraint is measured from its lower side, and −1 from its upper one. */
  readonly signs: Int8Array;
  private readonly run: Run;

  /** Each variable starts on a bound, or at 0 if it has none, and each λ at 0. */
  constructor(run: Run) {
    const { problem } = (this.run = run);
    const [n, m] = [problem.linear.length, problem.rowLower.length];
    const size = (this.size = n + m);
    const [lower, upper, values] = [0, 1, 2].map(() => new Float64Array(2 * size));
    lower.set([...problem.lower, ...problem.rowLower]);
    upper.set([...problem.upper, ...problem.rowUpper]);
    this.signs = Int8Array.from(indices(size), (p) => (lower[p] === -Infinity && upper[p] < Infinity ? -1 : 1));
    for (let j = 0; j < n; j++) values[j] = [lower[j], upper[j]].find(Number.isFinite) ?? 0;

    const rows = matrixRows(problem);
    const padded = (entries: Float64Array): Float64Array => {
      run.checkTime();
      const row = new Float64Array(size);
      row.set(entries);
      return row;
    };
    const gradientRows = indices(n).map((j) => {
      const row = padded(problem.hessian.subarray(j * n, (j + 1) * n));
      rows.forEach((normal, i) => (row[n + i] = 0 - normal[j]));
      return row;
    });
    const equations = {
      rowIds: indices(size).map((p) => (p < n ? size + p : p)),
      columnIds: indices(size).map((p) => (p < n ? p : size + p)),
      entries: [...gradientRows, ...rows.map(padded)],
      offsets: padded(problem.linear),
    };
    const labels = [
      ...indices(size).map((p) => (p < n ? `e${p + 1}` : `a${p - n + 1}`)),
      ...indices(size).map((p) => `${p < n ? "h" : "e"}${p + 1}`),
    ];
    this.table = new PivotTable(equations, { lower, upper, values, labels });
    for (let pair = 0; pair < size; pair++) this.boundMultiplier(pair);
  }

  pairOf(id: number): number {
    return id % this.size;
  }

  complement(id: number): number {
    return (id + this.size) % (2 * this.size);
  }

  isConstraint(id: number): boolean {
    return id < this.size;
  }

  sign(id: number): number {
    return this.signs[this.pairOf(id)];
  }

  label(id: number): string {
    return (this.sign(id) < 0 ? "−" : "") + this.table.labels[id];
  }

  /** The side from which a quantity is measured. */
  side(id: number): number {
    const side = this.sign(id) > 0 ? this.table.lower[id] : this.table.upper[id];
    return Number.isFinite(side) ? side : 0;
  }

  /** An entry as the book prints it, with every quantity read as "≥". */
  entry(rowId: number, columnId: number): number {
    return this.sign(rowId) * this.sign(columnId) * this.table.entry(rowId, columnId);
  }

  diagonal(rowId: number): number {
    return this.table.entry(rowId, this.complement(rowId));
  }

  /** Whether the pair's constraint has two distinct, finite sides. */
  isTwoSided(id: number): boolean {
    const pair = this.pairOf(id);
    const width = this.table.upper[pair] - this.table.lower[pair];
    return width > 0 && width < Infinity;
  }

  /** The book's vector substitution: the pair is measured from its other side. A constraint that is a column moves there. */
  substitute(id: number): void {
    const pair = this.pairOf(id);
    this.signs[pair] *= -1;
    this.boundMultiplier(pair);
    if (this.table.isColumn(pair)) this.table.put(pair, this.side(pair));
  }

  /** A principal pivot where the column is the row's complement. Otherwise a double one: the entry, then its mirror image. */
  pivot(rowId: number, columnId: number): void {
    const { table } = this;
    const isDouble = columnId !== this.complement(rowId);
    table.pivot(rowId, columnId);
    if (isDouble) table.pivot(this.complement(columnId), this.complement(rowId));
    for (const id of isDouble ? [rowId, this.complement(columnId)] : [rowId]) table.put(id, this.side(id));
  }

  /** Equal exactly for tables with the same columns and sides. */
  key(): string {
    return this.signs.map((sign, pair) => sign + 1 + Number(this.table.isColumn(pair))).join("");
  }

  /** For a violated constraint that no column can mend: its row, as a Farkas certificate. */
  contradiction(rowId: number): Infeasible {
    const { table } = this;
    const sign = Math.sign(table.shortfall(rowId));
    const weights = new Float64Array(this.size).with(rowId, sign);
    for (const id of table.columnIds.filter((column) => this.isConstraint(column))) {
      const entry = sign * table.entry(rowId, id);
      if (!table.canMove(id, entry)) weights[id] = 0 - entry;
    }
    return { kind: "infeasible", certificate: splitByConstraint(this.run, weights) };
  }

  solution(): Stationary {
    const { table, size } = this;
    const multipliers = cleanValues(Float64Array.from(indices(size), (pair) => table.clamped(size + pair)));
    return { kind: "stationary", x: pointOf(this.run, table), multipliers: splitByConstraint(this.run, multipliers) };
  }

  note(action: string, exchanged?: [number, number]): Note {
    const { table } = this;
    const measure = (id: number): { sign: number; side: number } => ({ sign: this.sign(id), side: this.side(id) });
    const x = table.values.slice(0, this.run.problem.linear.length);
    return { action, x, table: picture(table, { last: "deviation", exchanged, measure }) };
  }

  /** A multiplier has its pair's sign. That of an equality has either, and that of a constraint without sides is 0. */
  private boundMultiplier(pair: number): void {
    const { table, size } = this;
    const allows = (sign: number): boolean => table.isFixed(pair) || (!table.isFree(pair) && this.signs[pair] === sign);
    table.lower[size + pair] = allows(-1) ? -Infinity : 0;
    table.upper[size + pair] = allows(1) ? Infinity : 0;
  }
}
