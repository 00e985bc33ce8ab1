import { z } from "zod";
import { COVARIANCE_ESTIMATORS, MEAN_ESTIMATORS } from "../../src-solver/estimate/estimators/index.ts";
import { fileSchema, handler, inputsRefSchema, noArguments } from "./handler.ts";

const MOST_GROWTH_LINES = 24;

type Listing = { label: string; hint: string; parameter?: "halfLife" | "factors" };

function listing<Name extends string>(estimators: Record<Name, Listing>): (Listing & { value: Name })[] {
  return (Object.keys(estimators) as Name[]).map((value) => {
    const { label, hint, parameter } = estimators[value];
    return { value, label, hint, parameter };
  });
}

export const estimateHandlers = {
  "estimate.estimators": handler(noArguments, () => ({
    mean: listing(MEAN_ESTIMATORS),
    covariance: listing(COVARIANCE_ESTIMATORS),
  })),

  "estimate.survey": handler(inputsRefSchema, (ref, { run }) => run("surveySeries", ref)),

  "estimate.growth": handler(
    inputsRefSchema.extend({ assets: z.array(z.string()).max(MOST_GROWTH_LINES) }),
    (args, { run }) => run("growthOfOne", args),
  ),

  "estimate.summary": handler(inputsRefSchema, (ref, { run }) => run("summariseEstimate", ref)),

  "estimate.correlations": handler(inputsRefSchema, (ref, { run }) => run("mapCorrelations", ref)),

  "estimate.readFactors": handler(
    z.strictObject({
      files: z.strictObject({ loadings: fileSchema, covariance: fileSchema, specific: fileSchema }),
      units: z
        .strictObject({
          covarianceInPercent: z.boolean(),
          specific: z.enum(["volatility", "variance"]),
          specificInPercent: z.boolean(),
          returnsInPercent: z.boolean(),
        })
        .partial(),
    }),
    (args, { run }) => run("readFactorModel", args),
  ),

  "estimate.bootstrap": handler(
    inputsRefSchema.extend({ draws: z.int().min(20).max(2000).optional(), seed: z.int32().optional() }),
    (args, { run }) => run("bootstrap", args),
  ),
};
