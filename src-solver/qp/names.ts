import type { QuadraticProgram } from "./problem.ts";

/** What messages and pivot tables call the variables and the rows. */
export interface Names {
  variables: string[];
  rows: string[];
}

/** x1, x2, … and a1, a2, … */
export function defaultNames(problem: QuadraticProgram): Names {
  return {
    variables: Array.from(problem.linear, (_, index) => `x${index + 1}`),
    rows: Array.from(problem.rowLower, (_, index) => `a${index + 1}`),
  };
}
