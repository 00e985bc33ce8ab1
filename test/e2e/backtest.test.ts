import { readSheet } from "read-excel-file/node";
import { expect } from "vitest";
import { backtest } from "../../src-solver/portfolio/run/backtest/backtest.ts";
import { sampleInputs } from "../../src-solver/portfolio/problem/sample.ts";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { button, enter, showTab } from "./window.ts";

browserTest("the Backtest tab walks the strategy, follows an edit and exports what it shows", async (app) => {
  const { page } = app;
  const { portfolio, series } = sampleInputs();
  const expected = backtest({ portfolio: { ...portfolio, backtest: { every: 126 } }, series });
  await showTab(page, "Backtest");
  await page.getByRole("heading", { name: "97 rebalances" }).waitFor();
  await enter(page, "Interval", "126");
  await page.getByRole("heading", { name: "17 rebalances" }).waitFor();

  const figures = page.getByRole("table", { name: "The strategy against its baselines" });
  expect(await figures.getByRole("rowheader").allInnerTexts()).toEqual([
    "Strategy",
    "Equal weights",
    "Today's holdings",
  ]);
  expect(await figures.getByRole("cell").first().innerText()).toBe(expected.value.at(-1).toFixed(3));
  await button(page.getByRole("figure", { name: "Weights over time" }), "Show as a table").click();
  await page.getByRole("grid", { name: "Weights over time" }).getByText(expected.dates[0]).waitFor();
  expect(await seriousViolations(page)).toEqual([]);

  const exported = async (name) => {
    await button(page, "Export").click();
    return app.download(() => page.getByRole("menuitem", { name }).click());
  };
  expect(Buffer.from((await exported("Report as PDF")).bytes).toString("latin1", 0, 5)).toBe("%PDF-");
  const workbook = await exported("Workbook as XLSX");
  const growth = await readSheet(workbook.bytes, "Growth");
  expect(growth).toHaveLength(expected.dates.length + 1);
  expect(growth.at(-1)[1]).toBeCloseTo(expected.value.at(-1), 12);
  expect(await readSheet(workbook.bytes, "Settings")).toContainEqual(["Each weight", "0% to 30%"]);
  const csv = await exported("Values by date as CSV");
  expect(csv.name).toBe("Backtest Sample (simulated prices).csv");
  expect(csv.bytes.toString().split("\r\n")[1]).toContain(
    `${expected.dates[0]},1,1,1,0,${expected.rebalances[0].cost}`,
  );

  await page.getByLabel("Rebalance", { exact: true }).last().selectOption({ label: "At each year's end" });
  await enter(page, "Window", "3");
  await enter(page, "From", "2022-06-15");
  const settings = { window: "3 years", every: "year", from: "2022-06-15" };
  const { rebalances, yearly } = backtest({ portfolio: { ...portfolio, backtest: settings }, series });
  await page.getByRole("heading", { name: `${rebalances.length} rebalances` }).waitFor();
  const years = page.getByRole("grid", { name: "Yearly returns" });
  await years.getByText("2022 (from 15 Jun)").waitFor();
  await years
    .getByText(`${Math.abs(100 * yearly[2023]).toFixed(2)}%`)
    .first()
    .waitFor();

  await enter(page, "Window", "30");
  await page.getByText("the longest history has 2,521").waitFor();
  expect(await button(page, "Export").isDisabled()).toBe(true);
  await button(page, "Use a window of 1,260 observations").click();
  await page.getByRole("heading", { name: `${rebalances.length} rebalances` }).waitFor();
  expect(await page.getByLabel("Window", { exact: true }).inputValue()).toBe("1260");
  expect(app.errors).toEqual([]);
});
