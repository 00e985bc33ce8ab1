import { Stalled, type Run } from "../run.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { Simplex } from "../table/simplex.ts";
import { indices } from "../../linalg/vectors.ts";
import { LinearSystem } from "./system.ts";

/** A value is past a side when it exceeds it by this share of the side, or of 1. */
const PAST_SIDE = 1e-9;

/** Pushes a quantity up (sign 1) or down over a feasible table, until `isEnough`. Returns the furthest value reached. */
export function pushed(run: Run, table: PivotTable, id: number, sign: number, isEnough = (): boolean => false): number {
  const costs = new Float64Array(table.values.length).with(id, -sign);
  const simplex = new Simplex(run, table);
  while (!isEnough()) {
    run.checkTime();
    const move = simplex.improve(costs);
    if (!move) break;
    if (move.stopped === undefined) return sign * Infinity;
  }
  return table.values[id];
}

/**
 * The ids of the inequalities that every solution holds tight. The book's sign test finds those that one table happens
 * to show; pivoting each away from its side until that test applies finds them all.
 */
export function implicitEqualities(run: Run, solved: PivotTable): number[] {
  const table = solved.clone();
  const suspects = indices(table.values.length).filter((id) => !table.isFixed(id) && table.isOnSide(id));
  return suspects.filter((id) => {
    const side = solved.nearestSide(id);
    const inwards = side === table.lower[id] ? 1 : -1;
    const hasLeft = (): boolean => table.canMove(id, -inwards);
    return Number.isFinite(pushed(run, table, id, inwards, hasLeft)) && !hasLeft();
  });
}

/** The ids of rows that can all be dropped without changing the solutions. Of two alike, the later one goes. */
export function redundantRows(run: Run, solved: PivotTable): number[] {
  const system = new LinearSystem(run, solved.clone());
  const { table } = system;
  const n = run.problem.linear.length;
  const redundant = indices(run.problem.rowLower.length)
    .map((row) => n + row)
    .reverse()
    .filter((id) => {
      const [lower, upper] = [table.lower[id], table.upper[id]];
      system.setSides(id, -Infinity, Infinity);
      const canBreak = (side: number, sign: number): boolean => {
        const isPast = (value: number): boolean => sign * (value - side) > PAST_SIDE * Math.max(1, Math.abs(side));
        return Number.isFinite(side) && isPast(pushed(run, table, id, sign, () => isPast(table.values[id])));
      };
      if (!canBreak(lower, -1) && !canBreak(upper, 1)) return true;
      system.setSides(id, lower, upper);
      if (system.solve()) throw new Stalled();
      return false;
    });
  return redundant.reverse();
}
