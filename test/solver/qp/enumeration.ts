// Brute force over every set of tight constraints: an oracle for small problems that shares nothing with the solvers.
import { seededRandom } from "../../../src-solver/base/random.ts";
import { randomProgram } from "./convex/random-programs.ts";

export const inner = (a, b) => [...a].reduce((sum, value, at) => sum + value * b[at], 0);
const rowsOf = (matrix, n) => Array.from({ length: matrix.length / n }, (_, i) => [...matrix.slice(i * n, i * n + n)]);
export const bend = ({ hessian }, x) => rowsOf(hessian, x.length).map((row) => inner(row, x));
export const valueAt = (problem, x) => inner(bend(problem, x), x) / 2 + inner(problem.linear, x);

/** The bounds and then the rows. */
export function constraintsOf({ lower, upper, rows, rowLower, rowUpper }) {
  const unit = (j) => Array.from(lower, (_, k) => Number(j === k));
  return [
    ...Array.from(lower, (min, j) => ({ a: unit(j), min, max: upper[j] })),
    ...rowsOf(rows, lower.length).map((a, i) => ({ a, min: rowLower[i], max: rowUpper[i] })),
  ];
}

export function isFeasible(problem, x, slack = 1e-9) {
  return constraintsOf(problem).every(({ a, min, max }) => inner(a, x) >= min - slack && inner(a, x) <= max + slack);
}

/** The solution of a square system given with its right-hand side as a last column, or null if it is singular. */
function solveSquare(rows) {
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((at, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[at][k]) ? i : at), k);
    if (Math.abs(rows[best][k]) < 1e-9) return null;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    rows = rows.map((row, i) => (i === k ? row : row.map((value, j) => value - (row[k] / rows[k][k]) * rows[k][j])));
  }
  return rows.map((row, k) => row.at(-1) / row[k]);
}

/** Every choice of at most `most` sides, one to a constraint. */
function* tightSets(constraints, most) {
  yield [];
  if (most === 0) return;
  for (const [at, { a, min, max }] of constraints.entries()) {
    for (const side of new Set([min, max].filter(Number.isFinite))) {
      for (const rest of tightSets(constraints.slice(at + 1), most - 1)) yield [{ a, side }, ...rest];
    }
  }
}

/** The feasible points that are the only stationary point of some face. A bounded set's minimum is among them. */
export function stationaryPoints(problem) {
  const n = problem.linear.length;
  const points = [];
  for (const tight of tightSets(constraintsOf(problem), n)) {
    const x = solveSquare([
      ...rowsOf(problem.hessian, n).map((row, j) => [...row, ...tight.map(({ a }) => a[j]), -problem.linear[j]]),
      ...tight.map(({ a, side }) => [...a, ...tight.map(() => 0), side]),
    ])?.slice(0, n);
    if (x && isFeasible(problem, x)) points.push(x);
  }
  return distinct(points);
}

export function distinct(points) {
  const key = (x) => x.map((value) => Math.round(value * 1e6 + 0.1234) + 0).join();
  return [...new Map(points.map((x) => [key(x), x]))].sort(([a], [b]) => a.localeCompare(b)).map(([, x]) => x);
}

export const leastValue = (problem) => Math.min(...stationaryPoints(problem).map((x) => valueAt(problem, x)));

export const allVertices = (problem) => stationaryPoints({ ...problem, hessian: problem.hessian.map(() => 0) });

/** The problem cut down to a cube. */
export function within(problem, radius, centre = problem.lower.map(() => 0)) {
  return {
    ...problem,
    lower: problem.lower.map((bound, j) => Math.max(bound, centre[j] - radius)),
    upper: problem.upper.map((bound, j) => Math.min(bound, centre[j] + radius)),
  };
}

/** The constraints with every side at 0, and the objective x'Hx/2. */
export function coneOf(problem) {
  const zeroed = (key) => [key, problem[key].map((side) => (Number.isFinite(side) ? 0 : side))];
  return { ...problem, ...Object.fromEntries(["lower", "upper", "rowLower", "rowUpper", "linear"].map(zeroed)) };
}

/** `count` degenerate problems that are small enough to enumerate, with an H of any kind. Every fifth is concave. */
export function* smallProblems(count, firstSeed = 1) {
  for (let seed = firstSeed; count > 0; seed++) {
    const problem = randomProgram(seed);
    const [n, random] = [problem.linear.length, seededRandom(-seed)];
    if (n > 4 || problem.rowLower.length > 4) continue;
    const hessian = problem.hessian.map((entry) => 0 - entry);
    for (let i = 0; i < n && seed % 5 !== 0; i++) {
      for (let j = 0; j <= i; j++) {
        hessian[i * n + j] = hessian[j * n + i] = random.below(3) ? random.below(7) - (i === j ? 2 : 3) : 0;
      }
    }
    count--;
    yield { seed, problem: { ...problem, hessian } };
  }
}
