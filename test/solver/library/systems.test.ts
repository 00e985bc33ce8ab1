import { expect, test } from "vitest";
import { solveLinearSystems, solveQp } from "../../../src-solver/index.ts";

const rows = [
  [1e4, -2e4, 1e4, 1e4],
  [4, -1, 1, -1],
  [-6, 3, -2, 1],
];
const problem = { constraints: rows.map((a) => ({ a })), lower: [-1, 0, 1, null], upper: [1, 1, 2, 5] };

test("each right-hand side gets the status of a cold solve, and a repeat takes no pivot", () => {
  const sides = [1, 3, 3, 50, 5].map((b) => [{ min: 1e4 * b, max: 1e4 * b }, { min: -2 }, { min: 1, max: null }]);
  const answers = solveLinearSystems(problem, sides);
  const cold = sides.map((list) =>
    solveQp({ ...problem, constraints: list.map((entry, row) => ({ ...entry, a: rows[row] })) }, { task: "feasible" }),
  );
  expect(answers.map(({ status }) => status)).toEqual(["feasible", "feasible", "feasible", "infeasible", "feasible"]);
  expect(answers.map(({ status }) => status)).toEqual(cold.map(({ status }) => status));
  expect([answers[2].iterations, cold[2].iterations > 0]).toEqual([0, true]);
});

test.each([
  [[[{ min: 1 }]], /Right-hand side 1 has 1 entry. Give 3/],
  [[[{}, {}, { min: 2, max: 1 }]], /Right-hand side 1: constraints\[2\]\.min is 2, above/],
  [[[{}, {}, { mni: 2 }]], /mni/],
])("a bad right-hand side is refused by its place: %#", (sides, message) => {
  expect(() => solveLinearSystems(problem, sides)).toThrow(message);
});
