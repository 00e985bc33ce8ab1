import { clamp } from "../../linalg/vectors.ts";
import { requireTime, type Control } from "../../base/control.ts";
import { solveConvex } from "../../qp/convex/solve.ts";
import type { Random } from "../../base/random.ts";
import type { NonlinearProgram } from "../program.ts";
import { evaluate, Model } from "./model.ts";
import { overLinearRows } from "./proofs.ts";
import { diagonalMatrix } from "./hessians.ts";

/** How far from an undefined start, in multiples of each variable's size, a defined one is sought. */
const DOMAIN_SEARCH = [0.01, 0.1, 1, 10, 100, 1e4];
const TRIES_PER_DISTANCE = 20;

/** A start that misses a variable's range by more than its width says nothing of which end is better: take the middle. */
export function recentred({ lower, upper }: NonlinearProgram, start: Float64Array): Float64Array {
  return start.map((value, j) =>
    Math.max(lower[j] - value, value - upper[j]) > upper[j] - lower[j] ? (lower[j] + upper[j]) / 2 : value,
  );
}

/** A variable that no formula uses is fixed at its start. It has no cost, so the subproblems would move it at will. */
export function withUnusedFixed(program: NonlinearProgram, start: Float64Array): NonlinearProgram {
  const { objective, constraints, lower, upper } = program;
  const functions = [objective, ...constraints.map(({ body }) => body)];
  const unused = Array.from(start, (_, j) => !functions.some(({ uses }) => uses(j)));
  const fixed = (bounds: Float64Array): Float64Array =>
    bounds.map((bound, j) => (unused[j] ? clamp(start[j], lower[j], upper[j]) : bound));
  return { ...program, lower: fixed(lower), upper: fixed(upper) };
}

/** The nearest point that meets the bounds and the linear rows, or the rows that are proved to conflict. */
export function meetLinearRows(
  program: NonlinearProgram,
  near: Float64Array,
  control: Control,
): Float64Array | { conflict: number[] } {
  const x = near.map((value, j) => clamp(value, program.lower[j], program.upper[j]));
  const holds = program.constraints.every(
    ({ body, min, max }) => body.degree > 1 || (body.value(x) >= min && body.value(x) <= max),
  );
  if (holds) return x;
  const weights = x.map((value) => 1 / Math.max(1, value * value));
  const distance = { hessian: diagonalMatrix(weights), linear: x.map((value, j) => -value * weights[j]), constant: 0 };
  const result = solveConvex(overLinearRows(program, distance), { control });
  requireTime(control);
  if (result.status === "infeasible") {
    return { conflict: [...program.constraints.keys()].filter((i) => result.certificate.rows[i] !== 0) };
  }
  return result.status === "optimal" ? result.x : x;
}

/** A model at a point about `distance` sizes from x, in the direction that `draw` gives, on the linear rows. */
export function displaced(
  program: NonlinearProgram,
  x: Float64Array,
  draw: () => number,
  control: Control,
): Model | null {
  const moved = x.map((value, j) => {
    const [lower, upper] = [program.lower[j], program.upper[j]];
    const shift = draw() * Math.min(Math.max(1, Math.abs(value)), upper - lower);
    return value + shift < lower || value + shift > upper ? value - shift : value + shift;
  });
  requireTime(control);
  const met = meetLinearRows(program, moved, control);
  return met instanceof Float64Array ? Model.at(program, evaluate(program, met)) : null;
}

/** A model near x where every formula is defined. Logarithms and roots mostly want larger values, so those come first. */
export function enterDomain(
  program: NonlinearProgram,
  x: Float64Array,
  random: Random,
  control: Control,
): Model | null {
  for (const distance of DOMAIN_SEARCH) {
    for (let count = 0; count < TRIES_PER_DISTANCE; count++) {
      const draw = (): number => distance * (count === 0 ? 1 : count % 2 ? random.normal() : 2 * random.uniform());
      const model = displaced(program, x, draw, control);
      if (model) return model;
    }
  }
  return null;
}
