import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { optimiseTab, saved, soon } from "./optimise-page.ts";

browserTest("CVaR is chosen, dragged along, warned of, and carried into the orders", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  const expected = parseFloat(await tab.figure("Expected return"));
  await tab.unfold("Risk measure");
  await page.getByRole("combobox", { name: "Risk measure" }).selectOption("CVaR (expected shortfall)");
  const returns = page.getByRole("region", { name: "Past returns" });
  await returns.waitFor();
  await tab.button("Verified").waitFor();
  // The sample's target volatility has no meaning as a CVaR, so it becomes the return that it gave.
  await soon(async () => (await saved(app)).portfolio.goal.type).toBe("target-return");
  expect(parseFloat(await tab.figure("Expected return"))).toBeCloseTo(expected, 1);
  const cvar = parseFloat(await tab.figure("CVaR"));
  expect(await returns.innerText()).toContain(`CVaR 95% ${cvar.toFixed(2)}%`);
  expect(await page.getByRole("list", { name: "Legend" }).first().innerText()).toContain("Mean-variance");
  expect(await page.locator("main").innerText()).not.toContain("Sharpe");
  expect(await seriousViolations(page)).toEqual([]);

  const { x, y } = await tab.handle.boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 50, y - 20, { steps: 4 });
  const previewed = [await tab.weights(), await tab.figure("CVaR")];
  expect(parseFloat(previewed[1])).toBeGreaterThan(cvar);
  await page.mouse.up();
  await tab.button("Verified").waitFor();
  expect([await tab.weights(), await tab.figure("CVaR")]).toEqual(previewed);

  await tab.type("Confidence", "99.5");
  await page.getByText("At 99.5% confidence, CVaR rests on the worst").first().waitFor();

  await page.getByRole("tab", { name: "Rebalance" }).click();
  await page.getByText("CVaR (99.5%, daily)").first().waitFor();
});
