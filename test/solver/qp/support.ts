import { unlimited } from "../../../src-solver/base/control.ts";
import { problemFromJson } from "../../../src-solver/qp/formats/json.ts";
import { LinearSystem } from "../../../src-solver/qp/linear/system.ts";
import { Search } from "../../../src-solver/qp/nonconvex/search.ts";
import { Run } from "../../../src-solver/qp/run.ts";
import { solveQp } from "../../../src-solver/qp/tasks/solve.ts";
import { seededRandom } from "../../../src-solver/base/random.ts";

export const list = (length, entry) => Array.from({ length }, (_, index) => entry(index));
export const problemOf = (json) => problemFromJson(json, "test").problem;
export const near = (value, expected) => Math.abs(value - expected) <= 1e-6 * (1 + Math.abs(expected));

/** A square matrix from its rows, written as "1 2; 3 4". */
export const matrix = (text) => text.split(";").map((row) => row.trim().split(/ +/).map(Number));

export function traced(problem, options = {}) {
  const steps = [];
  return { ...solveQp(problem, { ...options, trace: (step) => steps.push(step) }), steps };
}

/** A clock that runs out once it has been asked so many times. */
export function expiringAfter(checks, report = unlimited.report) {
  return { report, expired: () => checks-- <= 0 };
}

/** A dense, indefinite problem on the unit box, cut by some rows. `lift` is added to H's diagonal. */
export function randomBox(seed, n, rows = 0, lift = 0) {
  const random = seededRandom(seed);
  const entry = () => random.below(21) - 10;
  const half = list(n, (i) => list(i + 1, entry));
  return problemOf({
    H: list(n, (i) => list(n, (j) => half[Math.max(i, j)][Math.min(i, j)] + (i === j ? lift : 0))),
    c: list(n, () => entry() - lift / 2),
    constraints: list(rows, () => ({ a: list(n, entry), max: 3 })),
    lower: list(n, () => 0),
    upper: list(n, () => 1),
  });
}

/** A search that has made one descent and no more, or undefined if nothing is feasible. */
export function freshSearch(problem) {
  const run = new Run(problem, unlimited);
  const system = new LinearSystem(run);
  if (system.solve()) return undefined;
  const search = new Search(run, system.table, () => {});
  search.settle();
  return search;
}
