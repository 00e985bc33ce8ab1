import { readSheet } from "read-excel-file/node";
import { expect, vi } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { confirm, csv, newPortfolio } from "./imports.ts";
import { indexFiles, SECTORS } from "./index-files.ts";
import { optimiseTab, saved, soon } from "./optimise-page.ts";
import { button, showTab, untilSaved } from "./window.ts";

const ACCOUNT = 50_000_000;

vi.setConfig({ testTimeout: 300_000 });

browserTest(
  "tracks an index of 471 stocks with 40 and its sectors within 2 points, from files to a backtest",
  async (app) => {
    const { page } = app;
    const tab = optimiseTab(page);
    const files = indexFiles(471, 640);
    const importing = async (name, chosen) => {
      await app.chooseFiles(() => button(page, name).click(), chosen);
      await confirm(app);
    };

    await newPortfolio(app);
    await importing("Choose files…", [files.prices, files.index]);
    await page.getByRole("heading", { name: "stocks and index", exact: true }).waitFor();
    await showTab(page, "Holdings");
    await importing("Choose a file…", csv("account.csv", `Ticker,Value\nCash,${ACCOUNT}`));
    await page.getByRole("radio", { name: "Attributes" }).click();
    await importing("Choose a file…", files.sectors);

    await showTab(page, "Optimise");
    await tab.unfold(/^\s*Benchmark/);
    await page.getByLabel("Benchmark", { exact: true }).selectOption("A series and its weights");
    await page.getByLabel("Index series", { exact: true }).selectOption("INDEX");
    await importing("Import a fund's holdings", files.weights);
    await tab.goal.selectOption({ label: "Minimum tracking error" });
    await tab.button("Add a limit by attribute").click();
    await page.getByLabel("Relative to the benchmark").check();
    await tab.type("Min", "-2");
    await tab.type("Max", "2");
    expect(await seriousViolations(page)).toEqual([]);
    await tab.button("Add").click();
    await tab.unfold("Turnover and positions");
    await tab.type("Max holdings", "40");
    // No search proves 40 of 471 in a moment, and an analyst takes its best so far.
    await tab.button("Stop and keep").click();
    await soon(() => tab.figure("Holdings")).toBe("40 of 471");
    await page.getByLabel("Group by").selectOption("By Sector");
    await soon(async () => Object.keys(await tab.weights()).sort()).toEqual(SECTORS.toSorted());
    expect(await seriousViolations(page)).toEqual([]);
    await untilSaved(page);
    expect((await saved(app, "stocks and index")).portfolio.limits).toEqual({
      attributes: [{ by: "Sector", min: -0.02, max: 0.02, relative: true }],
      maxAssets: 40,
    });

    await showTab(page, "Rebalance");
    const workbook = await app.download(async () => {
      await button(page, "Export").click();
      await page.getByRole("menuitem", { name: "Workbook as XLSX" }).click();
    });
    expect((await readSheet(workbook.bytes, "Binding limits")).flat()).toContain("maxAssets");
    // The sectors are added up again from the orders' shares and the files.
    const orders = (await readSheet(workbook.bytes, "Orders")).slice(1, -1);
    expect(orders).toHaveLength(40);
    const bought = new Map(orders.map(([ticker, , shares, price]) => [ticker, (shares * price) / ACCOUNT]));
    const bySector = await readSheet(workbook.bytes, "By Sector");
    for (const sector of SECTORS) {
      const members = files.members.filter((member) => member.sector === sector);
      const active = members.reduce((total, { ticker, weight }) => total + (bought.get(ticker) ?? 0) - weight, 0);
      expect(Math.abs(active)).toBeLessThan(0.02 + 1e-6);
      expect(bySector.find(([name]) => name === sector)[bySector[0].indexOf("Active weight")]).toBeCloseTo(active, 6);
    }
    expect(await readSheet(workbook.bytes, "Settings")).toContainEqual([
      "Every Sector, active",
      "at least -2%, at most 2%",
    ]);
    expect((await readSheet(workbook.bytes, "Risk contributions")).flat()).not.toContain("INDEX");

    await showTab(page, "Backtest");
    await page.getByRole("combobox", { name: "Rebalance" }).selectOption({ label: "At each year's end" });
    const realised = page
      .getByRole("table", { name: "Against the benchmark" })
      .getByRole("row", { name: /^Strategy/ })
      .getByRole("cell")
      .nth(1);
    await page.getByRole("heading", { name: "1 rebalance", exact: true }).waitFor({ timeout: 90_000 });
    // Forty stocks with a specific risk of 19% each leave about 19% / √40 = 3%, and the largest members less.
    const trackingError = parseFloat(await realised.innerText());
    expect(trackingError).toBeGreaterThan(1);
    expect(trackingError).toBeLessThan(4);
    expect(app.errors).toEqual([]);
  },
);
