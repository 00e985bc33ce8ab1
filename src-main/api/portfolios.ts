import { z } from "zod";
import { readOptionsSchema } from "../../src-solver/data/read-options.ts";
import { mandateSampleInputs } from "../../src-solver/portfolio/problem/sample-mandate.ts";
import { sampleInputs } from "../../src-solver/portfolio/problem/sample.ts";
import { fileName } from "../file-name.ts";
import { fileSchema, handler, inputsRefSchema, noArguments } from "./handler.ts";

const byId = z.strictObject({ id: z.string() });
const chosenFiles = z.strictObject({ files: z.array(fileSchema), answers: readOptionsSchema.optional() });

export const portfolioHandlers = {
  "portfolios.list": handler(noArguments, (_, { store }) => store.portfolios.list()),
  "portfolios.listDeleted": handler(noArguments, (_, { store }) => store.portfolios.listDeleted()),
  "portfolios.get": handler(byId, ({ id }, { store }) => store.portfolios.get(id)),
  "portfolios.create": handler(inputsRefSchema.partial(), ({ portfolio, datasetId }, { store }) =>
    store.portfolios.create(portfolio ?? { data: { prices: [] } }, datasetId ?? null),
  ),
  "portfolios.createSample": handler(z.strictObject({ mandate: z.boolean().optional() }), ({ mandate }, { store }) =>
    store.add(mandate ? mandateSampleInputs() : sampleInputs()),
  ),
  "portfolios.save": handler(inputsRefSchema.extend({ id: z.string(), revision: z.int() }), (edited, { store }) => ({
    revision: store.portfolios.save(edited).revision,
  })),
  "portfolios.delete": handler(byId, ({ id }, { store }) => store.portfolios.delete(id)),
  "portfolios.undelete": handler(byId, ({ id }, { store }) => store.portfolios.undelete(id)),
  /** Stores nothing while a file that the portfolio file names is `missing`, or an `obstacle` asks a question. */
  "portfolios.import": handler(chosenFiles, async (args, context) => {
    const { read, history, missing, obstacle } = await context.run("readPortfolioFile", args);
    if (!read) return { missing, obstacle };
    const stored = await context.store.add(read.inputs, history);
    return { stored, warnings: read.warnings, runs: history?.runs.length ?? 0 };
  }),
  /** `historyOf` is the id of the portfolio whose saved runs go into the file. */
  "portfolios.export": handler(
    inputsRefSchema.extend({ historyOf: z.string().optional() }),
    async ({ historyOf, ...ref }, context) => {
      const history = historyOf === undefined ? undefined : await context.store.historyOf(historyOf);
      return {
        name: fileName(ref.portfolio.name ?? "", "json"),
        bytes: await context.run("writePortfolioFile", { ...ref, history }),
      };
    },
  ),
};
