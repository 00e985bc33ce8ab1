// The app: scheme, from which the window and the reports that are being printed load. Nothing loads from file:.
import { randomUUID } from "node:crypto";
import { serveBundle } from "../bundle.ts";
import type { ElectronApi } from "./types.ts";

export const PAGE_URL = "app://bundle/index.html";

const REPORT_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:",
};

export interface Reports {
  /** Serves `html` at a URL of its own for as long as `use` takes. */
  serving<T>(html: string, use: (url: string) => Promise<T>): Promise<T>;
}

/** In the main process such a URL's `origin` is "null", so its parts are compared. */
export function isOwnPage(address: string | undefined): boolean {
  const url = URL.parse(address ?? "");
  return url?.protocol === "app:" && url.host === "bundle";
}

export function registerScheme({ protocol }: ElectronApi): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: "app", privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePages({ protocol }: ElectronApi, rendererDir: string): Reports {
  const reports = new Map<string, string>();
  protocol.handle("app", ({ url }) => {
    if (isOwnPage(url)) return serveBundle(rendererDir, new URL(url).pathname);
    const html = reports.get(url);
    return html === undefined
      ? new Response("Not found.", { status: 404 })
      : new Response(html, { headers: REPORT_HEADERS });
  });
  return {
    serving(html, use) {
      const url = `app://report/${randomUUID()}`;
      reports.set(url, html);
      return use(url).finally(() => reports.delete(url));
    },
  };
}
