import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { builtFiles, dataFolder } from "../../../src-main/paths.ts";
import { fakeElectron } from "./fake/electron.ts";
import { launchShell, newFolder } from "./launch.ts";

test("the built entry finishes loading before ready, and then opens the window", async () => {
  const [main, folder] = [fakeElectron(), newFolder()];
  vi.stubEnv("PIVOTFOLIO_HOME", folder);
  vi.doMock("electron", () => main.electron);
  await import("../../../dist/electron.mjs");
  expect(main.paths.userData).toBe(folder);
  expect(main.windows).toEqual([]);

  main.becomeReady();
  await vi.waitUntil(() => main.windows[0]?.webContents.world.pivotfolio, { timeout: 60_000 });
  const { response, world } = main.windows[0].webContents;
  expect(Object.keys(world.pivotfolio)).toEqual(["call", "cancel", "onProgress", "onMenu", "onFlush", "saveFile"]);
  expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
  const script = /<script[^>]* src="([^"]+)"/.exec(await response.text())[1];
  const served = await main.fetch(new URL(script, "app://bundle/index.html").href);
  expect(served.headers.get("content-type")).toContain("javascript");
  main.windows[0].close();
  expect([main.exitCode, main.dialogs]).toEqual([0, []]);
});

test("a second instance quits without a window, and the first comes forward", async () => {
  const second = await launchShell({ hasLock: false });
  expect([second.main.exitCode, second.main.windows]).toEqual([0, []]);

  const { main, window } = await launchShell();
  window.state = "minimized";
  main.app.emit("second-instance");
  expect([window.state, window.focused]).toEqual(["normal", true]);
});

test("a data folder that cannot be made is reported", async () => {
  const folder = path.join(newFolder(), "a file");
  writeFileSync(folder, "");
  const { main } = await launchShell({ folder });
  expect(main.dialogs).toEqual([{ message: "Pivotfolio could not start", detail: expect.stringContaining(folder) }]);
  expect(main.exitCode).toBe(1);
});

test("the window's place is remembered, unless its display has gone", async () => {
  const laptop = { x: 0, y: 0, width: 1280, height: 720 };
  const workAreas = [laptop, { x: 1280, y: 0, width: 2560, height: 1440 }];
  const { window, folder } = await launchShell({ workAreas });
  expect(window.options).toMatchObject({ width: 1280, height: 720 });
  const bounds = { x: 1500, y: 100, width: 1600, height: 1000 };
  Object.assign(window, { bounds, state: "maximized" }).close();

  expect((await launchShell({ folder, workAreas })).window).toMatchObject({ bounds, state: "maximized" });
  const { options } = (await launchShell({ folder, workAreas: [laptop] })).window;
  expect([options.x, options.width]).toEqual([undefined, 1280]);
  writeFileSync(path.join(folder, "window.json"), '{"width": "wide"');
  expect((await launchShell({ folder })).window.options.width).toBe(1440);
});

test("closing over an edit on its way waits for the save, and asks nothing", async () => {
  const { main, window, bridge } = await launchShell();
  window.webContents.hasUnsavedEdit = true;
  bridge.onFlush(async () => true);
  window.close();
  expect(window.isDestroyed()).toBe(false);
  await expect.poll(() => main.exitCode).toBe(0);
  expect(main.dialogs).toEqual([]);
});

test("closing over an edit that cannot be saved asks first", async () => {
  const { main, window, bridge } = await launchShell();
  window.webContents.hasUnsavedEdit = true;
  bridge.onFlush(async () => false);
  main.answers.push(0, 1);
  window.close();
  await expect.poll(() => main.dialogs.length).toBe(1);
  expect(window.isDestroyed()).toBe(false);
  window.close();
  await expect.poll(() => [window.isDestroyed(), main.exitCode]).toEqual([true, 0]);
});

test("a failed page is reported, and can be reloaded or left", async () => {
  const { main, window } = await launchShell();
  const contents = window.webContents;
  main.answers.push(0, 0, 1);
  contents.emit("did-fail-load", {}, -3, "ERR_ABORTED", "app://bundle/", true);
  contents.emit("render-process-gone", {}, { reason: "oom" });
  contents.emit("preload-error", {}, "preload.cjs", new Error("no such file"));
  contents.emit("did-fail-load", {}, -2, "ERR_FAILED", "app://bundle/", true);
  await vi.waitUntil(() => window.isDestroyed());
  expect(main.dialogs.map(({ detail }) => /oom|no such file|ERR_\w+/.exec(detail)[0])).toEqual([
    "oom",
    "no such file",
    "ERR_FAILED",
  ]);
  expect(contents.reloads).toBe(2);
});

test.each([
  ["win32", { APPDATA: "/roaming" }, "/roaming/Pivotfolio"],
  ["darwin", {}, "/home/Library/Application Support/Pivotfolio"],
  ["linux", {}, "/home/.config/Pivotfolio"],
  ["linux", { XDG_CONFIG_HOME: "/xdg" }, "/xdg/Pivotfolio"],
])("the data folder on %s is Electron's own", (platform, env, expected) => {
  expect(dataFolder(env, platform, "/home")).toBe(path.normalize(expected));
});

test("an installed app forks the solver from beside its archive", () => {
  const { solverEntry, preload } = builtFiles(path.normalize("/opt/resources/app.asar/dist"));
  expect(solverEntry).toBe(path.normalize("/opt/resources/app.asar.unpacked/dist/solver-process.mjs"));
  expect(preload).toBe(path.normalize("/opt/resources/app.asar/dist/preload.cjs"));
});
