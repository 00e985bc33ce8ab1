import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readStamp, root, stampPath } from "./stamps.mjs";

function notice(folder) {
  const read = (file) => readFileSync(path.resolve(root, folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(path.resolve(root, folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts.map(read)].join("\n\n");
}

/** The licences of the packages inside the bundles of `parts`, which must travel with every copy. */
export function licences(parts) {
  const folders = new Set(parts.flatMap((part) => readStamp(part)?.packages ?? []));
  const notices = [...folders].sort().map(notice);
  const rule = `\n\n${"=".repeat(80)}\n\n`;
  writeFileSync(
    path.join(root, "dist/licences.txt"),
    `${["Pivotfolio contains these packages.", ...notices].join(rule)}\n`,
  );
  return { inputs: [import.meta.filename, ...parts.map(stampPath)], outputs: ["dist/licences.txt"] };
}
