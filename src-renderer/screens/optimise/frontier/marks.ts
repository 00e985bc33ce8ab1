import type { FrontierPicture, Performance } from "../../../../src-solver/portfolio/problem/results.ts";
import type { Goal } from "../../../../src-solver/portfolio/problem/schema.ts";
import { namesOn } from "../../../terms.ts";

export interface Landmark {
  key: "today" | "leastRisk" | "bestSharpe" | "riskParity";
  label: string;
  place: Performance;
  /** The goal that a click on the mark sets. */
  goal?: Goal;
}

export function landmarksOf(picture: FrontierPicture): Landmark[] {
  const names = namesOn(picture);
  const [best, least] = picture.frontier.riskMeasure
    ? ["Max return / risk", `Min ${names.riskLabel}`]
    : picture.relative
      ? ["Max info. ratio", "Min tracking error"]
      : ["Max Sharpe", "Min variance"];
  const marks: Omit<Landmark, "place">[] = [
    { key: "today", label: "Today" },
    { key: "bestSharpe", label: best, goal: { type: "max-sharpe" } },
    { key: "leastRisk", label: least, goal: { type: "min-risk" } },
    { key: "riskParity", label: "Risk parity", goal: { type: "risk-parity" } },
  ];
  return marks.flatMap((mark) => {
    const place = picture[mark.key];
    return place ? [{ ...mark, place }] : [];
  });
}
