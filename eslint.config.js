import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** Imports point one way: `files` may not import from the named folders. */
const barred = (files, folders, allowTypeImports = false) => ({
  files: [files],
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { patterns: [{ regex: `^\\..*/(${folders.join("|")})/`, allowTypeImports, message: "Imports point one way." }] },
    ],
  },
});
const outsideSolver = ["src-main", "src-renderer"];

export default defineConfig(
  { ignores: ["dist", "release", "**/*.generated.ts"] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ["src-renderer/**", "test/**", "scripts/**"], languageOptions: { globals: globals.browser } },
  { files: ["src-main/**", "test/**", "scripts/**"], languageOptions: { globals: globals.node } },
  {
    files: ["src-*/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  barred("src-renderer/**", ["src-main", "src-solver"], true),
  // The page and its host must agree on one encoding, so these two import `wire.ts` itself.
  barred("src-renderer/{client,transports}.ts", ["src-main(?!/wire)", "src-solver"], true),
  barred("src-main/**", ["src-renderer"]),
  barred("src-solver/**", outsideSolver),
  barred("src-solver/linalg/**", [...outsideSolver, "portfolio", "estimate", "data", "nonlinear", "qp"]),
  barred("src-solver/qp/**", [...outsideSolver, "portfolio", "estimate", "data", "nonlinear"]),
  barred("src-solver/nonlinear/**", [...outsideSolver, "portfolio", "estimate", "data"]),
  barred("src-solver/data/**", [...outsideSolver, "portfolio", "estimate", "nonlinear", "qp"]),
  barred("src-solver/estimate/**", [...outsideSolver, "portfolio", "nonlinear", "qp"]),
);
