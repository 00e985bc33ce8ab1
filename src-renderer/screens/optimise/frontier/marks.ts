import type { FrontierPicture, Performance } from "../../../../src-solver/portfolio/problem/results.ts";
import type { Goal } from "../../../../src-solver/portfolio/problem/schema.ts";

export interface Landmark {
  key: "today" | "leastRisk" | "bestSharpe" | "riskParity";
  label: string;
  place: Performance;
  /** The goal that a click on the mark sets. */
  goal?: Goal;
}

export function landmarksOf(picture: FrontierPicture): Landmark[] {
  const marks: Omit<Landmark, "place">[] = [
    { key: "today", label: "Today" },
    { key: "bestSharpe", label: picture.relative ? "Max info. ratio" : "Max Sharpe", goal: { type: "max-sharpe" } },
    { key: "leastRisk", label: picture.relative ? "Min tracking error" : "Min variance", goal: { type: "min-risk" } },
    { key: "riskParity", label: "Risk parity", goal: { type: "risk-parity" } },
  ];
  return marks.flatMap((mark) => {
    const place = picture[mark.key];
    return place ? [{ ...mark, place }] : [];
  });
}
