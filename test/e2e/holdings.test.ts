import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { confirm, csv, drop, newPortfolio, paste, PRICES, saved } from "./imports.ts";

const WAIT = { timeout: 20_000 };
const holdingsOf = (app) => expect.poll(async () => (await saved(app)).portfolio.holdings, WAIT);

async function openHoldings(app) {
  await newPortfolio(app);
  await drop(app, csv("prices.csv", PRICES));
  await confirm(app);
  await app.page.getByRole("tab", { name: "Holdings" }).click();
  await app.page.getByRole("button", { name: "Type them in" }).waitFor();
}

browserTest("a broker's export is imported with its names matched and nothing dropped in silence", async (app) => {
  await openHoldings(app);
  expect(await seriousViolations(app.page)).toEqual([]);
  const statement =
    "Symbol,Name,Quantity,Price,Value\nAAA,,10,100,1000\nBBB,,4,50,200\nMMF,,300,1,300\nCCX,,5,20,100\n,Bond 2030,1000,98,980\nCash,,,,400";
  const dialog = await drop(app, csv("broker.csv", statement));
  await dialog.getByText("left out Bond 2030 (row 6), worth 980").waitFor();
  expect(await dialog.getByLabel("Take BBB as").locator("option:checked").textContent()).toBe("BBB.DE");
  await dialog.getByLabel("Take MMF as").selectOption("Cash");
  expect(await seriousViolations(app.page)).toEqual([]);
  await confirm(app);

  await app.page.getByText("1 position has no data: CCX.").waitFor();
  await app.page.getByRole("button", { name: "Match names…" }).click();
  await dialog.getByLabel("Take CCX as").selectOption("CCC");
  await dialog.getByRole("button", { name: "Apply" }).click();
  await app.page.getByRole("row", { name: /^AAA 10 100.00 1,000.00 50.00%/ }).waitFor();
  await holdingsOf(app).toEqual({
    positions: [
      { asset: "AAA", shares: 10, price: 100 },
      { asset: "BBB.DE", shares: 4, price: 50 },
      { asset: "CCC", shares: 5, price: 20 },
    ],
    cash: 700,
  });
  expect(await seriousViolations(app.page)).toEqual([]);
  expect(app.errors).toEqual([]);
});

browserTest(
  "positions, locks, groups and cash are entered from the keyboard",
  async (app) => {
    const { page } = app;
    await openHoldings(app);
    await page.getByRole("button", { name: "Type them in" }).click();
    await page.getByRole("grid", { name: "Positions" }).focus();
    await paste(app, "AAA\t10\nCCC\t50");
    await page.getByRole("row", { name: /^AAA 10 102.00 1,020.00/ }).waitFor();

    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Control+Home", "End", "ArrowLeft", "ArrowLeft");
    await page.keyboard.type("Tech");
    await press("Enter", "ArrowUp", "ArrowLeft");
    await paste(app, "Do not sell");
    await press("ArrowDown", "End", "ArrowLeft", "Enter");
    await page.getByText("CCC now counts as cash.").waitFor();
    await holdingsOf(app).toEqual({ positions: [{ asset: "AAA", shares: 10, lock: "no-sell" }], cash: 1100 });
    expect((await saved(app)).portfolio.limits).toEqual({ groups: [{ name: "Tech", assets: ["AAA"] }] });
    expect(await seriousViolations(page)).toEqual([]);

    await paste(app, "Ticker\tWeight\nAAA\t60%\nCCC\t30%");
    await confirm(app);
    await page.getByText("Given as weights").waitFor();
    await page
      .getByRole("textbox", { name: "Cash" })
      .or(page.getByRole("spinbutton", { name: "Cash" }))
      .fill("5");
    await press("Enter");
    await page.getByRole("alert").getByText("AAA is given only as a weight").first().waitFor();
  },
  { colorScheme: "dark" },
);

browserTest("every name that is still unmatched is settled at once", async (app) => {
  await openHoldings(app);
  const dialog = await drop(app, csv("broker.csv", "Symbol,Value\nAAA,1000\nBBB,200\nMMF,300\nTBILL,50"));
  await dialog.getByRole("button", { name: "Count them as cash" }).click();
  await confirm(app);
  await holdingsOf(app).toEqual({
    positions: [
      { asset: "AAA", value: 1000 },
      { asset: "BBB.DE", value: 200 },
    ],
    cash: 350,
  });
});
