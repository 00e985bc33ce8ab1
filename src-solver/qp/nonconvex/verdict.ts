import { dot } from "../../linalg/dense.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import type { Verdict } from "../answer.ts";
import { noiseAlong, Objective } from "../objective.ts";
import type { Multipliers } from "../problem.ts";
import type { Run } from "../run.ts";
import { descend } from "../classical/active-set.ts";
import { constraintTable, activateTightRows, matrixRows, pointOf, tableNote } from "../table/constraint-table.ts";
import type { PivotTable } from "../table/pivot-table.ts";
import { addMultiple, combination, indices } from "../../linalg/vectors.ts";
import { criticalDescent } from "./local.ts";

export interface Judgement {
  verdict: Verdict;
  reason: string;
  /** The exact KKT point that the typed one stands for. */
  kkt?: { x: Float64Array; multipliers: Multipliers };
  direction?: Float64Array;
}

/**
 * Judges a point whose coordinates are each known to within `precision`. A tolerance on the multipliers would mistake a
 * shallow minimum for a saddle. So the point is first moved, no further than its precision allows, onto the constraints
 * that it touches and to a stationary point of their face; the tests are then exact.
 */
export function judge(run: Run, typed: Float64Array, precision: Float64Array): Judgement {
  const { problem } = run;
  const objective = new Objective(problem);
  const rows = matrixRows(problem);
  const values = [...typed, ...rows.map((row) => dot(row, typed))];
  const slack = [...precision, ...rows.map((row) => noiseAlong(precision, row))];
  const table = constraintTable(run, typed);
  const broken = values.findIndex(
    (value, id) => value < table.lower[id] - slack[id] || value > table.upper[id] + slack[id],
  );
  if (broken >= 0) {
    const what = broken < typed.length ? `a bound of ${table.labels[broken]}` : table.labels[broken];
    return { verdict: "not-kkt", reason: `The point is not feasible: it breaks ${what}.` };
  }
  moveOntoSides(run, table, slack);
  const doubt = moveToStationary(run, table, objective, precision);
  run.step(() => tableNote(run, table, "The point, moved within its precision onto the constraints that it touches"));

  // Over the cone of feasible directions, the gradient alone either falls without end or gives multipliers.
  const cone = table.clone();
  for (const id of indices(values.length)) {
    if (table.canMove(id, 1)) cone.upper[id] = Infinity;
    if (table.canMove(id, -1)) cone.lower[id] = -Infinity;
  }
  addMultiple(doubt, 10, objective.gradientNoise(table.values));
  const slope = {
    ...problem,
    hessian: new Float64Array(problem.hessian.length),
    linear: objective.gradient(table.values),
  };
  const firstOrder = descend(run.aside(slope), cone, new Objective(slope), doubt);
  if (firstOrder.kind === "unbounded") {
    const reason = "The point is not a KKT point: the objective has a downward slope in a feasible direction.";
    return { verdict: "not-kkt", reason, direction: firstOrder.ray };
  }
  run.step(() => tableNote(run, cone, "No multiplier is negative: this is a KKT point"));
  const kkt = { x: pointOf(run, table), multipliers: firstOrder.multipliers };
  const direction = criticalDescent(run, cone, objective, doubt)?.slice(0, typed.length);
  if (direction) {
    const reason = "The point is a KKT point but no minimum: the objective curves down in a feasible direction.";
    return { verdict: "kkt-only", reason, kkt, direction };
  }
  return { verdict: "local-minimum", reason: "No feasible direction leads down from this KKT point.", kkt };
}

/** Makes tight each constraint within its `slack` of a side, the nearest first. */
function moveOntoSides(run: Run, table: PivotTable, slack: number[]): void {
  const distance = (id: number): number => Math.abs(table.values[id] - table.nearestSide(id)) / (slack[id] || 1);
  const near = indices(slack.length).filter((id) => distance(id) <= 1 || table.shortfall(id) !== 0);
  const active = new Set<number>();
  for (const id of near.sort((a, b) => distance(a) - distance(b))) {
    table.exchange([id], (column) => !active.has(column));
    run.checkTime();
    if (table.isColumn(id)) active.add(id);
  }
  for (const id of active) table.put(id, table.nearestSide(id));
  // More constraints than the point can meet exactly: the rest are taken to pass through it.
  for (const id of near.filter((each) => !active.has(each) && !table.isFixed(each))) {
    (table.nearestSide(id) === table.lower[id] ? table.lower : table.upper)[id] = table.values[id];
  }
  activateTightRows(run, table);
}

/**
 * Newton's step within the face, along each eigenvector where it is short enough. Along the others the point's place
 * stays unknown; returns how much that could change each entry of the gradient.
 */
function moveToStationary(run: Run, table: PivotTable, objective: Objective, precision: Float64Array): Float64Array {
  const doubt = new Float64Array(objective.size);
  const free = table.columnIds.filter((id) => !table.isOnSide(id));
  if (free.length === 0) return doubt;
  // In units of each coordinate's precision, a move of 1 is the most that typing could explain.
  const edges = free.map((id) => table.edge(id, precision[id]));
  const [gradient, noise] = [objective.gradient(table.values), objective.gradientNoise(table.values)];
  const reach = 2 * Math.sqrt(objective.size);
  const span = reach * edges.reduce((sum, edge) => sum + objective.weight(edge), 0);
  const isTooSteep = (edge: Float64Array): boolean =>
    Math.abs(dot(gradient, edge)) > span * objective.weight(edge) + noiseAlong(noise, edge);
  if (edges.some(isTooSteep)) return doubt;
  const checkTime = (): void => run.checkTime();
  const reduced = Float64Array.from(objective.reduced(edges, checkTime).flat());
  const { values, vectors } = symmetricEigen(reduced, edges.length, checkTime);
  values.forEach((curvature, k) => {
    checkTime();
    const direction = combination(edges, vectors.subarray(k * edges.length, (k + 1) * edges.length));
    const slope = dot(gradient, direction);
    if (objective.curvature(direction) === 0) addMultiple(doubt, 1, objective.hessianTimes(direction).map(Math.abs));
    else if (Math.abs(slope) > noiseAlong(noise, direction) && Math.abs(slope) <= reach * Math.abs(curvature)) {
      addMultiple(table.values, -slope / curvature, direction);
    }
  });
  return doubt;
}
