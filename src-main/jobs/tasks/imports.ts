import { unmatchedNames } from "../../../src-solver/data/match-names.ts";
import { previewHoldings, previewPrices, type PriceFile } from "../../../src-solver/data/preview/preview.ts";
import type { HoldingsOptions, ReadOptions } from "../../../src-solver/data/read-options.ts";
import type { SourceFile } from "../../../src-solver/data/reading.ts";
import type { Series } from "../../../src-solver/data/series.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { viewHoldings } from "../../../src-solver/portfolio/problem/holdings-view.ts";
import { task, type InputsRef, type TaskContext } from "./task.ts";

/** Price files, and the stored data that they are to extend. */
interface PriceImport {
  files: PriceFile[];
  datasetId: string | null;
  overlap?: ReadOptions["overlap"];
}

function read({ files, datasetId, overlap }: PriceImport, context: TaskContext): ReturnType<typeof previewPrices> {
  const current = context.inputs({ portfolio: { data: { prices: [] } }, datasetId }).series;
  return previewPrices(files, current, overlap, context.control);
}

export const importTasks = {
  previewPrices: task("background", (input: PriceImport, context) => read(input, context).preview),

  importPrices: task("background", (input: PriceImport, context): Series => {
    const { preview, series } = read(input, context);
    if (series) return series;
    const obstacle = preview.obstacle ?? preview.files.find((file) => file.obstacle)?.obstacle;
    throw new InputError(obstacle?.message ?? "The files could not be read.", { code: obstacle?.code ?? "no-prices" });
  }),

  readHoldings: task("background", (input: { file: SourceFile; options: HoldingsOptions; assets: string[] }) => {
    const preview = previewHoldings(input.file, input.options, input.assets);
    const names = preview.holdings?.positions.map(({ asset }) => asset) ?? [];
    return { ...preview, unmatched: unmatchedNames(names, input.assets) };
  }),

  viewHoldings: task("interactive", (ref: InputsRef, { inputs }) => viewHoldings(inputs(ref))),
};
