import type { Control } from "../../base/control.ts";
import { allocateIndices, type Kernel } from "../../linalg/kernel.ts";
import { Basis } from "./basis.ts";
import { Point, recompute, respond } from "./point.ts";
import { AT_LOWER, AT_UPPER, FREE, SUPERBASIC, TOLERANCES, type Data, type Structure } from "./program.ts";

/** Refinement ignores a reduced gradient below this share of the dual tolerance. */
const NEGLIGIBLE_GRADIENT = 0.02;
/** The share of the data's size that counts as the point's size, where the point is smaller. */
const INHERITED = 0.02;

/** A change of basis, for tracing. A quantity that is both released and activated moves to its other bound. */
export interface Pivot {
  released: number | null;
  activated: number | null;
}

/** A basis with its solution, and what the pivoting rules keep between steps. */
export class Engine {
  readonly basis: Basis;
  readonly control: Control;
  readonly point: Point;
  /** How the point changes with the parameter of a path, or along the jump of a double pivot. */
  readonly rate: Point;
  /** The sign that each multiplier must keep: 0 where it is unrestricted, as for an equality, or where it is not basic. */
  readonly sign: Float64Array;
  /** 1 where the true bounds coincide. */
  readonly isEquality: Uint8Array;
  /** Zero for each variable. */
  readonly zeroLinear: Float64Array;
  superbasic: number[] = [];
  pivots = 0;
  /** Pivots in a row that moved nothing. */
  degeneratePivots = 0;
  /** Multiplies the tolerances; it grows each time that rounding makes a solve fail. */
  toleranceFactor = 1;
  valueTolerance = 0;
  dualTolerance = 0;
  onPivot?: (pivot: Pivot) => void;
  private readonly listed: Uint32Array;
  private largestBound = 0;

  /** The engine lives in borrowed memory, so it must not outlive `work`. */
  static with<T>(structure: Structure, control: Control, work: (engine: Engine) => T): T {
    const [n, m] = [structure.owner.length, structure.rowCount];
    const spare = 2 * Point.doubles(n, m, structure.owners) + 3 * n + m;
    return Basis.with(structure, spare, (basis, kernel) => work(new Engine(basis, kernel, control)));
  }

  private constructor(basis: Basis, kernel: Kernel, control: Control) {
    this.basis = basis;
    this.control = control;
    this.point = new Point(kernel, basis);
    this.rate = new Point(kernel, basis);
    this.sign = kernel.allocate(basis.side.length).fill(0);
    this.zeroLinear = kernel.allocate(basis.n).fill(0);
    this.listed = allocateIndices(kernel, basis.n);
    this.isEquality = new Uint8Array(basis.side.length);
  }

  /** Takes new data. An active quantity goes to the bound that it is on or beyond, and otherwise stays where it is, superbasic. */
  load(data: Data): void {
    const { value, lower, upper } = this.point;
    const { side } = this.basis;
    this.point.setData(data);
    this.superbasic = [];
    this.largestBound = 0;
    for (let j = 0; j < side.length; j++) {
      if (lower[j] > -Infinity) this.largestBound = Math.max(this.largestBound, Math.abs(lower[j]));
      if (upper[j] < Infinity) this.largestBound = Math.max(this.largestBound, Math.abs(upper[j]));
      this.isEquality[j] = lower[j] === upper[j] ? 1 : 0;
      const onUpper = value[j] >= upper[j] - this.valueTolerance;
      // In a range narrower than the tolerance a quantity is on both bounds, and keeps its side.
      const onLower = value[j] <= lower[j] + this.valueTolerance && !(onUpper && side[j] === AT_UPPER);
      if (side[j] === FREE) this.sign[j] = 0;
      else this.setSide(j, onLower ? AT_LOWER : onUpper ? AT_UPPER : SUPERBASIC);
    }
  }

  /** Records the side of an active quantity. */
  setSide(index: number, side: number): void {
    this.basis.side[index] = side;
    this.sign[index] = this.isEquality[index] || side === SUPERBASIC ? 0 : side;
    if (side === SUPERBASIC) this.superbasic.push(index);
    else this.point.value[index] = this.bound(this.point, index);
  }

