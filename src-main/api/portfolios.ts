import { z } from "zod";
import { fileName } from "../file-name.ts";
import { addSample } from "../store/sample.ts";
import { handler, inputsRefSchema, noArguments } from "./handler.ts";

const byId = z.strictObject({ id: z.string() });

export const portfolioHandlers = {
  "portfolios.list": handler(noArguments, (_, { store }) => store.portfolios.list()),
  "portfolios.listDeleted": handler(noArguments, (_, { store }) => store.portfolios.listDeleted()),
  "portfolios.get": handler(byId, ({ id }, { store }) => store.portfolios.get(id)),
  "portfolios.create": handler(inputsRefSchema.partial(), ({ portfolio, datasetId }, { store }) =>
    store.portfolios.create(portfolio ?? { data: { prices: [] } }, datasetId ?? null),
  ),
  "portfolios.createSample": handler(noArguments, (_, { store }) => addSample(store)),
  "portfolios.duplicate": handler(byId, ({ id }, { store }) => {
    const { portfolio, datasetId } = store.portfolios.get(id);
    return store.portfolios.create({ ...portfolio, name: `${portfolio.name} copy` }, datasetId);
  }),
  "portfolios.rename": handler(byId.extend({ name: z.string().trim().min(1) }), ({ id, name }, { store }) => {
    const stored = store.portfolios.get(id);
    return store.portfolios.save({ ...stored, portfolio: { ...stored.portfolio, name } });
  }),
  "portfolios.save": handler(inputsRefSchema.extend({ id: z.string(), revision: z.int() }), (edited, { store }) => ({
    revision: store.portfolios.save(edited).revision,
  })),
  "portfolios.delete": handler(byId, ({ id }, { store }) => store.portfolios.delete(id)),
  "portfolios.undelete": handler(byId, ({ id }, { store }) => store.portfolios.undelete(id)),
  "portfolios.export": handler(inputsRefSchema, async (ref, { run }) => ({
    name: fileName(ref.portfolio.name ?? "", "json"),
    bytes: await run("writePortfolioFile", ref),
  })),
};
