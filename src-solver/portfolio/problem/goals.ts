import type { Goal } from "./schema.ts";

/** A goal that picks a point of the frontier. */
export type FrontierGoal = Exclude<Goal, { type: "risk-parity" | "hrp" }>;

export function isFrontierGoal(goal: Goal): goal is FrontierGoal {
  return goal.type !== "risk-parity" && goal.type !== "hrp";
}

export const MAX_RETURN: FrontierGoal = { type: "utility", value: 0 };

/** The end of the frontier that comes nearest to a goal that is out of reach. */
export function nearestGoal(goal: FrontierGoal): FrontierGoal {
  return goal.type === "target-risk" ? { type: "min-risk" } : MAX_RETURN;
}
