import { dot } from "../../linalg/dense.ts";
import { descend } from "../classical/active-set.ts";
import { LinearSystem } from "../linear/system.ts";
import { corners, moveToVertex } from "../linear/vertices.ts";
import { noiseAlong } from "../objective.ts";
import { activateEqualities, pointOf } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { sidesAhead, type Block } from "../table/ratio-test.ts";
import { highest, times } from "../../linalg/vectors.ts";
import { bendingDirections } from "./directions.ts";
import { EndlessDescent, type Search } from "./search.ts";

/**
 * Concave QP (Zhang, section 4.5.2): the minimum is at a vertex, unless the objective falls along a ray or a line.
 * Yields after each pivot; when it returns, the search holds the global minimum.
 */
export function* searchVertices(search: Search): Generator<undefined> {
  const { quiet, objective } = search;
  const table = search.table.clone();
  const tryRay = (x: Float64Array, ray: Float64Array): void => {
    const falls = dot(objective.gradient(x), ray) < -100 * noiseAlong(objective.gradientNoise(x), ray);
    if (falls || objective.curvature(ray) < 0) throw new EndlessDescent(x, ray);
  };
  for (const line of moveToVertex(quiet, table)) for (const sign of [1, -1]) tryRay(search.point(), times(sign, line));
  for (const corner of corners(quiet, table)) {
    if (corner?.ray) tryRay(corner.x, corner.ray);
    else if (corner && search.isBetter(objective.value(corner.x), corner.x)) search.offerPoint(corner.x, "a vertex");
    yield;
  }
}

/**
 * A finite search of any polyhedron, bounded or not. Where the objective is convex on a face, its minimum there is a
 * convex QP. Otherwise it curves down along some d, so every point of the face is beaten at one end of its line along d,
 * and only the facets that block ±d need searching. Yields after each face; when it returns, the minimum is global.
 */
export function* searchFaces(
  search: Search,
  table = search.table.clone(),
  cleared = new Set<number>(),
): Generator<undefined> {
  const { quiet, objective } = search;
  const code = ({ id, side }: Block): number => (side === search.table.lower[id] ? id : ~id);
  activateEqualities(quiet, table);
  quiet.step();
  yield;
  const edges = table.columnIds.filter((id) => !table.isFixed(id)).map((id) => table.edge(id));
  const reduced = objective.reduced(edges, () => quiet.checkTime());
  const branches = bendingDirections(quiet, objective, edges, reduced).map((direction) =>
    [direction, times(-1, direction)].flatMap((rates) => {
      const blocks = sidesAhead(table, rates).filter(({ id }) => !table.isFixed(id));
      if (blocks.length === 0) throw new EndlessDescent(pointOf(quiet, table), rates);
      return blocks.filter((block) => !cleared.has(code(block)));
    }),
  );
  const facets = highest(branches, (blocks) => -blocks.length, -Infinity);
  if (!facets) return minimiseConvexFace(search, table);
  const done = new Set(cleared);
  for (const block of facets) {
    const facet = new LinearSystem(quiet, table.clone());
    facet.setSides(block.id, block.side, block.side);
    if (!facet.solve()) yield* searchFaces(search, facet.table, done);
    done.add(code(block));
  }
}

function minimiseConvexFace(search: Search, table: PivotTable): void {
  const claim = descend(search.quiet, table, search.objective);
  if (claim.kind === "unbounded") throw new EndlessDescent(claim.x, claim.ray);
  if (search.isBetter(search.objective.value(claim.x), claim.x)) search.offerPoint(claim.x, "a convex face");
}
