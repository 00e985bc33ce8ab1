// SQLite's binary crashes Node 20 without a word, so the package brings a newer Node as an optional dependency.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const [major, minor] = process.versions.node.split(".").map(Number);

const wasRelaunched = process.env.PIVOTFOLIO_RELAUNCHED === String(process.ppid);

// A parent that is killed outright cannot pass that on, and would leave a server running.
if (wasRelaunched) process.on("disconnect", () => process.kill(process.pid)).channel?.unref();

export const needsNewerNode = major < 22 || (major === 22 && minor < 18);

/** The path of the Node that came with the package, if its install script was allowed to fetch it. */
export function pinnedNode() {
  try {
    const folder = path.dirname(createRequire(import.meta.url).resolve("node/package.json"));
    const binary = path.join(folder, "bin", process.platform === "win32" ? "node.exe" : "node");
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** Runs this same command line again on the pinned Node, and ends as that does. */
export async function relaunch() {
  const node = pinnedNode();
  if (!node || wasRelaunched) {
    const message =
      `Pivotfolio needs Node 22.18 or later, and this is ${process.versions.node}. Install a newer Node, ` +
      `or install Pivotfolio again with optional dependencies and the install script of the "node" package allowed.`;
    if (process.argv.includes("--json")) console.log(JSON.stringify({ status: "error", message }));
    else console.error(`Error: ${message}`);
    process.exit(2);
  }
  const { spawn } = await import("node:child_process");
  // On Linux, huge pages save a fifth of the time that a large file takes.
  const env = { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1", ...process.env, PIVOTFOLIO_RELAUNCHED: String(process.pid) };
  const child = spawn(node, [...process.execArgv, ...process.argv.slice(1)], { stdio: [0, 1, 2, "ipc"], env });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  const [code, signal] = await new Promise((resolve) => child.on("exit", (...ending) => resolve(ending)));
  for (const name of signals) process.removeAllListeners(name);
  if (signal) process.kill(process.pid, signal);
  process.exit(code ?? 1);
}
