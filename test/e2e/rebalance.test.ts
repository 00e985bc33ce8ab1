import { join } from "node:path";
import { expect, vi } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";

const openTab = (page, name) => page.getByRole("tab", { name }).click();
const figure = (page, label) => page.locator("dl", { hasText: label }).locator("dd").first();
const rowOf = (page, grid, text) => page.getByRole("grid", { name: grid }).getByRole("row").filter({ hasText: text });

/** Export is disabled for as long as the orders are behind the inputs. */
const settled = (page) => page.getByRole("button", { name: "Export", exact: true }).click({ trial: true });

async function chooseExport(page, item) {
  await page.getByRole("button", { name: "Export", exact: true }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

const exported = (app, item) => app.download(() => chooseExport(app.page, item));

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function typeInCell(page, cell, text) {
  await cell.click();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

browserTest("goes from holdings to the exported report, and then through History", async (app) => {
  const { page } = app;
  await openTab(page, "Holdings");
  await typeInCell(page, page.getByRole("gridcell", { name: "3,400", exact: true }), "5000");

  await openTab(page, "Rebalance");
  await type(page, "Deposit or withdrawal", "50000");
  await type(page, "Fee per order", "4.95");
  await settled(page);
  await typeInCell(page, rowOf(page, "Orders", "Commodities").getByRole("gridcell").nth(3), "25");
  await rowOf(page, "Orders", "Commodities").getByText("as given").waitFor();
  // The sample is worth 1,001,979.90 with 3,400 shares of Commodities at 23.68.
  expect(await figure(page, "Portfolio value").innerText()).toBe("1,096,467.90");
  expect(await seriousViolations(page)).toEqual([]);

  await type(page, "Note", "x".repeat(501));
  await page.getByText("room for 500 characters, not 501").waitFor();
  expect(await page.getByRole("button", { name: "Save run", exact: true }).isDisabled()).toBe(true);
  await type(page, "Note", "<b>For March</b>");
  await openTab(page, "Holdings");
  await openTab(page, "Rebalance");
  await settled(page);
  const cashAfter = await figure(page, "Cash after").innerText();
  const report = await exported(app, "Report as HTML");
  expect(report.name).toMatch(/^Rebalancing \d{4}-\d\d-\d\d Sample.*\.html$/);
  expect(report.bytes.toString()).toContain(`<dt>Cash after</dt><dd>${cashAfter}</dd>`);

  await page.getByRole("button", { name: "Apply to holdings" }).click();
  await page.getByRole("row", { name: `Cash before ${cashAfter}` }).waitFor();
  expect(await page.getByLabel("Deposit or withdrawal", { exact: true }).inputValue()).toBe("");
  await expect.poll(() => page.getByLabel("Note", { exact: true }).inputValue(), { timeout: 30_000 }).toBe("");
  await page.getByRole("button", { name: "Undo", exact: true }).last().click();
  await page.getByRole("row", { name: "Deposit +50,000.00" }).waitFor();

  await type(page, "Deposit or withdrawal", "-20000");
  await page.getByRole("row", { name: "Withdrawal −20,000.00" }).waitFor();
  await type(page, "Note", "After the withdrawal");
  await page.getByRole("button", { name: "Save run", exact: true }).click();
  await page.getByText("Saved to History.").waitFor();

  await openTab(page, "History");
  await page.getByRole("heading", { name: /Run #3/ }).waitFor();
  await rowOf(page, "Saved runs", "HTML export").getByText("Compare").click();
  await page.getByRole("row", { name: "Withdrawal Not set 20,000.00" }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByLabel("Search the history").fill("march html");
  await page.getByText("1 of 3 runs").waitFor();
  await rowOf(page, "Saved runs", "#1").getByText("<b>For March</b>").click();
  await page.getByRole("heading", { name: /Run #1/ }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  expect(await exported(app, "Report as HTML")).toEqual(report);

  await page.getByRole("button", { name: "Restore inputs" }).click();
  await openTab(page, "Rebalance");
  await page.getByRole("row", { name: "Deposit +50,000.00" }).waitFor();
  expect(await figure(page, "Cash after").innerText()).toBe(cashAfter);
  expect(app.errors).toEqual([]);
});

browserTest("says whether the limits hold, and chooses the other orders again round one that is fixed", async (app) => {
  const { page } = app;
  const compliance = page.getByRole("status", { name: "Compliance" });
  await openTab(page, "Rebalance");
  await type(page, "Fee per order", "4.95");
  await compliance.getByText("Every limit is met").waitFor();
  await settled(page);
  const tick = page.getByRole("checkbox", { name: /^Trade /, checked: true }).last();
  const asset = (await tick.getAttribute("aria-label")).replace("Trade ", "");
  await tick.click();
  await rowOf(page, "Orders", asset).getByText("Hold").waitFor();
  await settled(page);
  expect(await seriousViolations(page)).toEqual([]);
  await typeInCell(page, rowOf(page, "Orders", asset).getByRole("gridcell").nth(2), "7");
  await rowOf(page, "Orders", asset).getByText("+7", { exact: true }).waitFor();
  const upload = await exported(app, "Orders as plain CSV, for a broker");
  expect(upload.name).toMatch(/^Orders .*\.csv$/);
  expect(upload.bytes.toString()).toContain(`\r\n${asset},Buy,7,`);

  await page.getByRole("button", { name: "Free fixed orders" }).click();
  await type(page, "Deposit or withdrawal", "-1001979.90");
  await compliance.getByText("Everything is withdrawn").waitFor();
  expect(await figure(page, "Cash after").innerText()).toBe("0.00");
  expect(app.errors).toEqual([]);
});

browserTest("cuts no number of an order short, however large or fine", async ({ page }) => {
  await openTab(page, "Rebalance");
  await type(page, "Shares per lot", "0");
  await type(page, "Deposit or withdrawal", "98765432100");
  await page.getByRole("row", { name: "Deposit +98,765,432,100.00" }).waitFor();
  await settled(page);
  const cut = await page
    .getByRole("grid", { name: "Orders" })
    .locator("[role=gridcell].num")
    .evaluateAll((cells) => cells.map((cell) => cell.scrollWidth > cell.clientWidth && cell.textContent));
  expect(new Set(cut)).toEqual(new Set([false]));
});

browserTest(
  "offers the HTML report where no browser can print the PDF, and keeps only what it exported",
  async (app) => {
    const { page } = app;
    vi.stubEnv("PIVOTFOLIO_BROWSER", join(app.home, "no-such-browser"));
    await app.restart().finally(vi.unstubAllEnvs);
    await openTab(page, "Rebalance");
    await chooseExport(page, "Report as PDF");
    await page.getByText("A PDF needs Chrome, Chromium or Edge").waitFor();
    const { name } = await app.download(() => page.getByRole("button", { name: "Export as HTML" }).click());
    expect(name).toMatch(/\.html$/);
    const [{ id }] = await app.call("portfolios.list");
    expect(await app.call("history.list", { portfolioId: id })).toMatchObject([{ occasion: "html" }]);
  },
);
