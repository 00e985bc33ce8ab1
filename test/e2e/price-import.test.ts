import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { workbook } from "../solver/data/workbooks.ts";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { confirm, csv, drop, newPortfolio, paste, PRICES, saved, savedSeries } from "./imports.ts";

const WAIT = { timeout: 20_000 };
const caseFile = (name) => csv(name, readFileSync(new URL(`../cases/imports/prices/${name}`, import.meta.url)));

browserTest("a file dropped on the sample is previewed, and one key starts a portfolio from it", async (app) => {
  await app.page.getByRole("tab", { name: "Data" }).click();
  const dialog = await drop(app, caseFile("excel_german.csv"));
  await dialog.getByText("3 assets, 10 dates, 25 Jan 2024 to 7 Feb 2024").waitFor();
  expect(await dialog.locator("option:checked").allTextContents()).toEqual(
    expect.arrayContaining(["Western (Windows-1252)", "Semicolon", "Comma (1.234,5)", "Day, month, year"]),
  );
  expect(await seriousViolations(app.page)).toEqual([]);
  expect(await saved(app)).toBeUndefined();
  await app.page.keyboard.press("Enter");
  await expect.poll(() => savedSeries(app), WAIT).toMatchObject({ assets: ["AAA", "Börsenfonds B", "CCC"] });
  expect(app.errors).toEqual([]);
});

browserTest(
  "ambiguous dates are asked about, and a column, a name and a sheet can be corrected",
  async (app) => {
    await newPortfolio(app);
    const dialog = await drop(app, caseFile("refuse_ambiguous_dates.csv"));
    await dialog.getByRole("row", { name: "02/03/2021 Tue, 02 Mar 2021 Wed, 03 Feb 2021" }).waitFor();
    expect(await dialog.getByRole("button", { name: "Import", exact: true }).isDisabled()).toBe(true);
    expect(await seriousViolations(app.page)).toEqual([]);
    await dialog.getByRole("button", { name: "Month first" }).click();
    await dialog.getByText("3 Feb 2021 to 5 Dec 2023").waitFor();
    await dialog.getByRole("button", { name: "Cancel" }).click();
    expect((await saved(app)).datasetId).toBeNull();

    const sheet = (price) => [
      ["Date", "Open", "Close"],
      ["2024-01-15", price, price + 1],
    ];
    await drop(app, csv("book.xlsx", workbook({ First: sheet(10), Second: sheet(20) })));
    await dialog.getByLabel("Sheet").selectOption("Second");
    await dialog.getByLabel("Open", { exact: true }).selectOption("Price");
    await dialog.getByLabel("Name of the asset").fill("<b>AAA</b>");
    await app.page.keyboard.press("Tab");
    await dialog.getByRole("columnheader", { name: "<b>AAA</b>" }).waitFor();
    await confirm(app);
    await expect.poll(() => savedSeries(app), WAIT).toMatchObject({ assets: ["<b>AAA</b>"], values: [[20]] });
  },
  { colorScheme: "dark" },
);

browserTest("newer prices extend the data once their disagreement is settled, and that can be undone", async (app) => {
  await newPortfolio(app);
  await paste(app, PRICES.replaceAll(",", "\t"));
  await confirm(app);
  await expect.poll(async () => (await savedSeries(app))?.dates.length, WAIT).toBe(14);

  const dialog = await drop(app, csv("newer.csv", "Date,AAA\n2024-01-28,51\n2024-01-29,52"));
  await dialog.getByText("AAA on 2024-01-28 is 51 against 102").waitFor();
  await dialog.getByRole("button", { name: "Take them and rescale the rest" }).click();
  await confirm(app);
  await expect
    .poll(async () => (await savedSeries(app)).values.map(([price]) => price).filter((_, row) => row % 14 === 0), WAIT)
    .toEqual([50, 52]);
  await app.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(async () => (await savedSeries(app)).dates.length, WAIT).toBe(14);
});

browserTest("a broken file among several is named, and mixed frequencies can be resampled", async (app) => {
  await newPortfolio(app);
  const weekly = csv(
    "DDD.csv",
    "Date,Close\n2024-01-05,9\n2024-01-12,0\n2024-01-19,9.5\n2024-01-26,9.2\n2024-02-02,9.3",
  );
  const dialog = await drop(app, csv("daily.csv", PRICES), weekly);
  await dialog.getByText("DDD.csv, row 3: DDD has a price of 0 on 2024-01-12").waitFor();
  await dialog.getByRole("button", { name: "Read such cells as missing" }).click();
  await dialog.getByLabel("Resample to weekly").check();
  await confirm(app);
  await expect
    .poll(async () => (await saved(app)).portfolio, WAIT)
    .toMatchObject({ data: { prices: ["daily.csv", "DDD.csv"] }, estimate: { frequency: "weekly" } });
});

browserTest("a slow import shows progress, and cancelling it leaves the portfolio as it was", async (app) => {
  await newPortfolio(app);
  const dialog = await drop(app, csv("daily.csv", PRICES));
  await dialog.getByText("3 assets, 14 dates").waitFor();
  // The request is held back, as a long one would be.
  await app.page.route(
    () => true,
    (route) => void (route.request().postDataBuffer()?.includes("prices.import") || route.continue()),
  );
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await dialog.getByRole("progressbar").waitFor();
  await dialog.getByRole("button", { name: "Cancel" }).first().click();
  await dialog.getByRole("progressbar").waitFor({ state: "detached" });
  expect((await saved(app)).datasetId).toBeNull();
});

browserTest("a column's role can be changed, and holds for the next file with those headings", async (app) => {
  await newPortfolio(app);
  const dialog = await drop(app, csv("first.csv", PRICES));
  await dialog.getByLabel("CCC", { exact: true }).selectOption("Ignored");
  await dialog.getByText("2 assets, 14 dates").waitFor();
  expect(await seriousViolations(app.page)).toEqual([]);
  await confirm(app);
  await expect.poll(() => app.call("settings.get", { key: "column-roles" }), WAIT).toHaveLength(1);

  await drop(app, csv("second.csv", PRICES));
  await dialog.getByText("Read as you chose for the last file with these headings.").waitFor();
  expect(await dialog.getByLabel("CCC", { exact: true }).locator("option:checked").textContent()).toBe("Ignored");
  await dialog.getByRole("button", { name: "Reset my choices" }).click();
  await dialog.getByText("With the current data: 3 assets").waitFor();
  expect(app.errors).toEqual([]);
});

browserTest("a holdings row can be made cash, and that is remembered by its label", async (app) => {
  await newPortfolio(app);
  await drop(app, csv("prices.csv", PRICES));
  await confirm(app);
  await app.page.getByRole("tab", { name: "Holdings" }).click();
  const dialog = await drop(app, csv("first.csv", "Symbol,Shares,Value\nAAA,10,1000\nVMFXX,50,50"));
  await dialog.getByRole("heading", { name: "Rows" }).click();
  await dialog.getByLabel("3: VMFXX").selectOption("Cash");
  await dialog.getByText(/1 position and 50(\.00)? in cash/).waitFor();
  await confirm(app);
  await expect.poll(() => app.call("settings.get", { key: "column-roles" }), WAIT).toHaveLength(1);

  await drop(app, csv("second.csv", "Symbol,Shares,Value\nVMFXX,70,70\nAAA,10,1000"));
  await dialog.getByText(/1 position and 70(\.00)? in cash/).waitFor();
  expect(app.errors).toEqual([]);
});
