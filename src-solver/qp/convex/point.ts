import type { Kernel } from "../../linalg/kernel.ts";
import type { Basis } from "./basis.ts";
import { FREE, type Data } from "./program.ts";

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
  /** The first three, those with `linear`, and all six, as single vectors. */
  readonly solution: Float64Array;
  readonly exceptBounds: Float64Array;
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
    this.linear = next(n);
    this.exceptBounds = whole.subarray(0, used);
    [this.lower, this.upper] = [next(n + m), next(n + m)];
  }

  setData({ lower, upper, linear }: Data): void {
    this.lower.set(lower);
    this.upper.set(upper);
    this.linear.set(linear);
  }
}

/**
 * Solves the KKT equations of the basis for a change. On entry `change.value` has the moves of the active quantities,
 * zero elsewhere, and `activeMove` says whether there is any; `linear` is added to c. On return `change.solution` is whole.
 * A reduced gradient below `negligible` is rounding, and moves nothing.
 */
export function respond(
  basis: Basis,
  change: Point,
  activeMove: boolean,
  linear: Float64Array,
  negligible: number,
): void {
  const { block, activeRows, n } = basis;
  const { value, curvature } = change;
  curvature.fill(0);
  if (activeMove) {
    const rowMoves = activeRows.map((row) => value[row]);
    value.fill(0, n);
    for (let j = 0; j < n; j++) if (value[j] !== 0) addMove(basis, change, j, value[j]);
    basis.hessian.addQueued(curvature);
    for (let place = 0; place < activeRows.length; place++) {
      block.rowVector[place] = rowMoves[place] - value[activeRows[place]];
    }
    block.meetRows();
    moveFree(basis, change, 1);
  }
  loadGradient(basis, curvature, linear);
  if (block.project() > negligible) {
    block.newtonStep();
    moveFree(basis, change, -1);
  }
  fitMultipliers(basis, change, linear);
}

/** Sets the multipliers that leave the free variables stationary under `change.curvature` and the linear term. */
export function fitMultipliers(basis: Basis, { dual, curvature }: Point, linear: Float64Array): void {
  const { freeVariables } = basis;
  loadGradient(basis, curvature, linear);
  basis.block.fitRows();
  setGradient(basis, dual, curvature, linear);
  subtractRows(basis, dual);
  for (let place = 0; place < freeVariables.length; place++) dual[freeVariables[place]] = 0;
}

/** Sets the rows' multipliers to `block.rowVector`, and takes Aᵀy from the variables'. */
export function subtractRows({ block, activeRows, byRow, n }: Basis, dual: Float64Array): void {
  dual.fill(0, n);
  for (let place = 0; place < activeRows.length; place++) {
    const multiplier = (dual[activeRows[place]] = block.rowVector[place]);
    if (multiplier !== 0) byRow.addTo(dual, 0, -multiplier, activeRows[place] - n);
  }
}

/** Moves the free variables by sign × `block.vector`, and Ax and Hw with them. */
export function moveFree(basis: Basis, change: Point, sign: number): void {
  const { freeVariables, block } = basis;
  for (let place = 0; place < freeVariables.length; place++) {
    const move = sign * block.vector[place];
    change.value[freeVariables[place]] += move;
    addMove(basis, change, freeVariables[place], move);
  }
  basis.hessian.addQueued(change.curvature);
}

/** Works out Ax, Hw and the variables' multipliers afresh from x, y and c. A free variable's is then its residual. */
export function recompute(basis: Basis, point: Point): void {
  const { n, m, side, byRow } = basis;
  const { value, dual, curvature, linear } = point;
  value.fill(0, n);
  for (let j = 0; j < n; j++) if (value[j] !== 0) addMove(basis, point, j, value[j]);
  basis.hessian.addQueued(curvature.fill(0));
  setGradient(basis, dual, curvature, linear);
  for (let i = 0; i < m; i++) {
    if (side[n + i] === FREE) dual[n + i] = 0;
    else byRow.addTo(dual, 0, -dual[n + i], i);
  }
}

/** Hw + linear for every variable. All three arrays lie in the kernel's memory. */
function setGradient(
  { routines, owner, n }: Basis,
  target: Float64Array,
  curvature: Float64Array,
  linear: Float64Array,
): void {
  if (linear.buffer !== target.buffer) throw new RangeError("The linear term lies outside the kernel's memory.");
  routines.gather(target.byteOffset, curvature.byteOffset, owner.byteOffset, n);
  routines.addScaled(target.byteOffset, 1, linear.byteOffset, n);
}

function addMove(basis: Basis, change: Point, variable: number, move: number): void {
  basis.byColumn.addTo(change.value, basis.n, move, variable);
  basis.hessian.queue(basis.owner[variable], move);
}

function loadGradient({ block, freeVariables, owner }: Basis, curvature: Float64Array, linear: Float64Array): void {
  for (let place = 0; place < freeVariables.length; place++) {
    const j = freeVariables[place];
    block.vector[place] = curvature[owner[j]] + linear[j];
  }
}
