import { describe, expect, test } from "vitest";
import { boundBox } from "../../../../src-solver/qp/nonconvex/box-bounds.ts";
import { BoxWalk } from "../../../../src-solver/qp/nonconvex/box-walk.ts";
import { searchFaces, searchVertices } from "../../../../src-solver/qp/nonconvex/exhaustive.ts";
import { boundBySplitting } from "../../../../src-solver/qp/nonconvex/spatial-bounds.ts";
import { solveQp } from "../../../../src-solver/qp/tasks/solve.ts";
import { rescaled } from "../convex/random-programs.ts";
import { leastValue, smallProblems, within } from "../enumeration.ts";
import { expiringAfter, freshSearch, near, randomBox } from "../support.ts";

describe("the global task", () => {
  test("agrees with enumeration on degenerate problems, bounded or not, in any units", () => {
    const statuses = new Set();
    for (const { seed, problem: original } of smallProblems(300)) {
      const [least, further] = [2000, 4000].map((radius) => leastValue(within(original, radius)));
      const expected = least === Infinity ? "infeasible" : further < least - 1 ? "unbounded" : "optimal";
      const { problem, factor } = rescaled(original, seed, seed % 2 ? 4 : 0);
      const { status, objective } = solveQp(problem, { task: "global" });
      expect(status, `seed ${seed}`).toBe(expected);
      if (status === "optimal") expect(near(objective / factor, least), `seed ${seed}`).toBe(true);
      statuses.add(status);
    }
    expect(statuses.size).toBe(3);
  });

  test.each([
    ["a box", randomBox(1, 60)],
    ["a polytope", randomBox(1, 14, 5)],
  ])("on %s gives a true bound and claims nothing when time runs out", (_, problem) => {
    const proved = solveQp(problem, { task: "global" });
    expect(proved).toMatchObject({ status: "optimal", gap: 0 });
    let gaps = 0;
    for (let checks = 30, status; status !== "optimal"; checks = Math.ceil(1.5 * checks)) {
      const {
        objective = Infinity,
        bound,
        gap,
        ...answer
      } = solveQp(problem, { task: "global", control: expiringAfter(checks) });
      ({ status } = answer);
      expect(objective).toBeGreaterThan(proved.objective - 1e-9);
      if (bound === undefined || status === "optimal") continue;
      expect(bound).toBeLessThanOrEqual(proved.objective);
      expect(gap).toBeCloseTo((objective - bound) / Math.abs(objective), 12);
      gaps++;
    }
    expect(gaps).toBeGreaterThan(0);
  });

  test("reports each better point as a whole answer", () => {
    const reported = [];
    const control = expiringAfter(Infinity, ({ best }) => reported.push(best));
    const answer = solveQp(randomBox(1, 40), { task: "global", control });
    expect(reported[0].objective).toBeGreaterThan(answer.objective);
    expect(reported.at(-1)).toMatchObject({ status: "local", x: answer.x, check: answer.check });
  });
});

// Restarts nearly always find the minimum first, which would hide a proof that cuts off too much.
describe("each proof, from a poor start and without restarts", () => {
  /** True if the proof came to its end and had to find a better point on the way. Splitting never ends on a valley of minima. */
  function proves(problem, proof, least) {
    const search = freshSearch(problem);
    const first = search.value;
    let nodes = 0;
    for (const bound of proof(search)) {
      expect(bound ?? -Infinity).toBeLessThanOrEqual(least + 1e-9);
      if (proof === boundBySplitting && ++nodes > 200) return false;
    }
    expect(near(search.value, least)).toBe(true);
    return !near(first, least);
  }
  const byBox = (search) => boundBox(search, Object.assign(new BoxWalk(search), { descend: () => 0 }));

  test.each([
    ["faces", searchFaces, () => true],
    ["splitting", boundBySplitting, () => true],
    ["vertices", searchVertices, ({ seed }) => seed % 5 === 0],
  ])("by %s reaches what enumeration finds", (_, proof, applies) => {
    const problems = [...smallProblems(proof === searchVertices ? 1200 : 400)]
      .filter(applies)
      .map(({ problem }) => within(problem, 5));
    const improved = problems.filter(
      (problem) => leastValue(problem) < Infinity && proves(problem, proof, leastValue(problem)),
    );
    expect(improved.length).toBeGreaterThan(10);
  });

  test("by a box's three cases reaches what the search of faces finds", () => {
    let improved = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const problem = randomBox(seed, 8, 0, 5 * (seed % 4));
      const search = freshSearch(problem);
      Array.from(searchFaces(search));
      improved += Number(proves(problem, byBox, search.value));
    }
    expect(improved).toBeGreaterThan(10);
  });
});
