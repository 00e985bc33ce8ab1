// npm run bench [-- WORD...]: runs each file in scripts/bench whose name has one of the words, or all of them.
// A benchmark's default export takes `{ scratch }`, a folder that the run shares, and returns or yields rows of
// `{ work, result, target?, met? }`. Each runs in a process of its own, so that none warms or burdens another.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { needsNewerNode, relaunch } from "./newer-node.mjs";

if (needsNewerNode) await relaunch();

const MISSED = 3;
const folder = path.join(import.meta.dirname, "bench");

async function runOne(name, scratch) {
  // Work that a benchmark does in this process has the threads that the app gives it.
  (await import("../src-main/threads/helpers.ts")).provideThreads(new URL("../dist/cli.mjs", import.meta.url).href);
  const { default: benchmark } = await import(`./bench/${name}.mjs`);
  for await (const { work, result, target, met } of await benchmark({ scratch })) {
    const verdict = met === undefined ? "not judged" : met ? "met" : "MISSED";
    console.log(`  ${work}\n      ${result}${target ? `\n      target: ${target}: ${verdict}` : ""}`);
    if (met === false) process.exitCode = MISSED;
  }
}

function runAll(words) {
  const known = readdirSync(folder).flatMap((file) => (file.endsWith(".mjs") ? [path.parse(file).name] : []));
  const chosen = known.filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
  if (chosen.length === 0) {
    console.error(`No benchmark's name has "${words.join('" or "')}". They are: ${known.join(", ")}.`);
    process.exit(2);
  }
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
  const scratch = mkdtempSync(path.join(os.tmpdir(), "pivotfolio-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  const short = [];
  for (const name of chosen) {
    console.log(`\n${name}`);
    const child = spawnSync(process.execPath, [import.meta.filename, "--one", name, scratch], { stdio: "inherit" });
    if (child.signal === "SIGINT") process.exit(130);
    if (child.status !== 0) short.push(`${name} ${child.status === MISSED ? "missed a target" : "failed"}`);
  }
  console.log(short.length === 0 ? "\nNo target was missed." : `\n${short.join("\n")}`);
  process.exitCode = short.length === 0 ? 0 : 1;
}

const args = process.argv.slice(2);
if (args[0] === "--one") await runOne(args[1], args[2]);
else runAll(args);
