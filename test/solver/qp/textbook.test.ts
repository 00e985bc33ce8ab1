import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { problemFromJson } from "../../../src-solver/qp/formats/json.ts";
import { solveQp } from "../../../src-solver/qp/tasks/solve.ts";
import { distinct, isFeasible, valueAt } from "./enumeration.ts";

const cases = JSON.parse(readFileSync(new URL("../../cases/textbook-qp.json", import.meta.url), "utf8")).map(
  (entry) => ({
    ...entry,
    problem: problemFromJson(entry.problem, entry.id).problem,
  }),
);
const ofTask = (task) => cases.filter((entry) => entry.task === task);
const near = (x) => x.map((value) => expect.closeTo(value, 6));

function expectAnswer(answer, expected) {
  expect(answer.status).toBe(expected.status);
  if (expected.x) expect(answer.x).toEqual(near(expected.x));
  if ("objective" in expected) {
    expect(Math.abs(answer.objective - expected.objective)).toBeLessThan(1e-7 * Math.abs(expected.objective) + 1e-14);
  }
}

describe("the sources' examples", () => {
  test.each(ofTask("convex"))("$id by each method that applies", ({ problem, methods = [], expected }) => {
    for (const method of ["pivoting", "active-set", "wolfe-long", "liu-ling", "zhang", ...methods]) {
      expectAnswer(solveQp(problem, { method }), expected);
    }
  });

  test.each(ofTask("feasible"))("$id by each entering rule", ({ problem, expected }) => {
    for (const rule of ["distance", "deviation", "edge", "index"]) {
      const { status, x } = solveQp(problem, { task: "feasible", rule });
      expect(status).toBe(expected.status);
      expect(x !== undefined && isFeasible(problem, x)).toBe(status === "feasible");
    }
  });

  test.each(ofTask("vertices"))("$id has its vertices", ({ problem, expected }) => {
    const { vertices, rays } = solveQp(problem, { task: "vertices" });
    expect(vertices).toHaveLength(expected.vertices.length);
    expect(distinct(vertices)).toEqual(distinct(expected.vertices).map(near));
    expect(rays).toEqual([]);
  });

  test.each(ofTask("descent"))("$id has a descent direction or none", ({ problem, expected }) => {
    const { exists, x } = solveQp(problem, { task: "descent" });
    expect(exists).toBe(expected.exists);
    expect(x !== undefined && isFeasible(problem, x) && valueAt(problem, x) < 0).toBe(expected.exists);
  });

  test.each(ofTask("nonconvex"))("$id has its global minimum and its verdicts", ({ problem, expected }) => {
    const best = solveQp(problem, { task: "global" });
    expectAnswer(best, expected);
    expectAnswer(solveQp(problem), { ...expected, status: "local" });
    const verdict = (x) =>
      solveQp(problem, { task: "check", start: x.map((value) => Number(value.toFixed(7))) }).verdict;
    for (const { x } of [best, ...(expected.localMinima ?? [])]) expect(verdict(x)).toBe("local-minimum");
    for (const x of expected.kktNotMinima ?? []) expect(verdict(x)).toBe("kkt-only");
  });
});
