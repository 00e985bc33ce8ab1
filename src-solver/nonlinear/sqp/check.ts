// Judges a point from the program's own functions. Neither the search's multipliers nor its working set are used.
import type { Control } from "../../base/control.ts";
import { dot } from "../../linalg/dense.ts";
import { CHECK_TOLERANCES } from "../../qp/check.ts";
import type { Residuals } from "../../qp/problem.ts";
import { largestMagnitude, plus } from "../../linalg/vectors.ts";
import { Face } from "./face.ts";
import { violations, type Model } from "./model.ts";
import { solveBoxed } from "./subproblem.ts";
import { diagonalMatrix, type Axis } from "./hessians.ts";

/** A unit direction that crosses a weakly active constraint by less than this runs along it. */
const CROSSING = 1e-9;
/** The terms of a row that is no polynomial count as at most this many times its steepest slope. */
const MOST_ROW_SIZE = 1e5;
/** Curvature counts as negative, or as flat, relative to the Hessian's largest entry. */
const CURVATURE = { negative: -1e-8, flat: 1e-5 };

/** The share of larger terms that rounding passes on to an entry of ∇L, over the tolerance. */
const INHERITED = 1e-5;

/** Multipliers this many times the gradient cancel each other: the constraints meet in a cusp. */
const CUSP = 1e6;

/** The search for negative curvature among weakly active constraints gives up after this many faces. */
const MOST_FACES = 2000;

export type Finding = "minimum" | "saddle" | "undecided" | "cusp" | "not stationary";

export interface Examination {
  finding: Finding;
  residuals: Residuals;
  /** Of the program's own rows and bounds, numbered as in `Model`. */
  multipliers: Float64Array;
  /** Equalities, and inequalities that the objective presses against. */
  binding: number[];
  /** Directions along the binding constraints in which the objective may yet fall, the most promising first. */
  doubts: Float64Array[];
}

function relative(error: number, scale: number): number {
  return error === 0 ? 0 : Math.abs(error) / scale;
}

/**
 * The size of a row's terms, judged from its slopes. Those can mislead: √x is steep but small at 0, and sin x does not
 * grow with x. Hence the two caps.
 */
function rowSize(model: Model, i: number): number {
  const { unit, point, rowScale, normals, program } = model;
  const slopes = normals[i].map((entry, j) => Math.abs(entry * rowScale[i]) / unit[j]);
  const { degree } = program.constraints[i].body;
  const steepest = largestMagnitude(slopes);
  const size = Math.max(dot(slopes, point.x.map(Math.abs)), degree > 1 ? Math.min(steepest, 1) : steepest);
  return degree === Infinity ? Math.min(size, MOST_ROW_SIZE * steepest) : size;
}

/** The worst violation, relative to the constraint's terms. A model's point is always within the bounds. */
export function feasibilityResidual(model: Model): number {
  return largestMagnitude(
    violations(model.program, model.point.values).map((gap, i) => gap && gap / rowSize(model, i)),
  );
}

/** The cone of steps that the tight constraints allow: each side is 0 or infinite. */
function tangentCone(model: Model): { low: Float64Array; high: Float64Array } {
  const reach = model.low.map(
    (_, k) => CHECK_TOLERANCES.feasibility * (k < model.m ? rowSize(model, k) / model.rowScale[k] : 1),
  );
  return {
    low: model.low.map((side, k) => (side >= -reach[k] || model.isEquality(k) ? 0 : -Infinity)),
    high: model.high.map((side, k) => (side <= reach[k] || model.isEquality(k) ? 0 : Infinity)),
  };
}

/** Projecting −∇f on the cone gives the multipliers of the right signs that leave the least residual. */
function fitMultipliers(model: Model, cone: ReturnType<typeof tangentCone>, control: Control): Float64Array {
  const { gradient, unit } = model;
  const hessian = diagonalMatrix(unit.map(() => Math.sqrt(dot(gradient, gradient)) || 1));
  const active = solveBoxed(model, { gradient, hessian }, cone, 2, { control })?.active ?? [];
  const fitted = new Face(model, active, control).multipliers(gradient);
  return fitted.map((value, k) => ((value > 0 ? cone.low[k] : cone.high[k]) === 0 ? value + 0 : 0));
}

