// The real page in Chromium, joined to the shell on the fake Electron, so that it takes the desktop's way to its host.
import { readFileSync } from "node:fs";
import path from "node:path";
import { chromium, type Page } from "playwright-core";
import { expect, test } from "vitest";
import { findChromium } from "../../src-main/reports/chromium.ts";
import { launchShell } from "../main/electron/launch.ts";
import { useThroughTheShell } from "./shell-tour.ts";

/** Chromium knows no app: scheme, so this origin is routed to the shell's protocol handler. It never reaches a network. */
const ORIGIN = "https://bundle.invalid";

async function join(page: Page, { main, bridge }) {
  await page.route("**", async (route) => {
    const response = await main.fetch(route.request().url().replace(ORIGIN, "app://bundle"));
    const body = Buffer.from(await response.arrayBuffer());
    await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
  });
  await page.exposeFunction("toPreload", (name, ...args) => bridge[name](...args));
  await page.addInitScript(() => {
    const relayed = ["call", "cancel", "saveFile"].map((name) => [
      name,
      (...args) => globalThis.toPreload(name, ...args),
    ]);
    const heard = ["onProgress", "onMenu", "onFlush"].map((name) => [
      name,
      (listener) => void (globalThis[name] = listener),
    ]);
    globalThis.pivotfolio = Object.fromEntries([...relayed, ...heard]);
  });
  for (const name of ["onProgress", "onMenu"]) {
    // Progress may still come while the page closes.
    bridge[name]((...args) => page.evaluate(([name, args]) => globalThis[name](...args), [name, args]).catch(() => {}));
  }
  await page.goto(`${ORIGIN}/index.html`);
}

test("the page solves, saves, prints and obeys the menu through the shell", async ({ skip, onTestFinished }) => {
  const executablePath = findChromium();
  skip(!executablePath, "it needs Chromium: install it, or set PIVOTFOLIO_BROWSER to its path");
  const shell = await launchShell();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.stack));
  await join(page, shell);

  const filePath = path.join(shell.folder, "report.pdf");
  shell.main.answers.push(filePath);
  await useThroughTheShell(page, filePath);
  // The fake's printer writes out the page that it was given.
  expect(JSON.parse(readFileSync(filePath, "utf8")).html).toContain("Through the shell");

  const click = (label) =>
    shell.main.menuBar
      .flatMap((menu) => menu.submenu)
      .find((item) => item.label === label)
      .click();
  click("History");
  await page.getByRole("tab", { name: "History", selected: true }).waitFor();
  click("Undo");
  await expect
    .poll(async () => (await shell.call("portfolios.list")).value[0].name, { timeout: 60_000 })
    .toMatch(/^Sample/);
  expect(errors).toEqual([]);
});
