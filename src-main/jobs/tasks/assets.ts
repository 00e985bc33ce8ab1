import { InputError } from "../../../src-solver/base/notices.ts";
import { unmatchedNames } from "../../../src-solver/data/match-names.ts";
import { previewAttributes, previewHoldings } from "../../../src-solver/data/preview/preview.ts";
import type { HoldingsOptions } from "../../../src-solver/data/read-options.ts";
import type { SourceFile } from "../../../src-solver/data/reading.ts";
import { unpacked } from "../../../src-solver/data/table/unpacked.ts";
import { viewCurrencies } from "../../../src-solver/portfolio/problem/currency-view.ts";
import { namesInData, rolesOf } from "../../../src-solver/portfolio/problem/roles.ts";
import type { Statement } from "../../../src-solver/portfolio/problem/schema.ts";
import { memberWeights, withStatement } from "../../../src-solver/portfolio/problem/statement.ts";
import { task, type InputsRef } from "./task.ts";

interface TableImport extends InputsRef {
  file: SourceFile;
  options: HoldingsOptions;
}

export const assetTasks = {
  readAttributes: task("background", async (input: TableImport, { inputs }) => {
    const assets = namesInData(inputs(input));
    const preview = previewAttributes(await unpacked(input.file), input.options, assets);
    return { ...preview, assets, unmatched: unmatchedNames(Object.keys(preview.attributes ?? {}), assets) };
  }),

  readMembers: task("background", async (input: TableImport, { inputs }) => {
    const assets = namesInData(inputs(input));
    const { investable } = rolesOf(inputs(input));
    const { holdings, ...preview } = previewHoldings(await unpacked(input.file), input.options, investable);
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
    // A newer statement's rates take the place of the fixed ones, but never of a series.
    const { portfolio, series } = inputs(input);
    const { base, rates = {} } = portfolio.currency ?? {};
    const quoted = Object.fromEntries(Object.entries(rates).filter(([, rate]) => typeof rate !== "number"));
    const open = base === undefined ? portfolio : { ...portfolio, currency: { base, rates: quoted } };
    const { holdings, attributes, currency } = withStatement({ portfolio: open, series }, input.statement);
    const all = { ...rates, ...currency?.rates };
    return {
      holdings,
      attributes,
      currency: currency && { base: currency.base, rates: Object.keys(all).length > 0 ? all : undefined },
    };
  }),

  viewCurrencies: task("interactive", (ref: InputsRef, { inputs }) => viewCurrencies(inputs(ref))),
};
