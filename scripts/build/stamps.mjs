// Remembers what each part was built from, so that a build redoes only what has changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");

export const stampPath = (part) => path.join(root, "dist", ".stamps", `${part}.json`);
const relative = (file) => path.relative(root, path.resolve(root, file));

function digest(files) {
  const hash = createHash("sha1");
  for (const file of files) {
    const full = path.join(root, file);
    hash.update(`${file}\0`).update(existsSync(full) ? readFileSync(full) : "missing");
  }
  return hash.digest("hex");
}

export function readStamp(part) {
  try {
    return JSON.parse(readFileSync(stampPath(part), "utf8"));
  } catch {
    return undefined;
  }
}

export function isFresh(part) {
  const stamp = readStamp(part);
  if (!stamp) return false;
  return stamp.outputs.every((file) => existsSync(path.join(root, file))) && stamp.digest === digest(stamp.inputs);
}

/** Records a finished part, and removes what only its previous build wrote. The lockfile stands for all packages. */
export function record(part, { inputs, outputs }) {
  const own = inputs
    .map((file) => file.split("?")[0])
    .filter((file) => !file.includes("node_modules") && !file.includes("\0") && existsSync(path.resolve(root, file)));
  const sources = [...new Set([...own.map(relative), "package-lock.json", "scripts/build/parts.mjs"])].sort();
  const packages = [
    ...new Set(
      inputs.flatMap((file) => /.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file.replace("\0", ""))?.[0] ?? []),
    ),
  ];
  const written = outputs.map(relative);
  for (const file of readStamp(part)?.outputs ?? []) {
    if (!written.includes(file)) rmSync(path.join(root, file), { force: true });
  }
  mkdirSync(path.dirname(stampPath(part)), { recursive: true });
  writeFileSync(
    stampPath(part),
    JSON.stringify({
      inputs: sources,
      outputs: written,
      packages: packages.map(relative).sort(),
      digest: digest(sources),
    }),
  );
}
