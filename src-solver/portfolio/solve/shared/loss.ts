import type { FrontierGoal } from "../../problem/goals.ts";
import type { Performance } from "../../problem/results.ts";

/** Gaps in a loss nearer to zero are relative to this. */
const SMALLEST_LOSS = 1e-6;

/** The goal's own measure, negated where more is better. Utility charges for risk^degree / degree. */
export function lossOf(goal: FrontierGoal, { return: gain, risk, sharpe }: Performance, degree = 2): number {
  if (goal.type === "target-risk") return -gain;
  if (goal.type === "utility") return (goal.value / degree) * risk ** degree - gain;
  return goal.type === "max-sharpe" ? -(sharpe ?? Infinity) : risk;
}

/** How far a loss may be from the least possible, relative to itself. */
export function gapOf(loss: number, bound: number): number {
  return loss > bound ? (loss - bound) / Math.max(Math.abs(loss), SMALLEST_LOSS) : 0;
}

/** The bound that a gap stands for. */
export function lossBound(loss: number, gap: number): number {
  return gap === 0 ? loss : loss - gap * Math.max(Math.abs(loss), SMALLEST_LOSS);
}

/** A gap this small is a proof. */
export const CLOSED_GAP = 1e-8;
