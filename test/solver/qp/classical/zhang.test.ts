import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { solveQp } from "../../../../src-solver/qp/tasks/solve.ts";
import { randomProgram } from "../convex/random-programs.ts";
import { matrix, near, problemOf, randomBox, traced } from "../support.ts";

const cases = JSON.parse(readFileSync(new URL("../../../cases/textbook-qp.json", import.meta.url), "utf8"));
const caseOf = (id) => cases.find((entry) => entry.id === id);
const stepsOf = (id) => traced(problemOf(caseOf(id).problem), { method: "zhang" }).steps;
const isGuarded = (steps) => steps.some(({ action }) => action.startsWith("Anti-cycling guard"));

/** The part of a step's table that the book prints, in the book's order, against its entries over a denominator. */
function expectTable({ table }, rows, columns, entries, denominator = 1) {
  const places = (labels, shown) => shown.split(" ").map((label) => labels.indexOf(label));
  const [rowPlaces, columnPlaces] = [places(table.rows, rows), places(table.columns, `${columns} deviation`)];
  for (const found of [rowPlaces, columnPlaces]) expect(found).toEqual(found.toSorted());
  expect(rowPlaces.map((row) => columnPlaces.map((column) => table.entries[row][column]))).toEqual(
    matrix(entries).map((row) => row.map((entry) => expect.closeTo(entry / denominator, 4))),
  );
}

// prettier-ignore
describe("the book's tables", () => {
  test("3.9 to 3.12, of example 3.2.1", () => {
    const steps = stepsOf("zhang-3.2.1");
    expect(steps).toHaveLength(4);
    expectTable(steps[0], "h1 h2 h3 h4 a1 a2", "e1 e2 e3 e4 e5 e6",
      "1 2 -1 1 1 -2 3; 2 5 0 3 2 6 1; -1 0 5 1 -1 -1 -4; 1 3 1 2 -4 1 5; -1 -2 1 4 0 0 2; 2 -6 1 -1 0 0 -1");
    expectTable(steps[1], "h1 h3 h4 e2 a2", "e1 e3 e4 h2 e6",
      ".25 -1.25 -1.5 .5 -5 2; -1.25 6.25 7.5 -.5 2 -1; -1.5 7.5 34 -2 13 20; -.5 .5 2 0 0 1; 5 -2 -13 0 0 -7");
    expectTable(steps[2], "e6 h3 h4 e2 e1", "a2 e3 e4 h2 h1",
      "1 -23 -17 10 -20 47; -23 529 391 -30 -40 -181; -17 391 2789 -70 -260 2401; -10 30 70 0 0 30; 20 40 260 0 0 140", 100);
    // The book misprints e2's deviation as 0.4023.
    expectTable(steps[3], "e6 e3 h4 e2 e1", "a2 h3 e4 h2 h1",
      `0 -.0435 0 .087 -.2174 .3913; .0435 .189 -.7391 .0567 .0756 .3422; 0 .7391 25 -.4783 -2.3043 25.3478;
       -.087 .0567 .4783 .017 .0227 .4026; .2174 .0756 2.3043 .0227 .0302 1.5369`);
  });

  test("3.14 to 3.17, of example 3.3.1", () => {
    const steps = stepsOf("zhang-3.3.1");
    expect(steps).toHaveLength(5);
    expectTable(steps[1], "h1 h2 e4 e3 a2", "e1 e2 a1 h3 e5",
      "37 -37 -7 5 35 154; -37 37 7 20 190 -79; -7 7 2 -5 -10 6; -5 -20 5 0 0 40; -35 -190 10 0 0 430", 25);
    expectTable(steps[2], "h1 e2 e4 e3 a2", "e1 h2 a1 h3 e5",
      "0 -37 0 37 333 111; 37 25 -7 -20 -190 79; 0 7 1 -13 -68 31; -37 -20 13 16 152 -4; -333 -190 68 152 1444 36", 37);
    expectTable(steps[3], "h1 −e2 e4 e3 a2", "e1 −h2 a1 h3 e5",
      "0 37 0 37 333 111; -37 25 7 20 190 -5; 0 -7 1 -13 -68 31; -37 20 13 16 152 -4; -333 190 68 152 1444 36", 37);
    expectTable(steps[4], "h1 −h2 e4 e3 a2", "e1 −e2 a1 h3 e5",
      "37 37 -7 5 35 80; 37 37 -7 -20 -190 5; -7 -7 2 -5 -10 20; -5 20 5 0 0 0; -35 190 10 0 0 50", 25);
  });

  test("3.19 to 3.25, of example 3.3.2", () => {
    const steps = stepsOf("zhang-3.3.2");
    expect(steps).toHaveLength(9);
    expectTable(steps[1], "e5 h2 h3 a1 e1", "a2 e2 e3 e4 h1",
      "1 0 -3 -1 -1 3.75; 0 1 -1 1 -1 -2.25; -3 -1 10 2 2 -9.5; 1 -1 -2 0 0 7; 1 1 -2 0 0 5");
    expectTable(steps[2], "e5 h2 e3 a1 e1", "a2 e2 h3 e4 h1",
      "1 -3 -3 -4 -4 9; -3 9 -1 12 -8 -32; 3 1 1 -2 -2 9.5; 4 -12 -2 4 4 51; 4 8 -2 4 4 31", 10);
    expectTable(steps[3], "e5 e2 e3 a1 e1", "a2 h2 h3 e4 h1",
      "0 -3 -3 0 -6 -1.5; 3 10 1 -12 8 32; 3 1 1 -3 -1 11.75; 0 -12 -3 18 -6 7.5; 6 8 -1 -6 10 53.5", 9);
    expectTable(steps[4], "e5 −e2 e3 a1 e1", "a2 −h2 h3 e4 h1",
      "0 3 -3 0 -6 -1.5; -3 10 -1 12 -8 4; 3 -1 1 -3 -1 11.75; 0 12 -3 18 -6 7.5; 6 -8 -1 -6 10 53.5", 9);
    expectTable(steps[5], "−h2 a2 e3 a1 e1", "−e2 e5 h3 e4 h1",
      "0 3 1 0 2 .5; -3 10 3 4 4 3; -1 3 1 1 1 2.25; 0 4 1 2 2 1.5; -2 4 1 2 2 7.5");
    expectTable(steps[7], "−h2 a2 e3 a1 −h1", "−e2 e5 h3 e4 −e1",
      "2 -1 0 -2 -1 -1; 1 2 1 0 -2 0; 0 1 .5 0 -.5 1.5; 2 0 0 0 -1 0; -1 2 .5 1 .5 .75");
    expectTable(steps[8], "−e2 a2 e3 a1 −h1", "−h2 e5 h3 e4 −e1",
      ".5 .5 0 1 .5 .5; .5 2.5 1 1 -1.5 .5; 0 1 .5 0 -.5 1.5; 1 1 0 2 0 1; -.5 1.5 .5 0 0 .25");
  });
});

