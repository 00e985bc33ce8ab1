// The launcher, on a stand-in for the electron package: a script for the installer, and another for the binary.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runDesktop } from "../../../src-main/cli/desktop.ts";
import { scratchFolder } from "../../support/cli.ts";

const { folder } = scratchFolder();
const RECORDING_BINARY = '#!/bin/sh\necho "$1 as node: ${ELECTRON_RUN_AS_NODE:-no}" > "$1/launched"\n';

const installing = (binary: string, version = "45.0.0") => `
  fs.mkdirSync(__dirname + "/dist", { recursive: true });
  fs.writeFileSync(__dirname + "/dist/electron", ${JSON.stringify(binary)}, { mode: 0o755 });
  fs.writeFileSync(__dirname + "/dist/version", "v${version}");
  fs.writeFileSync(__dirname + "/path.txt", "electron");`;

function machine(installer: string | null, options = {}) {
  const root = mkdtempSync(path.join(folder, "app-"));
  const electron = path.join(root, "node_modules/electron");
  if (installer !== null) {
    mkdirSync(electron, { recursive: true });
    writeFileSync(path.join(electron, "package.json"), '{ "version": "45.0.0" }');
    writeFileSync(path.join(electron, "install.js"), `const fs = require("node:fs");${installer}`);
  }
  const said: string[] = [];
  const env = { DISPLAY: ":0", ELECTRON_RUN_AS_NODE: "1" };
  const run = () =>
    runDesktop({ root, env, platform: "linux", say: (line) => said.push(line), patienceMs: 60_000, ...options });
  return { root, electron, said, run };
}

test("the binary is fetched once, and given the app's folder", async ({ skip }) => {
  skip(process.platform === "win32", "the stand-in for Electron is a shell script");
  const { root, electron, run } = machine(installing(RECORDING_BINARY));
  expect(await run()).toEqual({ exitCode: 0 });
  expect(readFileSync(path.join(root, "launched"), "utf8")).toBe(`${root} as node: no\n`);
  writeFileSync(path.join(electron, "install.js"), 'require("node:fs").rmSync(__dirname + "/path.txt")');
  expect(await run()).toEqual({ exitCode: 0 });
});

test.each([
  ["There is no display", installing(RECORDING_BINARY), { env: {} }],
  ["Electron is not part of this install", null, {}],
  ["Electron's binary could not be downloaded", "process.exit(1)", {}],
  ["Electron's binary could not be downloaded", "setInterval(() => {}, 1000)", { patienceMs: 100 }],
  ["Electron's binary could not be downloaded", installing(RECORDING_BINARY, "44.0.0"), {}],
  ["Electron did not start", installing("#!/bin/sh\nexit 127\n"), {}],
])("%s (%#)", async (obstacle, installer, options) => {
  expect(await machine(installer, options).run()).toEqual({ obstacle });
});

test("a download that shows bytes is waited for", async () => {
  const slow =
    'fs.writeFileSync(require("node:os").tmpdir() + "/electron.zip", "PK"); setInterval(() => fs.existsSync(__dirname + "/finish") && process.exit(1), 20);';
  const { electron, said, run } = machine(slow, { patienceMs: 4000 });
  const ended = run();
  await expect.poll(() => said[0], { timeout: 30_000 }).toContain("Downloading Electron");
  writeFileSync(path.join(electron, "finish"), "");
  await ended;
});
