import { svelte } from "@sveltejs/vite-plugin-svelte";
import { defineConfig } from "vitest/config";

/** Long property tests, which the quick run leaves out along with all that starts a process. */
const SLOW = [
  "test/solver/strict.test.ts",
  "test/solver/data/{fuzz,spellings}.test.ts",
  "test/solver/nonlinear/collection.test.ts",
  "test/solver/qp/{nonconvex/*,classical/agreement}.test.ts",
  "test/solver/portfolio/{costs,explain,names,financing,factor-form}.test.ts",
  "test/solver/portfolio/orders/{best,rounding}.test.ts",
  "test/solver/portfolio/scenario/explain.test.ts",
];

export default defineConfig(({ mode }) => ({
  plugins: [svelte({ configFile: false })],
  test: {
    include: [mode === "quick" ? "test/{solver,renderer}/**/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "quick" ? SLOW : [],
    // The full run leaves a core for the processes that its tests start.
    ...(mode === "quick" && { maxWorkers: "100%" }),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ["default", "./test/support/skip-reporter.ts"],
  },
}));
