import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { isolatedDeclarationSync } from "rolldown/experimental";
import { root } from "./stamps.mjs";

/** Writes the declarations of `entry`, and of every module that they mention, to dist/types. */
export function declarations(entry) {
  const top = path.join(root, path.dirname(entry));
  const sources = new Set([path.join(root, entry)]);
  const outputs = [];
  for (const source of sources) {
    const { code, errors } = isolatedDeclarationSync(source, readFileSync(source, "utf8"));
    if (errors.length > 0) throw new Error(`${source}: ${errors[0].message}`);
    const text = code.replace(/ from "([^"]+)";/g, (_statement, specifier) => {
      if (!specifier.startsWith(".")) throw new Error(`The types of ${source} need ${specifier}, which users lack.`);
      sources.add(path.resolve(path.dirname(source), specifier));
      return ` from "${specifier.replace(/\.ts$/, ".js")}";`;
    });
    const output = path.join(root, "dist/types", path.relative(top, source).replace(/\.ts$/, ".d.ts"));
    mkdirSync(path.dirname(output), { recursive: true });
    writeFileSync(output, text);
    outputs.push(output);
  }
  return { inputs: [import.meta.filename, ...sources], outputs };
}
