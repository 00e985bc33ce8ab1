import { dot } from "../../linalg/dense.ts";
import { Stalled, type Infeasible, type Run } from "../run.ts";
import { farkasProof, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { Simplex } from "../table/simplex.ts";

/** What is left of the violations counts as rounding below this share of the terms that make it up. */
const ROUNDING = 1e-9;

/**
 * The active-set method's phase 1: minimises Σz by the simplex method, where zᵢ is the violation of row i at the start.
 * A row stands for its own z: it is kept on the wrong side of its constraint until it reaches it, and z is then dropped.
 * Leaves the table at a feasible point, or returns the proof that there is none.
 */
export function phaseOne(run: Run, table: PivotTable): Infeasible | undefined {
  const [lower, upper] = [table.lower.slice(), table.upper.slice()];
  const costs = table.values.map((_, id) => -Math.sign(table.shortfall(id)) + 0);
  const violated = new Set(table.rowIds.filter((id) => costs[id] !== 0));
  const showSides = (id: number): void => void ([table.lower[id], table.upper[id]] = [lower[id], upper[id]]);
  const total = (): number => [...violated].reduce((sum, id) => sum + Math.abs(table.shortfall(id)), 0);
  const simplex = new Simplex(run, table);
  while (violated.size > 0) {
    for (const id of violated) {
      [table.lower[id], table.upper[id]] = costs[id] < 0 ? [-Infinity, lower[id]] : [upper[id], Infinity];
    }
    const move = simplex.improve(costs);
    if (!move) table.refine();
    for (const id of violated) {
      showSides(id);
      if (table.shortfall(id) * costs[id] < 0) continue;
      violated.delete(id);
      costs[id] = 0;
    }
    if (!move) {
      const terms = dot(table.slopes(costs.map(Math.abs), true), table.values.map(Math.abs));
      return total() > ROUNDING * terms ? farkasProof(run, table, costs) : undefined;
    }
    const { moved, stopped } = move;
    if (stopped === undefined) throw new Stalled();
    run.step(() =>
      tableNote(run, table, `Phase 1: ${table.labels[moved]} moves until ${table.labels[stopped]} is tight`, {
        exchanged: [moved, stopped],
        footer: [{ label: "Σz", slopes: table.slopes(costs), value: total() }],
      }),
    );
  }
  return undefined;
}
