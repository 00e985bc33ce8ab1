import { unmatchedNames } from "../../../src-solver/data/match-names.ts";
import { previewHoldings, previewPrices, type PriceFile } from "../../../src-solver/data/preview/preview.ts";
import type { HoldingsOptions, ReadOptions } from "../../../src-solver/data/read-options.ts";
import type { SourceFile } from "../../../src-solver/data/reading.ts";
import type { Series } from "../../../src-solver/data/series.ts";
import { unpacked } from "../../../src-solver/data/table/unpacked.ts";
import { InputError } from "../../../src-solver/base/notices.ts";
import { viewHoldings } from "../../../src-solver/portfolio/problem/holdings-view.ts";
import { task, type InputsRef, type TaskContext } from "./task.ts";

/** Price files, and the stored data that they are to extend. */
interface PriceImport {
  files: PriceFile[];
  datasetId: string | null;
  overlap?: ReadOptions["overlap"];
}

async function read(
  { files, datasetId, overlap }: PriceImport,
  context: TaskContext,
): Promise<ReturnType<typeof previewPrices>> {
  const current = context.inputs({ portfolio: { data: { prices: [] } }, datasetId }).series;
  return previewPrices(await Promise.all(files.map(unpacked)), current, overlap, context.control);
}

export const importTasks = {
  previewPrices: task("background", async (input: PriceImport, context) => (await read(input, context)).preview),

  importPrices: task("background", async (input: PriceImport, context): Promise<Series> => {
    const { preview, series } = await read(input, context);
    if (series) return series;
    const obstacle = preview.obstacle ?? preview.files.find((file) => file.obstacle)?.obstacle;
    throw new InputError(obstacle?.message ?? "The files could not be read.", { code: obstacle?.code ?? "no-prices" });
  }),

  readHoldings: task("background", async (input: { file: SourceFile; options: HoldingsOptions; assets: string[] }) => {
    const preview = previewHoldings(await unpacked(input.file), input.options, input.assets);
    const names = preview.holdings?.positions.map(({ asset }) => asset) ?? [];
    return { ...preview, unmatched: unmatchedNames(names, input.assets) };
  }),

  viewHoldings: task("interactive", (ref: InputsRef, { inputs }) => viewHoldings(inputs(ref))),
};
