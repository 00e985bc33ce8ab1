// A history of 10,000 saved runs, opened, scrolled and searched in Chromium.
import { globSync } from "node:fs";
import path from "node:path";
import { connect } from "../../src-main/store/database.ts";
import { launch } from "../../test/e2e/harness.ts";
import { duration } from "./support/measure.mjs";

const ENTRIES = 10_000;

/** Saves one run through the window, then copies its row, snapshot included. */
async function fillHistory(app) {
  await app.page.getByRole("tab", { name: "Rebalance" }).click();
  await app.page.getByRole("button", { name: "Save run", exact: true }).click();
  await app.page.getByText(/^Saved .*History/).waitFor();
  const meanwhile = () => {
    const db = connect(globSync(path.join(app.home, "**/pivotfolio.sqlite"))[0]);
    db.exec(`WITH RECURSIVE copies (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ${ENTRIES})
      INSERT INTO solves (portfolio_id, dataset_id, kept_at, note, summary, snapshot)
      SELECT portfolio_id, dataset_id, kept_at + 3600000 * n, 'Review ' || n, summary, snapshot FROM solves, copies`);
    db.close();
  };
  await app.restart({ meanwhile });
  await app.page.getByRole("tab", { name: "Rebalance" }).click();
  await app.page.getByRole("grid", { name: "Orders" }).waitFor();
}

/** Runs in the page. Each time runs from the action to the frame after its result. */
async function measureInPage(entries) {
  const frame = () => new Promise(requestAnimationFrame);
  const list = () => document.querySelector('[aria-label="Saved runs"][role=grid]');
  async function time(action, done) {
    const start = performance.now();
    action();
    do await frame();
    while (!done());
    return performance.now() - start;
  }
  const tab = [...document.querySelectorAll("[role=tab]")].find(({ textContent }) => textContent.includes("History"));
  const open = await time(
    () => tab.click(),
    () => list()?.textContent.includes(`Review ${entries}`),
  );
  const whole =
    open +
    (await time(
      () => {},
      () => Number(list().ariaRowCount) > entries,
    ));
  while (!document.querySelector("canvas")) await frame();
  const jumps = [];
  for (let step = 1; step <= 100; step++) {
    const shown = list().textContent;
    const jump = () => (list().scrollTop = (step / 100) * list().scrollHeight);
    jumps.push(await time(jump, () => list().textContent !== shown));
  }
  const field = Object.assign(document.querySelector("input[type=search]"), { value: "review 7777" });
  const search = await time(
    () => field.dispatchEvent(new Event("input", { bubbles: true })),
    () => list().ariaRowCount === "2",
  );
  return { open, whole, scroll: jumps.sort((a, b) => a - b)[50], search };
}

export default async function () {
  const app = await launch();
  try {
    await fillHistory(app);
    const { open, whole, scroll, search } = await app.page.evaluate(measureInPage, ENTRIES);
    const result = `opens in ${duration(open)}, whole in ${duration(whole)}; a jump of the scroll bar ${duration(scroll)}; first search ${duration(search)}`;
    return [{ work: "History of 10,000 runs, in Chromium", result, target: "opens in 300 ms", met: open < 300 }];
  } finally {
    await app.close();
  }
}
