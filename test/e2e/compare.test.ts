import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { optimiseTab, soon } from "./optimise-page.ts";
import { button, enter, entry, showTab } from "./window.ts";

async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

const rowOf = (page, table, name) =>
  page
    .getByRole("table", { name: table })
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name }) })
    .getByRole("cell");
const texts = async (cells) => (await cells.allInnerTexts()).map((text) => text.trim()).filter(Boolean);

browserTest(
  "a committee goes from typed assumptions to three candidates, a crash, a projection and a PDF",
  async (app) => {
    const { page } = app;
    const dialog = page.getByRole("dialog");
    const figures = (name) => texts(rowOf(page, "The candidates side by side", name));
    await button(page, "New portfolio").click();
    await button(page, "Type in means and risks").click();
    await button(page, "Paste a table…").click();
    await page.getByLabel("Cells from a spreadsheet").fill("Bonds\t3%\t10%\t1\nStocks\t8%\t20%\t0.25\t1");
    await button(page, "Use 2 assets").click();

    // Minimum variance holds 87.5% in bonds, and under the cap 80%.
    await showTab(page, "Optimise");
    await soon(optimiseTab(page).weights).toEqual({ Bonds: "87.5%", Stocks: "12.5%" });
    await button(page, "Pin").click();
    await enter(page, "Max weight", "80");
    await button(page.getByRole("figure", { name: "Efficient frontier" }), "Show as a table").click();
    await page.getByRole("grid", { name: "Efficient frontier" }).getByText("Candidate 1").waitFor();
    await page.keyboard.press("Alt+4");

    await choose(page, "Add a candidate", "Type or paste weights…");
    await dialog.getByLabel("Name").fill("60/40");
    await dialog.getByLabel("Name").evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "Stocks\t60%\nBonds\t40%");
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    });
    await dialog.getByText("100.00%").waitFor();
    expect(await seriousViolations(page)).toEqual([]);
    await button(dialog, "Add").click();
    await choose(page, "Add a candidate", "Solve for a goal…");
    await dialog.getByLabel("Name").fill("Five percent");
    await dialog.getByLabel("Goal").selectOption({ label: "Target return" });
    await enter(page, "Expected return", "5");
    await button(dialog, "Add").click();
    await soon(() => figures("Expected return")).toEqual(["4.00%", "3.63%", "6.00%", "5.00%"]);
    expect(await figures("Limits")).toEqual(["Met", "Breaks 1", "Met", "Met"]);

    // Bonds have a beta of 0.125 to stocks, so they lose 5%.
    await choose(page, "Add a stress test", "Shocks of your own…");
    await dialog.getByLabel("Name").fill("Crash");
    await dialog.getByRole("row", { name: "Stocks" }).getByRole("gridcell").last().click();
    await page.keyboard.type("-40");
    await page.keyboard.press("Enter");
    await button(dialog, "Add").click();
    await enter(page, "Yearly flow", "-70000");
    await page.getByText("nothing gives the wealth that it starts from").waitFor();
    await enter(page, "Starting wealth", "1000000");
    await enter(page, "Years", "20");
    await soon(() => texts(rowOf(page, "Returns in Crash", "60/40"))).toEqual(["−26.0%", "−260,000"]);
    await button(page.getByRole("table", { name: "Returns in Crash" }), "60/40").click();
    expect(await texts(rowOf(page, "What moved 60/40", "Bonds"))).toEqual(["−5.0%", "−2.0%", "−20,000"]);
    await page.getByRole("table", { name: "Wealth in year 20" }).waitFor();
    const [ruin] = (await texts(rowOf(page, "Wealth in year 20", "60/40"))).slice(-1);
    expect(ruin).toMatch(/^[1-9]\d\.\d%$/);
    expect(await seriousViolations(page)).toEqual([]);

    const html = (await app.download(() => choose(page, "Export", "Report as HTML"))).bytes.toString();
    for (const text of ["Five percent", "Crash", "260,000", "lognormal"]) expect(html).toContain(text);
    const pdf = await app.download(() => choose(page, "Export", "Report as PDF"));
    expect(pdf.bytes.toString("latin1", 0, 5)).toBe("%PDF-");

    await choose(page, "Actions for 60/40", "Make orders to this");
    await page.getByText("These orders aim at 60/40").waitFor();
    await page
      .getByRole("row", { name: /Stocks.*60\.00%/ })
      .first()
      .waitFor();
    expect(app.errors).toEqual([]);
  },
);

browserTest("offers the episodes that the prices cover, and reviews the booked orders on newer ones", async (app) => {
  const { page } = app;
  const rows = ["Date,A,B", "2020-01-31,90,52", "2020-02-19,100,50", "2020-03-23,70,51", "2020-04-30,80,50"];
  const file = (lines) => ({ name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) });
  const files = [{ name: "prices.csv", options: {}, bytes: new Uint8Array(file(rows).buffer) }];
  const { datasetId } = await app.call("prices.import", { files, datasetId: null });
  const portfolio = {
    name: "Monthly",
    data: { prices: ["prices.csv"] },
    estimate: { periodsPerYear: 12 },
    holdings: { cash: 8000 },
    limits: { max: 0.5 },
  };
  await app.call("portfolios.create", { portfolio, datasetId });
  await page.reload();
  await entry(page, "Monthly").click();
  await showTab(page, "Compare");
  await button(page, "Covid crash").click();
  await soon(() => texts(rowOf(page, "Returns in Covid crash", "Proposed"))).toEqual(["−14.0%", "−1,120"]);
  expect(await page.getByRole("group", { name: "Episodes that the data covers" }).count()).toBe(0);

  await showTab(page, "Rebalance");
  await button(page, "Apply to holdings").click();
  await page.getByText("Booked 2 orders").waitFor();
  await showTab(page, "Data");
  await app.chooseFiles(() => button(page, "Add prices…").click(), file([...rows, "2020-05-29,96,50"]));
  await page.getByRole("dialog").locator("footer").getByRole("button").last().click();
  const review = page.getByRole("region", { name: "Since the last rebalance" });
  await review.getByText("+10.00%").waitFor();
  await review.getByText("It now breaks the cap on A (54.55% against 50%)").waitFor();
  await button(review, "By asset").click();
  await review.getByText("+20.00%").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  expect(app.errors).toEqual([]);
});
