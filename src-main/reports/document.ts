// A report of any kind, and its file in each format.
import { documentHtml } from "./html.ts";
import { logoOf } from "./logo.ts";
import type { ReportSettings } from "./report-settings.ts";
import type { ReportDocument } from "./sections.ts";
import type { Table } from "./table.ts";
import { writeXlsx } from "./xlsx.ts";

export const DOCUMENT_FORMATS = ["pdf", "html", "xlsx"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

export type PrintPdf = (html: string) => Promise<Uint8Array>;

export async function renderDocument(
  document: ReportDocument,
  format: DocumentFormat,
  printPdf: PrintPdf,
): Promise<Uint8Array> {
  if (format === "xlsx") return documentWorkbook(document);
  const html = documentHtml(document);
  return format === "pdf" ? printPdf(html) : new TextEncoder().encode(html);
}

export function documentWorkbook({ sections, settings }: ReportDocument): Promise<Uint8Array> {
  const sheets = sections
    .filter(({ only }) => only !== "paper")
    .map(({ table }) => (table.rows.length > 0 ? table : { ...table, rows: [["None"]] }));
  return writeXlsx([...sheets, ...firmSheet(settings)], { logo: logoOf(settings), paper: settings.paper });
}

function firmSheet({ firm, disclaimer }: ReportSettings): Table[] {
  const paragraphs = disclaimer?.split(/\s*\n\s*/).filter(Boolean) ?? [];
  const rows = [
    ...(firm ? [["Prepared by", firm]] : []),
    ...paragraphs.map((paragraph, index) => [index === 0 ? "Disclaimer" : null, paragraph]),
  ];
  const title = disclaimer ? "Disclaimer" : "Firm";
  return rows.length > 0 ? [{ title, columns: [{ head: "Topic" }, { head: "Statement" }], rows }] : [];
}
