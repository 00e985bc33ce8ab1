import { z } from "zod";

export const numberByAsset = z.record(z.string(), z.number());

const view = z.strictObject({
  weights: numberByAsset,
  return: z.number(),
  confidence: z.number().gt(0).max(1).optional(),
});

export const estimateSettingsSchema = z
  .strictObject({
    assets: z.array(z.string()),
    from: z.iso.date(),
    to: z.iso.date(),
    frequency: z.enum(["daily", "weekly", "monthly"]),
    periodsPerYear: z.number().positive(),
    missing: z.enum(["common", "pairwise"]),
    mean: z.enum(["historical", "ewma", "bayes-stein"]),
    covariance: z.enum(["sample", "ledoit-wolf", "constant-correlation", "ewma"]),
    halfLife: z.number().positive(),
    overrides: numberByAsset,
    blackLitterman: z.strictObject({
      market: numberByAsset,
      riskAversion: z.number().positive().optional(),
      tau: z.number().positive().optional(),
      views: z.array(view).optional(),
    }),
  })
  .partial();

export type EstimateSettings = z.infer<typeof estimateSettingsSchema>;

function allFinite(row: unknown): boolean {
  if (!Array.isArray(row)) return false;
  for (let at = 0; at < row.length; at++) if (!Number.isFinite(row[at])) return false;
  return true;
}

/** A matrix has millions of entries, so Zod goes through a row only to say what is wrong with it. */
const matrixRow = z.union([z.custom<number[]>(allFinite), z.array(z.number())]);

/** Annual moments that the analyst types in: `covariance`, or `volatility` with `correlation`. */
export const momentsSchema = z.strictObject({
  assets: z.array(z.string().min(1)),
  mean: z.array(z.number()),
  covariance: z.array(matrixRow).optional(),
  volatility: z.array(z.number().min(0)).optional(),
  correlation: z.array(matrixRow).optional(),
});

export type Moments = z.infer<typeof momentsSchema>;
