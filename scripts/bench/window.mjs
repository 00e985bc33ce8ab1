// The window in Chromium, on the browser host: from a key or a drop to the painted frontier.
import { readFileSync } from "node:fs";
import { findChromium } from "../../src-main/reports/chromium.ts";
import { launch } from "../../test/e2e/harness.ts";
import { duration } from "./support/measure.mjs";
import { tenFactorPriceFile } from "./support/ten-factors.mjs";

const EDIT_TARGET_MS = 100;
const DROP_TARGET_MS = 2000;
const EDITS = 15;

/** Runs in the page. Times from `start()` to the paint of a frontier that differs from the one on show. */
function installStopwatch() {
  const frontier = () => document.querySelector("[role=slider]")?.getAttribute("aria-valuemax");
  window.untilRedrawn = (start) =>
    new Promise((resolve) => {
      const [before, began] = [frontier(), performance.now()];
      let [lastFrame, longestPause] = [began, 0];
      start();
      requestAnimationFrame(function look() {
        longestPause = Math.max(longestPause, performance.now() - lastFrame);
        lastFrame = performance.now();
        if (!frontier() || frontier() === before) requestAnimationFrame(look);
        else setTimeout(() => resolve({ ms: performance.now() - began, longestPause }));
      });
    });
}

/** Runs in the page. Drops the file, and takes each step that a user would as soon as it is offered. */
function dropAndImport(text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "prices.csv"));
  const labelled = (selector, label) =>
    [...document.querySelectorAll(selector)].find((element) => element.textContent.trim() === label);
  const until = async (find) => {
    while (!find()) await new Promise(requestAnimationFrame);
    return find();
  };
  return window.untilRedrawn(async () => {
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    (await until(() => labelled("dialog button:enabled", "Import"))).click();
    await until(() => !document.querySelector("dialog"));
    labelled("[role=tab]", "Optimise").click();
  });
}

async function editCap(page, percent) {
  const field = page.getByRole("textbox", { name: "Max weight" });
  await field.fill(percent.toFixed(2));
  return field.evaluate((input) =>
    window.untilRedrawn(() => input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }))),
  );
}

export default async function ({ scratch }) {
  if (!findChromium()) return [{ work: "The window", result: "missing: it needs Chromium" }];
  const app = await launch();
  try {
    const { page } = app;
    await page.getByRole("slider").waitFor();
    await page.getByRole("button", { name: "New portfolio" }).click();
    await page.getByRole("heading", { name: "Untitled portfolio" }).waitFor();
    await page.evaluate(installStopwatch);
    const drop = await page.evaluate(dropAndImport, readFileSync(tenFactorPriceFile(scratch, 500, 1440), "utf8"));

    const edits = [];
    for (let edit = 0; edit < EDITS; edit++) edits.push((await editCap(page, 2 + 0.05 * edit)).ms);
    edits.sort((left, right) => left - right);
    return [
      {
        work: "A dropped file of 500 assets × 1,440 days, to the drawn frontier",
        result: `${duration(drop.ms)}; longest pause ${duration(drop.longestPause)}`,
        target: "about 2 s",
        met: drop.ms < 1.1 * DROP_TARGET_MS,
      },
      {
        work: "Editing a cap of about 2% at 500 assets, to the redrawn chart",
        result: `${duration(edits[EDITS >> 1])}, the median of ${EDITS}; slowest ${duration(edits.at(-1))}`,
        target: `under ${EDIT_TARGET_MS} ms`,
        met: edits[EDITS >> 1] < EDIT_TARGET_MS,
      },
    ];
  } finally {
    await app.close();
  }
}
