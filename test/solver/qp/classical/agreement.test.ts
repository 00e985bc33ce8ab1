import { describe, expect, test } from "vitest";
import { solveQp } from "../../../../src-solver/qp/tasks/solve.ts";
import { randomProgram, rescaled } from "../convex/random-programs.ts";
import { near } from "../support.ts";

/** The same problem with each inequality made an equality or dropped. */
function withEqualitiesOnly(problem) {
  const side = (absent) => problem.rowLower.map((low, i) => (Number.isFinite(low) && i % 3 ? low : absent));
  const bound = (absent) => problem.lower.map((low, j) => (low === problem.upper[j] ? low : absent));
  return {
    ...problem,
    lower: bound(-Infinity),
    upper: bound(Infinity),
    rowLower: side(-Infinity),
    rowUpper: side(Infinity),
  };
}

const GENERAL = ["active-set", "zhang", "wolfe-short", "wolfe-long", "liu-ling"];

test.each(["pivoting", "active-set"])("%s reaches the same answer from any start", (method) => {
  for (let seed = 1; seed <= 300; seed++) {
    const problem = randomProgram(seed);
    const expected = solveQp(problem);
    const { status, objective } = solveQp(problem, {
      method,
      start: problem.lower.map((_, j) => 4 * Math.sin(seed + j)),
    });
    expect(status, `seed ${seed}`).toBe(expected.status);
    if (status === "optimal") expect(near(objective, expected.objective), `seed ${seed}`).toBe(true);
  }
});

describe.each([
  ["any constraints", (problem) => problem, GENERAL],
  ["equalities", withEqualitiesOnly, [...GENERAL, "null-space", "lagrange"]],
])("on degenerate and singular problems with %s", (_, shape, methods) => {
  test.each([0, 4])("every method agrees with the default, in units off by up to %i decades", (decades) => {
    const seen = new Set();
    for (let seed = 1; seed <= 300; seed++) {
      const original = shape(randomProgram(seed));
      const expected = solveQp(original);
      const { problem, factor } = rescaled(original, seed, decades);
      for (const method of methods) {
        const { status, objective, message } = solveQp(problem, { method });
        if (method === "wolfe-short" && message?.includes("short form needs")) continue;
        expect(status, `${method}, seed ${seed}`).toBe(expected.status);
        if (status === "optimal")
          expect(near(objective / factor, expected.objective), `${method}, seed ${seed}`).toBe(true);
        seen.add(`${method} ${status}`);
      }
    }
    // Where the short form applies, the objective is bounded below.
    expect(seen.size).toBe(3 * methods.length - 1);
  });
});
