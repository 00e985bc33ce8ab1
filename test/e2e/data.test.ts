import { expect } from "vitest";
import { datesOf, pricesFrom, randomReturns } from "../solver/estimate/support.ts";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { button, enter, showTab, untilSaved } from "./window.ts";

const WAIT = { timeout: 30_000 };
const grid = (page, name) => page.getByRole("grid", { name, exact: true });
const cells = (page, name, asset) =>
  grid(page, name)
    .getByRole("row")
    .filter({ has: page.getByRole("gridcell", { name: asset, exact: true }) })
    .getByRole("gridcell");
const estimates = (page, asset) => cells(page, "Annual estimates by asset", asset);
const numberIn = async (cell) => parseFloat((await cell.innerText()).replace("−", "-"));

async function typeInto(page, cell, text) {
  await cell.dblclick();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

async function storedSettings(app) {
  await untilSaved(app.page);
  const [{ id }] = await app.call("portfolios.list");
  return (await app.call("portfolios.get", { id })).portfolio.estimate;
}

browserTest("estimators, overrides and a view that reads as a sentence", async (app) => {
  const { page } = app;
  await showTab(page, "Data");
  await expect
    .poll(() => estimates(page, "US large caps").allInnerTexts(), WAIT)
    .toEqual(expect.arrayContaining(["9.80%", "16.00%"]));
  await page.getByLabel("Correlation heat map").press("ArrowRight");
  await page.getByText(/^US large caps and US small caps: 0\.8\d$/).waitFor();

  await typeInto(page, estimates(page, "US large caps").nth(2), "18.5");
  await expect.poll(() => estimates(page, "US large caps").nth(4).innerText(), WAIT).toBe("1.00");
  await page.getByLabel("Covariance", { exact: true }).selectOption({ label: "Ledoit-Wolf" });
  await page.getByText("Fitted shrinkage").waitFor();

  await button(page, "Add a view").click();
  const view = page.getByRole("group", { name: "View 1" });
  await view.getByLabel("Asset", { exact: true }).selectOption({ label: "Gold" });
  await view.getByLabel("Other asset").selectOption({ label: "Property" });
  await enter(page, "Return a year", "3");
  await enter(page, "Confidence", "100");
  const posterior = (asset) => numberIn(cells(page, "Prior and posterior", asset).nth(2));
  await expect.poll(async () => (await posterior("Gold")) - (await posterior("Property")), WAIT).toBeCloseTo(3, 1);
  expect(await storedSettings(app)).toMatchObject({
    covariance: "ledoit-wolf",
    overrides: { "US large caps": 0.185 },
    blackLitterman: { views: [{ weights: { Gold: 1, Property: -1 }, return: 0.03, confidence: 1 }] },
  });
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByRole("radio", { name: "Market equilibrium" }).click();
  await grid(page, "Market weights, prior and posterior").waitFor();
  await page.getByRole("radio", { name: "Your estimates" }).click();
  await view.getByLabel("Kind of view").selectOption({ label: "will return" });
  await expect.poll(() => posterior("Gold"), WAIT).toBe(3);
  await button(page, "Remove view 1").click();
  await expect.poll(() => storedSettings(app), WAIT).toMatchObject({ blackLitterman: { views: [] } });
  expect(app.errors).toEqual([]);
});

browserTest("a late starter is named, and dates that hold no data are refused", async (app) => {
  const { page } = app;
  const rows = pricesFrom(randomReturns(299, 3)).map((row, day) => [
    datesOf(300)[day],
    row[0],
    row[1],
    day < 100 ? "" : row[2],
  ]);
  const buffer = Buffer.from(["Date,__proto__,Old,<b>New</b>", ...rows].join("\n"));
  await button(page, "New portfolio").click();
  await showTab(page, "Data");
  await page.getByText("Drop price files here").waitFor();
  await app.chooseFiles(() => page.getByRole("button", { name: /^Choose/ }).click(), {
    name: "late.csv",
    mimeType: "text/csv",
    buffer,
  });
  await button(page.getByRole("dialog"), "Import").click();
  await showTab(page, "Data");

  await expect
    .poll(() => page.getByLabel("Expected returns", { exact: true }).locator(":checked").innerText(), WAIT)
    .toBe("Bayes-Stein");
  await page.getByText("shortened by <b>New</b> (starts 2024-05-20)").waitFor();
  await page.getByText(/^From 199 returns/).waitFor();
  await grid(page, "Coverage by asset").getByRole("img", { name: "200 of 300 dates" }).waitFor();
  await button(page, "Leave out <b>New</b>").click();
  await page.getByText(/^From 299 returns/).waitFor();
  await typeInto(page, estimates(page, "__proto__").nth(2), "4");
  await expect.poll(() => estimates(page, "__proto__").nth(2).innerText(), WAIT).toBe("4.00%");

  await enter(page, "From", "2031-01-01");
  await page.getByText("The data has no date in the range").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page, "Use every date").click();
  await page.getByLabel("Frequency", { exact: true }).selectOption({ label: "Weekly" });
  await page.getByText(/^From 59 returns/).waitFor();
  expect(app.errors).toEqual([]);
});

