import { describe, expect, test } from "vitest";
import { matrix, problemOf, traced } from "../support.ts";
import { randomProgram } from "../convex/random-programs.ts";

const close = (values) => values.map((value) => expect.closeTo(value, 9));
const actions = ({ steps }) => steps.map(({ action }) => action);
/** The points that a trace visits, without repeats. */
const path = ({ steps }) =>
  steps.map(({ x }) => x).filter((x, at, all) => at === 0 || x.some((v, j) => Math.abs(v - all[at - 1][j]) > 1e-12));

const WOLFE = problemOf({
  H: matrix("1 0 0; 0 1 0; 0 0 1"),
  c: [1, 0, -2],
  constraints: [{ a: [1, -1, 1], min: 1, max: 1 }],
  lower: [0, 0, 0],
});

describe("each method takes its own steps", () => {
  test("active-set walks the lecture's path", () => {
    const constraints = [{ a: [-3, -2], min: -6 }];
    const answer = traced(problemOf({ H: matrix("2 -1; -1 4"), c: [-1, -10], constraints, lower: [0, 0] }), {
      method: "active-set",
    });
    expect(path(answer)).toEqual(
      [
        [0, 0],
        [0, 2.5],
        [2 / 7, 18 / 7],
        [0.5, 2.25],
      ].map(close),
    );
    expect(answer.multipliers.rows).toEqual(close([0.75]));
  });

  test("active-set reaches the constraints in phase 1, then stays within them and only descends", () => {
    const answer = traced(WOLFE, { method: "active-set" });
    expect(answer.steps[0].violation).toBe(1);
    const first = actions(answer).findLastIndex((action) => action.startsWith("Phase 1"));
    const feasible = answer.steps.slice(first);
    expect(feasible.map(({ violation }) => violation)).toEqual(close(feasible.map(() => 0)));
    expect(feasible.every((step, at) => at === 0 || step.objective <= feasible[at - 1].objective)).toBe(true);
  });

  test.each(["null-space", "lagrange"])("%s gives the lecture's multipliers", (method) => {
    const constraints = [
      { a: [1, 1, 1], min: 4, max: 4 },
      { a: [2, -1, 1], min: 2, max: 2 },
    ];
    const answer = traced(problemOf({ H: matrix("2 -2 0; -2 4 0; 0 0 2"), c: [0, 0, 1], constraints }), { method });
    expect(answer.multipliers.rows).toEqual(close([29 / 11, -15 / 11]));
    expect(answer.steps[0].table.entries).toHaveLength(method === "lagrange" ? 5 : 1);
  });

  test("Wolfe's forms have two and three phases, and Liu and Ling's method has one and takes fewer steps", () => {
    const [short, long, single] = ["wolfe-short", "wolfe-long", "liu-ling"].map((method) => traced(WOLFE, { method }));
    const phases = (answer) => [...new Set(actions(answer).map((action) => action.split(/[:,]/)[0]))];
    expect(phases(short)).toEqual(["Phase 1", "Phase 2"]);
    expect(phases(long)).toEqual(["Phase 1", "Phase 2", "Phase 3"]);
    expect(phases(single)).toEqual(["One phase"]);
    expect(single.iterations).toBeLessThan(short.iterations);
  });

  test("Liu and Ling's method finishes where the printed rule stalls", () => {
    const stalls = Array.from({ length: 100 }, (_, seed) => traced(randomProgram(seed), { method: "liu-ling" })).filter(
      (answer) => actions(answer).some((action) => action.includes("bars every improving column")),
    );
    expect(new Set(stalls.map(({ status }) => status))).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
  });

  test("no method cycles on Beale's linear program", () => {
    const constraints = [
      { a: [0.25, -8, -1, 9], max: 0 },
      { a: [0.5, -12, -0.5, 3], max: 0 },
      { a: [0, 0, 1, 0], max: 1 },
    ];
    const problem = problemOf({ c: [-0.75, 20, -0.5, 6], constraints, lower: [0, 0, 0, 0] });
    for (const method of ["active-set", "wolfe-long", "liu-ling"]) {
      expect(traced(problem, { method }).objective).toBeCloseTo(-1.25, 12);
    }
  });
});
