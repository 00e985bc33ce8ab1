import { holdingsOptionsSchema } from "../../src-solver/data/read-options.ts";
import { statementSchema } from "../../src-solver/portfolio/problem/schema.ts";
import { fileSchema, handler, inputsRefSchema } from "./handler.ts";

const tableImport = inputsRefSchema.extend({ file: fileSchema, options: holdingsOptionsSchema });

export const assetHandlers = {
  "attributes.read": handler(tableImport, (args, { run }) => run("readAttributes", args)),

  /** A benchmark's weights, from an index fund's holdings file. */
  "benchmark.read": handler(tableImport, (args, { run }) => run("readMembers", args)),

  /** The holdings, attributes and currencies that the portfolio would have with an imported statement. */
  "holdings.adopt": handler(inputsRefSchema.extend({ statement: statementSchema }), (args, { run }) =>
    run("adoptStatement", args),
  ),

  "currencies.view": handler(inputsRefSchema, (args, { run }) => run("viewCurrencies", args)),
};
