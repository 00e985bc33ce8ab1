import { z } from "zod";
import { handler, inputsRefSchema } from "./handler.ts";

const MOST_GROWTH_LINES = 24;

export const estimateHandlers = {
  "estimate.survey": handler(inputsRefSchema, (ref, { run }) => run("surveySeries", ref)),

  "estimate.growth": handler(
    inputsRefSchema.extend({ assets: z.array(z.string()).max(MOST_GROWTH_LINES) }),
    (args, { run }) => run("growthOfOne", args),
  ),

  "estimate.summary": handler(inputsRefSchema, (ref, { run }) => run("summariseEstimate", ref)),

  "estimate.correlations": handler(inputsRefSchema, (ref, { run }) => run("mapCorrelations", ref)),

  "estimate.bootstrap": handler(
    inputsRefSchema.extend({ draws: z.int().min(20).max(2000).optional(), seed: z.int32().optional() }),
    (args, { run }) => run("bootstrap", args),
  ),
};
