import type { Breakdown, Grouping } from "../../../../src-solver/portfolio/problem/breakdown.ts";
import type { Range } from "../frontier/view.ts";
import { NO_CASH } from "../frontier/positions.ts";

export type Measure = "weights" | "activeWeights" | "risk" | "activeRisk";

const FIGURES = ["today", "proposed", "benchmark", "risk"] as const;
type Figure = (typeof FIGURES)[number];

/** A row of the table: an asset, a class of an attribute, or cash. A figure that its portfolio lacks is undefined. */
export interface Line extends Partial<Record<Figure, number>> {
  name: string;
  isCash?: boolean;
  range?: Range;
}

/** Each figure by asset. */
export type Figures = Partial<Record<Figure, ArrayLike<number> | null>>;

/** The portfolio on show. While it is being dragged it has only its weights. */
export interface Shown {
  weights: Float64Array;
  riskContributions?: Float64Array;
}

export function totalOf(values: ArrayLike<number>, coefficient: (asset: number) => number = () => 1): number {
  let total = 0;
  for (let asset = 0; asset < values.length; asset++) total += values[asset] * coefficient(asset);
  return total;
}

export function figuresOf(breakdown: Breakdown, measure: Measure, { weights, riskContributions }: Shown): Figures {
  const { today, benchmark } = breakdown.weights;
  if (measure === "weights") return { today, proposed: weights, benchmark, risk: riskContributions };
  if (measure === "activeWeights") {
    const active = (own: ArrayLike<number>): number[] => benchmark!.map((weight, at) => (own[at] ?? 0) - weight);
    return { today: today && active(today), proposed: active(weights), risk: riskContributions };
  }
  return { ...breakdown[measure], ...(!riskContributions && { proposed: null }) };
}

/** A line for each asset, or for each class of `grouping`. */
export function linesOf(assets: string[], figures: Figures, grouping?: Grouping): Line[] {
  const lines: Line[] = (grouping?.classes ?? assets).map((name) => ({ name }));
  for (const figure of FIGURES) {
    const values = figures[figure];
    if (!values) continue;
    assets.forEach((_, asset) => {
      const line = lines[grouping?.classOf[asset] ?? asset];
      line[figure] = (line[figure] ?? 0) + (values[asset] ?? 0);
    });
  }
  return lines;
}

/** What the assets leave of the whole, unless that is nothing in every portfolio. */
export function cashLine(figures: Figures, measure: Measure): Line | undefined {
  const line: Line = { name: "Cash", isCash: true };
  for (const figure of FIGURES) {
    const values = figures[figure];
    if (!values) continue;
    const total = totalOf(values);
    // Shares of risk add up to 1, or to 0 where there is no risk.
    const isRisk = figure === "risk" || measure === "risk" || measure === "activeRisk";
    const whole = isRisk ? Number(total !== 0) : Number(measure === "weights");
    line[figure] = Math.abs(whole - total) < NO_CASH ? 0 : whole - total;
  }
  return FIGURES.some((figure) => line[figure]) ? line : undefined;
}