  /** The bound at which a quantity is active, or that bound's rate. */
  bound(data: Data, index: number): number {
    const side = this.basis.side[index];
    return side === AT_LOWER ? data.lower[index] : side === AT_UPPER ? data.upper[index] : 0;
  }

  /** One round of iterative refinement, which removes the rounding that steps have gathered. */
  refine(): void {
    const { basis, point, rate } = this;
    const { side, activeRows, freeVariables, n } = basis;
    const wanted = activeRows.map((row) => (side[row] === SUPERBASIC ? point.value[row] : this.bound(point, row)));
    for (let j = 0; j < n; j++) if (side[j] !== FREE && side[j] !== SUPERBASIC) point.value[j] = this.bound(point, j);
    recompute(basis, point);
    this.measure();
    rate.value.fill(0);
    activeRows.forEach((row, place) => (rate.value[row] = wanted[place] - point.value[row]));
    const rowsOff = activeRows.some((row) => rate.value[row] !== 0);
    respond(basis, rate, rowsOff, point.dual, NEGLIGIBLE_GRADIENT * (this.dualTolerance / this.toleranceFactor));
    const [valueBefore, dualBefore] = [this.largest(point.value), this.largest(point.dual)];
    point.dual.fill(0, 0, n);
    this.advance(point.solution, 1);
    // Where the solution is exactly zero, refinement shrinks the error but no relative test passes: set it to zero.
    if (this.largest(point.value) < TOLERANCES.vanished * valueBefore) {
      for (const j of freeVariables) point.value[j] = 0;
      recompute(basis, point);
    }
    if (this.largest(point.dual) < TOLERANCES.vanished * dualBefore) point.dual.fill(0);
    activeRows.forEach((row, place) => (point.value[row] = wanted[place]));
    for (const j of freeVariables) point.dual[j] = 0;
    this.measure();
  }

  /** Moves `part`, which is a leading part of the point, by `step` times the rate. */
  advance(part: Float64Array, step: number): void {
    if (step !== 0) this.basis.routines.addScaled(part.byteOffset, step, this.rate.whole.byteOffset, part.length);
  }

  largest(values: Float64Array, count = values.length): number {
    return this.basis.routines.largestMagnitude(values.byteOffset, count);
  }

  /** The variables other than 0, in order. The list lasts until the next call. */
  nonzeroVariables(): Uint32Array {
    const { listed, basis, point } = this;
    return listed.subarray(0, basis.routines.listNonzero(listed.byteOffset, point.value.byteOffset, basis.n));
  }

  /** How far a free quantity lies outside its bounds. */
  valueViolation(index: number): number {
    const { value, lower, upper } = this.point;
    return Math.max(lower[index] - value[index], value[index] - upper[index], 0);
  }

  /** How far an active quantity's multiplier is from a sign that it may have. */
  dualViolation(index: number): number {
    const dual = this.point.dual[index];
    return this.basis.side[index] === SUPERBASIC ? Math.abs(dual) : Math.max(-this.sign[index] * dual, 0);
  }

  /** The largest violation of each kind; NaN where the factors have broken down. */
  violations(): { value: number; dual: number } {
    const { side } = this.basis;
    let [value, dual] = [0, 0];
    for (let j = 0; j < side.length; j++) {
      if (side[j] === FREE) value = Math.max(value, this.valueViolation(j));
      else dual = Math.max(dual, this.dualViolation(j));
    }
    return { value, dual };
  }

  private measure(): void {
    const { point, basis } = this;
    // x inherits rounding from c/H and from the bounds, even where x itself is zero.
    const inherited = basis.block.hessianScale > 0 ? this.largest(point.linear) / basis.block.hessianScale : 0;
    const floor = INHERITED * Math.min(Math.max(inherited, this.largestBound), 1);
    const size = Math.max(this.largest(point.value), floor);
    const gradient = Math.max(
      basis.block.hessianScale * Math.max(this.largest(point.value, basis.n), 0.1 * floor),
      this.largest(point.curvature),
      this.largest(point.linear),
      this.largest(point.dual),
    );
    this.valueTolerance = this.toleranceFactor * TOLERANCES.slack * size;
    this.dualTolerance = this.toleranceFactor * TOLERANCES.slack * gradient;
  }
}
