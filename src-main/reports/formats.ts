import { measureNames, riskTitle } from "../../src-solver/portfolio/problem/risk-words.ts";
import { writeCsv, writePlainCsv } from "./csv.ts";
import { reportHtml } from "./html.ts";
import type { Report } from "./report.ts";
import type { Cell, Table } from "./table.ts";
import { writeXlsx } from "./xlsx.ts";

/** "plain" is the CSV for a broker's upload. */
export const REPORT_FORMATS = ["pdf", "html", "xlsx", "csv", "plain"] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function isOrderList(format: ReportFormat): boolean {
  return format === "csv" || format === "plain";
}

export async function renderReport(
  report: Report,
  format: ReportFormat,
  printPdf: (html: string) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  switch (format) {
    case "pdf":
      return printPdf(reportHtml(report));
    case "html":
      return new TextEncoder().encode(reportHtml(report));
    case "xlsx":
      return writeXlsx(sheetsOf(report));
    case "csv":
      return writeCsv(report.orders);
    case "plain":
      return writePlainCsv(report.orders);
  }
}

/** The first page becomes two sheets, and the frontier's chart a sheet of its points. */
function sheetsOf({ name, time, goal, note, summary, headlines, figures, sections, proposal }: Report): Table[] {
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
  return [
    { title: "Summary", columns: [{ head: "Rebalancing report" }, { head: "Value" }], rows: facts },
    figures,
    ...sections.map(({ table }) => (table.rows.length > 0 ? table : { ...table, rows: [["None"]] })),
    ...(proposal.frontier ? [frontier] : []),
  ];
}
