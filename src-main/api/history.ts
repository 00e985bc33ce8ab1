import { z } from "zod";
import { proposalSchema } from "../../src-solver/portfolio/orders/proposal.ts";
import { AppError } from "../errors.ts";
import { fileName } from "../file-name.ts";
import { withComparison } from "../reports/compared.ts";
import { differencesBetween, inputsOf } from "../reports/differences.ts";
import { isOrderList, renderReport, REPORT_FORMATS, type ReportFormat } from "../reports/formats.ts";
import { LONGEST, type ReportSettings } from "../reports/report-settings.ts";
import { buildReport } from "../reports/report.ts";
import { loadReportSettings } from "../reports/settings-file.ts";
import { takeSnapshot, type Snapshot } from "../reports/snapshot.ts";
import type { Occasion } from "../store/history.ts";
import type { Store } from "../store/store.ts";
import type { OutputFile } from "../bridge.ts";
import { handler, inputsRefSchema, noArguments, type Context } from "./handler.ts";
import { printerOf } from "./reports.ts";

export type ExportedReport = OutputFile & { warning?: string };

const note = z.string().trim().max(LONGEST.note);
const format = z.enum(REPORT_FORMATS);
const byId = z.strictObject({ id: z.int() });

/** The window hands back the proposal that it shows, since solving again could end a search elsewhere. */
const shownSolve = inputsRefSchema.extend({ portfolioId: z.string(), proposal: proposalSchema, note: note.optional() });

function keep(store: Store, solve: z.infer<typeof shownSolve>, snapshot: Snapshot, occasion: Occasion): number {
  const { id } = store.portfolios.get(solve.portfolioId);
  if (solve.datasetId !== null) store.datasets.assertExists(solve.datasetId);
  return store.history.keep(id, { datasetId: solve.datasetId, note: solve.note ?? "", snapshot }, occasion);
}

/** With the whole comparison, whichever sections are chosen today. A fault in the report's settings stops no run from being saved. */
async function snapshotOf(
  { portfolio, datasetId, proposal }: z.infer<typeof shownSolve>,
  { folder, run }: Context,
): Promise<Snapshot> {
  const reportSettings = await loadReportSettings(folder).catch(() => undefined);
  const snapshot = { ...takeSnapshot(portfolio, proposal), reportSettings };
  return withComparison(snapshot, {}, (proposed) => run("compare", { portfolio, datasetId, proposed }));
}

/** Without `own` settings it has the present ones. */
async function reportFile(
  { snapshot, note: remark = "" }: { snapshot: Snapshot; note?: string },
  kind: ReportFormat,
  own: ReportSettings | undefined,
  { folder, host }: Context,
): Promise<OutputFile> {
  const report = buildReport(snapshot, remark, own ?? (isOrderList(kind) ? {} : await loadReportSettings(folder)));
  const bytes = await renderReport(report, kind, printerOf(host));
  const subject = `${isOrderList(kind) ? "Orders" : "Rebalancing"} ${snapshot.time.slice(0, 10)}`;
  return { name: fileName(`${subject} ${report.name}`, isOrderList(kind) ? "csv" : kind), bytes };
}

export const historyHandlers = {
  "history.keep": handler(shownSolve.extend({ applied: z.boolean().optional() }), async (solve, context) => {
    const snapshot = await snapshotOf(solve, context);
    return { id: keep(context.store, solve, snapshot, solve.applied ? "applied" : "kept") };
  }),
  /** Finished orders are exported even where the run cannot be saved. */
  "history.keepAndExport": handler(shownSolve.extend({ format }), async (solve, context): Promise<ExportedReport> => {
    const snapshot = await snapshotOf(solve, context);
    const file = await reportFile({ snapshot, note: solve.note }, solve.format, snapshot.reportSettings, context);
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
  "history.export": handler(byId.extend({ format, presentSettings: z.boolean().optional() }), (asked, context) => {
    const kept = context.store.history.get(asked.id);
    return reportFile(kept, asked.format, asked.presentSettings ? undefined : kept.snapshot.reportSettings, context);
  }),
};
