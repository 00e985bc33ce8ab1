import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { drop, optimiseTab, saved, soon } from "./optimise-page.ts";
import { saveState } from "./window.ts";

const SAMPLE = "Sample (simulated prices)";
const MANDATE = "Sample equity mandate (simulated)";
const names = async (app) => (await app.call("portfolios.list")).map(({ name }) => name);
const title = (page) => page.getByRole("heading", { level: 1 }).innerText();

async function menu(page, button, item) {
  await page.getByRole("button", { name: button, exact: true }).click();
  await page.getByRole("menu").getByText(item).click();
}

browserTest(
  "portfolios are duplicated, renamed, deleted and brought back, and a restart finds all as it was",
  async (app) => {
    const { page } = app;
    const tab = optimiseTab(page);
    await menu(page, `Actions for ${SAMPLE}`, "Duplicate");
    await soon(() => title(page)).toBe(`${SAMPLE} copy`);
    await menu(page, `Actions for ${SAMPLE} copy`, "Rename");
    await tab.type("Portfolio name", "<i>Pension</i>");
    await tab.type("Max weight", "25");

    await menu(page, "Actions for <i>Pension</i>", "Delete");
    await soon(() => title(page)).toBe(MANDATE);
    expect(await tab.field("Max weight").inputValue()).toBe("");
    await page.getByRole("region", { name: "Messages" }).getByRole("button", { name: "Undo" }).click();
    await soon(() => title(page)).toBe("<i>Pension</i>");

    await menu(page, "Theme", "Dark");
    await soon(() => app.call("settings.get", { key: "window" })).toMatchObject({ theme: "dark" });
    await app.restart();
    await soon(() => title(page)).toBe("<i>Pension</i>");
    expect(await tab.field("Max weight").inputValue()).toBe("25");
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(app.errors).toEqual([]);
  },
);

browserTest("the frame works from the keyboard, and its empty states pass axe", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  const openTab = () => page.getByRole("tablist", { name: "Steps" }).getByRole("tab", { selected: true }).innerText();
  await tab.field("Max weight").press("ArrowUp");
  await soon(async () => (await saved(app)).portfolio.limits.max).toBe(0.31);
  await page.keyboard.press("ControlOrMeta+z");
  await soon(() => tab.field("Max weight").inputValue()).toBe("30");
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await soon(() => tab.field("Max weight").inputValue()).toBe("31");

  // What is typed but not yet entered is not lost by leaving the tab.
  await tab.field("Max weight").fill("40");
  await page.keyboard.press("Alt+2");
  await soon(openTab).toBe("Holdings");
  await soon(async () => (await saved(app)).portfolio.limits.max).toBe(0.4);

  await page.keyboard.press("Alt+n");
  await soon(openTab).toBe("Data");
  await tab.button("Untitled portfolio").press("F2");
  await page.keyboard.type("Growth\n");
  await soon(() => names(app)).toEqual([SAMPLE, MANDATE, "Growth"]);
  await page.keyboard.press("Alt+3");
  await page.getByText("This portfolio has no data yet").waitFor();
  await page.keyboard.press("ControlOrMeta+/");
  await page.getByRole("dialog", { name: "Keyboard shortcuts" }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press("Escape");

  for (const name of ["Growth", MANDATE, SAMPLE]) await menu(page, `Actions for ${name}`, "Delete");
  await tab.button("Open the sample").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
});

browserTest("an exported portfolio dropped on the window opens, and dropped prices go to the import", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  const weights = await tab.weights();
  const { name, bytes } = await app.download(() => page.keyboard.press("ControlOrMeta+e"));
  await drop(page, { [name]: bytes.toString() });
  await soon(() => title(page)).toBe(`${SAMPLE} 2`);
  await soon(tab.weights).toEqual(weights);

  await drop(page, { "two.csv": "Date,ZIG,ZAG\n2024-01-31,10,20\n2024-02-29,11,19\n2024-03-29,12,21\n" });
  await page.getByRole("columnheader", { name: "ZAG" }).waitFor();
});

browserTest("two windows on one portfolio keep both their edits", async (app) => {
  const other = await app.openWindow();
  for (const page of [app.page, other]) await optimiseTab(page).button("Verified").waitFor();
  await optimiseTab(other).type("Max weight", "40");
  await soon(async () => (await saved(app)).portfolio.limits.max).toBe(0.4);

  const tab = optimiseTab(app.page);
  await tab.type("Max weight", "20");
  await soon(() => saveState(app.page).innerText()).toBe("Not saved");
  expect(await tab.field("Max weight").inputValue()).toBe("20");
  await tab.button("Keep mine as a copy").click();
  await soon(() => title(app.page)).toBe(`${SAMPLE} copy`);
  const caps = [await saved(app, SAMPLE), await saved(app, `${SAMPLE} copy`)].map(
    ({ portfolio }) => portfolio.limits.max,
  );
  expect(caps).toEqual([0.4, 0.2]);

  await optimiseTab(other).type("Max weight", "45");
  await soon(async () => (await saved(app)).portfolio.limits.max).toBe(0.45);
  await tab.button(SAMPLE).click();
  await app.page.evaluate(() => dispatchEvent(new Event("focus")));
  await soon(() => tab.field("Max weight").inputValue()).toBe("45");
});

browserTest("an edit that cannot be saved stays on screen, and is saved once it can be", async (app) => {
  const { page } = app;
  const tab = optimiseTab(page);
  await tab.button("Verified").waitFor();
  await page.route("**/*", (route) => route.abort());
  await tab.type("Max weight", "20");
  await soon(() => saveState(page).innerText()).toBe("Not saved");
  expect(await tab.field("Max weight").inputValue()).toBe("20");
  expect(await seriousViolations(page)).toEqual([]);
  await page.unroute("**/*");
  await soon(() => saveState(page).innerText()).toBe("Saved");
  expect((await saved(app)).portfolio.limits.max).toBe(0.2);
});
