import { measureNames, riskTitle } from "../../src-solver/portfolio/problem/risk-words.ts";
import { writeCsv, writePlainCsv } from "./csv.ts";
import { DOCUMENT_FORMATS, renderDocument, type PrintPdf } from "./document.ts";
import { firstPage } from "./first-page.ts";
import type { Report } from "./report.ts";
import type { ReportDocument, Section } from "./sections.ts";
import type { Cell, Table } from "./table.ts";

/** "plain" is the CSV for a broker's upload. */
export const REPORT_FORMATS = [...DOCUMENT_FORMATS, "csv", "plain"] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function isOrderList(format: ReportFormat): format is "csv" | "plain" {
  return format === "csv" || format === "plain";
}

export async function renderReport(report: Report, format: ReportFormat, printPdf: PrintPdf): Promise<Uint8Array> {
  if (!isOrderList(format)) return renderDocument(documentOf(report), format, printPdf);
  return format === "csv" ? writeCsv(report.orders) : writePlainCsv(report.orders);
}

/** In the workbook the first page becomes two sheets, and the frontier's chart a sheet of its points. */
function documentOf(report: Report): ReportDocument {
  const { name, time, goal, note, summary, headlines, figures, sections, proposal, settings } = report;
  const facts: Cell[][] = [
    ["Portfolio", name],
    ["Solved", time],
    ["Goal", goal],
    ...(proposal.compliance ? [["Compliance", proposal.compliance]] : []),
    ["Summary", summary],
    ...(proposal.benefit ? [["Gain and cost", proposal.benefit]] : []),
    ...(note ? [["Note", note]] : []),
    ...headlines.map(({ label, value }) => [label, value]),
    ...(proposal.cash ? [["Cash explained", proposal.cash.explanation]] : []),
  ];
  const names = measureNames(proposal.relative, proposal.riskMeasure);
  const frontier: Table = {
    title: "Frontier",
    columns: [proposal.riskMeasure ? riskTitle(names) : names.risk, names.return].map((head) => ({
      head,
      format: "percent",
    })),
    rows: proposal.frontier?.points.map((point) => [point.risk, point.return]) ?? [],
  };
  const sheet = (table: Table): Section => ({ table, only: "workbook" });
  const { data } = proposal;
  return {
    kind: "Rebalancing report",
    name,
    time,
    subtitle: `Goal: ${goal.charAt(0).toLowerCase() + goal.slice(1)}. ${data ? `Estimated from ${data.from} to ${data.to}.` : "Estimates typed in."}`,
    opening: () => firstPage(report),
    standsAlone: true,
    sections: [
      sheet({ title: "Summary", columns: [{ head: "Rebalancing report" }, { head: "Value" }], rows: facts }),
      sheet(figures),
      ...sections,
      ...(proposal.frontier ? [sheet(frontier)] : []),
    ],
    settings,
  };
}
