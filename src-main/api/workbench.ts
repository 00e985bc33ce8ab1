import { z } from "zod";
import { sheetSchema } from "../../src-solver/workbench/sheet.ts";
import { fileSchema, handler, noArguments } from "./handler.ts";

const byId = z.strictObject({ id: z.string() });
const withSheet = z.strictObject({ sheet: sheetSchema });

export const workbenchHandlers = {
  "workbench.list": handler(noArguments, (_, { store }) => store.problems.list()),
  "workbench.get": handler(byId, ({ id }, { store }) => store.problems.get(id)),
  "workbench.create": handler(withSheet, ({ sheet }, { store }) => store.problems.create(sheet)),
  "workbench.save": handler(withSheet.extend({ id: z.string(), revision: z.int() }), (edited, { store }) =>
    store.problems.save(edited),
  ),
  "workbench.delete": handler(byId, ({ id }, { store }) => store.problems.delete(id)),
  "workbench.undelete": handler(byId, ({ id }, { store }) => store.problems.undelete(id)),

  "workbench.examples": handler(noArguments, (_, context) => context.run("workedExamples", {})),
  "workbench.inspect": handler(withSheet, (args, context) => context.run("inspectSheet", args)),
  "workbench.convert": handler(withSheet.extend({ form: z.enum(["formulas", "matrices"]) }), (args, context) =>
    context.run("convertSheet", args),
  ),
  "workbench.read": handler(fileSchema, (file, context) => context.run("readSheet", file)),
  "workbench.write": handler(withSheet, (args, context) => context.run("writeSheet", args)),

  "workbench.solve": handler(
    withSheet.extend({ id: z.string(), compare: z.boolean() }),
    async ({ id, sheet, compare }, context) => {
      const outcome = await context.run("runSheet", { sheet, compare });
      return context.store.problems.addSolve(id, sheet, outcome);
    },
  ),
  "workbench.solves": handler(byId, ({ id }, { store }) => store.problems.solves(id)),
  "workbench.getSolve": handler(z.strictObject({ id: z.int() }), ({ id }, { store }) => store.problems.solve(id)),
};