/** Checks the first- and second-order conditions at a feasible point. */
export function examine(model: Model, control: Control): Examination {
  const { m, n, gradient, normals } = model;
  const cone = tangentCone(model);
  const tight = model.all.filter((k) => cone.low[k] === 0 || cone.high[k] === 0);
  const scaled = fitMultipliers(model, cone, control);
  const multipliers = model.unscaled(scaled);
  const hessian = model.hessian(multipliers);
  const curvatureSize = largestMagnitude(hessian);

  // ∇L entry by entry, against its own terms and against what moving x by its own size would add.
  const residual = normals.reduce(
    (sum, normal, i) => plus(sum, normal, -scaled[i]),
    plus(gradient, scaled.slice(m), -1),
  );
  const gradientSizes = normals.reduce(
    (sum, normal, i) => plus(sum, normal.map(Math.abs), Math.abs(scaled[i])),
    gradient.map(Math.abs),
  );
  const curvatureSizes = gradient.map((_, j) => largestMagnitude(hessian.subarray(j * n, (j + 1) * n)));
  // Variables that share a tight row inherit each other's rounding through its multiplier.
  const shared = gradient.map((_, j) => Number(tight.some((k) => k < m && normals[k][j] !== 0)));
  const inherited =
    INHERITED * largestMagnitude(shared.map((flag, j) => flag * (gradientSizes[j] + curvatureSizes[j])));
  const terms = gradientSizes.map((size, j) => size + INHERITED * curvatureSizes[j] + shared[j] * inherited);
  const scales = plus(terms, curvatureSizes);
  const weight = (k: number): number =>
    k < m
      ? largestMagnitude(normals[k].map((entry, j) => relative(scaled[k] * entry, scales[j])))
      : relative(scaled[k], scales[k - m]);

  const binds = (k: number): boolean => cone.low[k] === cone.high[k] || weight(k) > CHECK_TOLERANCES.optimality;
  const binding = tight.filter(binds);
  const axes = new Face(model, binding, control).axes(hessian);
  // Along a narrow valley the entries' scales are those of its walls, so each principal axis is judged as well.
  const alongAxes = axes.map(({ curvature, direction }) =>
    relative(dot(direction, residual), 10 * Math.abs(curvature) + dot(direction.map(Math.abs), terms)),
  );
  // Beside a pole, as of log x at 0, Newton's step is tiny and yet promises a large gain.
  const gains = axes.map(({ curvature, direction }) => {
    const slope = Math.abs(dot(direction, residual));
    return relative(slope ** 2, Math.max(Math.abs(curvature), slope) * (1 + Math.abs(model.point.objective)));
  });
  const optimality = Math.max(
    largestMagnitude(residual.map((entry, j) => relative(entry, scales[j]))),
    ...alongAxes,
    ...gains,
  );
  const residuals = { feasibility: feasibilityResidual(model), optimality };

  const weak = tight.filter((k) => !binds(k)).map((k) => ({ k, inward: cone.low[k] === 0 ? 1 : -1 }));
  const falling = negativeCurvature(model, hessian, { binding, weak, axes }, control);
  const flat = axes
    .filter(({ curvature }) => curvature <= CURVATURE.flat * curvatureSize)
    .map(({ direction }) => direction);
  const doubts = falling instanceof Float64Array ? [falling, ...flat] : flat;

  let finding: Finding = falling === "none" ? "minimum" : falling === "undecided" ? falling : "saddle";
  if (!(optimality <= CHECK_TOLERANCES.optimality)) finding = "not stationary";
  else if (largestMagnitude(gradientSizes) > CUSP * (largestMagnitude(gradient) + largestMagnitude(model.hessian())))
    finding = "cusp";
  return { finding, residuals, multipliers, binding, doubts };
}

/**
 * A direction of negative curvature that keeps the binding constraints and does not cross the weakly active ones.
 * The least curvature over that cone is an eigenvalue of one of its faces, and a convex face has only convex faces.
 */
function negativeCurvature(
  model: Model,
  hessian: Float64Array,
  { binding, weak, axes }: { binding: number[]; weak: { k: number; inward: number }[]; axes: Axis[] },
  control: Control,
): Float64Array | "none" | "undecided" {
  const threshold = CURVATURE.negative * largestMagnitude(hessian);
  const allowed = (direction: Float64Array): boolean =>
    weak.every(({ k, inward }) => inward * model.along(k, direction) >= -CROSSING);
  const faces = [{ active: binding, next: 0 }];
  for (const [count, { active, next }] of faces.entries()) {
    if (count === MOST_FACES) return "undecided";
    const negative = (count === 0 ? axes : new Face(model, active, control).axes(hessian))
      .filter(({ curvature }) => curvature < threshold)
      .flatMap(({ direction }) => [direction, direction.map((entry) => -entry)]);
    const found = negative.find(allowed);
    if (found) return found;
    if (negative.length === 0 || faces.length > MOST_FACES) continue;
    for (let at = next; at < weak.length; at++) faces.push({ active: [...active, weak[at].k], next: at + 1 });
  }
  return "none";
}
