import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { extractFile, listPackage } from "@electron/asar";
import { beforeAll, expect, test } from "vitest";
import { kernelBytes } from "../../src-solver/linalg/kernel.generated.ts";
import { finished, root, scratchFolder } from "../support/cli.ts";

const { folder, write } = scratchFolder();
const resources = path.join(folder, "release/linux-unpacked/resources");
const archive = path.join(resources, "app.asar");
/** Electron's binary marks its fuses with this text, a version, their count, and a digit for each. */
const FUSE_MARK = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09";
let packed: string[];

// A placeholder stands in for Electron. That shows what goes into an installer, and nothing about launching it.
beforeAll(async () => {
  mkdirSync(path.join(folder, "electron/resources"), { recursive: true });
  write("electron/electron", `${FUSE_MARK}101100011`);
  const builder = path.join(root, "node_modules/electron-builder/cli.js");
  const settings = [`-c.electronDist=${folder}/electron`, `-c.directories.output=${folder}/release`];
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  const run = await finished(
    spawn(process.execPath, [builder, "--linux", "dir", "--x64", ...settings], { cwd: root, env }),
  );
  expect(run.code, run.stdout + run.stderr).toBe(0);
  packed = listPackage(archive, { isPack: false }).map((file) => file.replaceAll("\\", "/").slice(1));
});

test("the app holds its bundles, and no sources", () => {
  const { main, productName } = JSON.parse(extractFile(archive, "package.json").toString());
  expect(productName).toBe("Pivotfolio");
  expect(packed).toEqual(
    expect.arrayContaining([
      main,
      "dist/preload.cjs",
      "dist/renderer/index.html",
      "dist/licences.txt",
      "assets/icon.png",
    ]),
  );
  expect(packed.filter((file) => !file.includes("/")).sort()).toEqual([
    "assets",
    "dist",
    "node_modules",
    "package.json",
  ]);
});

test("the only package is SQLite, with its binary outside the archive", () => {
  expect(packed.filter((file) => /^node_modules\/[^/]+$/.test(file))).toEqual(["node_modules/better-sqlite3"]);
  expect(existsSync(`${archive}.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node`)).toBe(true);
  const imported = [
    ...extractFile(archive, path.normalize("dist/electron.mjs"))
      .toString()
      .matchAll(/^import .*"(?!node:)([^"]+)";$/gm),
  ];
  expect(
    imported
      .map((match) => match[1])
      .filter((name) => !isBuiltin(name))
      .sort(),
  ).toEqual(["better-sqlite3", "electron"]);
});

test("the solver stands alone outside the archive, with the WebAssembly kernel in it", () => {
  const solver = readFileSync(`${archive}.unpacked/dist/solver-process.mjs`, "utf8");
  expect(solver.replace(/\s/g, "").includes(kernelBytes.join())).toBe(true);
  expect(solver.match(/(?:from|import\()\s*"(?:\.|better-sqlite3|electron)[^"]*"/)).toBeNull();
});

test("the fuses are set", () => {
  const binary = readFileSync(path.join(resources, "../pivotfolio"), "latin1");
  expect(binary).toBe(`${FUSE_MARK}000011001`);
});
