import { seededRandom } from "../../base/random.ts";
import { Stalled, type Run } from "../run.ts";
import { activateTightRows, pointOf, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { firstSides, activateOnSide, type Block } from "../table/ratio-test.ts";
import { Simplex } from "../table/simplex.ts";
import { addMultiple, highest, indices, normalised, withoutRounding } from "../../linalg/vectors.ts";

/** Sides that are reached within this of each other meet at one vertex. */
const TIE_TOLERANCE = 1e-10;

/** `x` is a vertex, or the vertex that a `ray` leaves from. */
export interface Corner {
  x: Float64Array;
  ray?: Float64Array;
}

/** Moves a feasible table to a vertex. Directions in which the set holds whole lines are returned, and fixed. */
export function moveToVertex(run: Run, table: PivotTable): Float64Array[] {
  activateTightRows(run, table);
  const simplex = new Simplex(run, table);
  const lines: Float64Array[] = [];
  for (const id of table.columnIds.filter((column) => !table.isOnSide(column))) {
    run.checkTime();
    if (simplex.push(id, -1).stopped !== undefined || simplex.push(id, 1).stopped !== undefined) continue;
    lines.push(normalised(table.edge(id).slice(0, run.problem.linear.length)));
    table.lower[id] = table.upper[id] = table.values[id];
  }
  return lines;
}

/**
 * Every vertex and extreme ray, once each, by a depth-first walk along the edges from the vertex where `table` stands
 * (Zhang, section 2.5). Each side outside the first basis is set back by an infinitesimal random margin. That leaves no
 * ties, so the walk is complete, and it visits few of the many bases of a degenerate vertex. It yields after every
 * pivot, with undefined if that found nothing new.
 */
export function* corners(run: Run, table: PivotTable): Generator<Corner | undefined> {
  const ids = indices(table.values.length);
  const random = seededRandom(1);
  const margins = ids.map((id) => (table.isColumn(id) ? 0 : 1 + random.uniform()));
  const outwards = (id: number, side = table.nearestSide(id)): number => (side === table.lower[id] ? -1 : 1);
  const sideCode = (id: number, side?: number): number => 2 * id + Number(outwards(id, side) > 0);
  const keyOf = (codes: number[]): string => String.fromCharCode(...codes.sort((a, b) => a - b));
  const movable = (): number[] => table.columnIds.filter((id) => !table.isFixed(id));
  const firstBlock = (rates: Float64Array): Block | undefined => {
    const ties = firstSides(table, rates, TIE_TOLERANCE).filter(({ id }) => !table.isFixed(id));
    if (ties.length < 2) return ties[0];
    const shifts = new Float64Array(ids.length);
    for (const id of movable()) addMultiple(shifts, outwards(id) * margins[id], table.edge(id));
    return highest(ties, ({ id, side }) => (shifts[id] - outwards(id, side) * margins[id]) / rates[id], -Infinity);
  };

  // A vertex is known by the sides that it lies on, and a ray by the quantities that it moves.
  const [bases, vertices, rays] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const isNew = (seen: Set<string>, key: string): boolean => seen.size < seen.add(key).size;
  const arrive = (exchanged?: [number, number]): Corner | undefined => {
    table.refine();
    const found = isNew(vertices, keyOf(ids.filter((id) => table.isOnSide(id)).map((id) => sideCode(id))));
    const action = found ? `Vertex ${vertices.size}` : "Another basis of a vertex already found";
    run.step(() => tableNote(run, table, action, { exchanged }));
    return found ? { x: pointOf(run, table) } : undefined;
  };

  const path: { untried: number[]; back?: [Block, number] }[] = [{ untried: movable() }];
  bases.add(keyOf(movable().map((id) => sideCode(id))));
  yield arrive();
  while (path.length > 0) {
    const { untried, back } = path[path.length - 1];
    const moved = untried.pop();
    if (moved === undefined) {
      if (back) activateOnSide(table, ...back);
      table.rebuildIfWorn(() => run.checkTime());
      run.checkTime();
      path.pop();
      continue;
    }
    if (!table.isColumn(moved)) throw new Stalled();
    const rates = withoutRounding(table.edge(moved, -outwards(moved)), TIE_TOLERANCE);
    const block = firstBlock(rates);
    if (!block) {
      if (!isNew(rays, keyOf(ids.filter((id) => rates[id] !== 0 && !table.isFree(id))))) continue;
      run.note(() => tableNote(run, table, `Ray ${rays.size}: nothing blocks the column ${table.labels[moved]}`));
      yield { x: pointOf(run, table), ray: normalised(rates.slice(0, run.problem.linear.length)) };
      continue;
    }
    const kept = movable().filter((id) => id !== moved);
    if (!isNew(bases, keyOf([...kept.map((id) => sideCode(id)), sideCode(block.id, block.side)]))) continue;
    path.push({ untried: kept, back: [{ id: moved, side: table.nearestSide(moved), step: 0 }, block.id] });
    activateOnSide(table, block, moved);
    yield arrive([moved, block.id]);
  }
}
