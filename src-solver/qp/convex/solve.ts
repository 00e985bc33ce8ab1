import { unlimited, type Control } from "../../base/control.ts";
import { kktResiduals, objectiveAt, passes, provesInfeasible, provesUnbounded } from "../check.ts";
import { defaultNames, type Names } from "../names.ts";
import type { Multipliers, QpResult, QuadraticProgram, Tracer } from "../problem.ts";
import { Engine } from "./engine.ts";
import { AT_LOWER, AT_UPPER, FREE, SUPERBASIC, TOLERANCES, type Data } from "./program.ts";
import { scaleProgram, type ScaledProgram } from "./scaling.ts";
import { settle } from "./settle.ts";
import { tracePivots } from "./trace.ts";

/** The basis and the point that a solve ended on. Any problem of the same size can start from it. */
export interface WarmStart {
  side: Int8Array;
  x: Float64Array;
}

export interface ConvexOptions {
  control?: Control;
  trace?: Tracer;
  names?: Names;
  warm?: WarmStart;
}

export type ConvexResult = QpResult & { warm?: WarmStart };

/**
 * An answer that fails its check is tried again from a cold start, with another scaling and another multiple of the
 * tolerances. Equilibration is misled by entries that are mere rounding, so some attempts leave the variables alone.
 */
const ATTEMPTS = [
  { passes: 6, toleranceFactor: 1 },
  { passes: 0, toleranceFactor: 1 },
  { passes: 6, toleranceFactor: 100 },
  { passes: 1, toleranceFactor: 10 },
  { passes: 20, toleranceFactor: 0.1 },
  { passes: 0, toleranceFactor: 1e4 },
];

/** Starting from a bound further off than this would cost too many digits. */
const DISTANT_BOUND = 1e4;

/** Minimises a convex QP by principal pivoting. Whatever it returns but "stopped" has passed the checker. */
export function solveConvex(problem: QuadraticProgram, options: ConvexOptions = {}): ConvexResult {
  const { control = unlimited, names = defaultNames(problem), trace } = options;
  const crossed = crossedBounds(problem, names);
  if (crossed) return crossed;
  let iterations = 0;
  for (const [attempt, { passes, toleranceFactor }] of ATTEMPTS.entries()) {
    const scaled = scaleProgram(problem, passes);
    const result = Engine.with(scaled.structure, control, (engine) => {
      engine.toleranceFactor = toleranceFactor;
      engine.pivots = iterations;
      start(engine, scaled, attempt === 0 ? options.warm : undefined);
      if (trace) tracePivots(engine, problem, scaled, names, trace);
      const end = settle(engine, scaled.data);
      iterations = engine.pivots;
      if (end === "stalled" || end === "expired") return null;
      return { optimal: optimum, infeasible: infeasibility, unbounded: unboundedness }[end](engine, problem, scaled);
    });
    if (result) return result;
    if (control.expired()) {
      const message = "The time limit ran out before the optimum was reached. Allow more time.";
      return { status: "stopped", message, iterations };
    }
  }
  const message =
    "Rounding errors kept every answer from passing the check. Rescale the problem so that its numbers are nearer in size.";
  return { status: "stopped", message, iterations };
}

function crossedBounds(problem: QuadraticProgram, names: Names): QpResult | null {
  const variable = problem.lower.findIndex((lower, j) => lower > problem.upper[j]);
  const row = problem.rowLower.findIndex((lower, i) => lower > problem.rowUpper[i]);
  if (variable < 0 && row < 0) return null;
  const [name, lower, upper] =
    variable >= 0
      ? [names.variables[variable], problem.lower[variable], problem.upper[variable]]
      : [names.rows[row], problem.rowLower[row], problem.rowUpper[row]];
  const certificate = { rows: problem.rowLower.map(() => 0), bounds: problem.lower.map(() => 0) };
  const message = `${name} must be at least ${lower} and at most ${upper}, which no value is.`;
  return { status: "infeasible", message, certificate, iterations: 0 };
}

