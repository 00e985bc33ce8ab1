import { dot } from "../../linalg/dense.ts";
import { Curvature } from "../curvature.ts";
import type { Objective } from "../objective.ts";
import type { Note, Run } from "../run.ts";
import { activateEqualities, activateTightRows, tableNote } from "../table/constraint-table.ts";
import { PIVOT_TOLERANCE, type PivotTable } from "../table/pivot-table.ts";
import { sidesAhead } from "../table/ratio-test.ts";
import { Simplex } from "../table/simplex.ts";
import { combination, highest, indices, normalised, times } from "../../linalg/vectors.ts";
import { probeCone } from "./cone-probe.ts";
import { bendingDirections, ForwardPivots } from "./directions.ts";

/** One probe for every so many faces searched. */
const FACES_PER_PROBE = 8;

/**
 * Looks for a d with d'Hd < 0 in the cone of the constraints that are tight where `apex` stands (Zhang, sections 4.2
 * and 4.3). Those in `active` count as equalities. Returns d as rates by id, or undefined once it has proved that there
 * is none. The problem is NP-complete, so it may run out of time instead.
 */
export function coneDescent(
  run: Run,
  objective: Objective,
  apex: PivotTable,
  active: number[] = [],
): Float64Array | undefined {
  const table = apex.clone();
  activateTightRows(run, table);
  for (const id of indices(table.values.length).filter((each) => !table.isFixed(each))) {
    const [canRise, canFall] = [table.canMove(id, 1), table.canMove(id, -1)];
    table.upper[id] = canRise ? Infinity : table.values[id];
    table.lower[id] = canFall ? -Infinity : table.values[id];
  }
  for (const id of active) fix(table, id);
  activateEqualities(run, table);

  const lineIds = table.columnIds.filter((id) => table.isFree(id));
  const edges = lineIds.map((id) => table.edge(id));
  const lines = new ForwardPivots(run, objective, edges);
  const bent = lines.curvature.negativeDirection();
  if (bent) return lines.mixed(bent);
  for (const id of lineIds) fix(table, id);
  for (const flat of lines.rest()) {
    const direction = coupledWith(run, objective, table, flat);
    if (direction) return direction;
  }
  return new PointedSearch(run, objective, table, lines).search(table, new Set());
}

function fix(table: PivotTable, id: number): void {
  table.lower[id] = table.upper[id] = table.values[id];
}

/** The case that the book leaves open. A flat line v gives descent if some e in the cone has v'He ≠ 0, which is an LP. */
function coupledWith(run: Run, objective: Objective, table: PivotTable, line: Float64Array): Float64Array | undefined {
  const bent = objective.hessianTimes(line);
  if (objective.weight(line) === 0) return undefined;
  for (const sign of [1, -1]) {
    const costs = times(sign / objective.weight(line) ** 2, bent);
    const simplex = new Simplex(run, table);
    let move = simplex.improve(costs);
    for (; move?.stopped !== undefined; move = simplex.improve(costs)) run.step();
    if (!move) continue;
    const coupling = dot(bent, move.rates);
    const share = -(Math.max(0, objective.curvature(move.rates)) + Math.abs(coupling)) / coupling;
    const direction = combination([move.rates, line], [1, share]);
    if (objective.curvature(direction) < 0) return direction;
  }
  return undefined;
}

/**
 * The search of a cone without lines, which the book leaves without an order or an end. If d has negative curvature and
 * neither d nor −d is in the cone, any descent direction can slide along ±d, and stay one, until a constraint blocks it.
 * So it is enough to search the facets of the constraints that block ±d, each of which has a dimension less.
 */
class PointedSearch {
  private readonly run: Run;
  private readonly objective: Objective;
  private readonly lines: ForwardPivots;
  /** By id: 1 for a constraint that reads "≥", and −1 for "≤". */
  private readonly signs: Float64Array;
  private readonly probes: Iterator<Float64Array | undefined>;
  private faces = 0;

  constructor(run: Run, objective: Objective, table: PivotTable, lines: ForwardPivots) {
    this.run = run;
    this.objective = objective;
    this.lines = lines;
    this.signs = table.upper.map((upper) => (upper === Infinity ? 1 : -1));
    const root = table.clone();
    const walls = (): Float64Array[] =>
      this.walls(root).map((id) => Float64Array.from(live(root), (c) => this.entry(root, id, c)));
    this.probes = probeCone(run, objective, () => ({ edges: this.edges(root), walls: walls() }));
  }

