import { InputError } from "../../../src-solver/base/notices.ts";
import { unmatchedNames } from "../../../src-solver/data/match-names.ts";
import { previewAttributes, previewHoldings } from "../../../src-solver/data/preview/preview.ts";
import type { HoldingsOptions } from "../../../src-solver/data/read-options.ts";
import type { SourceFile } from "../../../src-solver/data/reading.ts";
import { viewCurrencies } from "../../../src-solver/portfolio/problem/currency-view.ts";
import { namesInData } from "../../../src-solver/portfolio/problem/roles.ts";
import type { Statement } from "../../../src-solver/portfolio/problem/schema.ts";
import { memberWeights, withStatement } from "../../../src-solver/portfolio/problem/statement.ts";
import { task, type InputsRef } from "./task.ts";

interface TableImport extends InputsRef {
  file: SourceFile;
  options: HoldingsOptions;
}

export const assetTasks = {
  readAttributes: task("background", (input: TableImport, { inputs }) => {
    const assets = namesInData(inputs(input));
    const preview = previewAttributes(input.file, input.options, assets);
    return { ...preview, assets, unmatched: unmatchedNames(Object.keys(preview.attributes ?? {}), assets) };
  }),

  readMembers: task("background", (input: TableImport, { inputs }) => {
    const assets = namesInData(inputs(input));
    const { holdings, ...preview } = previewHoldings(input.file, input.options);
    const fund: Statement | undefined = holdings;
    let weights: Record<string, number> | undefined;
    try {
      weights = fund && memberWeights(inputs(input), fund, input.file.name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      preview.obstacle = { code: error.code, message: error.message };
    }
    const unmatched = unmatchedNames(Object.keys(weights ?? {}), assets);
    return { ...preview, assets, weights, attributes: fund?.attributes, unmatched };
  }),

  adoptStatement: task("interactive", (input: InputsRef & { statement: Statement }, { inputs }) => {
    const { holdings, attributes, currency } = withStatement(inputs(input), input.statement);
    return { holdings, attributes, currency };
  }),

  viewCurrencies: task("interactive", (ref: InputsRef, { inputs }) => viewCurrencies(inputs(ref))),
};
