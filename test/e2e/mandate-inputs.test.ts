import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { confirm, csv, drop, newPortfolio, paste, saved } from "./imports.ts";

const WAIT = { timeout: 20_000 };
const fieldOf = (app, field) => expect.poll(async () => (await saved(app)).portfolio[field], WAIT);

/** The last row is AAA 102, BRK-B 53, CCC 220, INDEX 1001 and EURUSD 1.25. */
const pricesTo = (days) =>
  [
    "Date,AAA,BRK-B,CCC,INDEX,EURUSD",
    ...Array.from({ length: days }, (_, day) => {
      const cells = [100 + ((day * 5) % 7), 50 + ((day * 3) % 4), 200 + 10 * ((day * 2) % 3), 1000 + ((day * 7) % 5)];
      return `2024-01-${15 + day},${cells},${1.24 + (day % 2) / 100}`;
    }),
  ].join("\n");

async function withPrices(app, part) {
  await newPortfolio(app);
  await drop(app, csv("prices.csv", pricesTo(14)));
  await confirm(app);
  await app.page.getByRole("tab", { name: "Holdings" }).click();
  await app.page.getByRole("radio", { name: part }).click();
}

browserTest("attributes are pasted with their names matched, and a rate is proposed and confirmed", async (app) => {
  const { page } = app;
  await withPrices(app, "Attributes");
  await page.getByText("Drop a table of attributes here").waitFor();
  await paste(app, "Ticker\tSector\tCcy\tScore\nAAA\tTech\tEUR\t7.5\nBRK.B\tBanks\tUSD\t4\nZZZ\tTech\tEUR\t1");
  const dialog = page.getByRole("dialog");
  await dialog.getByText("The file has no row for 3 series of the data: CCC, INDEX, EURUSD.").waitFor();
  await dialog.getByLabel("Score").selectOption("Ignored");
  await dialog.getByText("2 attributes of 3 assets").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await confirm(app);
  await page.getByText("1 name has attributes but no data: ZZZ.").waitFor();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await page.getByRole("row", { name: /^CCC/ }).getByRole("gridcell").nth(-2).click();
  await page.keyboard.type("tech\n");
  await expect
    .poll(
      async () =>
        Object.entries((await saved(app)).portfolio.attributes).map(([name, row]) => [name, ...Object.values(row)]),
      WAIT,
    )
    .toEqual([
      ["AAA", "Tech", "EUR"],
      ["BRK-B", "Banks", "USD"],
      ["CCC", "Tech"],
    ]);
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByRole("radio", { name: "Currencies" }).click();
  await page.getByText("The portfolio is in EUR and USD, which cannot be added together.").waitFor();
  await page.getByLabel("Base currency").selectOption("EUR");
  await page.getByText("BRK-B: 53.00 USD = 42.40 EUR").waitFor();
  await page.getByRole("button", { name: "Confirm the rate of USD" }).click();
  await fieldOf(app, "currency").toEqual({ base: "EUR", rates: { USD: { series: "EURUSD", invert: true } } });
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByRole("radio", { name: "Positions" }).click();
  await drop(app, csv("held.csv", "Ticker,Shares\nAAA,10\nBRK-B,100"));
  await confirm(app);
  await page.getByRole("row", { name: /^BRK-B 100 53.00 USD 4,240.00/ }).waitFor();
  await page.getByText("5,260.00 EUR").waitFor();
  expect(app.errors).toEqual([]);
});

browserTest("a benchmark is an index series with a fund's weights, whose unpriced members are listed", async (app) => {
  const { page } = app;
  await withPrices(app, "Positions");
  await page.getByRole("tab", { name: "Optimise" }).click();
  await page
    .locator("summary", { hasText: /^\s*Benchmark/ })
    .first()
    .click();
  await page.getByLabel("Benchmark", { exact: true }).selectOption("A series and its weights");
  await page.getByLabel("Index series", { exact: true }).selectOption("INDEX");
  await app.chooseFiles(
    () => page.getByRole("button", { name: "Import a fund's holdings" }).click(),
    csv("fund.csv", "Ticker,Weight (%)\nAAA,50\nBRK.B,30\nGONE,20"),
  );
  await page
    .getByRole("dialog")
    .getByRole("row", { name: /^GONE 20.00% Unmatched/ })
    .waitFor();
  await page.getByRole("dialog").getByLabel("The 20.00% in 1 member with no prices").selectOption("Counted as cash");
  expect(await seriousViolations(page)).toEqual([]);
  await confirm(app);
  await fieldOf(app, "benchmark").toEqual({
    series: "INDEX",
    weights: { AAA: 0.5, "BRK-B": 0.3, GONE: 0.2 },
    unpriced: "cash",
  });
  await page.getByLabel("1 member with no prices, 20.00%").waitFor();
  expect(app.errors).toEqual([]);
});

browserTest("an imported value gives way to shares × price once newer prices arrive", async (app) => {
  const { page } = app;
  await withPrices(app, "Positions");
  await drop(app, csv("held.csv", "Ticker,Shares,Value\nAAA,10,1020"));
  await confirm(app);
  await page.getByRole("row", { name: /^AAA 10 102.00 1,020.00/ }).waitFor();
  await page.getByRole("tab", { name: "Data" }).click();
  await drop(app, csv("newer.csv", pricesTo(15)));
  await confirm(app);
  await page.getByRole("tab", { name: "Holdings" }).click();
  await page.getByRole("row", { name: /^AAA 10 100.00 1,000.00/ }).waitFor();
});
