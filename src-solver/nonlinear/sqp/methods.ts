import { requireTime, type Control } from "../../base/control.ts";
import { cholesky } from "../../linalg/cholesky.ts";
import { dot, multiplyVector, scaleMatrix } from "../../linalg/dense.ts";
import { clamp, largestMagnitude, plus } from "../../linalg/vectors.ts";
import type { NlpMethod } from "../program.ts";
import type { Model } from "./model.ts";
import { addOuter, diagonalMatrix } from "./hessians.ts";

/** The first step rescales the BFGS matrix by at most this factor, up or down. */
const MOST_RESCALING = 1e3;

/** All that tells the five methods apart: the matrix H of the subproblem min g′s + s′Hs/2. */
export interface Method {
  /** What a trace calls its steps. */
  label: string;
  /** After this many iterations without convergence, steps are finished with the Lagrangian's exact curvature. */
  patience: number;
  /** `multipliers` are those of the unscaled rows. */
  curvature(model: Model, multipliers: Float64Array): Float64Array;
  learn?(from: Model, to: Model, multipliers: Float64Array): void;
}

export function createMethod(name: NlpMethod, control: Control): Method {
  switch (name) {
    case "slp":
      return { label: "LP step", patience: 40, curvature: ({ n }) => new Float64Array(n * n) };
    case "newton":
      return { label: "Newton step", patience: 40, curvature: (model) => model.hessian() };
    case "lagrange":
      return { label: "Lagrange step", patience: Infinity, curvature: (model, lambda) => model.hessian(lambda) };
    case "augmented-lagrange":
      return {
        label: "Augmented Lagrange step",
        patience: 200,
        curvature: (model, lambda) => augmentedHessian(model, lambda, () => requireTime(control)),
      };
    case "quasi-newton":
      return dampedBfgs();
  }
}

/** The weights tried for the augmentation, as multiples of the problem's own curvature. */
const AUGMENTATIONS = [0.1, 1, 10, 100];

/**
 * The Hessian of L + (r/2) Σ eᵢ², where eᵢ is the distance of a binding row from its side: that of L with λᵢ − r eᵢ for
 * λᵢ, plus r Σ ∇cᵢ∇cᵢ′. r is the least weight that makes it positive definite, and never lets r eᵢ outweigh ∇f.
 */
function augmentedHessian(model: Model, multipliers: Float64Array, checkTime: () => void): Float64Array {
  const { low, high, normals, rowScale } = model;
  const binding = [...normals.keys()].filter((i) => model.isEquality(i) || multipliers[i] !== 0);
  const excess = new Float64Array(model.m);
  for (const i of binding) excess[i] = -(multipliers[i] > 0 ? low[i] : high[i]);
  const slope = largestMagnitude(model.gradient);
  const size = largestMagnitude(model.hessian(multipliers)) || slope;
  const augmented = (factor: number): Float64Array => {
    const weight = Math.min(factor * size, slope / largestMagnitude(excess) || 0);
    const hessian = model.hessian(excess.map((gap, i) => multipliers[i] - (weight * gap) / rowScale[i]));
    for (const i of binding) {
      checkTime();
      addOuter(hessian, normals[i], weight);
    }
    return hessian;
  };
  for (const factor of AUGMENTATIONS) {
    const hessian = augmented(factor);
    if (cholesky(hessian, model.n, 0, checkTime)) return hessian;
  }
  return augmented(AUGMENTATIONS[0]);
}

/** Powell's damping keeps d′y at least this share of d′Bd, and with that B positive definite. */
const LEAST_CURVATURE = 0.2;

/** B is kept in the program's own units, since a model's units change from point to point. */
function dampedBfgs(): Method {
  let estimate: Float64Array | undefined;
  let sized = false;
  const current = ({ gradient, unit }: Model): Float64Array =>
    (estimate ??= diagonalMatrix(unit.map((size) => (largestMagnitude(gradient) || 1) / size ** 2)));
  return {
    label: "Quasi-Newton step",
    patience: 300,
    curvature: (model) => scaleMatrix(current(model), model.unit, model.unit),
    learn(from, to, multipliers) {
      const matrix = current(from);
      const step = plus(to.point.x, from.point.x, -1);
      const change = plus(lagrangianGradient(to, multipliers), lagrangianGradient(from, multipliers), -1);
      const seen = dot(step, change);
      if (!sized && seen > 0) {
        const factor = clamp(seen / dot(step, multiplyVector(matrix, step)), 1 / MOST_RESCALING, MOST_RESCALING);
        matrix.forEach((entry, at) => (matrix[at] = entry * factor));
      }
      sized = true;
      const image = multiplyVector(matrix, step);
      const expected = dot(step, image);
      const share = seen < LEAST_CURVATURE * expected ? ((1 - LEAST_CURVATURE) * expected) / (expected - seen) : 1;
      const damped = change.map((entry, j) => share * entry + (1 - share) * image[j]);
      if (!(expected > 0) || !Number.isFinite(dot(damped, damped) / expected)) return;
      addOuter(matrix, image, -1 / expected);
      addOuter(matrix, damped, 1 / dot(step, damped));
    },
  };
}

function lagrangianGradient({ gradient, normals, rowScale, unit }: Model, multipliers: Float64Array): Float64Array {
  return normals
    .reduce((sum, normal, i) => plus(sum, normal, -multipliers[i] * rowScale[i]), gradient)
    .map((entry, j) => entry / unit[j]);
}
