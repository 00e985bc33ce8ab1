import { z } from "zod";
import { riskBetween } from "../problem/between-corners.ts";
import { noticeSchema, verdictSchema, type Proposal } from "./proposal.ts";

const warnings = z.array(noticeSchema);

const corner = z.object({ return: z.number(), risk: z.number(), covarianceWithNext: z.number().nullable() });

/** The part of an analysis from which orders are made. */
export const solveSchema = z.object({
  solution: verdictSchema.extend({
    return: z.number(),
    risk: z.number(),
    weights: z.custom<Float64Array>((value) => value instanceof Float64Array, "expected the weights"),
    warnings,
  }),
  frontier: z.object({ exact: z.boolean(), corners: z.array(corner), warnings }).nullable(),
});

export type Solve = z.infer<typeof solveSchema>;

const CURVE_POINTS = 80;

/** The frontier as points to join: an exact one by returns that crowd towards least risk, where it bends most. */
export function outlineOf(frontier: Solve["frontier"]): Proposal["frontier"] {
  if (!frontier) return null;
  const { exact, corners } = frontier;
  const pointOf = (at: z.infer<typeof corner>): { risk: number; return: number } => ({
    risk: at.risk,
    return: at.return,
  });
  if (!exact || corners.length < 2) return { exact, points: corners.map(pointOf) };
  const [first, last] = [corners[0], corners.at(-1)!];
  let segment = 0;
  const between = Array.from({ length: CURVE_POINTS - 1 }, (_, step) => {
    const gain = first.return + ((step + 1) / CURVE_POINTS) ** 1.5 * (last.return - first.return);
    while (segment < corners.length - 2 && corners[segment + 1].return < gain) segment++;
    const [from, to] = [corners[segment], corners[segment + 1]];
    const mix = (gain - from.return) / (to.return - from.return) || 0;
    return { risk: riskBetween(from, to, mix), return: gain };
  });
  return { exact, points: [pointOf(first), ...between, pointOf(last)] };
}
