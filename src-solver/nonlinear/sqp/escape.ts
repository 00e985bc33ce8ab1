import { requireTime, type Control } from "../../base/control.ts";
import { dot, multiplyVector } from "../../linalg/dense.ts";
import { CHECK_TOLERANCES } from "../../qp/check.ts";
import { largestMagnitude, plus } from "../../linalg/vectors.ts";
import { seededRandom } from "../../base/random.ts";
import { feasibilityResidual, type Examination } from "./check.ts";
import { Face } from "./face.ts";
import { Model, violations, type Point } from "./model.ts";

/** A scaled row this near its target is restored. */
const RESTORED = 1e-13;
/** The share of the quadratic terms that counts towards the objective's size. */
const QUADRATIC_SHARE = 1e-3;
/** From a checked minimum the probes stay near, so as to test that minimum and not to hunt for another. */
const LENGTHS = { near: [1e-2, 1e-3, 1e-4], far: [1, 0.3, 0.1, 1e-2, 1e-3, 1e-4] };
const MOST_AXES = 8;
const MIXTURES = 12;
const RESTORATIONS = 10;

/** A fall counts when it is this large relative to the objective's terms. */
const MEASURABLE = 1e-11;

/**
 * Looks for a lower feasible point where derivatives show no way down: along negative curvature, along flat directions
 * (x³ at 0) and their mixtures (xyz at 0), and straight downhill (past a cusp).
 */
export function escape(model: Model, examination: Examination, control: Control): { to: Model; length: number } | null {
  const { finding, doubts, binding, multipliers } = examination;
  const random = seededRandom(1);
  const mixture = (): Float64Array => doubts.reduce((sum, axis) => plus(sum, axis, random.normal()), doubts[0]);
  const mixtures = doubts.length > 1 ? Array.from({ length: MIXTURES }, mixture) : [];
  const alongFace = [...doubts.slice(0, MOST_AXES), ...mixtures];
  const equalities = binding.filter((k) => model.isEquality(k));
  const probes = [
    ...alongFace.flatMap((direction) => [1, -1].map((sign) => ({ direction, sign, active: binding }))),
    { direction: model.gradient, sign: -1, active: equalities },
  ];

  // Violations are charged at twice their multipliers, so that no fall comes from the slack in feasibility.
  const prices = multipliers.slice(0, model.m).map((value) => 2 * Math.abs(value));
  const charged = (point: Point): number => point.objective + dot(violations(model.program, point.values), prices);
  const extent = model.point.x.map((value, j) => Math.abs(value) / model.unit[j]);
  const quadraticTerms = dot(extent, multiplyVector(model.hessian().map(Math.abs), extent));
  const size =
    Math.abs(model.point.objective) + dot(extent, model.gradient.map(Math.abs)) + QUADRATIC_SHARE * quadraticTerms;
  const target = model.point.objective - MEASURABLE * size;

  for (const length of finding === "minimum" ? LENGTHS.near : LENGTHS.far) {
    for (const { direction, sign, active } of probes) {
      if (largestMagnitude(direction) === 0) continue;
      const step = direction.map((entry) => (sign * length * entry) / largestMagnitude(direction));
      const to = restore(Model.at(model.program, model.after(step)), model, active, control);
      if (to && charged(to.point) < target) return { to, length };
    }
  }
  return null;
}

/** Newton's method brings the active rows back to their values at `origin`, and any other that is violated to its side. */
function restore(from: Model | null, origin: Model, active: number[], control: Control): Model | null {
  const kept = new Set(active);
  for (let count = 0, model = from; model; count++) {
    requireTime(control);
    const { m, low, high, point, rowScale } = model;
    const change = (i: number): number =>
      kept.has(i)
        ? (origin.point.values[i] - point.values[i]) / rowScale[i]
        : Math.max(low[i], 0) + Math.min(high[i], 0);
    const rows = [...point.values.keys()].filter((i) => kept.has(i) || change(i) !== 0);
    if (count === RESTORATIONS) break;
    if (rows.every((i) => Math.abs(change(i)) < RESTORED)) {
      return feasibilityResidual(model) <= CHECK_TOLERANCES.feasibility ? model : null;
    }
    const face = new Face(model, [...rows, ...active.filter((k) => k >= m)], control);
    model = Model.at(model.program, model.after(face.shortestStep(change)));
  }
  return null;
}
