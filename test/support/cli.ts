import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

export const root = path.resolve(import.meta.dirname, "../..");
export const bin = path.join(root, "scripts/pivotfolio.mjs");

/** All that a process printed, and how it ended. `json` parses standard output. */
export function finished(child: ChildProcess) {
  let [stdout, stderr] = ["", ""];
  child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  return new Promise<number>((resolve, reject) => child.on("close", resolve).on("error", reject)).then((code) => ({
    code,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  }));
}

/** The developer's own report settings must not reach a test. */
const NO_HOME = path.join(os.tmpdir(), `pivotfolio-test-home-${process.pid}`);

export function startCli(args: string[], { cwd = root, env = {} } = {}) {
  return spawn(process.execPath, [bin, ...args], { cwd, env: { ...process.env, PIVOTFOLIO_HOME: NO_HOME, ...env } });
}

/** Runs the built command line to its end. */
export function runCli(args: string[], options: Parameters<typeof startCli>[1] = {}) {
  return finished(startCli(args, options));
}

/** The URL that a process which serves the app prints. */
export function servedUrl(child: ChildProcess) {
  return new Promise<string>((resolve, reject) => {
    let printed = "";
    child.stdout.on("data", (text) => {
      const url = /(http:\/\/127\.0\.0\.1:[^\s"]+)[\s"]/.exec((printed += text))?.[1];
      if (url) resolve(url);
    });
    child.on("close", (code) => reject(new Error(`It ended with code ${code} and no URL: ${printed}`)));
  });
}

/** A folder that lasts as long as the test file. `write` takes text, bytes or a value for JSON, and returns the path. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "pivotfolio-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name: string, content: unknown) => {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(path.join(folder, name), raw ? content : JSON.stringify(content));
    return path.join(folder, name);
  };
  return { folder, write };
}
