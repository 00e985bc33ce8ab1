// The portfolios to compare: today's, the proposal, the benchmark, and then the file's own.
import { secondsLeft, silenced, within, type Control } from "../../../base/control.ts";
import { type Notice } from "../../../base/notices.ts";
import { listed } from "../../../base/words.ts";
import { typedWeights } from "../../problem/candidates.ts";
import { STANDING_NAMES } from "../../problem/compare-settings.ts";
import type { Model } from "../../problem/model.ts";
import type { Failure, Solved } from "../../problem/results.ts";
import type { Goal } from "../../problem/schema.ts";
import type { CandidateId, Omitted } from "./types.ts";

export interface Entry extends CandidateId {
  /** Null for a benchmark that is only a series. */
  weights: Float64Array | null;
}

export type SolveGoal = (goal: Goal, control: Control) => Failure | Pick<Solved, "weights" | "message" | "warnings">;

/** Adds to `warnings`. Each goal has an equal share of the time that is left. */
export function gatherCandidates(
  model: Model,
  solve: SolveGoal,
  control: Control,
  warnings: Notice[],
): (Entry | Omitted)[] {
  const { book, benchmark, portfolio } = model;
  const own = portfolio.candidates ?? [];
  const typed = own.map((_, index) => typedWeights(model, index));
  let goalsLeft = 1 + typed.filter((weights) => !weights).length;
  const solved = (id: CandidateId, goal: Goal): Entry | Omitted => {
    control.report({ phase: `Solving ${id.name}` });
    const solution = solve(goal, within(silenced(control), secondsLeft(control) / goalsLeft--));
    if (!("weights" in solution)) {
      const { status, code, message } = solution;
      return { ...id, status, code, message: `${id.name} has no portfolio. ${message}` };
    }
    if (id.kind === "proposed") warnings.push(...solution.warnings);
    if (solution.message) warnings.push({ code: "candidate-caveat", message: `${id.name}: ${solution.message}` });
    return { ...id, weights: solution.weights };
  };
  return [
    ...(book.hasHoldings ? [today(model)] : []),
    solved({ name: STANDING_NAMES.proposed, kind: "proposed" }, model.goal),
    ...(benchmark ? [{ name: STANDING_NAMES.benchmark, kind: "benchmark", weights: benchmark.weights } as const] : []),
    ...own.map(({ name, goal }, index) =>
      goal ? solved({ name, kind: "goal" }, goal) : ({ name, kind: "weights", weights: typed[index] } as const),
    ),
  ];
}

function today({ book: { weights, leftOut } }: Model): Entry | Omitted {
  const id = { name: STANDING_NAMES.today, kind: "today" } as const;
  if (leftOut.length === 0) return { ...id, weights };
  const message = `Today's portfolio holds ${listed(leftOut.map(({ asset }) => asset))}, which the estimate leaves out, so it cannot be compared. Include every holding in the estimate.`;
  return { ...id, code: "today-left-out", message };
}
