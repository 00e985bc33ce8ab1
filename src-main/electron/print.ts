import type { Reports } from "./pages.ts";
import { WEB_PREFERENCES } from "./security.ts";
import type { ElectronApi } from "./types.ts";

/** Prints a report in a hidden window. A report has no script, so it is fully drawn once it has loaded. */
export function printToPdf({ BrowserWindow }: ElectronApi, reports: Reports, html: string): Promise<Uint8Array> {
  return reports.serving(html, async (url) => {
    const window = new BrowserWindow({ show: false, webPreferences: WEB_PREFERENCES });
    try {
      await window.loadURL(url);
      return new Uint8Array(
        await window.webContents.printToPDF({
          preferCSSPageSize: true,
          printBackground: true,
          // Chromium builds the bookmarks from the tags.
          generateTaggedPDF: true,
          generateDocumentOutline: true,
        }),
      );
    } finally {
      if (!window.isDestroyed()) window.destroy();
    }
  });
}
