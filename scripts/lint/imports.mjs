// ESLint rules that keep imports pointing one way.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, "/");
const resolved = (file, specifier) => path.posix.join(path.posix.dirname(file), specifier);

/** A rule that sees each relative import as two paths from the project's root, and returns what is wrong with it. */
function importRule(schema, faultOf) {
  return {
    meta: { schema },
    create(context) {
      const file = fromRoot(context.filename);
      const visit = (node) => {
        const specifier = node.source?.value;
        if (typeof specifier !== "string" || !specifier.startsWith(".")) return;
        const message = faultOf(file, resolved(file, specifier), ...context.options);
        if (message) context.report({ node, message });
      };
      return {
        ImportDeclaration: visit,
        ImportExpression: visit,
        ExportAllDeclaration: visit,
        ExportNamedDeclaration: visit,
      };
    },
  };
}

let graph;

/** For each folder of the source, the other folders that its files import. */
function folderGraph() {
  if (graph) return graph;
  graph = new Map();
  const layers = readdirSync(root).filter((name) => name.startsWith("src-"));
  const files = layers.flatMap((layer) =>
    readdirSync(path.join(root, layer), { recursive: true }).map((file) => fromRoot(path.join(root, layer, file))),
  );
  for (const file of files.filter((name) => /\.(ts|svelte)$/.test(name))) {
    const folder = path.posix.dirname(file);
    if (!graph.has(folder)) graph.set(folder, new Set());
    for (const [, specifier] of readFileSync(path.join(root, file), "utf8").matchAll(
      /(?:from|import)\s*\(?"(\.[^"]+)"/g,
    )) {
      graph.get(folder).add(path.posix.dirname(resolved(file, specifier)));
    }
  }
  return graph;
}

/** The shortest chain of imports from one folder to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [folder, chain] of chains) {
    for (const next of folderGraph().get(folder) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(end);
}

export const imports = {
  rules: {
    /** Its option lists the rooms from the top down. Each may import only those after it. */
    rooms: importRule([{ type: "array", items: { type: "string" } }], (file, target, rooms) => {
      const [from, to] = [file, target].map((name) => rooms.findIndex((room) => name.startsWith(`${room}/`)));
      if (from < 0) return "This file lies in no room. Move it into one, or list its folder in eslint.config.js.";
      return to < from ? `${rooms[from]} may import only the rooms below it, and ${target} is in none of those.` : null;
    }),
    "no-folder-cycle": importRule([], (file, target) => {
      const [from, to] = [file, target].map((name) => path.posix.dirname(name));
      const chain = from !== to && chainBetween(to, from);
      return chain ? `Folders import each other in a circle: ${[from, ...chain].join(" → ")}.` : null;
    }),
  },
};
