import type { Kernel } from "../../linalg/kernel.ts";
import type { Basis } from "./basis.ts";
import { LOOSE, type Data } from "./program.ts";

/** A solution of the KKT equations together with its data, or the rate at which all of these change. */
export class Point implements Data {
  /** x, then Ax. */
  readonly value: Float64Array;
  /** The multipliers: Hw + c − Aᵀy for the variables, then y. */
  readonly dual: Float64Array;
  /** Hw, by owner. */
  readonly curvature: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly linear: Float64Array;
  /** The first three, and all six, as single vectors. */
  readonly solution: Float64Array;
  readonly whole: Float64Array;

  static doubles(n: number, m: number, owners: number): number {
    return 4 * (n + m) + owners + n;
  }

  constructor(kernel: Kernel, { n, m, hessian }: Basis) {
    const whole = (this.whole = kernel.allocate(Point.doubles(n, m, hessian.size)).fill(0));
    let used = 0;
    const next = (count: number): Float64Array => whole.subarray(used, (used += count));
    [this.value, this.dual, this.curvature] = [next(n + m), next(n + m), next(hessian.size)];
    this.solution = whole.subarray(0, used);
    [this.lower, this.upper, this.linear] = [next(n + m), next(n + m), next(n)];
  }

  setData({ lower, upper, linear }: Data): void {
    this.lower.set(lower);
    this.upper.set(upper);
    this.linear.set(linear);
  }
}

/**
 * Solves the KKT equations of the basis for a change. On entry `change.value` has the moves of the held quantities,
 * zero elsewhere, and `heldMove` says whether there is any; `tilt` is added to c. On return `change.solution` is whole.
 * A reduced gradient below `negligible` is rounding, and moves nothing.
 */
export function respond(basis: Basis, change: Point, heldMove: boolean, tilt: Float64Array, negligible: number): void {
  const { block, heldRows, n } = basis;
  const { value, curvature } = change;
  curvature.fill(0);
  if (heldMove) {
    const rowMoves = heldRows.map((row) => value[row]);
    value.fill(0, n);
    for (let j = 0; j < n; j++) if (value[j] !== 0) addMove(basis, change, j, value[j]);
    basis.hessian.addQueued(curvature);
    for (let place = 0; place < heldRows.length; place++) {
      block.rowVector[place] = rowMoves[place] - value[heldRows[place]];
    }
    block.meetRows();
    moveLoose(basis, change, 1);
  }
  loadGradient(basis, curvature, tilt);
  if (block.project() > negligible) {
    block.newtonStep();
    moveLoose(basis, change, -1);
  }
  fitMultipliers(basis, change, tilt);
}

/** Sets the multipliers that leave the loose variables stationary under `change.curvature` and the tilt. */
export function fitMultipliers(basis: Basis, { dual, curvature }: Point, tilt: Float64Array): void {
  const { looseVariables } = basis;
  loadGradient(basis, curvature, tilt);
  basis.block.fitRows();
  setGradient(basis, dual, curvature, tilt);
  subtractRows(basis, dual);
  for (let place = 0; place < looseVariables.length; place++) dual[looseVariables[place]] = 0;
}

/** Sets the rows' multipliers to `block.rowVector`, and takes Aᵀy from the variables'. */
export function subtractRows({ block, heldRows, byRow, n }: Basis, dual: Float64Array): void {
  dual.fill(0, n);
  for (let place = 0; place < heldRows.length; place++) {
    const multiplier = (dual[heldRows[place]] = block.rowVector[place]);
    if (multiplier !== 0) byRow.addTo(dual, 0, -multiplier, heldRows[place] - n);
  }
}

/** Moves the loose variables by sign × `block.vector`, and Ax and Hw with them. */
export function moveLoose(basis: Basis, change: Point, sign: number): void {
  const { looseVariables, block } = basis;
  for (let place = 0; place < looseVariables.length; place++) {
    const move = sign * block.vector[place];
    change.value[looseVariables[place]] += move;
    addMove(basis, change, looseVariables[place], move);
  }
  basis.hessian.addQueued(change.curvature);
}

/** Works out Ax, Hw and the variables' multipliers afresh from x, y and c. A loose variable's is then its residual. */
export function recompute(basis: Basis, point: Point): void {
  const { n, m, side, byRow } = basis;
  const { value, dual, curvature, linear } = point;
  value.fill(0, n);
  for (let j = 0; j < n; j++) if (value[j] !== 0) addMove(basis, point, j, value[j]);
  basis.hessian.addQueued(curvature.fill(0));
  setGradient(basis, dual, curvature, linear);
  for (let i = 0; i < m; i++) {
    if (side[n + i] === LOOSE) dual[n + i] = 0;
    else byRow.addTo(dual, 0, -dual[n + i], i);
  }
}

/** Hw + tilt for every variable. All three arrays lie in the kernel's memory. */
function setGradient(
  { routines, owner, n }: Basis,
  target: Float64Array,
  curvature: Float64Array,
  tilt: Float64Array,
): void {
  if (tilt.buffer !== target.buffer) throw new RangeError("The tilt lies outside the kernel's memory.");
  routines.gather(target.byteOffset, curvature.byteOffset, owner.byteOffset, n);
  routines.addScaled(target.byteOffset, 1, tilt.byteOffset, n);
}

function addMove(basis: Basis, change: Point, variable: number, move: number): void {
  basis.byColumn.addTo(change.value, basis.n, move, variable);
  basis.hessian.queue(basis.owner[variable], move);
}

function loadGradient({ block, looseVariables, owner }: Basis, curvature: Float64Array, tilt: Float64Array): void {
  for (let place = 0; place < looseVariables.length; place++) {
    const j = looseVariables[place];
    block.vector[place] = curvature[owner[j]] + tilt[j];
  }
}
