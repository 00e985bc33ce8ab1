import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { registerScheme, servePages } from "../../../src-main/electron/pages.ts";
import { printToPdf } from "../../../src-main/electron/print.ts";
import { fakeElectron } from "./fake/electron.ts";
import { launchShell, newFolder } from "./launch.ts";

const itemsOf = (menu) => menu.flatMap((item) => [item, ...itemsOf(item.submenu ?? [])]);

test.each(["linux", "win32", "darwin"])("the menus on %s", async (platform) => {
  const { main } = await launchShell({ platform });
  const items = itemsOf(main.menuBar);
  expect(main.menuBar[0].role).toBe(platform === "darwin" ? "appMenu" : undefined);
  expect(items.map((item) => item.role)).toEqual(expect.arrayContaining(["cut", "copy", "paste", "selectAll"]));
  const keys = items.flatMap((item) => item.accelerator ?? []);
  expect(items).toContainEqual(expect.objectContaining({ role: "zoomIn", accelerator: "CmdOrCtrl+=" }));
  expect(new Set(keys).size).toBe(keys.length);
});

test("a menu command reaches the page as a gesture, so that it may open a file dialog", async () => {
  const { main, window, bridge } = await launchShell();
  const heard = new Promise((resolve) => bridge.onMenu((...args) => resolve([args, window.webContents.hasGesture])));
  itemsOf(main.menuBar)
    .find((item) => item.label === "Import Prices…")
    .click();
  expect(await heard).toEqual([["import-prices"], true]);
});

test("a right click offers the clipboard in a field, and nothing elsewhere", async () => {
  const { main, window } = await launchShell();
  for (const isEditable of [false, true])
    window.webContents.emit("context-menu", {}, { isEditable, selectionText: "" });
  expect(main.popups).toEqual([expect.arrayContaining([{ role: "paste" }])]);
});

test("saving asks where, starts from the last folder, and reports a failure", async () => {
  const { main, bridge, folder } = await launchShell();
  const file = { name: "orders.csv", bytes: Uint8Array.of(1, 2, 3) };
  const chosen = path.join(newFolder(), "mine.csv");
  main.answers.push(chosen, undefined, path.join(folder, "missing", "orders.csv"));

  expect(await bridge.saveFile(file)).toEqual({ saved: true });
  expect([...readFileSync(chosen)]).toEqual([1, 2, 3]);
  expect(await bridge.saveFile(file)).toEqual({ saved: false });
  expect(await bridge.saveFile(file)).toEqual({ saved: false, error: expect.stringContaining("orders.csv") });
  expect(main.dialogs.slice(0, 2).map((dialog) => path.dirname(dialog.defaultPath))).toEqual([
    folder,
    path.dirname(chosen),
  ]);
});

test("saving works where the system cannot name a documents folder", async () => {
  const { main, bridge } = await launchShell();
  delete main.paths.documents;
  main.answers.push(path.join(newFolder(), "mine.csv"));
  expect(await bridge.saveFile({ name: "orders.csv", bytes: Uint8Array.of(1) })).toEqual({ saved: true });
});

test("no spelling dictionary is left to download", async () => {
  expect((await launchShell()).main.dictionaries).toEqual([]);
});

test("a report is printed in a hidden window that runs no script, and is then gone", async () => {
  const main = fakeElectron();
  registerScheme(main.electron);
  main.becomeReady();
  const loaded = vi.spyOn(main, "fetch");
  const pdf = await printToPdf(main.electron, servePages(main.electron, newFolder()), "<h1>招商银行</h1>");

  const { options, bookmarks, headers, html } = JSON.parse(new TextDecoder().decode(pdf));
  expect([options, bookmarks, html]).toEqual([
    expect.objectContaining({ preferCSSPageSize: true, printBackground: true }),
    true,
    "<h1>招商银行</h1>",
  ]);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';(?!.*script)/);
  expect([main.windows[0].options.show, main.windows[0].isDestroyed()]).toEqual([false, true]);
  expect((await main.fetch(loaded.mock.calls[0][0])).status).toBe(404);
});
