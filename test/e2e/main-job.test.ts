import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { drop, optimiseTab, saved, soon } from "./optimise-page.ts";
import { button, enter, entry, rename, showTab, untilSaved } from "./window.ts";

/** Returns of ±1%, ±2% and ±2% in orthogonal patterns: no correlation, so least risk weighs them 4 : 1 : 1. */
function uncorrelatedPrices() {
  const prices = [100, 100, 100];
  const rows = Array.from({ length: 65 }, (_, day) => {
    const row = [new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10), ...prices];
    [0.01, 0.02, 0.02].forEach((size, asset) => {
      prices[asset] *= 1 + 0.0004 * (asset + 1) + ((day >> asset) & 1 ? size : -size);
    });
    return row;
  });
  return [["Date", "Calm", "Lively", "Wild"], ...rows].join("\n");
}

browserTest("imports, optimises, exports, and finds everything again after a restart", async (app) => {
  const { page } = app;
  const optimise = optimiseTab(page);
  const pricesPath = join(app.home, "prices.csv");
  writeFileSync(pricesPath, uncorrelatedPrices());

  await button(page, "New portfolio").click();
  await app.chooseFiles(() => button(page, "Choose files…").click(), pricesPath);
  await button(page.getByRole("dialog"), "Import").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await rename(page, "Pension");
  await showTab(page, "Optimise");
  await soon(optimise.weights).toEqual({ Calm: "66.7%", Lively: "16.7%", Wild: "16.7%" });
  await enter(page, "Max weight", "50");
  const capped = { Calm: "50.0%", Lively: "25.0%", Wild: "25.0%" };
  await soon(optimise.weights).toEqual(capped);

  const exportOrders = () =>
    app.download(async () => {
      await button(page, "Export").click();
      await page.getByRole("menuitem", { name: "Orders as CSV" }).click();
    });
  await showTab(page, "Rebalance");
  const orders = await exportOrders();
  expect(orders.bytes.toString()).toMatch(/Calm.*0\.5\b/);
  await page.keyboard.press("ControlOrMeta+e");
  const portfolioFile = await app.download(() => button(page, "Portfolio only").click());
  await untilSaved(page);
  const before = await saved(app, "Pension");

  await app.restart({ signal: "SIGKILL", meanwhile: () => rmSync(pricesPath) });
  await page.getByRole("heading", { name: "Pension", exact: true }).waitFor();
  await showTab(page, "Optimise");
  await soon(optimise.weights).toEqual(capped);
  expect(await saved(app, "Pension")).toEqual(before);
  await showTab(page, "History");
  expect(await exportOrders()).toEqual(orders);

  await drop(page, { [portfolioFile.name]: portfolioFile.bytes.toString() });
  await entry(page, "Pension 2").waitFor();
  expect(await saved(app, "Pension 2")).toMatchObject({
    datasetId: before.datasetId,
    portfolio: { limits: { max: 0.5 } },
  });
  expect(app.errors).toEqual([]);
});

browserTest("a portfolio file that names a price file asks for it, and for what it leaves open", async (app) => {
  const { page } = app;
  const dialog = page.getByRole("dialog");
  await untilSaved(page);
  await drop(page, { "Scripted.json": JSON.stringify({ data: { prices: ["data/p.csv"] } }) });
  await dialog.getByText("data/p.csv").waitFor();
  const buffer = Buffer.from("Date,AAA\n01/02/2024,10\n02/03/2024,11\n03/04/2024,12\n");
  await app.chooseFiles(() => button(dialog, "Choose files…").click(), { name: "p.csv", mimeType: "text/csv", buffer });
  await button(dialog, "Day first").click();
  await entry(page, "Scripted").waitFor();
  expect((await saved(app, "Scripted")).portfolio.data.read).toEqual({ dateOrder: "dmy" });
});

function childrenOf(parent) {
  const isChild = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/status`, "utf8").includes(`\nPPid:\t${parent}\n`);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc").map(Number).filter(isChild);
}

browserTest(
  "a solver that is killed mid-solve gives a message, and solves again with the edit",
  async (app, { skip }) => {
    if (!existsSync("/proc/self/status")) skip("it finds the solver process through Linux's /proc");
    const { page } = app;
    const optimise = optimiseTab(page);
    await soon(() => optimise.figure("Volatility")).toBe("10.00%");
    const solvers = childrenOf(app.host.pid);
    for (const pid of solvers) process.kill(pid, "SIGSTOP");
    try {
      await enter(page, "Max volatility", "9");
      await untilSaved(page);
      await page.getByRole("progressbar").waitFor();
    } finally {
      for (const pid of solvers) process.kill(pid, "SIGKILL");
    }
    await page.getByText("The solver stopped unexpectedly").waitFor();
    await button(page, "Solve again").click();
    await soon(() => optimise.figure("Volatility")).toBe("9.00%");
  },
);
