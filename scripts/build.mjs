// npm run build [-- PART...]: builds the named parts, or all, skipping those whose sources have not changed.
import { needsNewerNode, relaunch } from "./newer-node.mjs";

if (needsNewerNode) await relaunch();
const { parts } = await import("./build/parts.mjs");
const { isFresh, record } = await import("./build/stamps.mjs");

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(", ")}.`);
  process.exit(2);
}

for (const [name, { entry, build }] of Object.entries(parts)) {
  // The bundles carry the kernel, so it is always brought up to date.
  const wanted = asked.length === 0 || asked.includes(name) || name === "kernel";
  if (!wanted || isFresh(name)) continue;
  const start = performance.now();
  try {
    record(name, await build(entry));
    console.error(`Built ${name} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
  } catch (error) {
    console.error(`Could not build ${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
