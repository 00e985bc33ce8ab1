import { NLP_METHODS } from "../../src-solver/nonlinear/program.ts";
import { solveNlp } from "../../src-solver/nonlinear/sqp/solve.ts";
import { collection, minimumReached } from "../../test/solver/nonlinear/collection.ts";

/** Counts rather than times: how many of the collection's problems each method solves from the standard start. */
export default async function () {
  return NLP_METHODS.map((method) => {
    const runs = collection.map(({ problem, minima }) => {
      let finished = false;
      const trace = ({ action }) => (finished ||= action.includes("exact curvature"));
      const answer = solveNlp(problem, { method, trace });
      return { reached: minimumReached(answer, minima), iterations: answer.iterations, finished };
    });
    const solved = runs.filter(({ reached }) => reached >= 0);
    const lowest = solved.filter(({ reached }) => reached === 0);
    const median = solved.map(({ iterations }) => iterations).sort((a, b) => a - b)[solved.length >> 1];
    return {
      work: `${runs.length} Hock-Schittkowski problems by ${method}`,
      result:
        `${solved.length} at a known minimum, ${lowest.length} at the lowest; median ${median} iterations; ` +
        `${solved.filter(({ finished }) => finished).length} finished with exact curvature`,
      target: "28 in 30",
      met: solved.length / runs.length >= 28 / 30,
    };
  });
}
