import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect } from "vitest";
import { databasePath, scribble } from "../main/store/support.ts";
import { browserTest } from "./browser-test.ts";
import { seriousViolations } from "./harness.ts";
import { saveRun } from "./host.ts";
import { button, enter, entry, rename, saveState, untilSaved } from "./window.ts";

const names = async (app) => (await app.call("portfolios.list")).map(({ name }) => name);

browserTest("backs up, restores, and brings back a deleted portfolio", async (app) => {
  const { page } = app;
  await rename(page, "Before");
  await button(page, "Backups").click();
  await button(page, "Back up now").click();
  await page.getByRole("row", { name: /Made by you/ }).waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press("Escape");

  await rename(page, "After");
  await button(page, "Actions for After").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await entry(page, "After").waitFor({ state: "detached" });
  await button(page, "Backups").click();
  await button(page, "Bring back").click();
  await entry(page, "After").waitFor();

  await button(page.getByRole("row", { name: /Made by you/ }), "Restore").click();
  await button(page.getByRole("dialog", { name: "Restore this backup?" }), "Restore").click();
  await entry(page, "Before").waitFor();
  expect(await names(app)).toEqual(["Before", "Sample equity mandate (simulated)"]);
  expect((await app.call("storage.status")).backups[0].reason).toBe("before-restore");
  expect(app.errors).toEqual([]);
});

browserTest("deletes a run, exports the rest with the portfolio, and erases what is deleted", async (app) => {
  const { page } = app;
  await rename(page, "Client");
  const stored = await app.call("portfolios.get", { id: (await app.call("portfolios.list"))[0].id });
  for (const note of ["Kept", "Mistake"]) await saveRun(app.call, stored, note);
  await page.getByRole("tab", { name: "History" }).click();
  await button(page, "Delete this run").click();
  await page.getByRole("heading", { name: /^Run #1,/ }).waitFor();
  await page.getByText("Deleted run #2.").locator("..").getByRole("button", { name: "Undo" }).click();
  await page.getByRole("heading", { name: /^Run #2,/ }).waitFor();
  await button(page, "Delete this run").click();
  await page.getByRole("heading", { name: /^Run #1,/ }).waitFor();

  await button(page, "Actions for Client").click();
  await page.getByRole("menuitem", { name: /^Export/ }).click();
  await page.getByText("has 1 saved run").waitFor();
  const file = await app.download(() => button(page, "With history").click());
  const imported = await app.call("portfolios.import", { files: [file] });
  expect(await app.call("history.list", { portfolioId: imported.stored.id })).toMatchObject([{ note: "Kept" }]);

  await button(page, "Backups").click();
  await page.getByRole("row", { name: /Run #2 of Client/ }).waitFor();
  await button(page, "Erase them now…").click();
  await Promise.all([page.waitForEvent("load"), button(page, "Erase").click()]);
  expect(readFileSync(databasePath(app.home)).includes("Mistake")).toBe(false);
  expect(app.errors).toEqual([]);
});

browserTest("offers the last backup for a damaged database, and refuses a newer one", async (app) => {
  const { page } = app;
  const path = databasePath(app.home);
  await rename(page, "Kept");
  await app.call("storage.backUp");
  await app.restart({ meanwhile: () => scribble(path) });
  await page.getByText("It is set aside, unchanged").waitFor();
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole("button", { name: /^Restore the last backup/ }).click();
  await entry(page, "Kept").waitFor();

  let before;
  await app.restart({
    meanwhile() {
      new Sqlite(path).exec("PRAGMA user_version = 999").close();
      before = readFileSync(path);
    },
  });
  await page.getByRole("heading", { name: /needs a newer Pivotfolio/ }).waitFor();
  expect(readFileSync(path).equals(before)).toBe(true);
});

browserTest("an edit that the disk refuses stays on screen, and is saved once there is room", async (app, { skip }) => {
  if (spawnSync("prlimit", ["--version"]).error) skip("it needs Linux's prlimit to make the disk refuse writes");
  const { page } = app;
  const limitFileSize = (bytes) => execFileSync("prlimit", [`--pid=${app.host.pid}`, `--fsize=${bytes}:`]);
  await untilSaved(page);
  limitFileSize(0);
  const field = await enter(page, "Risk-free rate", "1.23");
  await page.getByRole("alert").filter({ hasText: "full" }).first().waitFor();
  expect(await saveState(page).innerText()).toContain("Not saved");
  expect(await field.inputValue()).toBe("1.23");

  limitFileSize("unlimited");
  await untilSaved(page);
  const [{ id }] = await app.call("portfolios.list");
  expect((await app.call("portfolios.get", { id })).portfolio.riskFree).toBeCloseTo(0.0123, 12);
});

browserTest("two windows on one portfolio can keep both their edits", async (app) => {
  const [first, second] = [app.page, await app.openWindow()];
  await untilSaved(second);
  // The second window would catch up on gaining the focus; here its edit comes first.
  await second.route("**/api/call/*", (route) =>
    route.request().postData().includes("portfolios.list") ? route.abort() : route.continue(),
  );
  await enter(first, "Risk-free rate", "1");
  await untilSaved(first);
  await enter(second, "Risk-free rate", "0.5");
  await second.getByText("was changed in another window").waitFor();
  expect(await saveState(second).innerText()).toContain("Not saved");

  await second.unrouteAll();
  await button(second, "Keep mine as a copy").click();
  await untilSaved(second);
  const saved = await Promise.all(
    (await app.call("portfolios.list")).map(({ id }) => app.call("portfolios.get", { id })),
  );
  expect(saved.map(({ portfolio }) => portfolio.riskFree)).toEqual([0.01, 0.025, 0.005]);
});
