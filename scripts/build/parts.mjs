// What the build makes. Each part returns the files that it read and those that it wrote.
import { globSync } from "node:fs";
import path from "node:path";
import { declarations } from "./declarations.mjs";
import { licences } from "./licences.mjs";
import { root } from "./stamps.mjs";

async function kernel() {
  const { buildKernel } = await import("../build-kernel.mjs");
  await buildKernel();
  return {
    inputs: [...globSync("src-solver/linalg/assembly/**/*.ts", { cwd: root }), "scripts/build-kernel.mjs"],
    outputs: ["src-solver/linalg/kernel.generated.ts"],
  };
}

/** A bundle directly in dist. Only the command line is split, so that each command loads just what it uses. */
async function bundle(entry, file, { split = false, platform = "node" } = {}) {
  const { rolldown } = await import("rolldown");
  const build = await rolldown({
    cwd: root,
    input: entry,
    platform,
    external: ["electron", "better-sqlite3"],
    resolve: { mainFields: ["module", "main"] },
    checks: { pluginTimings: false },
    // The bundler only warns of an import that it cannot find, and would leave it to fail on the user's machine.
    onLog: (level, log, report) => report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log),
  });
  try {
    const { output } = await build.write({
      dir: path.join(root, "dist"),
      format: file.endsWith(".cjs") ? "cjs" : "esm",
      entryFileNames: file,
      chunkFileNames: `${path.parse(file).name}-[name].mjs`,
      codeSplitting: split,
      comments: { legal: true, annotation: false, jsdoc: false },
    });
    return { inputs: await build.watchFiles, outputs: output.map((chunk) => `dist/${chunk.fileName}`) };
  } finally {
    await build.close();
  }
}

async function renderer() {
  const { build } = await import("vite");
  const configFile = path.join(root, "src-renderer/vite.config.js");
  // Style sheets reach one another by @import, which the module graph does not show.
  const inputs = [configFile, ...globSync("src-renderer/**/*.css", { cwd: root })];
  const listInputs = {
    name: "list-inputs",
    buildEnd() {
      inputs.push(...this.getModuleIds());
    },
  };
  // Under a test runner this is "test", which would make Svelte's development build.
  process.env.NODE_ENV = "production";
  const { output } = await build({ configFile, configLoader: "native", plugins: [listInputs] });
  return { inputs, outputs: output.map((file) => `dist/renderer/${file.fileName}`) };
}

export const parts = {
  kernel: { entry: "src-solver/linalg/assembly/index.ts", build: kernel },
  cli: { entry: "src-main/cli/entry/main.ts", build: (entry) => bundle(entry, "cli.mjs", { split: true }) },
  solver: { entry: "src-main/jobs/solver-process.ts", build: (entry) => bundle(entry, "solver-process.mjs") },
  electron: { entry: "src-main/electron/main.ts", build: (entry) => bundle(entry, "electron.mjs") },
  preload: { entry: "src-main/electron/preload.ts", build: (entry) => bundle(entry, "preload.cjs") },
  renderer: { entry: "src-renderer/index.html", build: renderer },
  library: { entry: "src-solver/index.ts", build: (entry) => bundle(entry, "solver.mjs", { platform: "browser" }) },
  types: { entry: "src-solver/index.ts", build: declarations },
  licences: { entry: "package.json", build: () => licences(["cli", "solver", "electron", "renderer", "library"]) },
};
