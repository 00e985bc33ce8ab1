import { expect, test, vi } from "vitest";
import { encode } from "../../../src-main/wire.ts";
import { CHANNELS } from "../../../src-main/electron/channels.ts";
import { prevented } from "./fake/web-contents.ts";
import { launchShell } from "./launch.ts";

test("the page is sandboxed, and can neither leave nor open a window", async () => {
  const { window } = await launchShell();
  const contents = window.webContents;
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect(contents.openWindow({ url: "https://example.com/" })).toEqual({ action: "deny" });
  for (const url of ["https://example.com/", "file:///prices.csv", "app://report/1"]) {
    expect(prevented(contents, "will-navigate", { url })).toBe(true);
  }
  expect(prevented(contents, "will-navigate", { url: contents.getURL() })).toBe(false);
});

test.each([
  ["media", false],
  ["geolocation", false],
  ["clipboard-read", false],
  ["clipboard-sanitized-write", true],
])("the permission %s is granted: %s", async (name, granted) => {
  const { main, window } = await launchShell();
  const answer = vi.fn();
  main.permissions.request(window.webContents, name, answer);
  expect([answer.mock.calls, main.permissions.check(null, name)]).toEqual([[[granted]], granted]);
});

test("the scheme serves nothing outside the renderer's folder", async () => {
  const { main } = await launchShell();
  for (const url of [
    "app://bundle/..%2f..%2fassets/icon.png",
    "app://bundle/../../assets/icon.png",
    "app://other/index.html",
    "app://report/1",
  ]) {
    expect((await main.fetch(url)).status).toBe(404);
  }
});

test("only the window's own top frame is answered", async () => {
  const { main, window } = await launchShell();
  const sender = window.webContents;
  const invoke = (event, channel) => main.invoke(event, channel, "1", encode({ name: "portfolios.list", args: {} }));
  await expect(invoke({ sender, senderFrame: sender.mainFrame }, CHANNELS.call)).resolves.toBeInstanceOf(Uint8Array);
  const strangers = [
    { sender, senderFrame: null },
    { sender, senderFrame: { url: "https://bundle/", parent: null } },
    { sender, senderFrame: { url: "app://bundle.example/", parent: null } },
    { sender, senderFrame: { url: sender.getURL(), parent: sender.mainFrame } },
    { sender: {}, senderFrame: sender.mainFrame },
  ];
  for (const event of strangers) {
    for (const channel of [CHANNELS.call, CHANNELS.saveFile])
      await expect(invoke(event, channel)).rejects.toThrow("own window");
  }
});

test("arguments are validated", async () => {
  const { main, bridge, call } = await launchShell();
  expect(await call("portfolios.get", { id: [] })).toMatchObject({ ok: false, error: { code: "input" } });
  expect(await bridge.saveFile({ name: "a.csv", bytes: "text" })).toEqual({
    saved: false,
    error: expect.stringContaining("bytes"),
  });
  expect(main.dialogs).toEqual([]);
});
