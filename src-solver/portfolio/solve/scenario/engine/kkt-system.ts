import { Combination } from "../../../../linalg/combination.ts";
import type { Kernel } from "../../../../linalg/kernel.ts";
import { BorderedInverse, type Border } from "./bordered-inverse.ts";
import type { Graphs, Segment } from "./graphs.ts";

/** The most free variables and active rows together. The inverse then takes 128 MB. */
const LARGEST_BASIS = 4000;

/** A Schur complement above this share of its terms is no mere rounding. A smaller one needs a closer look. */
const CLEAR_PIVOT = 1e-7;

/** The data are scaled to about 1. Products with a large inverse are refined, and a huge one is never updated. */
const LARGE_INVERSE = 1e3;
const HUGE_INVERSE = 1e8;

/** An inverse that leaves a greater share of a residual is computed afresh. */
const WORN_INVERSE = 1e-9;

const ABSENT = -1;

/** An index that is about to move to another segment. */
export interface Change {
  index: number;
  segment: Segment;
}

/**
 * The optimality conditions of min Σ fⱼ(xⱼ) + Σ gᵢ(yᵢ) with y = Ax, on one segment of each graph. Indices count the
 * variables first and then the rows. With m for slopes, the conditions are mⱼ + Σᵢ Aᵢⱼmᵢ = 0. The only unknowns are the
 * values of the free variables and the slopes of the active rows, those on a vertical segment, so the matrix
 * [A'CA A'; A 0], with C the rows' curvatures, is restricted to these and stays small however many rows there are.
 */
export class KktSystem {
  readonly variables: number;
  readonly rows: number;
  /** A, column by column, for the caller to fill before `start`. */
  readonly columns: Float64Array;
  /** Input to `solve`: the value on a vertical segment, and otherwise the slope less curvature × value. */
  readonly given: Float64Array;
  /** Its output, for every index. */
  readonly value: Float64Array;
  readonly slope: Float64Array;
  private readonly kernel: Kernel;
  private readonly graphs: Graphs;
  private readonly byRow: Float64Array;
  private readonly inverse: BorderedInverse;
  private readonly sum: Combination;
  private readonly members: number[] = [];
  private readonly place: Int32Array;
  private readonly borders: Border[];
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  private readonly weighted: Float64Array;
  private readonly rowValues: Float64Array;
  private readonly rowSlopes: Float64Array;
  private quadratic = false;
  private error = 0;

  static doubles(variables: number, rows: number): number {
    const [size, capacity] = [variables + rows, capacityFor(variables, rows)];
    return (
      2 * variables * rows + BorderedInverse.doubles(capacity) + Combination.doubles(size) + 6 * capacity + 3 * size
    );
  }

  constructor(kernel: Kernel, graphs: Graphs, variables: number, rows: number) {
    const [size, capacity] = [variables + rows, capacityFor(variables, rows)];
    const { allocate } = kernel;
    [this.kernel, this.graphs, this.variables, this.rows] = [kernel, graphs, variables, rows];
    [this.columns, this.byRow] = [allocate(variables * rows).fill(0), allocate(variables * rows)];
    [this.given, this.value, this.slope] = [new Float64Array(size), allocate(size), allocate(size)];
    [this.rowValues, this.rowSlopes] = [this.value.subarray(variables), this.slope.subarray(variables)];
    [this.residual, this.correction, this.weighted] = [allocate(capacity), allocate(capacity), allocate(rows)];
    this.borders = [0, 1].map(() => ({
      column: allocate(capacity),
      solved: allocate(capacity),
      diagonal: 0,
      kept: false,
    }));
    this.inverse = new BorderedInverse(kernel, capacity);
    this.sum = new Combination(kernel, size);
    this.place = new Int32Array(size).fill(ABSENT);
  }

  /** Call once `columns` is filled. `quadratic` says whether any graph has a curvature. */
  start(quadratic: boolean): void {
    const { columns, byRow, variables, rows } = this;
    const block = 32;
    this.quadratic = quadratic;
    for (let top = 0; top < rows; top += block) {
      for (let j = 0, bottom = Math.min(top + block, rows); j < variables; j++) {
        for (let i = top; i < bottom; i++) byRow[i * variables + j] = columns[j * rows + i];
      }
    }
  }

