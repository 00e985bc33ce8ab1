import { allocateIndices, withKernel, type Kernel, type Routines } from "../../linalg/kernel.ts";
import { FactorMatrix } from "../../linalg/factor-matrix.ts";
import { ResidentMatrix, type SymmetricOperator } from "../../linalg/resident-matrix.ts";
import { countNonzero } from "../../linalg/vectors.ts";
import { DenseBlock } from "./dense-block.ts";
import { FactorBlock } from "./factor-block.ts";
import type { FreeBlock } from "./free-block.ts";
import { AT_LOWER, AT_UPPER, FREE, SUPERBASIC, TOLERANCES, type Structure } from "./program.ts";
import { SparseLines } from "./sparse.ts";

/** Which quantities are free and which are active, with the factors that belong to that choice. */
export class Basis {
  readonly n: number;
  readonly m: number;
  readonly owner: Uint32Array;
  readonly byRow: SparseLines;
  readonly byColumn: SparseLines;
  readonly hessian: SymmetricOperator;
  readonly block: FreeBlock;
  readonly routines: Routines;
  /** FREE, AT_LOWER, AT_UPPER or SUPERBASIC for each quantity. */
  readonly side: Int8Array;
  /** The free variables and the active rows, by their place in the block. Rows are numbered from n here too. */
  readonly freeVariables: number[] = [];
  readonly activeRows: number[] = [];
  private readonly place: Int32Array;
  private readonly capacity: number;

  /** A nonsingular KKT matrix has at most rank H + m free variables, and a double pivot adds one on its way. */
  private static capacity({ owner, owners, rowCount }: Structure): number {
    return Math.min(owner.length, owners + rowCount + 1);
  }

  /** Runs `work` on a basis with every variable superbasic. The kernel has `spare` more doubles for the caller. */
  static with<T>(structure: Structure, spare: number, work: (basis: Basis, kernel: Kernel) => T): T {
    const nonzeros = countNonzero(structure.rows);
    const { hessian, owners, owner, rowCount } = structure;
    const capacity = Basis.capacity(structure);
    const ofHessian =
      hessian instanceof Float64Array
        ? ResidentMatrix.doubles(owners, owner.length) + DenseBlock.doubles(capacity, rowCount)
        : FactorMatrix.doubles(hessian, owners, owner.length) +
          FactorBlock.doubles(hessian, owners, capacity, rowCount);
    const doubles = owner.length + 2 * SparseLines.doubles(nonzeros) + ofHessian;
    return withKernel(doubles + spare, (kernel) => work(new Basis(kernel, structure, nonzeros), kernel));
  }

  private constructor(kernel: Kernel, structure: Structure, nonzeros: number) {
    const n = (this.n = structure.owner.length);
    const m = (this.m = structure.rowCount);
    this.owner = allocateIndices(kernel, n);
    this.owner.set(structure.owner);
    this.routines = kernel.routines;
    this.byRow = new SparseLines(kernel, structure.rows, nonzeros, [m, n], false);
    this.byColumn = new SparseLines(kernel, structure.rows, nonzeros, [m, n], true);
    const capacity = (this.capacity = Basis.capacity(structure));
    const { hessian, owners } = structure;
    if (hessian instanceof Float64Array) {
      const matrix = (this.hessian = new ResidentMatrix(kernel, hessian, owners, n));
      this.block = new DenseBlock(kernel, matrix, capacity, m);
    } else {
      this.hessian = new FactorMatrix(kernel, hessian, owners, n);
      this.block = new FactorBlock(kernel, hessian, owners, capacity, m);
    }
    this.side = new Int8Array(n + m).fill(SUPERBASIC, 0, n);
    this.place = new Int32Array(n + m).fill(-1);
  }

  /** Releases an active quantity. False where H is flat along the new direction, which is then `block.vector`. */
  release(index: number): boolean {
    const { block, place, activeRows, n } = this;
    this.side[index] = FREE;
    if (index >= n) {
      const from = place[index];
      activeRows.splice(from, 1);
      for (let later = from; later < activeRows.length; later++) place[activeRows[later]] = later;
      place[index] = -1;
      return block.removeRow(from);
    }
    const { start, index: row, value } = this.byColumn;
    block.rowVector.fill(0, 0, block.rank);
    for (let k = start[index]; k < start[index + 1]; k++) {
      if (place[n + row[k]] >= 0) block.rowVector[place[n + row[k]]] = value[k];
    }
    place[index] = this.freeVariables.push(index) - 1;
    return block.addVariable(this.owner[index]);
  }

  /**
   * Activates a free quantity, unless the active ones determine it to within `tolerance`.
   * Then it returns false, and `block.rowVector` is its normal in terms of the active rows.
   */
  activate(index: number, side: number, tolerance = TOLERANCES.dependence): boolean {
    const { block, place, routines, freeVariables } = this;
    this.loadNormal(index);
    const independence = block.project();
    if (!(independence > Math.sqrt(tolerance))) {
      // Rounding in Z grows with the coefficients that the normal has on the active rows.
      block.fitRows();
      const coefficients = routines.largestMagnitude(block.rowVector.byteOffset, block.rank);
      if (!(independence > tolerance * Math.max(1, TOLERANCES.growth * coefficients))) return false;
    }
    this.side[index] = side;
    if (index >= this.n) {
      place[index] = this.activeRows.push(index) - 1;
      block.addRow();
      return true;
    }
    block.removeVariable(place[index]);
    const last = freeVariables.pop()!;
    if (last !== index) freeVariables[(place[last] = place[index])] = last;
    place[index] = -1;
    return true;
  }

  /**
   * Factors afresh, as near to `wanted` as a nonsingular basis can be: a row that depends on others stays free,
   * and a variable along which H is flat stays superbasic. Once time has `expired`, it stops short of `wanted`.
   */
  rebuild(wanted: Int8Array, expired = (): boolean => false): void {
    let late = false;
    const isLate = (): boolean => (late ||= expired());
    const { block, side, n, m } = this;
    const sides = wanted.slice();
    block.clear();
    this.freeVariables.length = this.activeRows.length = 0;
    this.place.fill(-1);
    side.fill(FREE, n);
    const free: number[] = [];
    for (let j = 0; j < n; j++) {
      side[j] = sides[j] === FREE ? SUPERBASIC : sides[j];
      if (sides[j] === FREE) free.push(j);
    }
    const rows: number[] = [];
    for (let i = n; i < n + m; i++) if (sides[i] === AT_LOWER || sides[i] === AT_UPPER) rows.push(i);

    // First a vertex, which needs no curvature. Then the other variables join it one by one.
    block.curved = false;
    if (rows.length > 0) for (const j of free.slice(0, this.capacity)) if (!isLate()) this.release(j);
    for (const i of rows) if (!isLate()) this.activate(i, sides[i], TOLERANCES.rebuiltDependence);
    while (block.nullity > 0) this.activate(this.freeVariables[block.leastConstrained()], SUPERBASIC, 0);
    block.curved = true;
    for (const j of free) if (side[j] === SUPERBASIC && !isLate() && !this.release(j)) this.activate(j, SUPERBASIC, 0);
  }

  /** block.vector ← the gradient of a quantity over the free variables. */
  private loadNormal(index: number): void {
    const { place, n } = this;
    const normal = this.block.vector.fill(0, 0, this.block.size);
    if (index < n) return void (normal[place[index]] = 1);
    const { start, index: column, value } = this.byRow;
    for (let k = start[index - n], end = start[index - n + 1]; k < end; k++) {
      if (place[column[k]] >= 0) normal[place[column[k]]] = value[k];
    }
  }
}
