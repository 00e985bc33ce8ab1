import type { Goal } from "../../../../src-solver/portfolio/problem/schema.ts";
import type { Curve, Mix } from "./curve.ts";

/** A portfolio picked on the frontier, and the goal that gives it. */
export interface Choice {
  mix: Mix;
  goal: Goal;
}

/** Returns closer than this count as the same corner. */
const SAME_RETURN = 1e-7;

/** A power of ten that divides `span` into between `parts` and ten times as many. */
function quantum(span: number, parts: number): number {
  return 10 ** Math.floor(Math.log10(Math.max(span, 1e-6) / parts));
}

function rounded(value: number, step: number, round = Math.round): number {
  return Number((round(value / step) * step).toPrecision(12));
}

/** `target` as a round number, fine enough for a chart that shows `span` of return. */
export function roundReturn(target: number, span: number): number {
  return rounded(target, quantum(span, 200));
}

/** The portfolio with the return `target`. A goal of risk stays one; any other becomes a goal of return. */
export function choose(curve: Curve, target: number, present: Goal | undefined): Choice {
  const { leastRisk, frontier } = curve.picture;
  const mix = curve.at(target);
  const above = mix.return - leastRisk.return;
  if (Math.abs(above) < SAME_RETURN) return { mix, goal: { type: "min-risk" } };
  if (above > 0 && present?.type === "target-risk" && frontier.exact && mix.risk >= 0) {
    return { mix, goal: { type: "target-risk", value: rounded(mix.risk, 1e-6, Math.ceil) } };
  }
  // At a sample or an end of the curve, the number is rounded to the side on which it can be reached.
  const reached = Math.abs(mix.return - target) < 1e-14 && String(target).length < 11;
  const value = reached ? target : rounded(mix.return, 1e-8, above > 0 ? Math.floor : Math.ceil);
  return { mix, goal: { type: "target-return", value, ...(above < 0 && { exact: true }) } };
}

/** The return that a key leads to from `from`, or null for a key that means nothing here. */
export function stepped(curve: Curve, from: number, key: string, byCorner: boolean): number | null {
  const { cornerReturns, least, most, picture } = curve;
  if (key === "Home") return picture.leastRisk.return;
  if (key === "End") return most;
  const direction = { ArrowUp: 1, ArrowRight: 1, PageUp: 1, ArrowDown: -1, ArrowLeft: -1, PageDown: -1 }[key];
  if (!direction) return null;
  if (byCorner || key.startsWith("Page") || !picture.frontier.exact) {
    return direction > 0
      ? (cornerReturns.find((value) => value > from + SAME_RETURN) ?? most)
      : (cornerReturns.findLast((value) => value < from - SAME_RETURN) ?? least);
  }
  const step = quantum(most - least, 20);
  return rounded(from + direction * step, step);
}
