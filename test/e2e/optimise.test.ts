import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { openPortfolio, optimiseTab, saved, soon } from "./optimise-page.ts";

/** Uncorrelated, so the least-risk weights are as 1/variance: 16/21, 4/21 and 1/21. The names must stay text. */
const THREE = {
  name: "Three",
  data: {
    assets: ["<b>Bonds</b>", "__proto__", "=1+1"],
    mean: [0.03, 0.07, 0.11],
    covariance: [
      [0.01, 0, 0],
      [0, 0.04, 0],
      [0, 0, 0.16],
    ],
  },
};
const shown = (...weights) => THREE.data.assets.map((asset, at) => [asset, weights[at]]);

browserTest("a portfolio is picked by dragging and by keys, and each pick can be undone", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  expect(await tab.figure("Volatility")).toBe("10.00%");
  const before = await tab.weights();

  const { x, y } = await tab.handle.boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  const requests = app.requests.length;
  await page.mouse.move(x - 50, y + 70, { steps: 4 });
  const [weights, risk] = [await tab.weights(), await tab.figure("Volatility")];
  expect(weights).not.toEqual(before);
  expect(app.requests.length).toBe(requests);
  await page.mouse.up();
  await tab.button("Verified").waitFor();
  expect([await tab.weights(), await tab.figure("Volatility")]).toEqual([weights, risk]);

  await page.keyboard.press("Home");
  await soon(async () => (await saved(app)).portfolio.goal).toEqual({ type: "min-risk" });
  await page.keyboard.press("ArrowRight");
  await soon(() => tab.goal.inputValue()).toBe("target-return");
  for (let step = 0; step < 3; step++) await page.keyboard.press("ControlOrMeta+z");
  await soon(tab.weights).toEqual(before);
  await tab.button("Save run").click();
  await page.getByText("Saved to History.").waitFor();
  expect(app.errors).toEqual([]);
});

browserTest("goals and limits for all and for each asset give the known weights", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  const weights = async () => Object.entries(await tab.weights());
  await openPortfolio(app, THREE);
  await soon(weights).toEqual(shown("76.2%", "19.0%", "4.8%"));

  // The best Sharpe ratio has weights as mean/variance: 3, 1.75 and 0.6875.
  await tab.goal.selectOption({ label: "Maximum Sharpe" });
  await soon(weights).toEqual(shown("55.2%", "32.2%", "12.6%"));

  await tab.goal.selectOption({ label: "Minimum variance" });
  await tab.type("Max weight", "50");
  await soon(weights).toEqual(shown("50.0%", "40.0%", "10.0%"));
  await soon(() => page.getByRole("region", { name: "Binding limits" }).innerText()).toContain("<b>Bonds</b>");

  await tab.button("Limits for each asset").click();
  await page.getByRole("grid", { name: "Limits for each asset" }).focus();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "3", "0", "Enter"]) await page.keyboard.press(key);
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await soon(weights).toEqual(shown("50.0%", "30.0%", "20.0%"));
  expect(JSON.stringify((await saved(app, "Three")).portfolio.limits)).toBe(
    '{"max":0.5,"assets":{"__proto__":{"max":0.3}}}',
  );

  await tab.unfold("Groups");
  await tab.button("Add a group").click();
  await tab.field("Name").fill("Risky");
  await tab.type("Min", "60");
  for (const name of ["__proto__", "=1+1"]) await page.getByRole("checkbox", { name }).check();
  await tab.button("Add").click();
  await soon(weights).toEqual(shown("40.0%", "30.0%", "30.0%"));
  expect(await page.getByRole("group", { name: "Risky" }).innerText()).toContain("60.0% at floor");
  expect(await page.locator("b").count()).toBe(0);
  expect(app.errors).toEqual([]);
});