/** Without a warm start each variable starts at its bound nearest to zero, or at zero where both are far or absent. */
function start(engine: Engine, { data, unit }: ScaledProgram, warm?: WarmStart): void {
  const { basis, point } = engine;
  if (warm?.side.length !== basis.side.length || warm.x.length !== basis.n) {
    for (let j = 0; j < basis.n; j++) {
      const nearest = Math.abs(data.lower[j]) <= Math.abs(data.upper[j]) ? data.lower[j] : data.upper[j];
      point.value[j] = Math.abs(nearest * unit[j]) < DISTANT_BOUND ? nearest : 0;
    }
    return;
  }
  const side = warm.side.map((side, j) => {
    const bound = side === AT_LOWER ? data.lower[j] : side === AT_UPPER ? data.upper[j] : NaN;
    point.value[j] = Number.isFinite(bound) ? bound : j < basis.n ? warm.x[j] / unit[j] : 0;
    return Number.isFinite(bound) || side === FREE ? side : SUPERBASIC;
  });
  basis.rebuild(side, () => engine.control.expired());
}

function pointOf(engine: Engine, { lower, upper }: QuadraticProgram, { unit }: ScaledProgram): Float64Array {
  return lower.map((_, j) => Math.min(Math.max(engine.point.value[j] * unit[j], lower[j]), upper[j]) + 0);
}

function multipliersOf(dual: Float64Array, { unit, structure }: ScaledProgram): Multipliers {
  const all = dual.map((entry, j) => entry / unit[j] + 0);
  return { bounds: all.slice(0, structure.owners), rows: all.slice(structure.owners) };
}

/** Sets to zero what rounding has left on a side that does not exist, or that is not active. */
function withRightSigns(engine: Engine, dual: Float64Array): Float64Array {
  const { side } = engine.basis;
  return dual.map((entry, j) =>
    side[j] === FREE || engine.isEquality[j] || (side[j] !== SUPERBASIC && entry * side[j] > 0) ? entry : 0,
  );
}

function optimum(engine: Engine, problem: QuadraticProgram, scaled: ScaledProgram): ConvexResult | null {
  const x = pointOf(engine, problem, scaled);
  const dual = withRightSigns(engine, engine.point.dual);
  let multipliers = multipliersOf(dual, scaled);
  let check = kktResiduals(problem, x, multipliers);
  if (!passes(check)) {
    // Where the gradient vanishes, the multipliers are nothing but rounding.
    multipliers = multipliersOf(
      dual.map((entry) => (Math.abs(entry) > engine.dualTolerance ? entry : 0)),
      scaled,
    );
    check = kktResiduals(problem, x, multipliers);
  }
  if (!passes(check)) return null;
  const warm = { side: engine.basis.side.slice(), x };
  return {
    status: "optimal",
    x,
    objective: objectiveAt(problem, x),
    multipliers,
    check,
    iterations: engine.pivots,
    warm,
  };
}

/** Scales a certificate to a largest entry of 1, and clears what is only rounding. */
function cleaned(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  return vector.map((entry) => (Math.abs(entry) > TOLERANCES.slack * largest ? entry / largest : 0));
}

function infeasibility(engine: Engine, problem: QuadraticProgram, scaled: ScaledProgram): ConvexResult | null {
  const certificate = multipliersOf(cleaned(withRightSigns(engine, engine.rate.dual)), scaled);
  if (!provesInfeasible(problem, certificate)) return null;
  const message = "No point meets all the constraints: weighted by the certificate, they add up to a contradiction.";
  return { status: "infeasible", message, certificate, iterations: engine.pivots };
}

/** A ray alone leaves open whether anything is feasible. The point of least w'Hw settles that, as it is bounded below. */
function unboundedness(engine: Engine, problem: QuadraticProgram, scaled: ScaledProgram): ConvexResult | null {
  const ray = cleaned(engine.rate.value.slice(0, engine.basis.n)).map((entry, j) => entry * scaled.unit[j]);
  const level: Data = { ...scaled.data, linear: problem.linear.map(() => 0) };
  engine.onPivot = undefined;
  const end = settle(engine, level);
  if (end === "infeasible") return infeasibility(engine, problem, scaled);
  const x = pointOf(engine, problem, scaled);
  if (!provesUnbounded(problem, x, ray)) return null;
  const message = "The objective has no least value: it falls without end along the ray, which stays feasible.";
  return { status: "unbounded", message, x, ray, iterations: engine.pivots };
}
