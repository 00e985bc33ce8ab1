import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { NLP_METHODS } from "../../src-solver/nonlinear/program.ts";
import { solveNlp } from "../../src-solver/nonlinear/sqp/solve.ts";
import { QP_METHODS } from "../../src-solver/qp/answer.ts";
import { solveQp } from "../../src-solver/qp/tasks/solve.ts";
import { randomProgram } from "./qp/convex/random-programs.ts";
import { near, problemOf, randomBox } from "./qp/support.ts";

const forbidden = { message: expect.stringContaining("the strict option forbids") };

describe("QP methods with the switch forbidden", () => {
  const free = (sides, absent) => sides.map(() => absent);
  const withEqualitiesOnly = (problem) => {
    const sides = problem.rowLower.map((side) => (Number.isFinite(side) ? side : 0));
    const [lower, upper] = [free(problem.lower, -Infinity), free(problem.upper, Infinity)];
    return { ...problem, lower, upper, rowLower: sides, rowUpper: sides };
  };

  test.each(QP_METHODS)("%s reaches the engine's answer by itself, or stops where it would have switched", (method) => {
    const counts = { alone: 0, switched: 0 };
    for (let seed = 1; seed <= 200; seed++) {
      const general = randomProgram(seed);
      const problem = method === "null-space" || method === "lagrange" ? withEqualitiesOnly(general) : general;
      const [usual, strict] = [false, true].map((strict) => solveQp(problem, { method, strict }));
      expect(strict).not.toHaveProperty("finishedWith");
      if (usual.finishedWith) {
        expect([usual.finishedWith, strict]).toMatchObject(["lemke", { status: "stopped", ...forbidden }]);
        counts.switched++;
        continue;
      }
      expect(strict).toEqual(usual);
      if (method === "wolfe-short" && strict.status === "stopped") continue;
      const { status, objective = 0 } = solveQp(problem);
      expect([strict.status, near(strict.objective ?? 0, objective)], `seed ${seed}`).toEqual([status, true]);
      counts.alone++;
    }
    expect(counts.alone).toBeGreaterThan(method === "wolfe-short" ? 50 : 100);
    expect(counts.switched > 0).toBe(method === "liu-ling");
  });

  // prettier-ignore
  const convexOnEqualities = problemOf({ H: [[2, 0], [0, -1]], constraints: [{ a: [0, 1], min: 1, max: 1 }] });

  test.each([
    ["optimal", convexOnEqualities],
    ["local", randomBox(1, 5)],
  ])("pivoting hands an indefinite H to the active-set method, for an answer that is %s", (status, problem) => {
    expect(solveQp(problem)).toMatchObject({ status, finishedWith: "active-set" });
    expect(solveQp(problem, { strict: true })).toMatchObject({ status: "stopped", ...forbidden });
    for (const options of [{ method: "active-set" }, { task: "global" }]) {
      const answer = solveQp(problem, { ...options, strict: true });
      expect([answer.x.length, answer.finishedWith]).toEqual([problem.linear.length, undefined]);
    }
  });
});

describe("nonlinear methods with the switch forbidden", () => {
  const cases = JSON.parse(readFileSync(new URL("../cases/textbook-nlp.json", import.meta.url), "utf8"));

  test.each(NLP_METHODS)("%s takes no step with another's curvature, and claims only true minima", (method) => {
    const counts = { solved: 0, switched: 0 };
    for (const { id, problem, expected } of cases) {
      const [usual, strict] = [false, true].map((strict) => {
        const actions = [];
        const answer = solveNlp(problem, { method, strict, trace: ({ action }) => actions.push(action) });
        return { answer, isFinished: actions.some((action) => action.includes("finished with exact curvature")) };
      });
      expect(strict.answer, id).not.toHaveProperty("finishedWith");
      if (usual.answer.finishedWith) {
        expect([usual.answer.finishedWith, usual.isFinished, strict.isFinished], id).toEqual(["lagrange", true, false]);
        counts.switched++;
      } else expect(strict.answer, id).toEqual(usual.answer);
      if (["optimal", "local"].includes(strict.answer.status)) {
        const minima = [expected.objective, ...(expected.otherLocalMinima ?? [])];
        expect(
          minima.some((minimum) => near(strict.answer.objective, minimum)),
          id,
        ).toBe(true);
        counts.solved++;
      } else expect(strict.answer, id).toMatchObject(forbidden);
    }
    expect(counts).toEqual(
      { slp: { solved: 12, switched: 5 }, newton: { solved: 10, switched: 6 } }[method] ?? { solved: 12, switched: 0 },
    );
  });
});
