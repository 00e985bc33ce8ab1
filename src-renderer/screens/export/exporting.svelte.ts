import type { ExportedReport } from "../../../src-main/api/history.ts";
import type { DocumentFormat } from "../../../src-main/reports/document.ts";
import type { ReportFormat } from "../../../src-main/reports/formats.ts";
import { client } from "../../client.ts";
import { Job, type JobOptions } from "../../state/job.svelte.ts";
import { toast } from "../../state/toasts.svelte.ts";

export const ORDER_LISTS = [
  ["csv", "Orders as CSV"],
  ["plain", "Orders as plain CSV, for a broker"],
] as const;

/** Makes a report and saves it, one at a time. */
export class Exporter<Format extends ReportFormat = ReportFormat> {
  readonly job = new Job<ExportedReport>();
  /** The format last asked for. */
  format = $state<ReportFormat>("pdf");

  readonly #make: (format: Format | DocumentFormat, options: JobOptions) => Promise<ExportedReport>;

  constructor(make: (format: Format | DocumentFormat, options: JobOptions) => Promise<ExportedReport>) {
    this.#make = make;
  }

  async run(format: Format | DocumentFormat): Promise<void> {
    this.format = format;
    await this.job.run(async (options) => {
      const file = await this.#make(format, options);
      if (options.signal.aborted || !(await client.saveFile({ name: file.name, bytes: file.bytes }))) return file;
      toast(`Exported ${file.name}.`, { kind: "success" });
      if (file.warning) toast(file.warning, { kind: "error" });
      return file;
    });
  }
}
