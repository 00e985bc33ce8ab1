import { z } from "zod";
import { proposalSchema } from "../../src-solver/portfolio/orders/proposal.ts";
import { AppError } from "../errors.ts";
import { fileName } from "../file-name.ts";
import { printWithChromium } from "../reports/chromium.ts";
import { differencesBetween, inputsOf } from "../reports/differences.ts";
import { isOrderList, renderReport, REPORT_FORMATS, type ReportFormat } from "../reports/formats.ts";
import { buildReport, LONGEST_NOTE } from "../reports/report.ts";
import { takeSnapshot, type Snapshot } from "../reports/snapshot.ts";
import type { Occasion } from "../store/history.ts";
import type { Store } from "../store/store.ts";
import type { OutputFile } from "../bridge.ts";
import { handler, inputsRefSchema, noArguments, type HostAbilities } from "./handler.ts";

export type ExportedReport = OutputFile & { warning?: string };

const note = z.string().trim().max(LONGEST_NOTE);
const format = z.enum(REPORT_FORMATS);
const byId = z.strictObject({ id: z.int() });

/** The window hands back the proposal that it shows, since solving again could end a search elsewhere. */
const shownSolve = inputsRefSchema.extend({ portfolioId: z.string(), proposal: proposalSchema, note: note.optional() });

function keep(store: Store, solve: z.infer<typeof shownSolve>, snapshot: Snapshot, occasion: Occasion): number {
  const { id } = store.portfolios.get(solve.portfolioId);
  if (solve.datasetId !== null) store.datasets.assertExists(solve.datasetId);
  return store.history.keep(id, { datasetId: solve.datasetId, note: solve.note ?? "", snapshot }, occasion);
}

async function reportFile(
  snapshot: Snapshot,
  remark: string,
  kind: ReportFormat,
  host: HostAbilities,
): Promise<OutputFile> {
  const report = buildReport(snapshot, remark);
  const bytes = await renderReport(report, kind, (html) => host.printToPdf?.(html) ?? printWithChromium(html));
  const subject = `${isOrderList(kind) ? "Orders" : "Rebalancing"} ${snapshot.time.slice(0, 10)}`;
  return { name: fileName(`${subject} ${report.name}`, isOrderList(kind) ? "csv" : kind), bytes };
}

export const historyHandlers = {
  "history.keep": handler(shownSolve.extend({ applied: z.boolean().optional() }), (solve, { store }) => ({
    id: keep(store, solve, takeSnapshot(solve.portfolio, solve.proposal), solve.applied ? "applied" : "kept"),
  })),
  /** Finished orders are exported even where the run cannot be saved. */
  "history.keepAndExport": handler(shownSolve.extend({ format }), async (solve, context): Promise<ExportedReport> => {
    const snapshot = takeSnapshot(solve.portfolio, solve.proposal);
    const file = await reportFile(snapshot, solve.note ?? "", solve.format, context.host);
    try {
      keep(context.store, solve, snapshot, solve.format);
    } catch (error) {
      const fault = context.storage.explain(error);
      if (!(fault instanceof AppError)) throw fault;
      return { ...file, warning: `The export is not in the history. ${fault.message}` };
    }
    return file;
  }),
  "history.list": handler(
    z.strictObject({ portfolioId: z.string(), most: z.int().min(1).optional() }),
    ({ portfolioId, most }, { store }) => store.history.list(portfolioId, most),
  ),
  "history.get": handler(byId, ({ id }, { store }) => {
    const kept = store.history.get(id);
    return { ...kept, settings: inputsOf(kept.snapshot) };
  }),
  "history.setNote": handler(byId.extend({ note }), (edit, { store }) => store.history.setNote(edit.id, edit.note)),
  "history.delete": handler(byId, ({ id }, { store }) => store.history.delete(id)),
  "history.undelete": handler(byId, ({ id }, { store }) => store.history.undelete(id)),
  "history.listDeleted": handler(noArguments, (_, { store }) => store.history.listDeleted()),
  "history.compare": handler(z.strictObject({ first: z.int(), second: z.int() }), (ids, { store }) => {
    const [first, second] = [store.history.get(ids.first), store.history.get(ids.second)];
    return { first, second, differences: differencesBetween(first, second) };
  }),
  "history.export": handler(byId.extend({ format }), (asked, { store, host }) => {
    const kept = store.history.get(asked.id);
    return reportFile(kept.snapshot, kept.note, asked.format, host);
  }),
};
