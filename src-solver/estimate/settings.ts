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

/** Annual moments that the analyst types in: `covariance`, or `volatility` with `correlation`. */
export const momentsSchema = z.strictObject({
  assets: z.array(z.string().min(1)),
  mean: z.array(z.number()),
  covariance: z.array(z.array(z.number())).optional(),
  volatility: z.array(z.number().min(0)).optional(),
  correlation: z.array(z.array(z.number())).optional(),
});

export type Moments = z.infer<typeof momentsSchema>;