browserTest("a mistyped number changes nothing, and a conflict marks its field and offers a fix", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await openPortfolio(app, THREE);
  await tab.type("Max weight", "lots");
  await page.getByText("“lots” is not a number").waitFor();
  expect((await saved(app, "Three")).portfolio.limits).toBeUndefined();

  await tab.type("Max weight", "20");
  const conflict = page.getByRole("alert").filter({ hasText: "No portfolio can do this" });
  await conflict.waitFor();
  expect(await tab.field("Max weight").getAttribute("aria-invalid")).toBe("true");
  expect(await tab.chosen.count()).toBe(0);
  expect(await seriousViolations(page)).toEqual([]);
  await conflict.getByRole("button").first().click();
  await tab.button("Verified").waitFor();
  expect(await tab.field("Max weight").getAttribute("aria-invalid")).toBe("false");
});

browserTest("costs are typed in either unit, and a curve is plotted and gives a sampled frontier", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.unfold("Costs");
  await tab.type("Cost to buy", "25");
  await page.getByRole("radio", { name: "Percent" }).check();
  expect(await tab.field("Cost to buy").inputValue()).toBe("0.25");
  await soon(async () => (await saved(app)).portfolio.costs.buy).toBe(0.0025);
  await page.getByRole("list", { name: "Legend" }).getByText("Without costs").waitFor();

  await tab.field("Cost curve").fill("0.01*y");
  await soon(() => tab.field("Cost curve").getAttribute("aria-invalid")).toBe("true");
  await tab.field("Cost curve").fill("0.01*x^2");
  const plot = page.getByRole("figure", { name: "Cost against the size of a trade" });
  await plot.getByRole("button", { name: "Show as a table" }).click();
  await plot.getByRole("grid").press("ControlOrMeta+End");
  await plot.getByRole("gridcell", { name: "100.0 bp" }).waitFor();
  await page.getByText(/Sampled, \d+ points/).waitFor();
  expect(app.errors).toEqual([]);
});

browserTest("a slow solve marks the result as stale, and can be cancelled and started again", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  const isSolve = (route) => route.request().postDataBuffer()?.includes("solve.analyse");
  await page.route("**/*", (route) => (isSolve(route) ? undefined : route.continue()));
  await tab.type("Max volatility", "9");
  await tab.chosen.getByText("Stale").waitFor();
  await tab.button("Cancel").click();
  expect([await tab.figure("Volatility"), await tab.button("Verified").count()]).toEqual(["10.00%", 0]);
  await page.unroute("**/*");
  await tab.button("Solve again").click();
  await soon(() => tab.figure("Volatility")).toBe("9.00%");
  expect(await page.getByText("Stale").count()).toBe(0);
});

browserTest("a budget range holds cash or borrows at its own rate, and an unlikely rate is doubted", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  const weights = async () => Object.entries(await tab.weights());
  await openPortfolio(app, { ...THREE, riskFree: 0.01, goal: { type: "utility", value: 12.5 } });
  await tab.unfold("Cash and borrowing");
  await tab.type("Min budget", "0");
  // Each weight is (mean − rate) / (aversion × variance), at the rate that cash earns or that the loan costs.
  await soon(weights).toEqual([...shown("16.0%", "12.0%", "5.0%"), ["Cash", "67.0%"]]);
  expect([await tab.figure("Purchases"), await tab.figure("Sales")]).toEqual(["33.0%", "0.0%"]);
  await tab.type("Max budget", "300");
  await tab.type("Borrowing rate", "2");
  await tab.type("Risk aversion", "1.25");
  await soon(weights).toEqual([...shown("80.0%", "100.0%", "45.0%"), ["Cash", "−125.0%"]]);
  expect((await saved(app, "Three")).portfolio.limits).toEqual({ budget: { min: 0, max: 3 } });

  await tab.type("Borrowing rate", "160");
  await page.getByText("160% is unusually high").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
});

