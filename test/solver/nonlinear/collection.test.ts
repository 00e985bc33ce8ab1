import { describe, expect, it } from "vitest";
import { compileConstraint } from "../../../src-solver/nonlinear/formula.ts";
import { NLP_METHODS } from "../../../src-solver/nonlinear/program.ts";
import { solveNlp } from "../../../src-solver/nonlinear/sqp/solve.ts";
import { collection, minimumReached } from "./collection.ts";

/** Its minimum is a cusp, where no multipliers exist. */
const WITHOUT_KKT_POINT = 13;

function worstViolation({ constraints, variables }, x) {
  const gaps = constraints.map((text) => {
    const { difference, relation } = compileConstraint(text, variables);
    const value = difference.value(x);
    return { "=": Math.abs(value), "<=": value, ">=": -value }[relation];
  });
  return Math.max(0, ...gaps);
}

describe.each(NLP_METHODS)("%s on the Hock-Schittkowski problems", (method) => {
  it("reaches a known minimum of each", () => {
    const misses = collection.filter(({ number, problem, minima }) => {
      const answer = solveNlp(problem, { method });
      return (
        number !== WITHOUT_KKT_POINT && (minimumReached(answer, minima) < 0 || worstViolation(problem, answer.x) > 1e-6)
      );
    });
    expect(misses.map(({ number }) => number)).toEqual([]);
  });

  it("comes near the cusp, and does not call it checked", () => {
    const { problem } = collection.find(({ number }) => number === WITHOUT_KKT_POINT);
    expect(solveNlp(problem, { method })).toMatchObject({ status: "feasible", objective: expect.closeTo(1, 2) });
  });
});
