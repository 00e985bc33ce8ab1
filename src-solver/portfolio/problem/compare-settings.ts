import { z } from "zod";
import { showValue } from "../../base/validate-words.ts";

export const MAX_CANDIDATES = 12;
export const MAX_STRESS_TESTS = 30;
export const MAX_PROJECTION_YEARS = 100;
export const MAX_AMOUNT = 1e18;
export const MAX_NAME_LENGTH = 80;

/** The candidates that are there without being asked for. */
export const STANDING_NAMES = { today: "Today", proposed: "Proposed", benchmark: "Benchmark" } as const;

export const comparedName = z.string().trim().min(1).max(MAX_NAME_LENGTH);

const shock = z.number().min(-1, {
  error: ({ input }) =>
    `${showValue(input)} is a loss of more than everything. Give a fraction, such as -0.3 for −30%.`,
});

/** Either the two dates, or `shocks`: returns by asset, benchmark or factor. */
export const stressSchema = z.strictObject({
  name: comparedName,
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  shocks: z.record(z.string(), shock).optional(),
});

/** `flow` is a year's contribution, or below zero its spending, in today's money. */
export const projectionSchema = z
  .strictObject({
    years: z.int().min(1).max(MAX_PROJECTION_YEARS),
    start: z.number().min(0).max(MAX_AMOUNT),
    flow: z.number().min(-MAX_AMOUNT).max(MAX_AMOUNT),
    inflation: z.number().min(-0.5).max(1),
  })
  .partial();

export type StressSettings = z.infer<typeof stressSchema>;
export type ProjectionSettings = z.infer<typeof projectionSchema>;
