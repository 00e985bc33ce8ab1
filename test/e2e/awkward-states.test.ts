import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { confirm, csv, drop, PRICES } from "./imports.ts";
import { openPortfolio, optimiseTab, saved, soon } from "./optimise-page.ts";
import { button, entry, showTab } from "./window.ts";

const PAIR = {
  assets: ["A", "B"],
  mean: [0.03, 0.07],
  volatility: [0.1, 0.2],
  correlation: [
    [1, 0.9],
    [0.9, 1],
  ],
};

const clippedFigures = (page) =>
  page
    .locator("[role=gridcell].num")
    .evaluateAll((cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.innerText));

browserTest("no figure in a table is cut short, however long", async (app) => {
  const { page } = app;
  const holdings = { positions: [{ asset: "A", shares: 123_456_789, price: 98_765.4321 }] };
  await openPortfolio(app, { name: "Geared", data: PAIR, limits: { min: -5, max: 5 }, holdings });
  // The least risk has (0.04 − 0.018) / (0.01 + 0.04 − 0.036) in A.
  await soon(optimiseTab(page).weights).toEqual({ A: "157.1%", B: "−57.1%" });
  expect(await clippedFigures(page)).toEqual([]);
  await showTab(page, "Holdings");
  await page.getByRole("gridcell", { name: "100.00%" }).waitFor();
  expect(await clippedFigures(page)).toEqual([]);
});

browserTest("a pick on an out-of-date frontier stays marked as stale, and the error is in plain words", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await openPortfolio(app, { name: "Pair", data: PAIR });
  await tab.button("Verified").waitFor();
  await tab.unfold("Turnover and positions");
  await tab.type("Max turnover", "20");
  await page
    .getByText(/^The turnover limit is .*, but there are no holdings/)
    .first()
    .waitFor();
  await tab.chosen.getByText("Stale").waitFor();
  await tab.handle.focus();
  await page.keyboard.down("End");
  await tab.chosen.getByText("Preview").waitFor();
  expect(await tab.chosen.getByText("Stale").count()).toBe(1);
});

browserTest("a typed asset keeps its limits when it is renamed", async (app) => {
  const { page } = app;
  await openPortfolio(app, { name: "Pair", data: PAIR, limits: { assets: { A: { max: 0.6 } } } });
  await showTab(page, "Data");
  await page.getByRole("grid", { name: "Typed means and risks" }).focus();
  for (const key of ["Z", "Enter"]) await page.keyboard.press(key);
  await showTab(page, "Optimise");
  await soon(optimiseTab(page).weights).toEqual({ Z: "60.0%", B: "40.0%" });
});

browserTest("other prices leave names behind in the settings, and one click removes them", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  const limits = { max: 0.5, groups: [{ name: "Old", assets: ["A", "B"], max: 1 }] };
  await openPortfolio(app, { name: "Untitled portfolio", data: PAIR, limits, benchmark: { A: 0.5, B: 0.5 } });
  await showTab(page, "Data");
  await page.getByRole("grid", { name: "Typed means and risks" }).waitFor();
  await drop(app, csv("Europe.csv", PRICES));
  await confirm(app);
  await entry(page, "Europe").waitFor();
  await page.getByText("The settings name A, B, which the data does not have.").waitFor();
  await showTab(page, "Optimise");
  await button(page, "Remove 2 unknown names from the settings").click();
  await soon(async () => Object.keys(await tab.weights())).toEqual(["AAA", "BBB.DE", "CCC"]);
  await soon(async () => (await saved(app, "Europe")).portfolio.limits).toEqual({ max: 0.5, groups: [] });
  expect(app.errors).toEqual([]);
});

browserTest(
  "the Optimise tab fits across the smallest window, with a conflict in sight",
  async ({ page }) => {
    const tab = optimiseTab(page);
    const ends = async (locator) => {
      const { x, y, width, height } = await locator.boundingBox();
      return { right: x + width, bottom: y + height };
    };
    await tab.button("Verified").waitFor();
    expect((await ends(tab.chosen)).right).toBeLessThanOrEqual(960);
    await tab.type("Max volatility", "1");
    const { right, bottom } = await ends(page.getByRole("alert").filter({ hasText: "No portfolio can do this" }));
    expect([right <= 960, bottom <= 600]).toEqual([true, true]);
  },
  { viewport: { width: 960, height: 600 } },
);
