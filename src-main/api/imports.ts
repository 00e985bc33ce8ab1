import { z } from "zod";
import { holdingsOptionsSchema, readOptionsSchema } from "../../src-solver/data/read-options.ts";
import { fileSchema, handler, inputsRefSchema } from "./handler.ts";

const priceImport = z.strictObject({
  files: z.array(fileSchema.extend({ options: readOptionsSchema, asset: z.string().optional() })).min(1),
  datasetId: z.string().nullable(),
  overlap: readOptionsSchema.shape.overlap,
});

export const importHandlers = {
  /** Stores nothing. */
  "prices.preview": handler(priceImport, (args, { run }) => run("previewPrices", args)),

  /** Stores the joined series. No portfolio changes until it is saved with the new id. */
  "prices.import": handler(priceImport, async (args, context) => {
    const series = await context.run("importPrices", args);
    return { datasetId: await context.store.datasets.put(series) };
  }),

  "holdings.read": handler(
    z.strictObject({ file: fileSchema, options: holdingsOptionsSchema, assets: z.array(z.string()) }),
    (args, { run }) => run("readHoldings", args),
  ),

  "holdings.view": handler(inputsRefSchema, (args, { run }) => run("viewHoldings", args)),
};