describe("the anti-cycling guard", () => {
  // The free choice of an entry follows the order of the columns, so that order decides whether the rules cycle.
  test.each(["cycling-3.2.1", "cycling-3.3.1"])("ends %s in every order of its variables and rows", (id) => {
    const { problem, expected } = caseOf(id);
    const orders = [(list) => list, (list) => list?.toReversed()];
    const answers = orders.flatMap((ofVariables) =>
      orders.map((ofRows) => {
        const reordered = {
          H: ofVariables(problem.H.map(ofVariables)),
          c: ofVariables(problem.c),
          constraints: ofRows(problem.constraints.map((row) => ({ ...row, a: ofVariables(row.a) }))),
          lower: ofVariables(problem.lower),
          upper: ofVariables(problem.upper),
        };
        return traced(problemOf(reordered), { method: "zhang", strict: true });
      }),
    );
    for (const answer of answers) {
      expect(answer).toMatchObject({ status: "optimal", objective: expect.closeTo(expected.objective, 10) });
    }
    expect(answers.some(({ steps }) => isGuarded(steps))).toBe(true);
  });

  test.each([208, 244, 289, 1436, 1628, 1902])(
    "takes over on random program %i, and agrees with the engine",
    (seed) => {
      const problem = randomProgram(seed);
      const { status, objective, steps } = traced(problem, { method: "zhang" });
      expect([status, isGuarded(steps), near(objective, solveQp(problem).objective)]).toEqual(["optimal", true, true]);
    },
  );
});

test("agrees with the engine on a dense problem of 100 variables", () => {
  const problem = randomBox(1, 100, 30, 130);
  expect(solveQp(problem, { method: "zhang" }).objective).toBeCloseTo(solveQp(problem).objective, 8);
});

test("refuses an objective that is not convex", () => {
  expect(solveQp(randomBox(1, 4), { method: "zhang" })).toMatchObject({
    status: "stopped",
    message: expect.stringContaining("needs a convex objective"),
  });
});
