// SQLite's binary crashes Node 20 without a word, so there each entry starts itself again on a newer Node.

const [major, minor] = process.versions.node.split(".").map(Number);

const wasRelaunched = process.env.PIVOTFOLIO_RELAUNCHED === String(process.ppid);

// A parent that is killed outright cannot pass that on, and would leave a server running.
if (wasRelaunched) process.on("disconnect", () => process.kill(process.pid)).channel?.unref();

export const needsNewerNode = major < 22 || (major === 22 && minor < 18);

/** Runs this same command line again on a newer Node, and ends as that does. */
export async function relaunch() {
  const node = !wasRelaunched && (await import("./fetch-node.mjs")).fetchedNode();
  if (!node) {
    const message = `Pivotfolio needs Node 22.18 or later. This is ${process.versions.node}, and a newer one could not be fetched. Check the connection, or install a newer Node.`;
    if (process.argv.includes("--json")) console.log(JSON.stringify({ status: "error", code: "old-node", message }));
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