  /** Whether a pair of changes would still fit. */
  get hasRoom(): boolean {
    return this.members.length + 2 <= this.inverse.capacity;
  }

  /** Inverts the matrix of the graphs' present segments afresh. False where it is singular. */
  factorise(): boolean {
    const { members, place, variables } = this;
    members.length = this.error = 0;
    for (let index = 0; index < place.length; index++) {
      const unknown = index < variables !== (this.graphs.vertical[index] === 1);
      place[index] = unknown ? members.push(index) - 1 : ABSENT;
    }
    return this.inverse.invert(members.length, (at) => this.couple(members[at], this.borders[0]).column);
  }

  /** Whether the inverse has lost so many digits that it should be computed afresh. */
  get worn(): boolean {
    return this.error > WORN_INVERSE || this.inverse.largest > HUGE_INVERSE;
  }

  /** Finds the values and the rows' slopes from `given`, with iterative refinement if `refined` or if rounding calls for it. */
  solve(refined = false): void {
    const first = this.findResidual(this.substitute(null));
    this.correct();
    if (first === 0 || !(refined || this.inverse.largest > LARGE_INVERSE)) return;
    this.error = this.findResidual(true) / first;
    this.correct();
    if (!this.worn) return;
    this.findResidual(true);
    this.correct();
  }

  /**
   * Sets the unknowns from a vector by index, or to 0, and works out the rows from them. Returns whether any row then
   * has a slope.
   */
  substitute(unknowns: Float64Array | null): boolean {
    const { given, value, slope, variables, sum } = this;
    const { vertical } = this.graphs;
    value.fill(0);
    slope.fill(0);
    if (unknowns) for (const index of this.members) (index < variables ? value : slope)[index] = unknowns[index];
    for (let j = 0; j < variables; j++) {
      if (vertical[j]) value[j] = given[j];
      if (value[j] !== 0) sum.push(this.column(j), value[j]);
    }
    sum.addTo(this.rowValues);
    return this.setRowSlopes();
  }

  /** The largest error in the conditions that the unknowns must meet. `sloped` is false where no row has a slope. */
  findResidual(sloped: boolean): number {
    const { given, value, members, variables, residual } = this;
    const { dot, largestMagnitude } = this.kernel.routines;
    for (let at = 0; at < members.length; at++) {
      const index = members[at];
      if (index >= variables) residual[at] = given[index] - value[index];
      else residual[at] = -given[index] - (sloped ? dot(this.column(index), this.rowSlopes.byteOffset, this.rows) : 0);
    }
    return largestMagnitude(residual.byteOffset, members.length);
  }

  /** After `solve`, finds the variables' slopes too. */
  price(): void {
    const { rowSlopes, byRow, variables, sum } = this;
    for (let i = 0; i < rowSlopes.length; i++) {
      if (rowSlopes[i] !== 0) sum.push(byRow.byteOffset + 8 * i * variables, -rowSlopes[i]);
    }
    sum.addTo(this.slope, variables);
  }

  /** The largest size of an entry of `value` or `slope`. */
  largest(response: Float64Array): number {
    return this.kernel.routines.largestMagnitude(response.byteOffset, response.length);
  }

  /** After `solve`: Σ curvatureᵢ·yᵢ² over the rows but one. */
  curvatureWithout(skipped: number): number {
    const { value } = this;
    const { curvature } = this.graphs;
    let total = 0;
    for (let index = this.variables; this.quadratic && index < value.length; index++) {
      if (index !== skipped) total += curvature[index] * value[index] * value[index];
    }
    return total;
  }

  /** The Schur complement of a change, and whether it is clearly not 0. `apply` or `exchange` must come next. */
  propose(change: Change): { pivot: number; clear: boolean } {
    const border = this.borderOf(change, this.borders[0]);
    const pivot = this.inverse.schur(border);
    const reach = this.kernel.routines.largestMagnitude(border.solved.byteOffset, this.members.length);
    const harmless = change.segment.curvature > 0;
    return {
      pivot,
      clear: harmless || Math.abs(pivot) > CLEAR_PIVOT * (Math.abs(border.diagonal) + reach * (1 + reach)),
    };
  }