  /** `cleared` holds the constraints whose facets are known to have no descent direction. */
  search(table: PivotTable, cleared: ReadonlySet<number>): Float64Array | undefined {
    const { run, objective } = this;
    const { edges, reduced } = this.simplify(table);
    const say = (action: string): void => run.step(() => this.note(table, action, reduced));
    if ([...cleared].some((id) => isTight(table, id)) || this.isCopositive(edges, reduced)) {
      say("This face has no descent direction");
      return undefined;
    }
    const directions = bendingDirections(run, objective, edges, reduced).flatMap((d) => [d, times(-1, d)]);
    const probe = (): Float64Array | undefined =>
      ++this.faces % FACES_PER_PROBE ? undefined : this.probes.next().value;
    const blockers = (d: Float64Array): number[] =>
      sidesAhead(table, d).flatMap(({ id }) => (table.isFixed(id) ? [] : id));
    const found = directions.find((d) => blockers(d).length === 0) ?? probe();
    if (found) return normalised(found);
    const branches = directions.map((d) =>
      [...blockers(d), ...blockers(times(-1, d))].filter((id) => !cleared.has(id)),
    );
    const facets = highest(branches, (ids) => -ids.length, -Infinity) ?? [];
    const names = facets.map((id) => table.labels[id]).join(", ");
    say(
      names
        ? `Negative curvature is blocked both ways: make each of ${names} tight in turn`
        : "This face has no descent direction",
    );
    const done = new Set(cleared);
    for (const id of facets) {
      const facet = table.clone();
      fix(facet, id);
      const direction = this.search(facet, done);
      if (direction) return direction;
      done.add(id);
    }
    return undefined;
  }

  /** The face's table, with Z'HZ beneath it as the book's rows h. */
  private note(table: PivotTable, action: string, reduced: number[][]): Note {
    const columns = live(table);
    const footer = columns.map((column, i) => {
      const slopes = new Float64Array(table.values.length);
      columns.forEach((id, j) => (slopes[id] = this.signs[id] * reduced[i][j]));
      return { label: `h(${table.labels[column]})`, slopes, value: 0 };
    });
    return tableNote(this.run, table, action, { footer, hidden: (id) => table.isFixed(id) || table.isFree(id) });
  }

  /** An entry of the table with every constraint read as "≥". */
  private entry(table: PivotTable, rowId: number, columnId: number): number {
    const entry = this.signs[rowId] * this.signs[columnId] * table.entry(rowId, columnId);
    return Math.abs(entry) > PIVOT_TOLERANCE ? entry : 0;
  }

  /** The rows that cut into the orthant of the columns. */
  private walls(table: PivotTable): number[] {
    const columns = live(table);
    return table.rowIds.filter(
      (id) => !table.isFree(id) && columns.some((column) => this.entry(table, id, column) < 0),
    );
  }

  private edges(table: PivotTable): Float64Array[] {
    return live(table).map((id) => this.lines.applied(table.edge(id, this.signs[id])));
  }

  /** Fixes the columns that are implicit equalities, or that help neither the objective nor any row. */
  private simplify(table: PivotTable): { edges: Float64Array[]; reduced: number[][] } {
    for (;;) {
      activateEqualities(this.run, table);
      const [columns, walls, edges] = [live(table), this.walls(table), this.edges(table)];
      const reduced = this.objective.reduced(edges, () => this.run.checkTime());
      const shut = walls.filter((id) => columns.every((column) => this.entry(table, id, column) <= 0));
      const spare = columns.filter(
        (column, at) =>
          shut.some((id) => this.entry(table, id, column) < 0) ||
          (reduced[at].every((entry) => entry >= 0) && walls.every((id) => this.entry(table, id, column) <= 0)),
      );
      if (spare.length === 0) return { edges, reduced };
      for (const id of spare) fix(table, id);
    }
  }

  /** A sufficient test: Z'HZ is positive semidefinite once its positive entries off the diagonal are left out. */
  private isCopositive(edges: Float64Array[], reduced: number[][]): boolean {
    const lowered = reduced.map((row, i) => row.map((entry, j) => (i === j ? entry : Math.min(0, entry))));
    const weights = edges.map((edge) => this.objective.weight(edge));
    return !new Curvature(lowered, weights, () => this.run.checkTime()).negativeDirection();
  }
}

function live(table: PivotTable): number[] {
  return table.columnIds.filter((id) => !table.isFixed(id));
}

/** Whether a constraint is tight on the whole face. */
function isTight(table: PivotTable, id: number): boolean {
  return table.isFixed(id) || (!table.isColumn(id) && table.pivotColumn(id, (c) => !table.isFixed(c)) === undefined);
}