browserTest("limits by attribute have exceptions, and an unknown name holds a group back", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  const [bonds, second, third] = THREE.data.assets;
  const attributes = Object.fromEntries([
    [bonds, { class: "<b>Safe</b>", duration: 8 }],
    [second, { class: "Risky", duration: 0 }],
    [third, { class: "Risky", duration: 0 }],
  ]);
  await openPortfolio(app, { ...THREE, attributes });
  await page.getByLabel("Group by").selectOption("By class");
  await tab.button("Add a limit by attribute").click();
  await tab.type("Max", "60");
  await tab.button("Add").click();
  await soon(tab.weights).toEqual({ "<b>Safe</b>": "60.0%", Risky: "40.0%" });

  await tab.button("Every class").click();
  await page.getByRole("grid", { name: "Exceptions" }).focus();
  for (const key of ["ArrowRight", "ArrowRight", "7", "0", "Enter"]) await page.keyboard.press(key);
  await tab.button("Save").click();
  await soon(tab.weights).toEqual({ "<b>Safe</b>": "70.0%", Risky: "30.0%" });
  await tab.button("Add a limit by attribute").click();
  await page.getByLabel("Attribute", { exact: true }).selectOption("Duration");
  await tab.type("Max", "4");
  await tab.button("Add").click();
  await soon(tab.weights).toEqual({ "<b>Safe</b>": "50.0%", Risky: "50.0%" });
  expect(await page.getByRole("group", { name: "Average duration" }).innerText()).toContain("4.00 at cap");

  await tab.unfold("Groups");
  await tab.button("Add a group").click();
  await tab.field("Name").fill("Pasted");
  await page.getByLabel("Search assets").fill(`${third}, GONE`);
  await tab.button("Tick these").click();
  await tab.button("Add").click();
  await page.getByText("1 name not found in the data: GONE.").waitFor();
  await page.keyboard.press("ControlOrMeta+z");
  await tab.button("Leave out the unknown names").click();
  await tab.button("Add").click();
  await soon(async () => (await saved(app, "Three")).portfolio.limits).toEqual({
    attributes: [
      { by: "class", max: 0.6 },
      { by: "class", value: "<b>Safe</b>", max: 0.7 },
      { by: "duration", max: 4 },
    ],
    groups: [{ name: "Pasted", assets: [third] }],
  });
  expect([await page.locator("b").count(), app.errors]).toEqual([0, []]);
});

browserTest("the first Tab leads to the frontier, and the equity sample shows both bases", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await soon(() => tab.handle.evaluate((ring) => ring === document.activeElement)).toBe(true);

  await tab.button("Sample equity mandate (simulated)").click();
  await soon(() => tab.figure("Tracking error")).toBe("2.00%");
  await tab.goal.selectOption("max-sharpe");
  await tab.type("Max tracking error", "1.5");
  await page.getByLabel("Basis", { exact: true }).selectOption("Absolute");
  await soon(() => tab.chosen.locator("dt").first().innerText()).toBe("Expected return");
  await tab.button("Verified").waitFor();
  expect(await tab.figure("Tracking error")).toBe("1.50%");
  expect(Number(await tab.figure("Beta"))).toBeCloseTo(1, 0);
  expect([await seriousViolations(page), app.errors]).toEqual([[], []]);
});

for (const colorScheme of ["light", "dark"]) {
  browserTest(
    `the bootstrap's band and ranges last until an edit, and the ${colorScheme} tab passes axe`,
    async ({ page }) => {
      const tab = optimiseTab(page);
      await tab.button("How sure?").click();
      await page.getByText("90% band").waitFor();
      await tab.chosen.getByRole("columnheader", { name: "Range" }).waitFor();
      for (const title of ["Turnover and positions", "Costs", "Benchmark"]) await tab.unfold(title);
      await tab.button("Verified").click();
      expect(await seriousViolations(page)).toEqual([]);
      await page.keyboard.press("Escape");
      await tab.type("Max weight", "35");
      expect(await page.getByText("90% band").count()).toBe(0);
    },
    { colorScheme },
  );
}
