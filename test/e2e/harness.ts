import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { chromium, type Page } from "playwright-core";
import { findChromium } from "../../src-main/reports/chromium.ts";
import { startHost } from "./host.ts";

const TIMEOUT_MS = 30_000;

/**
 * The built app in Chromium, on a data folder of its own.
 * `prepare(home)` runs before the host starts; the other options go to Playwright's `newContext`.
 */
export async function launch({ prepare = async (home: string) => void home, ...contextOptions } = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium was not found. Install it, or set PIVOTFOLIO_BROWSER to its path.");
  const home = mkdtempSync(join(tmpdir(), "pivotfolio-e2e-"));
  await prepare(home);
  const browser = await chromium.launch({ executablePath });
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...contextOptions });
  context.setDefaultTimeout(TIMEOUT_MS);

  const app = {
    home,
    host: await startHost(home),
    page: await context.newPage(),
    /** The address of every request that a page has made. */
    requests: [] as string[],
    /** Uncaught exceptions and console errors, breaches of the content security policy among them. */
    errors: [] as string[],

    /** Calls a handler directly, to arrange or inspect what the window shows. */
    call: (name, args = {}) => app.host.call(name, args),

    /** A second window on the same host. */
    async openWindow() {
      const page = await context.newPage();
      await page.goto(app.host.url);
      return page;
    },

    /** Ends the host with `signal`, runs `meanwhile`, starts it again on the same folder, and opens its new address. */
    async restart({ signal = "SIGTERM" as NodeJS.Signals, meanwhile = () => {} } = {}) {
      await app.page.goto("about:blank");
      await app.host.stop(signal);
      await meanwhile();
      app.host = await startHost(home);
      await app.page.goto(app.host.url);
    },

    /** The file that `action` makes the page save. */
    async download(action: () => Promise<unknown>) {
      const [download] = await Promise.all([app.page.waitForEvent("download"), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },

    /** Answers the file chooser that `action` opens, with paths or `{name, mimeType, buffer}`s. */
    async chooseFiles(action: () => Promise<unknown>, files) {
      const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), action()]);
      await chooser.setFiles(files);
    },

    async close() {
      await browser.close();
      await app.host.stop();
      rmSync(home, { recursive: true, force: true });
    },
  };

  context.on("request", (request) => app.requests.push(request.url()));
  context.on("weberror", (error) => app.errors.push(String(error.error().stack)));
  context.on("console", (message) => message.type() === "error" && app.errors.push(message.text()));
  await app.page.goto(app.host.url);
  return app;
}

/** What axe rates serious or critical on the page as it stands, a line for each element. */
export async function seriousViolations(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"], preload: false }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
