import { z } from "zod";
import type { OutputFile } from "../bridge.ts";
import { fileName } from "../file-name.ts";
import { printWithChromium } from "../reports/chromium.ts";
import { comparisonDocument } from "../reports/comparison.ts";
import { DOCUMENT_FORMATS, renderDocument, type PrintPdf } from "../reports/document.ts";
import { LONGEST, OPTIONAL_SECTIONS, reportSettingsSchema, SECTION_IDS } from "../reports/report-settings.ts";
import { loadReportSettings, saveReportSettings } from "../reports/settings-file.ts";
import { handler, inputsRefSchema, noArguments, type HostAbilities } from "./handler.ts";

export function printerOf(host: HostAbilities): PrintPdf {
  return (html) => host.printToPdf?.(html) ?? printWithChromium(html);
}

export const reportHandlers = {
  "reports.choices": handler(noArguments, () => ({
    sections: SECTION_IDS.map((id) => ({ id, label: OPTIONAL_SECTIONS[id] })),
    longest: LONGEST,
  })),
  "reports.getSettings": handler(noArguments, (_, { folder }) => loadReportSettings(folder)),
  "reports.setSettings": handler(reportSettingsSchema, (settings, { folder }) => saveReportSettings(folder, settings)),

  /** The solver still has the goals' portfolios that the window shows, and `proposed` is the proposal's. */
  "compare.export": handler(
    inputsRefSchema.extend({ proposed: z.array(z.number()).optional(), format: z.enum(DOCUMENT_FORMATS) }),
    async ({ format, ...input }, { folder, host, run }): Promise<OutputFile> => {
      const settings = await loadReportSettings(folder);
      const comparison = await run("compare", input);
      const document = comparisonDocument(input.portfolio, comparison, await run("comparedFrontier", input), settings);
      return {
        name: fileName(`Comparison ${document.time.slice(0, 10)} ${document.name}`, format),
        bytes: await renderDocument(document, format, printerOf(host)),
      };
    },
  ),
};
