import type { PointStyle } from "chart.js";
import type { ChartTheme } from "../../../charts/theme.ts";

const MARKS: PointStyle[] = ["circle", "rect", "triangle", "rectRot", "crossRot"];

interface RunStyle {
  borderColor: string;
  backgroundColor: string;
  borderWidth: number;
  pointStyle: PointStyle;
  order: number;
}

/** A method keeps its colour and mark in every chart. The chosen one is drawn bolder and on top. */
export function runStyle(theme: ChartTheme, index: number, isChosen: boolean): RunStyle {
  const colour = theme.series[index % theme.series.length];
  return {
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: isChosen ? 2.25 : 1,
    pointStyle: MARKS[index % MARKS.length],
    order: isChosen ? 0 : 1,
  };
}