  /** A principal pivot on the proposed change. */
  apply(change: Change, pivot: number): void {
    this.inverse.applyOne(this.borders[0], pivot);
    this.commit([change]);
  }

  /** A 2 × 2 pivot on the proposed change, which is singular alone, and another. */
  exchange(first: Change, second: Change): void {
    const [singular, other] = this.borders;
    const pivot = this.inverse.schur(this.borderOf(second, other));
    const [variable, row] = [Math.min(first.index, second.index), Math.max(first.index, second.index)];
    const meet =
      variable < this.variables && row >= this.variables && this.place[variable] + this.place[row] === 2 * ABSENT;
    this.inverse.applyPair(singular, other, pivot, meet ? this.entry(row, variable) : 0);
    this.commit([first, second]);
  }

  private correct(): void {
    const { value, slope, members, variables, correction, sum } = this;
    this.inverse.multiply(this.residual, correction);
    for (let at = 0; at < members.length; at++) {
      const index = members[at];
      (index < variables ? value : slope)[index] += correction[at];
      if (index < variables) sum.push(this.column(index), correction[at]);
    }
    const moved = !sum.empty;
    sum.addTo(this.rowValues);
    if (moved && this.quadratic) this.setRowSlopes();
  }

  private column(variable: number): number {
    return this.columns.byteOffset + 8 * variable * this.rows;
  }

  private entry(rowIndex: number, variable: number): number {
    return this.byRow[(rowIndex - this.variables) * this.variables + variable];
  }

  /** Sets the slopes of the rows that are not active. False where they are all 0. */
  private setRowSlopes(): boolean {
    const { given, value, slope } = this;
    const { vertical, curvature } = this.graphs;
    let any = false;
    for (let index = this.variables; index < slope.length; index++) {
      if (vertical[index]) continue;
      const own = given[index] + curvature[index] * value[index];
      slope[index] = own;
      if (own !== 0) any = true;
    }
    return any;
  }

  private borderOf({ index, segment }: Change, border: Border): Border {
    if (this.place[index] !== ABSENT) {
      border.column.fill(0, 0, this.members.length)[this.place[index]] = 1;
      return Object.assign(border, { diagonal: 0, kept: false });
    }
    this.couple(index, border);
    const added = segment.curvature - this.graphs.curvature[index];
    return added === 0 ? border : Object.assign(border, { diagonal: -1 / added, kept: false });
  }

  /** The matrix's entries between an index and the members, as a border to keep. */
  private couple(index: number, border: Border): Border {
    const { members, variables, rows, weighted, columns } = this;
    const { curvature } = this.graphs;
    const curved = this.quadratic && index < variables;
    const hessian = (other: number): number =>
      curved ? this.kernel.routines.dot(weighted.byteOffset, this.column(other), rows) : 0;
    for (let i = 0; curved && i < rows; i++) weighted[i] = curvature[variables + i] * columns[index * rows + i];
    for (let at = 0; at < members.length; at++) {
      const other = members[at];
      if (index < variables) border.column[at] = other < variables ? hessian(other) : this.entry(other, index);
      else border.column[at] = other < variables ? this.entry(index, other) : 0;
    }
    return Object.assign(border, { diagonal: hessian(index), kept: true });
  }

  private commit(changes: Change[]): void {
    const { members, place } = this;
    const leaving = changes.filter(({ index }) => place[index] !== ABSENT);
    changes.forEach(({ index, segment }, which) => {
      if (this.borders[which].kept) place[index] = members.push(index) - 1;
      this.graphs.enter(index, segment);
    });
    for (const { index } of leaving) {
      const [at, last] = [place[index], members.pop()!];
      this.inverse.drop(at);
      if (last !== index) place[(members[at] = last)] = at;
      place[index] = ABSENT;
    }
  }
}

function capacityFor(variables: number, rows: number): number {
  return Math.min(2 * Math.min(variables, rows) + 2, LARGEST_BASIS);
}
