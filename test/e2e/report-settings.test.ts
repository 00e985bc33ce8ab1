import { expect } from "vitest";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { button, showTab } from "./window.ts";

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30"><title>only in the file</title>
<rect width="90" height="30" rx="6" fill="teal"/></svg>`;

browserTest("the report settings are set once, and reach every report", async (app) => {
  const { page } = app;
  const choose = async (name) => {
    await button(page, "Export").click();
    await page.getByRole("menuitem", { name }).click();
  };
  const pick = (name, mimeType, text) =>
    app.chooseFiles(() => button(page, "Choose a logo…").click(), { name, mimeType, buffer: Buffer.from(text) });
  await showTab(page, "Compare");
  await choose("Report settings…");
  await page.getByLabel("Firm").fill("Example Advisers");
  await page.getByLabel("Disclaimer").fill("Not an offer.");
  await page.getByRole("dialog").getByText("Letter").click();
  await page.getByLabel("Projection", { exact: true }).and(page.getByRole("checkbox")).uncheck();
  await pick("notes.png", "image/png", "no picture");
  await page.getByText("notes.png is not a picture that can be read.").waitFor();
  await pick("logo.svg", "image/svg+xml", LOGO);
  await page.getByAltText("The logo").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await button(page.getByRole("dialog"), "Save").click();

  for (const tab of ["Compare", "Rebalance"]) {
    await showTab(page, tab);
    const html = String((await app.download(() => choose("Report as HTML"))).bytes);
    expect(html).toMatch(/size: letter[^]*src="data:image\/png;[^]*120px[^]*Example Advisers[^]*Not an offer\./);
    expect(html).not.toMatch(/only in the file|<h2>Projection/);
  }
});
