import type { NlpProblem } from "../nonlinear/problem.ts";
import { asMatrices, sheetOfFormulas } from "./convert.ts";
import type { Sheet } from "./sheet.ts";

const example = (name: string, note: string, problem: Omit<NlpProblem, "variables">, rest?: Partial<Sheet>): Sheet => ({
  ...sheetOfFormulas(name, { variables: ["x", "y"], ...problem }),
  note,
  ...rest,
});

/** At least one for each task. */
export function workedExamples(): Sheet[] {
  const minimumVariance = sheetOfFormulas("", {
    variables: ["bonds", "shares", "gold"],
    minimize: "0.0025*bonds^2 + 0.04*shares^2 + 0.0225*gold^2 + 0.004*bonds*shares + 0.006*shares*gold",
    constraints: ["bonds + shares + gold = 1", "0.03*bonds + 0.08*shares + 0.04*gold >= 0.055"],
    lower: [0, 0, 0],
  });
  return [
    example(
      "Nearest point of a polygon",
      "A convex QP. The point nearest to (3, 2) is (2, 1), on the edge x + y = 3. Step through the pivots, then compare the methods' paths.",
      { minimize: "(x - 3)^2 + (y - 2)^2", constraints: ["x + y <= 3", "x - y <= 1.5", "y - x <= 2"], lower: [0, 0] },
    ),
    {
      ...asMatrices(minimumVariance),
      name: "Minimum variance for a return",
      note: "A portfolio as matrices: H is twice the covariance, row a1 is the budget and row a2 asks for 5.5%. Its multiplier is the variance that more return costs.",
    },
    example(
      "A curved valley in a disc",
      "A nonlinear program: Rosenbrock's function, whose minimum at (1, 1) lies outside the disc. Compare the five methods to see what curvature is worth.",
      { minimize: "100*(y - x^2)^2 + (1 - x)^2", constraints: ["x^2 + y^2 <= 1.5"], start: [-1, 0.5] },
    ),
    example(
      "Stepping off a saddle",
      "Newton's steps lead to (0, 1), which meets the KKT conditions but is no minimum. The second-order check finds the way on, to 0.75.",
      { minimize: "x^2 + y^2", constraints: ["x^2 + y >= 1"], lower: [-1, 0], upper: [1.5, 1.5], start: [0, 0] },
      { method: "nlp-newton" },
    ),
    example(
      "The lowest of several minima",
      "A concave objective has its minima at corners. Solve stops at one of them; this task proves which is lowest.",
      { minimize: "-(x - 1.5)^2 - 2*(y - 1)^2", constraints: ["x + 2*y <= 6", "3*x + y <= 10"], lower: [0, 0] },
      { task: "global" },
    ),
    example(
      "Constraints in conflict",
      "No point meets all three. The certificate gives weights with which they add up to a contradiction. Raise the 2 to 3 to find a point.",
      { minimize: "0", constraints: ["x + 2*y >= 4", "2*x + y >= 4", "x + y <= 2"] },
      { task: "feasible" },
    ),
    example(
      "Corners of an open region",
      "The region is unbounded: each of its points is a mix of three vertices plus some way along two rays.",
      { minimize: "0", constraints: ["x + 2*y >= 4", "3*x + y >= 6", "y - x <= 7", "x - 2*y <= 4"], lower: [null, 0] },
      { task: "vertices" },
    ),
    example(
      "A way down in a cone",
      "The objective rises along both axes, yet it falls between them. The task finds such a direction, or proves that there is none.",
      { minimize: "x^2 - 3*x*y + y^2", lower: [0, 0] },
      { task: "descent" },
    ),
    example(
      "Is this point a minimum?",
      "The start (1, 0) meets the KKT conditions, but the objective curves down along the edge. Change the start of x to 2 to see a true minimum.",
      { minimize: "y - (x - 1)^2", constraints: ["x + y <= 3"], lower: [0, 0], upper: [2, null], start: [1, 0] },
      { task: "check" },
    ),
  ];
}
