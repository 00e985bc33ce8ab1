import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";

const bin = path.resolve(import.meta.dirname, "../../pivotfolio.mjs");
const reportPeak = `data:text/javascript,import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** The built command line in a cold process, with --json read through a pipe: `{ json, ms, megabytes }`. */
export function runCommand(...args) {
  const start = performance.now();
  const child = spawnSync(process.execPath, ["--import", reportPeak, bin, ...args, "--json"], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  });
  const ms = performance.now() - start;
  if (child.status !== 0) throw new Error(`pivotfolio ${args.join(" ")} failed: ${child.stdout}${child.stderr}`);
  return { json: JSON.parse(child.stdout), ms, megabytes: Number(child.output[3]) / 1024 };
}

/** The path of a new JSON file in `folder`. */
export function jsonFile(folder, name, value) {
  const file = path.join(folder, `${name}.json`);
  writeFileSync(file, JSON.stringify(value));
  return file;
}

/** One call of `work` as `{ value, ms }`. */
export function timed(work) {
  const start = performance.now();
  const value = work();
  return { value, ms: performance.now() - start };
}

/** Of several runs that each return `{ ms, ... }`, the one with the median time. A missing peer's null stays null. */
export function median(runs, run) {
  return Array.from({ length: runs }, () => run()).sort((left, right) => left?.ms - right?.ms)[runs >> 1];
}

export function duration(ms) {
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`;
}