browserTest(
  "impossible correlations are pasted, refused and mended",
  async (app) => {
    const { page } = app;
    await button(page, "New portfolio").click();
    await showTab(page, "Data");
    await button(page, "Type in means and risks").click();
    await button(page, "Paste a table…").click();
    await page
      .getByLabel("Cells from a spreadsheet")
      .fill("A\t5%\t10%\t1\nB\t6%\t15%\t0.9\t1\nC\t7%\t20%\t0.9\t-0.9\t1");
    expect(await seriousViolations(page)).toEqual([]);
    await button(page, "Use 3 assets").click();

    await page.getByText("The correlations among A, B and C cannot all hold").waitFor();
    await button(page, "Use the nearest valid matrix").click();
    await expect
      .poll(() => cells(page, "Typed means and risks", "C").allInnerTexts(), WAIT)
      .toEqual(["C", "7.00%", "20.00%", "0.500", "−0.500", "1.000"]);
    await typeInto(page, cells(page, "Typed means and risks", "C").nth(1), "9");
    await expect.poll(() => estimates(page, "C").nth(4).innerText(), WAIT).toBe("0.45");
    expect(await seriousViolations(page)).toEqual([]);

    await showTab(page, "Backtest");
    await page.getByText("A backtest needs prices").waitFor();
    expect(app.errors).toEqual([]);
  },
  { colorScheme: "dark" },
);

browserTest("a factor model is imported from three files, and its exposures are shown", async (app) => {
  const { page } = app;
  const files = {
    loadings: "Ticker,Market,Value\nAAA,1,0.5\nBBB,0.8,\nCCC,1.2,-1",
    "factor covariance": ",Market,Value\nMarket,256,\nValue,10,25",
    "specific risk": "Ticker,Specific risk,Expected return\nAAA,20,7\nBBB,9.6,6\nCCC,30,9",
  };
  await button(page, "New portfolio").click();
  await showTab(page, "Data");
  await button(page, "Import a factor model…").click();
  for (const [part, text] of Object.entries(files)) {
    const file = { name: `${part}.csv`, mimeType: "text/csv", buffer: Buffer.from(text) };
    await app.chooseFiles(() => button(page, `Choose ${part}…`).click(), file);
  }
  await page.getByText(/3 assets on 2 factors.*specific risk of\s+20\.0%/s).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page.getByRole("dialog"), "Import").click();
  await expect
    .poll(() => cells(page, "Factor loadings by asset", "BBB").allInnerTexts(), WAIT)
    .toEqual(["BBB", "64.00%", "9.60%", "0.80", "0.00"]);

  await showTab(page, "Optimise");
  await button(page, "Exposures…").click();
  await cells(page, "Exposures and risk by factor", "Market").getByText("16.0%").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  expect(app.errors).toEqual([]);
});
