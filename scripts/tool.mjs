// node scripts/tool.mjs PACKAGE[:BIN]|SCRIPT ARGUMENT...: runs a development tool on a Node that is new enough for it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { needsNewerNode, relaunch } from "./newer-node.mjs";

if (needsNewerNode) await relaunch();

function entryOf(tool) {
  if (tool.endsWith(".mjs")) return tool;
  const [name, command = name] = tool.split(":");
  const folder = path.join(import.meta.dirname, "../node_modules", name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return path.join(folder, typeof bin === "string" ? bin : bin[command]);
}

process.exit(
  spawnSync(process.execPath, [entryOf(process.argv[2]), ...process.argv.slice(3)], { stdio: "inherit" }).status ?? 1,
);
