import { expect } from "vitest";
import { newSheet } from "../../src-solver/workbench/sheet.ts";
import { seededRandom } from "../../src-solver/base/random.ts";
import { browserTest } from "./browser-test.ts";
import { saveRun } from "./host.ts";
import { drop, soon } from "./optimise-page.ts";
import { button, entry, showTab } from "./window.ts";

/** Read as HTML, this would make a <blink>, which the app has no other use for. */
const marked = (word) => `<blink>${word}`;
const ASSETS = [marked("A"), `"'>${marked("B")}`, "__proto__", "constructor"];
const NAME = marked("Fund");

function priceFile() {
  const random = seededRandom(1);
  const prices = ASSETS.map(() => 100);
  const rows = Array.from({ length: 120 }, (_, day) => [
    new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10),
    ...prices.map((_, asset) => (prices[asset] *= 0.99 + random.uniform() / 45)),
  ]);
  return [["Date", ...ASSETS.map((asset) => `"${asset.replaceAll('"', '""')}"`)], ...rows].join("\n");
}

async function storeMarkedWork(app) {
  const files = [{ name: marked("prices.csv"), bytes: Buffer.from(priceFile()), options: {} }];
  const { datasetId } = await app.call("prices.import", { files, datasetId: null });
  const byAsset = (value) => Object.fromEntries(ASSETS.map((asset) => [asset, value]));
  const portfolio = {
    name: NAME,
    data: { prices: [files[0].name] },
    estimate: { blackLitterman: { market: byAsset(0.25), views: [{ weights: { [ASSETS[0]]: 1 }, return: 0.1 }] } },
    holdings: { positions: ASSETS.map((asset, index) => ({ asset, shares: 100 * (index + 1) })), cash: 500 },
    limits: {
      assets: byAsset({ max: 0.5 }),
      groups: [{ name: marked("Group"), assets: ASSETS.slice(0, 2), max: 0.2 }],
    },
    backtest: { window: 60, every: 20 },
  };
  await saveRun(app.call, await app.call("portfolios.create", { portfolio, datasetId }), marked("Note"));
  const deleted = await app.call("portfolios.create", { portfolio: { ...portfolio, name: marked("Gone") } });
  await app.call("portfolios.delete", { id: deleted.id });
  const rows = [{ name: marked("Row"), a: [1, 1], min: 1, max: null }];
  const sheet = newSheet({
    name: marked("Problem"),
    note: marked("Remark"),
    variables: [marked("x"), marked("y")].map((name) => ({ name, lower: 0, upper: null, start: null })),
    model: { form: "matrices", hessian: [[2], [0, 2]], linear: [0, 0], constant: 0, rows },
  });
  const { id } = await app.call("workbench.create", { sheet });
  await app.call("workbench.solve", { id, sheet, compare: false });
}

/** Runs in the page: notes each <blink> that ever appears, and each text drawn on a chart. */
function watch() {
  const seen = (globalThis.seen = { injected: new Set(), drawn: new Set() });
  const look = () => document.querySelectorAll("blink").forEach((element) => seen.injected.add(element.outerHTML));
  new MutationObserver(look).observe(document, { childList: true, subtree: true });
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    seen.drawn.add(String(text));
    return fillText.call(this, text, ...rest);
  };
}

/** Waits for a marked name, then brings out what the screen keeps folded: sections, tooltips, charts' tables. */
async function explore(page, word) {
  const screen = page.getByRole("main");
  await soon(() => screen.locator("[aria-busy=true], [role=progressbar]").count()).toBe(0);
  await screen.locator("details").evaluateAll((sections) => sections.forEach((section) => (section.open = true)));
  await soon(
    async () =>
      (await screen.innerText()).includes(marked(word)) || (await button(screen, "Show as a table").count()) > 0,
  ).toBe(true);
  for (const canvas of await screen.locator("canvas:visible").all()) await canvas.hover({ force: true });
  await button(screen, "Show as a table").evaluateAll((toggles) => toggles.forEach((toggle) => toggle.click()));
  await soon(() => screen.innerText()).toContain(marked(word));
}

browserTest("markup in names stays text on every screen, and the page asks for nothing foreign", async (app) => {
  const { page } = app;
  await storeMarkedWork(app);
  await page.addInitScript(watch);
  await page.reload();
  await entry(page, NAME).click();
  await soon(() => page.title()).toContain(NAME);

  const tabs = await page.getByRole("tablist").first().getByRole("tab").allInnerTexts();
  expect(tabs).toHaveLength(7);
  for (const tab of tabs) {
    await showTab(page, tab.trim());
    await explore(page, "A");
  }

  await drop(page, { [marked("more.csv")]: priceFile() });
  await page.getByRole("dialog").getByText(marked("A")).filter({ visible: true }).first().waitFor();
  await page.keyboard.press("Escape");
  await drop(page, { [marked("p.json")]: JSON.stringify({ data: { prices: [] }, [marked("field")]: 1 }) });
  await page.getByRole("dialog").getByText(marked("field")).waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Backups").click();
  await page.getByRole("dialog").getByText(marked("Gone")).waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Solver workbench").click();
  await explore(page, "x");

  const seen = await page.evaluate(() => ({
    injected: [...globalThis.seen.injected],
    drawn: [...globalThis.seen.drawn],
  }));
  expect(seen.injected).toEqual([]);
  expect(seen.drawn).toContain(marked("A"));
  expect(app.errors).toEqual([]);
  expect(app.requests.length).toBeGreaterThan(20);
  expect(app.requests.filter((url) => !url.startsWith(app.host.url))).toEqual([]);
});
