import type { Proposal } from "../../../src-solver/portfolio/orders/proposal.ts";
import { buildModel } from "../../../src-solver/portfolio/problem/model.ts";
import type { Solution } from "../../../src-solver/portfolio/problem/results.ts";
import { solveCandidate } from "../../../src-solver/portfolio/run/candidate-goal.ts";
import { compare } from "../../../src-solver/portfolio/run/compare/compare.ts";
import { comparedFrontier } from "../../../src-solver/portfolio/run/compare/frontier.ts";
import { review } from "../../../src-solver/portfolio/run/compare/review.ts";
import { breachesText, projectionBasis, stressBasis } from "../../../src-solver/portfolio/run/compare/words.ts";
import { task, type InputsRef } from "./task.ts";

const dayFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** The last problem's solutions by goal, so that editing a stress test or the projection solves nothing again. */
let solved = { problem: "", byGoal: new Map<string, Solution>() };

export const compareTasks = {
  /** `proposed` is the weights on screen, since solving again could end a search elsewhere. */
  compare: task("interactive", (input: InputsRef & { proposed?: number[] }, { inputs, estimate, control }) => {
    const { portfolio, datasetId, proposed } = input;
    const model = buildModel(inputs(input), estimate(input));
    const problem = JSON.stringify([datasetId, { ...portfolio, goal: 0, candidates: 0, stress: 0, projection: 0 }]);
    if (problem !== solved.problem) solved = { problem, byGoal: new Map() };
    const comparison = compare(inputs(input), model, control, (goal, time) => {
      const key = JSON.stringify(goal);
      if (key === JSON.stringify(model.goal) && proposed?.length === model.assets.length)
        return { weights: Float64Array.from(proposed), warnings: [] };
      const solution = solved.byGoal.get(key) ?? solveCandidate(model, goal, time);
      if (solution.status !== "stopped") solved.byGoal.set(key, solution);
      return solution;
    });
    const words = {
      breaches: comparison.candidates.map(({ breaches }) => breachesText(breaches)),
      stress: comparison.stress.map((test) => stressBasis(test, (date) => dayFormat.format(new Date(date)))),
      projection: projectionBasis(comparison),
    };
    return { ...comparison, words };
  }),

  comparedFrontier: task("interactive", (input: InputsRef, { inputs, estimate, control }) =>
    comparedFrontier(buildModel(inputs(input), estimate(input)), control),
  ),

  review: task("interactive", (input: InputsRef & { booked: Proposal; from: string }, { inputs, estimate }) => {
    const found = review(inputs(input), estimate(input), input.booked, input.from);
    return found && { ...found, broken: breachesText(found.breaches) };
  }),
};
