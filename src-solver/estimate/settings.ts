import { z } from "zod";
import { MOST_FACTOR_MODEL_ASSETS, MOST_FACTORS } from "../data/factors/read.ts";
import { COVARIANCE_ESTIMATORS, MEAN_ESTIMATORS } from "./estimators/index.ts";

const nameOf = <Table extends object>(table: Table): z.ZodEnum<{ [Name in keyof Table & string]: Name }> =>
  z.enum(Object.keys(table) as (keyof Table & string)[]);

const factorNames = z.array(z.string().min(1)).min(1).max(MOST_FACTORS);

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
    mean: nameOf(MEAN_ESTIMATORS),
    covariance: nameOf(COVARIANCE_ESTIMATORS),
    factors: z.union([z.int().min(1).max(MOST_FACTORS), factorNames]),
    halfLife: z.number().positive(),
    overrides: numberByAsset,
    blackLitterman: z.strictObject({
      prior: z.enum(["estimates", "market"]).optional(),
      market: numberByAsset.optional(),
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

/** An annual factor model: a row of `loadings` and a `specific` variance for each asset. */
const suppliedFactors = z.strictObject({
  names: factorNames,
  loadings: z.array(matrixRow).max(MOST_FACTOR_MODEL_ASSETS),
  covariance: z.array(matrixRow),
  specific: z.array(z.number().min(0)),
});

/** Annual moments that the analyst supplies: `covariance`, `volatility` with `correlation`, or `factors`. */
export const momentsSchema = z.strictObject({
  assets: z.array(z.string().min(1)),
  mean: z.array(z.number()),
  covariance: z.array(matrixRow).optional(),
  volatility: z.array(z.number().min(0)).optional(),
  correlation: z.array(matrixRow).optional(),
  factors: suppliedFactors.optional(),
});

export type Moments = z.infer<typeof momentsSchema>;
